import { ANSWER_TOO_LARGE, MOST_ANSWER_BYTES, type PanelTarget } from '../../../server/src/protocol';
import { ask, type Editor } from './editor';

/** The panel keeps the texts, and sends them with each question about their marks. */
export const MOST_ANSWERS = 1000;
const MOST_BYTES_IN_ALL = 4_000_000;

export interface ChosenFile {
  name: string;
  size(): PromiseLike<number>;
  bytes(): PromiseLike<Uint8Array>;
}

/** Reads a class's files for the panel to mark. One that cannot be read gets its row too. Rejects if they are too much. */
export async function readAnswers<Document>(
  editor: Editor<Document>,
  reference: Document,
  files: readonly ChosenFile[],
): Promise<NonNullable<PanelTarget['answers']>> {
  const tooMuch = new Error('The panel marks up to 1,000 files and 4 MB. For more, use "lookahead mark".');
  if (files.length > MOST_ANSWERS) throw tooMuch;
  const answers: PanelTarget['answers'] = [];
  let total = 0;
  for (const file of files.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const { name } = file;
    const content = await contentOf(file);
    const answer =
      typeof content === 'string'
        ? { name, error: content }
        : await ask(editor, reference, 'answerFile', { name, bytes: Array.from(content) });
    if ('text' in answer && (total += answer.text.length) > MOST_BYTES_IN_ALL) throw tooMuch;
    answers.push(answer);
  }
  return answers;
}

/** The bytes, or why there are none. */
async function contentOf(file: ChosenFile): Promise<Uint8Array | string> {
  try {
    return (await file.size()) > MOST_ANSWER_BYTES ? ANSWER_TOO_LARGE : await file.bytes();
  } catch (error) {
    return (error as Error).message;
  }
}
