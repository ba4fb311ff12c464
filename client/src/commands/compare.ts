import * as vscode from 'vscode';
import { isGrammar, isReadOnlyCopy } from '../services/documents';
import { fileName, folderNear } from '../services/files';
import { showError } from '../services/notifications';
import type { Commands, Extension } from './command';
import { grammarFor } from './grammar';

const EXTENSIONS = ['grammar', 'y', 'yy', 'ypp'];
const MOST_FILES = 2000;

interface Choice extends vscode.QuickPickItem {
  /** Absent for the dialog. */
  uri?: vscode.Uri;
}

function group(label: string, uris: vscode.Uri[]): Choice[] {
  const files = uris.map((uri) => {
    const path = vscode.workspace.asRelativePath(uri);
    return { label: fileName(uri), description: path === fileName(uri) ? undefined : path, uri };
  });
  return files.length === 0 ? [] : [{ label, kind: vscode.QuickPickItemKind.Separator }, ...files];
}

async function choices(own: vscode.Uri): Promise<Choice[]> {
  const open = vscode.workspace.textDocuments
    .filter((document) => isGrammar(document) && !isReadOnlyCopy(document.uri))
    .map(({ uri }) => uri);
  const known = new Set(open.map(String));
  const found = await vscode.workspace
    .findFiles(`**/*.{${EXTENSIONS.join()}}`, '**/node_modules/**', MOST_FILES)
    .then(undefined, () => []);
  return [
    ...group(
      'open',
      open.filter((uri) => String(uri) !== String(own)),
    ),
    ...group(
      'workspace',
      found.filter((uri) => !known.has(String(uri))).sort((a, b) => a.path.localeCompare(b.path)),
    ),
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    { label: '$(folder-opened) Browse…', alwaysShow: true },
  ];
}

async function pickOther(own: vscode.Uri, home: vscode.Uri): Promise<vscode.Uri | undefined> {
  const title = `Compare ${fileName(own)} with`;
  const choice = await vscode.window.showQuickPick(choices(own), {
    title,
    placeHolder: 'Choose the other grammar',
    matchOnDescription: true,
  });
  if (!choice || choice.uri) return choice?.uri;
  const browsed = await vscode.window.showOpenDialog({
    title,
    openLabel: 'Compare',
    defaultUri: folderNear(own, home),
    filters: { Grammars: EXTENSIONS, 'All files': ['*'] },
  });
  return browsed?.[0];
}

async function compareWith({ editor, panel }: Extension): Promise<void> {
  const own = grammarFor(panel, 'compare it with another');
  const uri = own && (await pickOther(own.uri, editor.home));
  if (!uri) return;
  try {
    const text = (await vscode.workspace.openTextDocument(uri)).getText();
    panel.show({ tab: 'sentences', compareWith: { name: vscode.workspace.asRelativePath(uri), text } }, own);
  } catch (error) {
    showError(`Could not read ${fileName(uri)}: ${(error as Error).message}`);
  }
}

export const compareCommands: Commands = { 'lookahead.compareWith': compareWith };
