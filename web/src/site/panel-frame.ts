// The panel is the extension's own bundle, in a frame that gives it what a webview would.
import type { MessageToPanel } from '../../../server/src/protocol';
import { element, part } from './dom';
import { getState, setState } from './panel-state';

const PAGE = `<!doctype html><html lang="en"><title>Panel</title>
<link rel="stylesheet" href="theme.css"><link rel="stylesheet" href="webview/main.css">`;

const frame = element('iframe', { title: 'Panel', srcdoc: PAGE });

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
