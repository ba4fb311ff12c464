import {
  type BaseLanguageClient,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  type StaticFeature,
  TextDocumentSyncKind,
} from 'vscode-languageclient';

/**
 * Sends the text of Markdown documents, so that their `grammar` fences get diagnostics. They stay out of the
 * client's own selector, which would make the server their formatter and the source of their outline.
 */
export function markdownSync(client: Pick<BaseLanguageClient, 'getFeature'>): StaticFeature {
  const registerOptions = {
    documentSelector: [{ language: 'markdown' }],
    syncKind: TextDocumentSyncKind.Incremental as TextDocumentSyncKind,
  };
  return {
    fillClientCapabilities: () => undefined,
    initialize() {
      const registration = { id: 'markdown', registerOptions };
      client.getFeature(DidOpenTextDocumentNotification.method).register(registration);
      client.getFeature(DidChangeTextDocumentNotification.method).register(registration);
      client.getFeature(DidCloseTextDocumentNotification.method).register(registration);
    },
    getState: () => ({ kind: 'static' }),
    clear: () => undefined,
  };
}
