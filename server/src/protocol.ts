// What the client, the server and the webview say to each other. It is all that the other two import from here.
import type { InferInput } from 'valibot';
import type { QUERIES } from './queries';
import type { PanelTarget, TabId } from './report/views/panel-target';

export {
  CLASS_IDS,
  CLASS_TITLES,
  CLASSES,
  hasItemLookaheads,
  isLrClassId,
  LR_CLASS_IDS,
  USUAL_CLASS_IDS,
  WARNING_BY_DEFAULT,
} from './core/methods/common/classes';
export { capitalised, counted } from './core/util/words';
export { ANSWER_TOO_LARGE, MOST_ANSWER_BYTES } from './course/answer-file';
export { EXERCISE_KINDS } from './course/exercise';

export type { PanelTarget, TabId };

export type QueryName = keyof typeof QUERIES;
export type QueryParams<Name extends QueryName> = InferInput<(typeof QUERIES)[Name]['params']>;
export type QueryResult<Name extends QueryName> = Awaited<ReturnType<(typeof QUERIES)[Name]['run']>>;

/** Asks one of QUERIES about the current version of a document. If an edit comes first, it fails with ContentModified. */
export const QUERY_REQUEST = 'lookahead/query';
export interface QueryRequest {
  uri: string;
  name: string;
  params: unknown;
}

/** The answers about a document have changed: it was opened or edited, or its settings were. */
export const CHANGED_NOTIFICATION = 'lookahead/changed';

/** From the server: the committed text of the document `{ uri }`, or null. Only a client with `baselines` is asked. */
export const BASELINE_REQUEST = 'lookahead/baseline';

/** From the client: a commit or a checkout may have changed those texts. */
export const BASELINES_CHANGED_NOTIFICATION = 'lookahead/baselinesChanged';

/** A query is taking long. */
export const PROGRESS_NOTIFICATION = 'lookahead/progress';
export interface Progress {
  uri: string;
  message: string;
}

/**
 * Makes a text safe for a notification, where VS Code turns `[label](command:…)` into a link that runs the command.
 * A symbol or a file's name could spell one. A blank breaks it, and unlike an invisible character suits any editor.
 */
export function withoutLinks(text: string): string {
  return text.replace(/\]\((?=[\w+.-]+:)/g, '] (');
}

/** The section of the editor's settings that is Lookahead's. */
export const SETTINGS_SECTION = 'lookahead';

export interface InitializationOptions {
  /** The `lookahead` section, so that the first diagnostics need not wait for it. */
  settings?: unknown;
  /** The client has the panel: it wants the two notifications, and knows SHOW_COMMAND. */
  panel?: boolean;
  /** The client answers BASELINE_REQUEST. */
  baselines?: boolean;
}

/** The client's command that opens the panel. Its arguments are a document's URI and a PanelTarget. */
export const SHOW_COMMAND = 'lookahead.show';

export type MessageToPanel =
  | { type: 'document'; document?: { uri: string; name: string; revision: number } }
  | { type: 'show'; target: PanelTarget }
  /** The editor's cursor has moved to this offset of the document. */
  | { type: 'cursor'; offset: number }
  | { type: 'answer'; id: number; result: unknown }
  | { type: 'failure'; id: number; message: string }
  | { type: 'progress'; message: string };
