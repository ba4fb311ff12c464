import { autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { type LSPClient, LSPPlugin } from '@codemirror/lsp-client';
import { searchKeymap } from '@codemirror/search';
import { EditorSelection, EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Editor } from '../../../client/src/portable/editor';
import { applyWhenReady } from '../../../client/src/portable/edits';
import { stemOf } from '../../../client/src/portable/names';
import { QUERY_REQUEST, type QueryParams, type QueryRequest } from '../../../server/src/protocol';
import type { Edit, Span } from '../../../server/src/text/problem';
import { chosenEdits } from './code-actions';
import { colours, recolour } from './colours';
import { choose, copy, notify } from './dialogs';
import { editorStyle } from './editor-style';
import { download, pickFile, type TextFile } from './files';
import { markLayer } from './marks';

/** A grammar for as long as it is in the editor. */
export interface OpenGrammar {
  uri: string;
  name: string;
  version: number;
}

interface Listeners {
  onEdit(file: TextFile): void;
  onCursor(offset: number): void;
  /** A text is to become one of the user's grammars, and to be opened. */
  add(file: TextFile): void;
  run: Editor<OpenGrammar>['run'];
}

const PARSER_ENDINGS = { typescript: 'ts', python: 'py', c: 'c' };

const highlights = markLayer();

/** CodeMirror and the page around it, as the panel and its commands see them. It holds one grammar at a time. */
export class PageEditor implements Editor<OpenGrammar> {
  readonly view: EditorView;
  readonly choose = choose;
  readonly pickText = pickFile;
  grammar: OpenGrammar = { uri: '', name: '', version: 0 };

  constructor(
    container: HTMLElement,
    private readonly client: LSPClient,
    private readonly listeners: Listeners,
  ) {
    // Only in a shadow root does CodeMirror do without a <style> element, which the security policy forbids.
    const root = container.attachShadow({ mode: 'open' });
    this.view = new EditorView({ parent: root, root });
  }

  get file(): TextFile {
    return { name: this.grammar.name, text: this.view.state.doc.toString() };
  }

  open({ name, text }: TextFile): void {
    this.grammar.version++; // Edits that are under way for the last grammar must not reach this one.
    this.grammar = { uri: `lookahead:/${encodeURIComponent(name)}`, name, version: 0 };
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions() }));
    void recolour(this.view);
  }

  openGrammar(text: string): Promise<OpenGrammar> {
    this.listeners.add({ name: 'practice.grammar', text });
    return Promise.resolve(this.grammar);
  }

  describe(grammar: OpenGrammar): OpenGrammar {
    return grammar;
  }

  forward({ uri }: OpenGrammar, name: string, params: unknown, signal?: AbortSignal): Promise<unknown> {
    const request: QueryRequest = { uri, name, params };
    signal?.addEventListener('abort', () => this.client.cancelRequest(request));
    return this.client.request(QUERY_REQUEST, request);
  }

  applyEdits(grammar: OpenGrammar, edits: readonly Edit[]): Promise<boolean> {
    const changes = edits.map(({ span, text }) => ({ from: span.start, to: span.end, insert: text }));
    if (grammar !== this.grammar) return Promise.resolve(false);
    this.view.dispatch({ changes, userEvent: 'repair' });
    return Promise.resolve(true);
  }

  highlight(grammar: OpenGrammar, spans: readonly Span[]): void {
    if (grammar !== this.grammar) return;
    highlights.set(
      this.view,
      spans.map((span) => ({ ...span, class: 'pointed-at' })),
    );
    if (spans.length > 0) this.view.dispatch({ effects: EditorView.scrollIntoView(spans[0].start) });
  }

  clearHighlight(): void {
    highlights.set(this.view, []);
  }

  goTo(grammar: OpenGrammar, { start, end }: Span): void {
    if (grammar !== this.grammar) return;
    const { length } = this.view.state.doc;
    const selection = EditorSelection.single(Math.min(start, length), Math.min(end, length));
    this.view.dispatch({ selection, scrollIntoView: true });
    this.view.focus();
  }

  showRepairs(grammar: OpenGrammar, offset: number): Promise<void> {
    return this.offerFixes(grammar, { start: offset, end: offset });
  }

  async offerFixes(grammar: OpenGrammar, span: Span): Promise<void> {
    const plugin = LSPPlugin.get(this.view);
    if (!plugin || grammar !== this.grammar) return;
    await applyWhenReady(this, grammar, 'Quick fix', () => chosenEdits(plugin, span));
    this.view.focus();
  }

  warn(message: string, ...buttons: string[]): Promise<string | undefined> {
    return notify('warning', message, ...buttons);
  }

  async copy(text: string): Promise<void> {
    await copy(text);
  }

  save({ name }: OpenGrammar, suffix: string, text: string): void {
    download({ name: `${stemOf(name)}-${suffix}`, text });
  }

  deliverParser(
    { name }: OpenGrammar,
    language: QueryParams<'generatedParser'>['language'],
    text: string,
  ): void {
    download({ name: `${stemOf(name).replace(/\W/g, '_')}_parser.${PARSER_ENDINGS[language]}`, text });
  }

  run(...command: Parameters<Listeners['run']>): Promise<void> {
    return this.listeners.run(...command);
  }

  private extensions(): Extension {
    const fixAtCursor = ({ state }: EditorView): boolean => {
      const { from, to } = state.selection.main;
      void this.offerFixes(this.grammar, { start: from, end: to });
      return true;
    };
    return [
      // The name decides the notation.
      this.client.plugin(this.grammar.uri, 'grammar'),
      lineNumbers(),
      history(),
      autocompletion({ selectOnOpen: false }), // Enter after a new symbol must not turn it into an old one.
      keymap.of([{ key: 'Mod-.', run: fixAtCursor }, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      placeholder('Write a rule, such as S -> a S b | ε'),
      EditorState.languageData.of(() => [{ commentTokens: { line: '//' } }]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Grammar', tabindex: '0' }),
      editorStyle,
      highlights.extension,
      colours,
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) {
          this.grammar.version++;
          this.client.sync();
          this.listeners.onEdit(this.file);
          void recolour(this.view);
        }
        if (selectionSet) this.listeners.onCursor(state.selection.main.head);
      }),
    ];
  }
}
