import type { Edit } from '../../../server/src/text/problem';
import type { Editor } from './editor';

/** Applies edits that take a while to work out, as one step to undo, unless the text has changed meanwhile. */
export async function applyWhenReady<Document>(
  editor: Editor<Document>,
  document: Document,
  title: string,
  work: () => Promise<readonly Edit[] | string>,
): Promise<boolean> {
  const { version } = editor.describe(document);
  const edits = await work().catch((error: unknown) => (error as Error).message);
  let obstacle = typeof edits === 'string' ? edits : undefined;
  if (editor.describe(document).version !== version) obstacle = 'The text has changed meanwhile. Try again.';
  if (obstacle === undefined && typeof edits !== 'string' && !(await editor.applyEdits(document, edits)))
    obstacle = 'The editor did not apply the edit.';
  if (obstacle !== undefined) void editor.warn(`${title}: ${obstacle}`);
  return obstacle === undefined;
}
