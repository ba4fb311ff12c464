import * as vscode from 'vscode';
import { stemOf } from '../portable/names';
import { isWritable } from './documents';
import { showError } from './notifications';

export function fileName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

/** The grammar's folder. For an untitled or read-only grammar it is the workspace's, or else the user's home. */
export function folderNear(grammar: vscode.Uri, home: vscode.Uri): vscode.Uri {
  if (isWritable(grammar)) return vscode.Uri.joinPath(grammar, '..');
  return vscode.workspace.workspaceFolders?.map(({ uri }) => uri).find(isWritable) ?? home;
}

/** Asks where to save a text, offering a place beside the grammar: `expr-slr.tex` for the suffix `slr.tex`. */
export async function saveBeside(
  grammar: vscode.Uri,
  home: vscode.Uri,
  suffix: string,
  text: string,
): Promise<void> {
  const name = `${stemOf(fileName(grammar))}-${suffix}`;
  const chosen = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(folderNear(grammar, home), name),
  });
  if (!chosen) return;
  try {
    await vscode.workspace.fs.writeFile(chosen, new TextEncoder().encode(text));
    vscode.window.setStatusBarMessage(`Saved ${fileName(chosen)}`, 4000);
  } catch (error) {
    showError(`Could not save ${fileName(chosen)}: ${(error as Error).message}`);
  }
}
