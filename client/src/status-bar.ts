import * as vscode from 'vscode';
import { type PanelTarget, SHOW_COMMAND } from '../../server/src/protocol';
import type { Panel } from './panel/panel';
import type { Server } from './services/server';

/** Typing goes on while the verdicts of a large grammar are found; asking after every key would only waste work. */
const ASK_AFTER_MS = 150;

/** Shows the targets' verdicts for the grammar in the active editor or panel. */
export function showVerdictsInStatusBar(server: Server, panel: Panel): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('lookahead.verdicts', vscode.StatusBarAlignment.Left);
  item.name = 'Grammar classes';
  item.command = 'lookahead.showOverview';
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest = 0;
  let shown: vscode.TextDocument | undefined;

  async function ask(document: vscode.TextDocument, request: number): Promise<void> {
    const slow = setTimeout(() => request === latest && (item.text = '$(sync~spin) Grammar'), ASK_AFTER_MS);
    const answer = await server.ask(document, 'headline', {}).catch(() => undefined);
    clearTimeout(slow);
    if (request !== latest) return;
    item.text = answer?.line ?? 'Grammar';
    const target: PanelTarget = { tab: 'overview', ...(answer?.failing && { method: answer.failing }) };
    item.command = { title: 'Show overview', command: SHOW_COMMAND, arguments: [undefined, target] };
    item.tooltip = answer?.verdicts
      .map(({ title, answer, reason }) => `${title}: ${answer}. ${reason}`)
      .concat('Click for every class.')
      .join('\n');
  }

  function update(): void {
    const document = panel.activeGrammar;
    if (document !== shown) item.text = 'Grammar';
    shown = document;
    const request = ++latest;
    clearTimeout(timer);
    if (!document) {
      item.hide();
      return;
    }
    item.show();
    timer = setTimeout(() => void ask(document, request), ASK_AFTER_MS);
  }

  update();
  return vscode.Disposable.from(
    item,
    { dispose: () => clearTimeout(timer) },
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
    vscode.window.tabGroups.onDidChangeTabGroups(update),
    vscode.workspace.onDidOpenTextDocument(update),
    server.onChange((uri) => {
      if (uri === panel.activeGrammar?.uri.toString()) update();
    }),
  );
}
