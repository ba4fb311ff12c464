import * as vscode from 'vscode';

/** Writes a new file in the temporary workspace folder and shows it. */
export async function openDocument(text: string, extension = '.grammar') {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, crypto.randomUUID() + extension);
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  return (await vscode.window.showTextDocument(uri)).document;
}
