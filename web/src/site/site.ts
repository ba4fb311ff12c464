import { formatKeymap, hoverTooltips, renameKeymap, serverCompletion } from '@codemirror/lsp-client';
import { keymap } from '@codemirror/view';
import type { PublishDiagnosticsParams, ShowMessageParams } from 'vscode-languageserver';
import type { PanelCommand } from '../../../client/src/portable/messages';
import { PanelHost } from '../../../client/src/portable/panel-host';
import {
  CHANGED_NOTIFICATION,
  type PanelTarget,
  type Progress,
  PROGRESS_NOTIFICATION,
  SHOW_COMMAND,
} from '../../../server/src/protocol';
import { codeActionSupport } from './code-actions';
import { connect } from './connection';
import { notify } from './dialogs';
import { part } from './dom';
import { acceptDrops, type TextFile } from './files';
import { keep, namesInLibrary, newcomer, noteOpened, textOf } from './library';
import { type OpenGrammar, PageEditor } from './page-editor';
import { loadPanel, postToPanel } from './panel-frame';
import { clearProblems, showProblems } from './problems';
import { followTheme } from './theme';

/** The panel waits for the first warnings, which then have a slow network to themselves, but no longer than this. */
const PANEL_WAITS_MS = 5000;

const UNKEPT = 'The browser is not keeping your work: its storage is full or turned off. Save it to a file.';

/** Joins the editor, the server, the panel and the user's grammars. */
export class Site {
  readonly editor: PageEditor;
  readonly panel: PanelHost<OpenGrammar>;
  private isKept = true;
  private isFollowing = false;

  constructor(run: (command: PanelCommand) => Promise<void>) {
    const handle =
      <Params>(act: (params: Params) => unknown) =>
      (_: unknown, params: Params): boolean => {
        act(params);
        return true;
      };
    const client = connect(
      {
        extensions: [
          codeActionSupport,
          hoverTooltips(),
          serverCompletion(),
          keymap.of([...formatKeymap, ...renameKeymap]),
        ],
        notificationHandlers: {
          'textDocument/publishDiagnostics': handle((params: PublishDiagnosticsParams) =>
            this.showProblems(params),
          ),
          'window/showMessage': handle(({ message }: ShowMessageParams) => notify('warning', message)),
          [CHANGED_NOTIFICATION]: handle(({ uri }: { uri: string }) => this.panel.noteChange(uri)),
          [PROGRESS_NOTIFICATION]: handle((progress: Progress) => this.panel.noteProgress(progress)),
        },
      },
      ({ message }) =>
        part('panel').replaceChildren(
          location.protocol === 'file:'
            ? 'A browser runs this page only from a web server, not from a file.'
            : `Lookahead could not be loaded. Check the network and reload the page. (${message})`,
        ),
    );
    this.editor = new PageEditor(part('editor'), client, {
      run,
      add: (file) => this.add(file),
      onEdit: (file) => this.keep(file),
      onCursor: (offset) => this.panel.post({ type: 'cursor', offset }),
    });
    this.panel = new PanelHost(this.editor, postToPanel);
    this.editor.view.dom.addEventListener('click', (event) => this.followHoverLink(event));
    void client.initializing.then(() => setTimeout(() => this.loadPanel(), PANEL_WAITS_MS));
    addEventListener('storage', () => this.followOtherTab());
    this.adopt(window);
  }

  /** Opens one of the user's grammars. */
  open(file: TextFile): void {
    clearProblems();
    this.editor.open(file);
    this.panel.follow(this.editor.grammar);
    this.keep(file);
    noteOpened(file.name);
    this.listGrammars();
    document.title = `${file.name} – Lookahead`;
  }

  /** Opens a grammar from elsewhere. It replaces none of the user's. */
  add(file: TextFile): void {
    this.open(newcomer(file));
  }

  private keep(file: TextFile): void {
    if (this.isFollowing) return;
    const wasKept = this.isKept;
    this.isKept = keep(file);
    if (wasKept && !this.isKept) void notify('warning', UNKEPT);
    // A link in the address no longer says what is on the page.
    if (location.hash) history.replaceState(null, '', location.pathname + location.search);
  }

  private listGrammars(): void {
    const { name: own } = this.editor.grammar;
    const names = [...new Set([...namesInLibrary(), own])];
    part('grammars').replaceChildren(...names.map((name) => new Option(name, name, false, name === own)));
  }

  /** Two tabs on one grammar show one text, or the next key in either would lose the other's work. */
  private followOtherTab(): void {
    const { name, text: own } = this.editor.file;
    const text = textOf(name) ?? own;
    if (text !== own) {
      // Written back, it could land on top of that tab's next key.
      this.isFollowing = true;
      this.editor.view.dispatch({ changes: { from: 0, to: own.length, insert: text } });
      this.isFollowing = false;
    }
    this.listGrammars();
  }

  private showProblems(params: PublishDiagnosticsParams): void {
    const { editor } = this;
    const isShown = showProblems(editor.view, params, {
      goTo: (span) => editor.goTo(editor.grammar, span),
      fix: (span) => void editor.offerFixes(editor.grammar, span),
    });
    if (isShown) this.loadPanel();
  }

  private loadPanel(): void {
    loadPanel(
      (message) => this.panel.receive(message),
      (inner) => this.adopt(inner),
    );
  }

  /** The page and the panel's frame behave as one. */
  private adopt(target: Window): void {
    followTheme(target.document);
    acceptDrops(target, (file) => this.add(file));
    target.addEventListener('keydown', (event) => {
      if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      part('save').click();
    });
  }

  private followHoverLink(event: MouseEvent): void {
    const prefix = `command:${SHOW_COMMAND}?`;
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    if (!href) return;
    event.preventDefault();
    if (!href.startsWith(prefix)) return;
    const [, target] = JSON.parse(decodeURIComponent(href.slice(prefix.length))) as [string, PanelTarget];
    this.panel.show(target);
  }
}
