import type { QueryName, QueryParams, QueryResult } from '../../../server/src/protocol';
import type { Edit, Span } from '../../../server/src/text/problem';
import type { PanelCommand } from './messages';

export interface Choice {
  label: string;
  description?: string;
  detail?: string;
}

export interface Question {
  title: string;
  placeHolder: string;
}

/** What the panel and its commands need of the editor around them: VS Code, or the web page. */
export interface Editor<Document> {
  /** The version changes with every edit. */
  describe(document: Document): { uri: string; name: string; version: number };
  /** Passes on a query that the server has yet to check. */
  forward(document: Document, name: string, params: unknown, signal?: AbortSignal): Promise<unknown>;
  /** Applies them as one step to undo, and tells whether it did. */
  applyEdits(document: Document, edits: readonly Edit[]): Promise<boolean>;
  /** `open` brings the editor back if it is out of sight. */
  highlight(document: Document, spans: readonly Span[], open: boolean): Promise<void> | void;
  clearHighlight(): void;
  goTo(document: Document, span: Span): Promise<void> | void;
  /** Lists the rewrites of the rule at an offset. */
  showRepairs(document: Document, offset: number): Promise<void>;
  choose<Chosen extends Choice>(choices: readonly Chosen[], question: Question): Promise<Chosen | undefined>;
  /** Gives the button that the user chose, if any. */
  warn(message: string, ...buttons: string[]): Promise<string | undefined>;
  /** Asks for a file to parse with the grammar. */
  pickText(document: Document): Promise<{ name: string; text: string } | undefined>;
  /** Opens a text as a new grammar, in the place of a document whose own text is not lost. */
  openGrammar(text: string, inPlaceOf: Document): Promise<Document | undefined>;
  copy(text: string): Promise<void>;
  /** Saves a text under a name like the grammar's: `expr-slr.tex` for the suffix `slr.tex`. */
  save(document: Document, suffix: string, text: string): Promise<void> | void;
  /** Hands a generated parser to the user. */
  deliverParser(
    document: Document,
    language: QueryParams<'generatedParser'>['language'],
    code: string,
  ): Promise<void> | void;
  run(command: PanelCommand): Promise<void>;
}

export function ask<Document, Name extends QueryName>(
  editor: Editor<Document>,
  document: Document,
  name: Name,
  params: QueryParams<Name>,
): Promise<QueryResult<Name>> {
  return editor.forward(document, name, params) as Promise<QueryResult<Name>>;
}
