import { LSPClient, type LSPClientConfig, type Transport } from '@codemirror/lsp-client';
import type { InitializationOptions } from '../../../server/src/protocol';
import { fetchServer, SERVER_BUNDLE, startServerThreads } from '../server/threads';

/** A long analysis shows its progress, and the user can cancel it. */
const NO_TIMEOUT = 2 ** 31 - 1;

const HOVER_TAGS = ['P', 'STRONG', 'EM', 'PRE', 'CODE', 'HR', 'BR'];

/** The server escapes a grammar's text in a hover. Should it ever fail to, the text still becomes no markup. */
function sanitizeHTML(html: string): string {
  const template = document.createElement('template');
  template.innerHTML = html;
  for (const each of template.content.querySelectorAll('*')) {
    const href = each.getAttribute('href') ?? '';
    const isCommand = each.tagName === 'A' && href.startsWith('command:');
    for (const name of each.getAttributeNames()) each.removeAttribute(name);
    if (isCommand) each.setAttribute('href', href);
    else if (!HOVER_TAGS.includes(each.tagName)) each.replaceWith(...each.childNodes);
  }
  return template.innerHTML;
}

/** What is sent before the server has arrived waits for it. */
function transport(onFailure: (error: Error) => void): Transport {
  const handlers = new Set<(message: string) => void>();
  const server = fetchServer(SERVER_BUNDLE)
    .then((code) => {
      const { worker } = startServerThreads(code);
      worker.onerror = ({ message }) => onFailure(new Error(message || 'Its worker could not be started.'));
      worker.onmessage = ({ data }) => {
        worker.onerror = null; // A server that has answered has started.
        handlers.forEach((handler) => handler(JSON.stringify(data)));
      };
      return worker;
    })
    .catch(onFailure);
  return {
    send: (message) => void server.then((worker) => worker?.postMessage(JSON.parse(message))),
    subscribe: (handler) => handlers.add(handler),
    unsubscribe: (handler) => handlers.delete(handler),
  };
}

/** Starts the language server in a worker, and gives its client at once. */
export function connect(config: LSPClientConfig, onFailure: (error: Error) => void): LSPClient {
  const initializationOptions: InitializationOptions = { panel: true };
  return new LSPClient({ ...config, initializationOptions, sanitizeHTML, timeout: NO_TIMEOUT }).connect(
    transport(onFailure),
  );
}
