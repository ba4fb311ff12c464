import { declarationsOf, generatorNotation } from '../common/generators/notation';

function recognises(text: string): boolean {
  return /^>?[ \t]*%tokentype\s*\{/m.test(declarationsOf(text) ?? '');
}

export const happyNotation = generatorNotation(
  {
    id: 'happy',
    title: 'Happy',
    extensions: ['.ly'],
    shared: { extensions: ['.y', '.yy'], claims: recognises },
    languageIds: ['happy'],
    recognises,
  },
  {
    arrow: ':',
    mark: (terminal) => (terminal === '%shift' ? terminal : `%prec ${terminal}`),
    start: (name) => `${name} at the end of %name`,
  },
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- reading is synchronous, and most files need no Happy
  (blank) => (require('./read-happy') as typeof import('./read-happy')).readHappy(blank),
);
