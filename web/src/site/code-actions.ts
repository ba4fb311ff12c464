import type { LSPClientExtension, LSPPlugin } from '@codemirror/lsp-client';
import type { CodeAction, CodeActionParams } from 'vscode-languageserver';
import type { Edit, Span } from '../../../server/src/text/problem';
import { choose } from './dialogs';

export const codeActionSupport: LSPClientExtension = {
  clientCapabilities: {
    textDocument: {
      codeAction: {
        codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
        dataSupport: true,
        resolveSupport: { properties: ['edit'] },
      },
    },
  },
};

/** Lets the user choose among the fixes and rewrites at a span, and gives the edits, or why there are none. */
export async function chosenEdits(plugin: LSPPlugin, { start, end }: Span): Promise<Edit[] | string> {
  const { client, uri, view } = plugin;
  const { doc } = view.state;
  const actions = await client.request<CodeActionParams, CodeAction[]>('textDocument/codeAction', {
    textDocument: { uri },
    range: { start: plugin.toPosition(start), end: plugin.toPosition(end) },
    context: { diagnostics: [], triggerKind: 1 },
  });
  if (actions.length === 0) return 'There is none for this place.';
  const choices = actions
    .map((action) => ({ action, isFix: action.kind === 'quickfix' }))
    .sort((a, b) => Number(b.isFix) - Number(a.isFix))
    .map(({ action, isFix }) => ({ action, label: action.title, description: isFix ? 'fix' : 'rewrite' }));
  const chosen = await choose(choices, {
    title: `Change line ${doc.lineAt(start).number}`,
    placeHolder: 'Undo brings your text back.',
  });
  if (!chosen) return [];
  const { action } = chosen;
  // Where there is no edit after all, the server has told the user why.
  const { edit } = action.edit
    ? action
    : await client.request<CodeAction, CodeAction>('codeAction/resolve', action);
  return (edit?.changes?.[uri] ?? []).map(({ range, newText }) => ({
    span: { start: plugin.fromPosition(range.start, doc), end: plugin.fromPosition(range.end, doc) },
    text: newText,
  }));
}
