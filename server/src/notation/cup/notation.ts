import { generatorNotation } from '../common/generators/notation';

function recognises(text: string): boolean {
  return (
    text.includes('terminal') &&
    /^[ \t]*non ?terminal\s[\w\s.,<>[\]?]{1,9999};/m.test(text) &&
    /^[ \t]*terminal\s+\w/m.test(text)
  );
}

export const cupNotation = generatorNotation(
  { id: 'cup', title: 'CUP', extensions: ['.cup'], languageIds: ['cup'], recognises },
  {
    arrow: '::=',
    terminator: ';',
    level: (associativity, terminals) =>
      `precedence ${associativity === 'precedence' ? 'nonassoc' : associativity} ${terminals.join(', ')};`,
    start: (name) => `start with ${name};`,
    action: '{: … :}',
    declare: (terminals, nonterminals) => [
      ...(terminals.length > 0 ? [`terminal ${terminals.join(', ')};`] : []),
      ...(nonterminals.length > 0 ? [`non terminal ${nonterminals.join(', ')};`] : []),
    ],
  },
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- reading is synchronous, and most files need no Cup
  (blank) => (require('./read-cup') as typeof import('./read-cup')).readCup(blank),
);
