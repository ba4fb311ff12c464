import * as vscode from 'vscode';
import type { PanelTarget } from '../../../server/src/protocol';
import { readAnswers } from '../portable/answers';
import { chosenFile, filesIn } from '../services/answer-files';
import { isGrammar, isReadOnlyCopy } from '../services/documents';
import { fileName, folderNear } from '../services/files';
import { showError, whileShowing } from '../services/notifications';
import type { Commands, Extension } from './command';
import { grammarFor } from './grammar';

const EXTENSIONS = ['grammar', 'y', 'yy', 'ypp'];
const MOST_FILES = 2000;

interface Choice extends vscode.QuickPickItem {
  /** Absent for the dialog. */
  uri?: vscode.Uri;
  isFolder?: boolean;
}

interface Picked {
  uris: vscode.Uri[];
  isFolder: boolean;
}

function group(label: string, uris: vscode.Uri[]): Choice[] {
  const files = uris.map((uri) => {
    const path = vscode.workspace.asRelativePath(uri);
    return { label: fileName(uri), description: path === fileName(uri) ? undefined : path, uri };
  });
  return files.length === 0 ? [] : [{ label, kind: vscode.QuickPickItemKind.Separator }, ...files];
}

/** The folders that hold several of these grammars. */
function folderGroup(grammars: readonly vscode.Uri[]): Choice[] {
  const counts = new Map<string, number>();
  for (const folder of grammars.map((uri) => String(vscode.Uri.joinPath(uri, '..'))))
    counts.set(folder, (counts.get(folder) ?? 0) + 1);
  const folders = [...counts].flatMap(([folder, count]) => (count > 1 ? vscode.Uri.parse(folder) : []));
  return group('folders to mark', folders).map((choice) =>
    choice.uri ? { ...choice, label: `$(folder) ${choice.label}`, isFolder: true } : choice,
  );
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
    ...folderGroup(found),
    ...group(
      'workspace',
      found.filter((uri) => !known.has(String(uri))).sort((a, b) => a.path.localeCompare(b.path)),
    ),
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    { label: '$(folder-opened) Browse…', description: 'one file or several', alwaysShow: true },
    { label: '$(folder-opened) Mark a folder…', alwaysShow: true, isFolder: true },
  ];
}

async function pickOthers(own: vscode.Uri, home: vscode.Uri): Promise<Picked | undefined> {
  const title = `Compare ${fileName(own)} with`;
  const choice = await vscode.window.showQuickPick(choices(own), {
    title,
    placeHolder: "Choose the other grammar, or a folder of students' answers",
    matchOnDescription: true,
  });
  if (!choice) return undefined;
  const { uri, isFolder = false } = choice;
  const uris = uri
    ? [uri]
    : await vscode.window.showOpenDialog({
        title,
        openLabel: isFolder ? 'Mark' : 'Compare',
        defaultUri: folderNear(own, home),
        // On Windows and Linux, one dialog cannot offer both.
        ...(isFolder
          ? { canSelectFolders: true, canSelectFiles: false }
          : { canSelectMany: true, filters: { Grammars: EXTENSIONS, 'All files': ['*'] } }),
      });
  return uris?.length ? { uris, isFolder } : undefined;
}

async function comparisonWith(uri: vscode.Uri): Promise<PanelTarget> {
  try {
    const text = (await vscode.workspace.openTextDocument(uri)).getText();
    return { compareWith: { name: vscode.workspace.asRelativePath(uri), text } };
  } catch (error) {
    throw new Error(`Could not read ${fileName(uri)}: ${(error as Error).message}`, { cause: error });
  }
}

async function markingOf(
  { editor }: Extension,
  own: vscode.TextDocument,
  { uris, isFolder }: Picked,
): Promise<PanelTarget> {
  const files = isFolder ? (await filesIn(uris[0])).filter((uri) => String(uri) !== String(own.uri)) : uris;
  if (files.length === 0) throw new Error(`The folder ${fileName(uris[0])} holds no file to mark.`);
  const answers = await whileShowing('Reading the answers', () =>
    readAnswers(editor, own, files.map(chosenFile)),
  );
  return { answers };
}

async function compareWith(extension: Extension): Promise<void> {
  const { editor, panel } = extension;
  const own = await grammarFor(extension, 'compare it with another');
  const picked = own && (await pickOthers(own.uri, editor.home));
  if (!picked) return;
  try {
    const isOne = !picked.isFolder && picked.uris.length === 1;
    const target = await (isOne ? comparisonWith(picked.uris[0]) : markingOf(extension, own, picked));
    panel.show({ tab: 'sentences', ...target }, own);
  } catch (error) {
    showError((error as Error).message);
  }
}

export const compareCommands: Commands = { 'lookahead.compareWith': compareWith };
