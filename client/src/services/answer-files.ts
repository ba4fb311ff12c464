import * as vscode from 'vscode';
import { type ChosenFile, MOST_ANSWERS } from '../portable/answers';

const { fs } = vscode.workspace;

export function chosenFile(uri: vscode.Uri): ChosenFile {
  return {
    name: vscode.workspace.asRelativePath(uri),
    async size() {
      const { type, size } = await fs.stat(uri);
      // Reading a named pipe would wait for ever.
      if (!(type & vscode.FileType.File)) throw new Error('it is not an ordinary file');
      return size;
    },
    bytes: () => fs.readFile(uri),
  };
}

/**
 * The files of a folder and its subfolders, as the command finds them. A subfolder that cannot be listed is given as
 * a file, so that it gets a row. The search ends once there are too many.
 */
export async function filesIn(folder: vscode.Uri): Promise<vscode.Uri[]> {
  const files: vscode.Uri[] = [];
  const folders = [folder];
  for (const each of folders) {
    if (files.length > MOST_ANSWERS + 1) break;
    const entries = await fs.readDirectory(each).then(undefined, () => undefined);
    if (!entries) files.push(each);
    for (const [name, type] of entries ?? []) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      (type === vscode.FileType.Directory ? folders : files).push(vscode.Uri.joinPath(each, name));
    }
  }
  return files;
}
