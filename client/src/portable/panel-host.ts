import type { MessageToPanel, PanelTarget, Progress, QueryParams } from '../../../server/src/protocol';
import { ask, type Editor } from './editor';
import { applyWhenReady } from './edits';
import type { Place } from './link';
import { type MessageFromPanel, readPanelMessage } from './messages';
import { applyTransformation, type Chosen } from './transform';

/** LSP's error for a request that an edit has overtaken. */
const CONTENT_MODIFIED = -32801;

/** The panel keeps a text to parse, and sends it with each question about its trace. */
const LONGEST_TEXT = 500_000;

/** The other end of an open panel: it tells the panel which document to show, and acts on what the panel asks. */
export class PanelHost<Document> {
  document?: Document;
  /** Where the panel last said that it was, in this document. */
  place: Place = {};
  private revision = 0;
  /** A panel that is hidden or still loading hears nothing. */
  private ready = false;
  private readonly pendingTargets: PanelTarget[] = [];
  private latestHighlight = 0;
  private readonly queries = new Map<number, AbortController>();

  constructor(
    private readonly editor: Editor<Document>,
    private readonly deliver: (message: MessageToPanel) => void,
  ) {}

  follow(document: Document | undefined): void {
    if (document === this.document) return;
    this.document = document;
    this.place = {};
    this.announce();
  }

  show(target: PanelTarget): void {
    if (this.ready) this.post({ type: 'show', target });
    else this.pendingTargets.push(target);
  }

  post(message: MessageToPanel): void {
    if (this.ready) this.deliver(message);
  }

  /** The server's answers about a document have changed. */
  noteChange(uri: string): void {
    if (this.shows(uri)) this.announce();
  }

  noteProgress({ uri, message }: Progress): void {
    if (this.shows(uri)) this.post({ type: 'progress', message });
  }

  /** The panel's page is gone, until it says again that it is ready. */
  forgetPanel(): void {
    this.ready = false;
    this.editor.clearHighlight();
    for (const query of this.queries.values()) query.abort();
    this.queries.clear();
  }

  receive(raw: unknown): void {
    const message = readPanelMessage(raw);
    if (message) void this.act(message);
  }

  private shows(uri: string): boolean {
    return this.document !== undefined && uri === this.editor.describe(this.document).uri;
  }

  private announce(): void {
    const shown = this.document === undefined ? undefined : this.editor.describe(this.document);
    this.editor.clearHighlight();
    this.post({
      type: 'document',
      document: shown && { uri: shown.uri, name: shown.name, revision: ++this.revision },
    });
  }

  private async act(message: MessageFromPanel): Promise<void> {
    const { document, editor } = this;
    switch (message.type) {
      case 'ready':
        this.forgetPanel();
        this.ready = true;
        this.announce();
        for (const target of this.pendingTargets.splice(0)) this.show(target);
        return;
      case 'cancel':
        return this.queries.get(message.id)?.abort();
      case 'copy':
        return editor.copy(message.text);
      case 'command':
        return editor.run(message.command);
    }
    if (document === undefined) return;
    switch (message.type) {
      case 'query':
        return this.answer(document, message);
      case 'place':
        if (this.shows(message.uri)) this.place = message.place;
        return;
      case 'highlight':
        return this.highlight(document, message.productions, message.open);
      case 'goTo':
        return editor.goTo(document, message);
      case 'pickText':
        return this.traceFile(document);
      case 'writePatterns':
        await applyWhenReady(editor, document, 'Write the patterns', () =>
          ask(editor, document, 'guessedPatternEdits', {}),
        );
        return;
      case 'applyFix':
        return this.applyFix(document, message.params as QueryParams<'fixEdits'>);
      case 'applyTransformation':
        return applyTransformation(editor, document, message as Chosen);
      case 'practiseOn':
        return this.practiseOn(document, message);
      case 'save':
        return editor.save(document, message.suffix, message.text);
    }
  }

  private async answer(
    document: Document,
    { id, name, params }: MessageFromPanel & { type: 'query' },
  ): Promise<void> {
    const unwanted = new AbortController();
    this.queries.set(id, unwanted);
    let reply: MessageToPanel | undefined;
    try {
      const result = await this.editor.forward(document, name, params, unwanted.signal);
      reply = { type: 'answer', id, result };
    } catch (error) {
      const { code, message } = error as { code?: number; message: string };
      // After an edit the panel asks again by itself.
      if (code !== CONTENT_MODIFIED) reply = { type: 'failure', id, message };
    }
    // A panel that has been reloaded numbers its queries from the start.
    if (this.queries.get(id) !== unwanted) return;
    this.queries.delete(id);
    if (reply) this.post(reply);
  }

  private async applyFix(document: Document, params: QueryParams<'fixEdits'>): Promise<void> {
    const { editor } = this;
    await applyWhenReady(
      editor,
      document,
      params.title,
      async () => (await ask(editor, document, 'fixEdits', params)) ?? 'It no longer fits the text.',
    );
  }

  private async practiseOn(
    document: Document,
    { text, method, exercise }: MessageFromPanel & { type: 'practiseOn' },
  ): Promise<void> {
    const opened = await this.editor.openGrammar(text, document);
    if (opened === undefined) return;
    this.follow(opened);
    this.show({ tab: 'practice', method, exercise, isNew: true });
  }

  private async traceFile(document: Document): Promise<void> {
    const file = await this.editor.pickText(document);
    if (!file || document !== this.document) return;
    if (file.text.length <= LONGEST_TEXT) this.show({ tab: 'trace', sentence: file.text, asText: true });
    else
      void this.editor.warn(
        `${file.name} is past the panel's limit of 500,000 characters. Use "lookahead parse --input".`,
      );
  }

  private async highlight(document: Document, productions: number[], open: boolean): Promise<void> {
    const request = ++this.latestHighlight;
    const spans = await ask(this.editor, document, 'productionSpans', { productions }).catch(() => []);
    if (request === this.latestHighlight && this.ready) await this.editor.highlight(document, spans, open);
  }
}
