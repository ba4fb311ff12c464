import * as vscode from 'vscode';
import type { Editor } from '../portable/editor';
import { PanelHost } from '../portable/panel-host';
import { fileName } from '../services/files';
import type { Server } from '../services/server';
import { panelPage } from './page';

/** An open panel in VS Code. What the webview asks is answered in PanelHost, which the web page shares. */
export class PanelView extends PanelHost<vscode.TextDocument> {
  constructor(
    readonly panel: vscode.WebviewPanel,
    server: Server,
    editor: Editor<vscode.TextDocument>,
    bundle: vscode.Uri,
  ) {
    super(editor, (message) => void panel.webview.postMessage(message));
    const subscriptions = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      // A hidden webview is destroyed.
      panel.onDidChangeViewState(() => {
        if (!panel.visible) this.forgetPanel();
      }),
      vscode.window.onDidChangeTextEditorSelection(
        ({ textEditor: { document }, selections: [selection] }) => {
          if (document === this.document)
            this.post({ type: 'cursor', offset: document.offsetAt(selection.active) });
        },
      ),
      server.onChange((uri) => this.noteChange(uri)),
      server.onProgress((progress) => this.noteProgress(progress)),
    );
    panel.onDidDispose(() => {
      this.forgetPanel();
      subscriptions.dispose();
    });
    panel.webview.options = { enableScripts: true, localResourceRoots: [bundle] };
    panel.webview.html = panelPage(panel.webview, bundle);
  }

  override follow(document: vscode.TextDocument | undefined): void {
    this.panel.title = document ? `Lookahead: ${fileName(document.uri)}` : 'Lookahead';
    super.follow(document);
  }
}
