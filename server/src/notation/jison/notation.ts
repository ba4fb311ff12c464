import { declarationsOf, generatorNotation } from '../common/generators/notation';

/** Jison has none of these, and nearly every Bison file has one. */
const SIGN_OF_BISON = /^[ \t]*(?:#\s*include|%(?:union|define|code|type|language|skeleton)\b)/m;
const SIGN_OF_JAVASCRIPT =
  /\byytext\.\w|\byy\.\w|[\w)\]] ?[=!]== ?[\w'"]|\bfunction ?\(|\$\$ ?= ?\[|\$\d\.push\(/;

/** Without a lexer section, only the language of its actions tells a Jison file from a Bison file. */
function recognises(text: string): boolean {
  const declarations = declarationsOf(text);
  if (declarations === undefined) return false;
  if (/^[ \t\ufeff]*%lex\s*$/m.test(declarations)) return true;
  return (
    !SIGN_OF_BISON.test(declarations) &&
    (/^%(?:ebnf|options)\b/m.test(declarations) || SIGN_OF_JAVASCRIPT.test(text))
  );
}

export const jisonNotation = generatorNotation(
  {
    id: 'jison',
    title: 'Jison',
    extensions: ['.jison'],
    shared: { extensions: ['.y', '.yy'], claims: recognises },
    languageIds: ['jison'],
    recognises,
  },
  { arrow: ':', terminator: ';', ranksByFirst: true },
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- reading is synchronous, and most files need no Jison
  (blank) => (require('./read-jison') as typeof import('./read-jison')).readJison(blank),
);
