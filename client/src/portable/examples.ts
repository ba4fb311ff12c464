import type { Choice, Question } from './editor';

/** The grammars in `examples/`, which the build puts here: a web extension cannot list its own folders. */
declare const BUNDLED_EXAMPLES: { file: string; content: string }[];

/** The first two lines of an example are comments: its title, and what it shows. */
export const EXAMPLES: (Choice & { file: string; content: string })[] = BUNDLED_EXAMPLES.map((example) => {
  const [label, detail] = example.content.split(/\r?\n/, 2).map((line) => line.replace(/^\/\/ /, ''));
  return { label, detail, ...example };
});

export const WHICH_EXAMPLE: Question = {
  title: 'New grammar from example',
  placeHolder: 'Choose an example. You get a copy of your own to edit.',
};
