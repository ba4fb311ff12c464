import type { MessageFromPanel } from '../../../client/src/portable/messages';
import type {
  MessageToPanel,
  PanelTarget,
  QueryName,
  QueryParams,
  QueryResult,
} from '../../../server/src/protocol';
import { Observable } from './observable';

export type ShownDocument = Extract<MessageToPanel, { type: 'document' }>['document'];

export const vscode = acquireVsCodeApi();

/** Null until the host has spoken, and undefined when there is no grammar to show. */
export const shownDocument = new Observable<ShownDocument | null>(null);
/** What the server is busy with: empty while it says nothing, undefined when nothing is awaited. */
export const activity = new Observable<string | undefined>(undefined);

/** Where the editor's cursor is, once it has moved in the shown document. */
export const cursorOffset = new Observable<number | undefined>(undefined);

const awaited = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
let lastId = 0;

export function post(message: MessageFromPanel): void {
  vscode.postMessage(message);
}

/** Highlights productions in the editor, and with `open` brings the editor into sight. */
export function highlight(productions: number[], open = false): void {
  post({ type: 'highlight', productions, open });
}

function forget(id: number): void {
  awaited.delete(id);
  if (awaited.size === 0) activity.value = undefined;
}

/** Asks about the shown document. The promise never settles if the signal aborts or the document changes first. */
export function ask<Name extends QueryName>(
  name: Name,
  params: QueryParams<Name>,
  signal?: AbortSignal,
): Promise<QueryResult<Name>> {
  const id = ++lastId;
  signal?.addEventListener('abort', () => {
    if (awaited.has(id)) post({ type: 'cancel', id });
    forget(id);
  });
  activity.value ??= '';
  post({ type: 'query', id, name, params });
  return new Promise((resolve, reject) => awaited.set(id, { resolve, reject }));
}

/** Each awaited answer then fails with "Cancelled." */
export function cancelAll(): void {
  for (const id of awaited.keys()) post({ type: 'cancel', id });
}

export function connect(show: (target: PanelTarget) => void): void {
  window.addEventListener('message', ({ data: message }: MessageEvent<MessageToPanel>) => {
    switch (message.type) {
      case 'document':
        for (const id of [...awaited.keys()]) forget(id);
        if (message.document?.uri !== shownDocument.value?.uri) cursorOffset.value = undefined;
        shownDocument.value = message.document;
        break;
      case 'cursor':
        cursorOffset.value = message.offset;
        break;
      case 'show':
        show(message.target);
        break;
      case 'progress':
        if (awaited.size > 0) activity.value = message.message;
        break;
      case 'answer':
        awaited.get(message.id)?.resolve(message.result);
        forget(message.id);
        break;
      case 'failure':
        awaited.get(message.id)?.reject(new Error(message.message));
        forget(message.id);
    }
  });
  post({ type: 'ready' });
}
