import * as vscode from 'vscode';
import { showInformation } from '../services/notifications';
import type { Extension } from './command';

/** In a document with several grammars, chooses the one at an offset, or else at the cursor if its editor is active. */
export async function chooseGrammar(
  { server }: Extension,
  document: vscode.TextDocument,
  at?: number,
): Promise<void> {
  // A generator's file holds one grammar, and may keep the server busy.
  if (document.languageId !== 'grammar') return;
  const editor = vscode.window.activeTextEditor;
  const offset =
    at ?? (editor?.document === document ? document.offsetAt(editor.selection.active) : undefined);
  // What follows reports a server that does not answer.
  if (offset !== undefined) await server.ask(document, 'chooseGrammar', { offset }).catch(() => undefined);
}

/** The grammar that a command is about. Where there is none, it tells the user. */
export async function grammarFor(
  extension: Extension,
  purpose: string,
): Promise<vscode.TextDocument | undefined> {
  const { grammar } = extension.panel;
  if (grammar) await chooseGrammar(extension, grammar);
  else showInformation(`Open a grammar or Bison file to ${purpose}.`);
  return grammar;
}
