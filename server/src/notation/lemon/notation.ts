import { declarationsOf, generatorNotation } from '../common/generators/notation';
import { AS_IN_YACC } from '../common/handwriting';

function hasRules(text: string): boolean {
  return (
    text.includes('::=') &&
    declarationsOf(text) === undefined &&
    /^[ \t]*[a-z]\w*(?:\s?\(\w+\))?\s*::=[\w\s()|/]{0,999}\./m.test(text)
  );
}

/** Without its directives, a Lemon file differs from textbook rules only by its name. */
function recognises(text: string): boolean {
  return (
    hasRules(text) &&
    /^%(?:token_type|token_prefix|extra_argument|start_symbol|include\s*\{|syntax_error)/m.test(text)
  );
}

export const lemonNotation = generatorNotation(
  {
    id: 'lemon',
    title: 'Lemon',
    extensions: ['.lemon'],
    shared: { extensions: ['.y', '.yy'], claims: hasRules },
    languageIds: ['lemon'],
    recognises,
  },
  {
    arrow: '::=',
    terminator: '.',
    level: (associativity, terminals) => `${AS_IN_YACC.level(associativity, terminals)}.`,
    mark: (terminal) => `[${terminal}]`,
    start: (name) => `%start_symbol ${name}`,
    repeatsHead: true,
    ranksByFirst: true,
  },
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- reading is synchronous, and most files need no Lemon
  (blank) => (require('./read-lemon') as typeof import('./read-lemon')).readLemon(blank),
);
