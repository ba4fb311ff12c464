import { generateParser } from '../portable/generate';
import { transformGrammar } from '../portable/transform';
import type { Commands } from './command';
import { grammarFor } from './grammar';

/** The commands that the web page has too. */
export const portableCommands: Commands = {
  'lookahead.generateParser': async (extension) => {
    const grammar = await grammarFor(extension, 'generate its parser');
    return grammar && generateParser(extension.editor, grammar);
  },
  'lookahead.transform': async (extension) => {
    const grammar = await grammarFor(extension, 'transform it');
    return (
      grammar &&
      transformGrammar(extension.editor, grammar, (target) => extension.panel.show(target, grammar))
    );
  },
};
