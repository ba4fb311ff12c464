import { generateParser } from '../portable/generate';
import { transformGrammar } from '../portable/transform';
import type { Commands } from './command';
import { grammarFor } from './grammar';

/** The commands that the web page has too. */
export const portableCommands: Commands = {
  'lookahead.generateParser': ({ editor, panel }) => {
    const grammar = grammarFor(panel, 'generate its parser');
    return grammar && generateParser(editor, grammar);
  },
  'lookahead.transform': ({ editor, panel }) => {
    const grammar = grammarFor(panel, 'transform it');
    return grammar && transformGrammar(editor, grammar);
  },
};
