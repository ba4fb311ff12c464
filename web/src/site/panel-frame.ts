// The panel is the extension's own bundle, in a frame that gives it what a webview would.
import type { MessageToPanel } from '../../../server/src/protocol';
import { element, part } from './dom';
import { forget, load, store, storedKeys } from './storage';

/** The shape of `Saved` in the panel's store. */
interface PanelState {
  uri?: string;
  shared?: unknown;
  documents: Record<string, object | undefined>;
}

const SHARED = 'panel';
const OF_GRAMMAR = 'panel:';

/** A long text to parse, or a class's files, would crowd the user's own grammars out of the storage. */
const LONGEST_KEPT = 100_000;

const PAGE = `<!doctype html><html lang="en"><title>Panel</title>
<link rel="stylesheet" href="theme.css"><link rel="stylesheet" href="webview/main.css">`;

const frame = element('iframe', { title: 'Panel', srcdoc: PAGE });

function getState(): PanelState {
  const documents = storedKeys()
    .filter((key) => key.startsWith(OF_GRAMMAR))
    .map((key): [string, object] => [key.slice(OF_GRAMMAR.length), Object(load(key)) as object]);
  return { shared: load(SHARED) ?? {}, documents: Object.fromEntries(documents) };
}

/** Only what belongs to the grammar on show is written, since another tab may be at work on any other. */
function setState({ uri = '', shared, documents }: PanelState): void {
  store(SHARED, shared);
  const own = Object.entries(documents[uri] ?? {}).filter(
    ([, value]) => value !== undefined && JSON.stringify(value).length <= LONGEST_KEPT,
  );
  if (own.length > 0) store(OF_GRAMMAR + uri, Object.fromEntries(own));
  else forget(OF_GRAMMAR + uri);
}

export function forgetPanelState(uri: string): void {
  forget(OF_GRAMMAR + uri);
}

export function postToPanel(message: MessageToPanel): void {
  frame.contentWindow?.postMessage(message, '/');
}

/** Loads the panel, unless it has been already. `prepare` gets its window before its script runs. */
export function loadPanel(receive: (message: unknown) => void, prepare: (window: Window) => void): void {
  if (frame.isConnected) return;
  frame.onload = () => {
    const inner = frame.contentWindow;
    if (!inner) return;
    // A page that opened this one can post to its frames.
    inner.addEventListener('message', (event) => {
      if (event.source !== window) event.stopImmediatePropagation();
    });
    const postMessage = (message: unknown): void => queueMicrotask(() => receive(message));
    Object.assign(inner, { acquireVsCodeApi: () => ({ postMessage, getState, setState }) });
    prepare(inner);
    const script = Object.assign(inner.document.createElement('script'), {
      type: 'module',
      src: 'webview/main.js',
      onerror: () => part('panel').replaceChildren('The panel could not be loaded. Reload the page.'),
    });
    inner.document.head.append(script);
  };
  part('panel').replaceChildren(frame);
}
