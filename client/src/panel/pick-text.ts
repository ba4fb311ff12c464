import * as vscode from 'vscode';
import { fileName } from '../services/files';
import { showError } from '../services/notifications';

function openFiles(grammar: vscode.TextDocument): vscode.Uri[] {
  const uris = vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .flatMap(({ input }) => (input instanceof vscode.TabInputText ? input.uri : []));
  return [...new Map(uris.map((uri) => [uri.toString(), uri])).values()].filter(
    (uri) => uri.toString() !== grammar.uri.toString(),
  );
}

/** Asks for one of the open files, and gives its text as the editor has it. */
export async function pickText(
  grammar: vscode.TextDocument,
): Promise<{ name: string; text: string } | undefined> {
  const choices: (vscode.QuickPickItem & { uri?: vscode.Uri })[] = [
    ...openFiles(grammar).map((uri) => ({
      label: fileName(uri),
      description: vscode.workspace.asRelativePath(uri),
      uri,
    })),
    { label: '$(folder-opened) Browse…', alwaysShow: true },
  ];
  const title = `Parse with ${fileName(grammar.uri)}`;
  const choice = await vscode.window.showQuickPick(choices, { title, placeHolder: 'Choose a file of text' });
  const uri =
    choice && (choice.uri ?? (await vscode.window.showOpenDialog({ title, openLabel: 'Parse' }))?.[0]);
  if (!uri) return undefined;
  try {
    return { name: fileName(uri), text: (await vscode.workspace.openTextDocument(uri)).getText() };
  } catch (error) {
    showError(`Could not read ${fileName(uri)}: ${(error as Error).message}`);
  }
  return undefined;
}
