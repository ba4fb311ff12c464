import * as vscode from 'vscode';
import { type PanelTarget, SETTINGS_SECTION } from '../../../server/src/protocol';
import type { Editor } from '../portable/editor';
import type { Place } from '../portable/link';
import { isGrammar } from '../services/documents';
import type { Server } from '../services/server';
import { PanelView } from './view';

const VIEW_TYPE = 'lookahead.panel';

function activeGrammar(): vscode.TextDocument | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document && isGrammar(document) ? document : undefined;
}

function visibleGrammar(): vscode.TextDocument | undefined {
  return vscode.window.visibleTextEditors.map(({ document }) => document).find(isGrammar);
}

function urisIn(tabs: readonly vscode.Tab[]): string[] {
  return tabs.flatMap(({ input }) => (input instanceof vscode.TabInputText ? input.uri.toString() : []));
}

function openTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

/** After a reload the tab is there before the panel has been restored. */
function hasPanelTab(): boolean {
  return openTabs().some(
    ({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE),
  );
}

/** The one panel. It follows the grammar that was last active, and comes back after a reload of the window. */
export class Panel implements vscode.Disposable {
  private view?: PanelView;
  /** VS Code can keep a document for minutes after its last tab has closed. */
  private readonly dismissed = new Set<string>();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly editor: Editor<vscode.TextDocument>,
  ) {
    let opensUnasked = vscode.workspace.getConfiguration(SETTINGS_SECTION).get('openPanel') === true;
    const followEditor = (): void => {
      this.view?.follow(this.grammar);
      if (!opensUnasked || !activeGrammar()) return;
      opensUnasked = false;
      if (!hasPanelTab()) this.show({});
    };
    this.subscriptions = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, state) => this.restore(panel, state),
      }),
      vscode.window.onDidChangeActiveTextEditor(followEditor),
      vscode.window.onDidChangeVisibleTextEditors(followEditor),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
        for (const uri of urisIn(closed)) this.dismissed.add(uri);
        for (const uri of urisIn(openTabs())) this.dismissed.delete(uri);
        followEditor();
      }),
      vscode.workspace.onDidOpenTextDocument(followEditor),
      vscode.workspace.onDidCloseTextDocument(followEditor),
    );
    followEditor();
  }

  /** The grammar that a command is about: the active editor's, else the panel's, else one in sight. */
  get grammar(): vscode.TextDocument | undefined {
    const followed = this.view?.document;
    const isOpen = followed && !followed.isClosed && !this.dismissed.has(followed.uri.toString());
    return activeGrammar() ?? (isOpen && isGrammar(followed) ? followed : visibleGrammar());
  }

  /** The grammar that the user is at, in the editor or in the panel. */
  get activeGrammar(): vscode.TextDocument | undefined {
    return activeGrammar() ?? (this.view?.panel.active ? this.view.document : undefined);
  }

  /** Opens the panel beside the editor. It takes the focus only where the next thing to do is in the panel. */
  show(target: PanelTarget, document = this.grammar): void {
    const preserveFocus = target.tab !== 'trace' && target.tab !== 'practice' && !target.exporting;
    const view =
      this.view ??
      this.adopt(
        vscode.window.createWebviewPanel(VIEW_TYPE, 'Lookahead', {
          viewColumn: vscode.ViewColumn.Beside,
          preserveFocus,
        }),
      );
    // In the editor's own group the panel would cover the text that it is to follow.
    const coversEditor =
      view.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn && !view.panel.visible;
    view.panel.reveal(coversEditor ? vscode.ViewColumn.Beside : view.panel.viewColumn, preserveFocus);
    view.follow(document);
    view.show(target);
  }

  /** Where the panel is, if it shows this grammar. */
  placeIn(document: vscode.TextDocument): Place {
    return this.view?.document === document ? this.view.place : {};
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private adopt(panel: vscode.WebviewPanel): PanelView {
    const { extensionUri } = this.context;
    const view = new PanelView(
      panel,
      this.server,
      this.editor,
      vscode.Uri.joinPath(extensionUri, 'dist', 'webview'),
    );
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    panel.onDidDispose(() => {
      if (this.view === view) this.view = undefined;
    });
    return (this.view = view);
  }

  private async restore(panel: vscode.WebviewPanel, state: unknown): Promise<void> {
    const uri = (state as { uri?: unknown } | undefined)?.uri;
    // The file may be gone by now.
    const remembered =
      typeof uri === 'string'
        ? await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)).then(undefined, () => undefined)
        : undefined;
    // A hidden panel is restored only when it is shown, by when a command may have opened another.
    if (this.view) panel.dispose();
    else this.adopt(panel).follow(activeGrammar() ?? remembered ?? visibleGrammar());
  }
}
