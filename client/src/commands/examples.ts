import * as vscode from 'vscode';
import { EXAMPLES, WHICH_EXAMPLE } from '../portable/examples';
import { showInformation } from '../services/notifications';
import type { Commands, Extension } from './command';

/** A button of the walkthrough has taken the focus, and an editor's command needs it in the grammar. */
async function runAtSquiggle({ panel }: Extension, command: string): Promise<void> {
  const document = panel.grammar;
  const squiggle = document && vscode.languages.getDiagnostics(document.uri).at(0);
  if (!squiggle) {
    showInformation('No grammar with a squiggle is open. Open the expression grammar in the first step.');
    return;
  }
  const { start } = squiggle.range;
  const viewColumn = vscode.window.visibleTextEditors.find(
    (editor) => editor.document === document,
  )?.viewColumn;
  await vscode.window.showTextDocument(document, { viewColumn, selection: new vscode.Range(start, start) });
  await vscode.commands.executeCommand(command);
}

export const examplesCommands: Commands = {
  /** The walkthrough names the file that it wants. */
  'lookahead.newFromExample': async ({ editor }, wanted) => {
    const example =
      EXAMPLES.find(({ file }) => file === wanted) ?? (await editor.choose(EXAMPLES, WHICH_EXAMPLE));
    if (!example) return;
    const document = await vscode.workspace.openTextDocument({
      language: 'grammar',
      content: example.content,
    });
    await vscode.window.showTextDocument(document);
  },
  'lookahead.walkthrough.hover': (extension) => runAtSquiggle(extension, 'editor.action.showHover'),
  'lookahead.walkthrough.quickFix': (extension) => runAtSquiggle(extension, 'editor.action.quickFix'),
};
