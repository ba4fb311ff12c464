import * as vscode from 'vscode';
import { LSPErrorCodes } from 'vscode-languageclient/node';
import type { MessageToPanel, PanelTarget, QueryParams } from '../../../server/src/protocol';
import { applyWhenReady } from '../services/edits';
import { fileName, saveBeside } from '../services/files';
import type { Server } from '../services/server';
import { Highlighter } from './highlighter';
import { type MessageFromPanel, readPanelMessage } from './messages';
import { panelPage } from './page';
import { pickText, writePatterns } from './real-text';

/** An open panel: it tells the webview which document to show, and acts on what the webview asks. */
export class PanelView {
  document?: vscode.TextDocument;
  private revision = 0;
  /** A hidden webview is destroyed, and hears nothing until it has loaded again. */
  private ready = false;
  private readonly pendingTargets: PanelTarget[] = [];
  private latestHighlight = 0;
  private readonly highlighter = new Highlighter();
  private readonly queries = new Map<number, vscode.CancellationTokenSource>();

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly server: Server,
    bundle: vscode.Uri,
  ) {
    const subscriptions = vscode.Disposable.from(
      this.highlighter,
      panel.webview.onDidReceiveMessage((raw: unknown) => {
        const message = readPanelMessage(raw);
        if (message) void this.receive(message);
      }),
      panel.onDidChangeViewState(() => {
        if (!panel.visible) this.forgetWebview();
      }),
      vscode.window.onDidChangeTextEditorSelection(
        ({ textEditor: { document }, selections: [selection] }) => {
          if (document === this.document)
            this.post({ type: 'cursor', offset: document.offsetAt(selection.active) });
        },
      ),
      server.onChange((uri) => {
        if (uri === this.document?.uri.toString()) this.announce();
      }),
      server.onProgress(({ uri, message }) => {
        if (uri === this.document?.uri.toString()) this.post({ type: 'progress', message });
      }),
    );
    panel.onDidDispose(() => {
      this.forgetWebview();
      subscriptions.dispose();
    });
    panel.webview.options = { enableScripts: true, localResourceRoots: [bundle] };
    panel.webview.html = panelPage(panel.webview, bundle);
  }

  follow(document: vscode.TextDocument | undefined): void {
    if (document === this.document) return;
    this.document = document;
    this.panel.title = document ? `Lookahead: ${fileName(document.uri)}` : 'Lookahead';
    this.announce();
  }

  show(target: PanelTarget): void {
    if (this.ready) this.post({ type: 'show', target });
    else this.pendingTargets.push(target);
  }

  private post(message: MessageToPanel): void {
    if (this.ready) void this.panel.webview.postMessage(message);
  }

  private announce(): void {
    const uri = this.document?.uri;
    this.highlighter.clear();
    this.post({
      type: 'document',
      document: uri && { uri: uri.toString(), name: fileName(uri), revision: ++this.revision },
    });
  }

  private forgetWebview(): void {
    this.ready = false;
    this.highlighter.clear();
    for (const query of this.queries.values()) query.cancel();
    this.queries.clear();
  }

  private async receive(message: MessageFromPanel): Promise<void> {
    const { document } = this;
    switch (message.type) {
      case 'ready':
        this.forgetWebview();
        this.ready = true;
        this.announce();
        for (const target of this.pendingTargets.splice(0)) this.show(target);
        return;
      case 'query':
        return document && this.answer(document, message);
      case 'cancel':
        return this.queries.get(message.id)?.cancel();
      case 'highlight':
        return document && this.highlight(document, message.productions, message.open);
      case 'goTo':
        return document && this.highlighter.goTo(document, message);
      case 'pickText': {
        const sentence = document && (await pickText(document));
        if (sentence !== undefined && document === this.document)
          this.show({ tab: 'trace', sentence, asText: true });
        return;
      }
      case 'writePatterns':
        return document && writePatterns(this.server, document);
      case 'applyFix':
        return document && this.applyFix(document, message.params as QueryParams<'fixEdits'>);
      case 'copy':
        return vscode.env.clipboard.writeText(message.text);
      case 'save':
        return document && saveBeside(document.uri, message.suffix, message.text);
      case 'command':
        await vscode.commands.executeCommand(message.command);
    }
  }

  private async answer(
    document: vscode.TextDocument,
    { id, name, params }: MessageFromPanel & { type: 'query' },
  ): Promise<void> {
    const cancellation = new vscode.CancellationTokenSource();
    this.queries.set(id, cancellation);
    let reply: MessageToPanel | undefined;
    try {
      const result = await this.server.forward(
        { uri: document.uri.toString(), name, params },
        cancellation.token,
      );
      reply = { type: 'answer', id, result };
    } catch (error) {
      const { code, message } = error as { code?: number; message: string };
      // After an edit the webview asks again by itself.
      if (code !== LSPErrorCodes.ContentModified) reply = { type: 'failure', id, message };
    }
    // A webview that has been reloaded numbers its queries from the start.
    if (this.queries.get(id) !== cancellation) return;
    this.queries.delete(id);
    cancellation.dispose();
    if (reply) this.post(reply);
  }

  private async applyFix(document: vscode.TextDocument, params: QueryParams<'fixEdits'>): Promise<void> {
    await applyWhenReady(
      document,
      params.title,
      async () => (await this.server.ask(document, 'fixEdits', params)) ?? 'It no longer fits the text.',
    );
  }

  private async highlight(
    document: vscode.TextDocument,
    productions: number[],
    open: boolean,
  ): Promise<void> {
    const request = ++this.latestHighlight;
    const spans = await this.server.ask(document, 'productionSpans', { productions }).catch(() => []);
    if (request === this.latestHighlight && this.ready)
      await this.highlighter.highlight(document, spans, open);
  }
}
