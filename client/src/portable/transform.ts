import { ask, type Editor } from './editor';
import { applyWhenReady } from './edits';

/** Asks for a transformation of the whole grammar, and applies it. */
export async function transformGrammar<Document>(editor: Editor<Document>, grammar: Document): Promise<void> {
  const transformations = await ask(editor, grammar, 'transformations', {});
  const choice = await editor.choose(
    transformations.map(({ name, title }) => ({ name, label: title })),
    { title: `Transform ${editor.describe(grammar).name}`, placeHolder: 'Each keeps the language' },
  );
  if (!choice) return;
  let shortfall: string | undefined;
  const isApplied = await applyWhenReady(editor, grammar, choice.label, async () => {
    const outcome = await ask(editor, grammar, 'transformationEdits', { name: choice.name });
    if ('obstacle' in outcome) return outcome.obstacle;
    shortfall = outcome.shortfall;
    return outcome.edits.length > 0 ? outcome.edits : 'There is nothing to change.';
  });
  if (isApplied && shortfall !== undefined) void editor.warn(`${choice.label}: done (${shortfall}).`);
}
