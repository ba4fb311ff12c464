import { Emitter, type Position, type Range, type TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { type GrammarDocument, openDocument } from '../../document/document';
import { fileNameFor } from '../../notation/registry';
import type { Note } from '../../report/prose';
import type { Edit, Span } from '../../text/problem';
import type { DocumentSource } from '../worker/messages';
import type { Settings } from './settings';

let snapshotsMade = 0;

/** One version of an open document under one set of settings. It never changes; a newer one expires it. */
export class Snapshot {
  readonly uri: string;
  readonly version: number;
  readonly source: DocumentSource;
  /** The examples for its conflicts, once the worker has found them. */
  conflictNotes: readonly Note[] = [];
  private readonly copy: TextDocument;
  private readonly expiry = new AbortController();
  private readonly expiring = new Emitter<void>();
  /** Every query under way listens here, since Node warns of more than ten listeners on a signal. */
  readonly onExpiry = this.expiring.event;
  private read?: GrammarDocument;
  private lastRead?: GrammarDocument;

  constructor(
    private readonly live: TextDocument,
    readonly settings: Settings,
    previous?: Snapshot,
    baseline = previous?.source.options.baseline ?? live.getText(),
    grammarIndex = previous?.source.options.grammarIndex,
  ) {
    const { uri, version, languageId } = live;
    const text = live.getText();
    this.uri = uri;
    this.version = version;
    this.copy = TextDocument.create(uri, languageId, version, text);
    const fileName = fileNameFor(uri.replace(/[?#].*/s, ''), languageId);
    const options = {
      fileName,
      onlyMarked: languageId === 'markdown',
      targets: settings.targets,
      limits: settings.limits,
      baseline,
      grammarIndex,
    };
    this.source = { uri, serial: ++snapshotsMade, text, options };
    this.lastRead = previous?.read ?? previous?.lastRead;
  }

  get expired(): AbortSignal {
    return this.expiry.signal;
  }

  /**
   * The text as read on the protocol thread, for features that must answer at once. They may use the reading,
   * the sets and the LL(1) table; anything costlier is a query.
   */
  get document(): GrammarDocument {
    this.read ??= openDocument(this.source.text, this.source.options, this.lastRead);
    this.lastRead = undefined;
    return this.read;
  }

  /** The live document keeps its lines through an edit, where the copy would have to find them all. */
  private get lines(): TextDocument {
    return this.live.getText() === this.source.text ? this.live : this.copy;
  }

  expire(): void {
    this.expiry.abort();
    this.expiring.fire();
  }

  offset(position: Position): number {
    return this.lines.offsetAt(position);
  }

  span({ start, end }: Range): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  position(offset: number): Position {
    return this.lines.positionAt(offset);
  }

  range({ start, end }: Span): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  textEdit({ span, text }: Edit): TextEdit {
    return { range: this.range(span), newText: text };
  }
}
