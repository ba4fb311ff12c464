import * as vscode from 'vscode';
import type { Edit, Span } from '../../../server/src/text/problem';
import type { Choice, Editor, Question } from '../portable/editor';
import { fileName, saveBeside } from '../services/files';
import { showWarning } from '../services/notifications';
import type { Server } from '../services/server';
import { Highlighter, rangeOf } from './highlighter';
import { pickText } from './pick-text';

/** VS Code, as the panel and its commands see it. */
export class VsCodeEditor extends Highlighter implements Editor<vscode.TextDocument> {
  readonly warn = async (message: string, ...buttons: string[]): Promise<string | undefined> =>
    showWarning(message, ...buttons);
  readonly pickText = pickText;

  constructor(
    private readonly server: Server,
    /** The folder for files that belong nowhere else. */
    readonly home: vscode.Uri,
  ) {
    super();
  }

  describe({ uri, version }: vscode.TextDocument): { uri: string; name: string; version: number } {
    return { uri: uri.toString(), name: fileName(uri), version };
  }

  async forward(
    { uri }: vscode.TextDocument,
    name: string,
    params: unknown,
    signal?: AbortSignal,
  ): Promise<unknown> {
    const cancellation = new vscode.CancellationTokenSource();
    signal?.addEventListener('abort', () => cancellation.cancel());
    try {
      return await this.server.forward({ uri: uri.toString(), name, params }, cancellation.token);
    } finally {
      cancellation.dispose();
    }
  }

  async applyEdits(document: vscode.TextDocument, edits: readonly Edit[]): Promise<boolean> {
    const change = new vscode.WorkspaceEdit();
    for (const { span, text } of edits) change.replace(document.uri, rangeOf(document, span), text);
    return vscode.workspace.applyEdit(change);
  }

  async showRepairs(document: vscode.TextDocument, offset: number): Promise<void> {
    const place: Span = { start: offset, end: offset };
    await this.goTo(document, place);
    // Not the quick fixes: there are none for LL(1) where the file names another target.
    await vscode.commands.executeCommand('editor.action.codeAction', {
      kind: 'refactor.rewrite',
      apply: 'never',
    });
  }

  async choose<Chosen extends Choice>(
    choices: readonly Chosen[],
    question: Question,
  ): Promise<Chosen | undefined> {
    return vscode.window.showQuickPick(choices, { ...question, matchOnDetail: true });
  }

  async openGrammar(content: string, inPlaceOf: vscode.TextDocument): Promise<vscode.TextDocument> {
    const opened = await vscode.workspace.openTextDocument({ language: 'grammar', content });
    // The active group is the panel's, which the text must not cover.
    const viewColumn =
      vscode.window.visibleTextEditors.find(({ document }) => document === inPlaceOf)?.viewColumn ??
      vscode.ViewColumn.Beside;
    await vscode.window.showTextDocument(opened, { viewColumn, preserveFocus: true, preview: false });
    return opened;
  }

  async copy(text: string): Promise<void> {
    await vscode.env.clipboard.writeText(text);
  }

  save({ uri }: vscode.TextDocument, suffix: string, text: string): Promise<void> {
    return saveBeside(uri, this.home, suffix, text);
  }

  async deliverParser(_: vscode.TextDocument, language: string, content: string): Promise<void> {
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language, content }));
  }

  async run(command: string): Promise<void> {
    await vscode.commands.executeCommand(command);
  }
}
