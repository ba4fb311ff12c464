import type { QueryResult } from '../../../server/src/protocol';
import { ask, type Editor } from './editor';
import { applyWhenReady } from './edits';

export type Chosen = QueryResult<'transformations'>[number];

export async function applyTransformation<Document>(
  editor: Editor<Document>,
  grammar: Document,
  { name, title }: Chosen,
): Promise<void> {
  let shortfall: string | undefined;
  const isApplied = await applyWhenReady(editor, grammar, title, async () => {
    const outcome = await ask(editor, grammar, 'transformationEdits', { name });
    if ('obstacle' in outcome) return outcome.obstacle;
    shortfall = outcome.shortfall;
    return outcome.edits.length > 0 ? outcome.edits : 'There is nothing to change.';
  });
  if (isApplied && shortfall !== undefined) void editor.warn(`${title}: done (${shortfall}).`);
}

/** Asks for a transformation of the whole grammar, and applies it. */
export async function transformGrammar<Document>(editor: Editor<Document>, grammar: Document): Promise<void> {
  const transformations = await ask(editor, grammar, 'transformations', {});
  const choice = await editor.choose(
    transformations.map((chosen) => ({ label: chosen.title, chosen })),
    { title: `Transform ${editor.describe(grammar).name}`, placeHolder: 'Each keeps the language' },
  );
  if (choice) await applyTransformation(editor, grammar, choice.chosen);
}
