import type { PanelTarget, QueryResult } from '../../../server/src/protocol';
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

/** Asks for a transformation of the whole grammar, and applies it; or has the panel show the steps. */
export async function transformGrammar<Document>(
  editor: Editor<Document>,
  grammar: Document,
  show: (target: PanelTarget) => unknown,
): Promise<void> {
  const transformations = await ask(editor, grammar, 'transformations', {});
  const choice = await editor.choose<{ label: string; description?: string; chosen?: Chosen }>(
    [
      { label: 'Show the steps first', description: 'in the panel, for any of these' },
      ...transformations.map((chosen) => ({ label: chosen.title, chosen })),
    ],
    { title: `Transform ${editor.describe(grammar).name}`, placeHolder: 'Each keeps the language' },
  );
  if (choice?.chosen) await applyTransformation(editor, grammar, choice.chosen);
  else if (choice) await show({ tab: 'overview', transformation: transformations[0].name });
}
