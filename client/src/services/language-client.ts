import * as vscode from 'vscode';
import {
  type BaseLanguageClient,
  CloseAction,
  type ErrorHandler,
  type LanguageClientOptions,
} from 'vscode-languageclient';
import { type InitializationOptions, SETTINGS_SECTION, SHOW_COMMAND } from '../../../server/src/protocol';
import { GRAMMARS, isReadOnlyCopy } from './documents';
import { markdownSync } from './markdown-sync';
import { withoutLinksInErrors } from './notifications';

/**
 * The language client for one start of the server. A client that was stopped and started again would take the end of
 * its old process for a crash of the new one, and start a third. After a real crash it does revive its own server.
 */
export type SingleUseClient = Pick<BaseLanguageClient, keyof BaseLanguageClient> & {
  retire(): Promise<void>;
};

export type CreateClient = (id: string, name: string, options: LanguageClientOptions) => SingleUseClient;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands this signature of a mixin
type ClientClass = abstract new (...args: any[]) => BaseLanguageClient;

/** Makes a SingleUseClient of the library's client for Node, or of that for a browser. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- a mixin's type cannot be written
export function singleUse<Base extends ClientClass>(PlatformClient: Base) {
  abstract class Client extends PlatformClient {
    isRetired = false;

    abstract endServer(): void;

    /** Ends the server at once: it has nothing to save, and one that hangs would never answer `shutdown`. */
    async retire(): Promise<void> {
      this.isRetired = true;
      const disposed = this.dispose();
      this.endServer();
      await disposed.catch(() => undefined);
    }

    /** A retired client's broken connection is no news. */
    override error(...report: Parameters<BaseLanguageClient['error']>): void {
      if (!this.isRetired) super.error(...report);
    }

    override createDefaultErrorHandler(maxRestartCount?: number): ErrorHandler {
      const standard = super.createDefaultErrorHandler(maxRestartCount);
      return {
        error: (...report) => standard.error(...report),
        closed: () => (this.isRetired ? { action: CloseAction.DoNotRestart } : standard.closed()),
      };
    }
  }
  return Client;
}

export function newClient(create: CreateClient, outputChannel: vscode.LogOutputChannel): SingleUseClient {
  const client = create(SETTINGS_SECTION, 'Lookahead', {
    documentSelector: GRAMMARS,
    outputChannel,
    initializationOptions: (): InitializationOptions => ({
      settings: vscode.workspace.getConfiguration().get(SETTINGS_SECTION),
      panel: true,
      baselines: true,
    }),
    // Without a handler the library shows the failure itself, besides reporting it through `error`.
    initializationFailedHandler: () => false,
    markdown: { isTrusted: { enabledCommands: [SHOW_COMMAND] } },
    middleware: {
      sendRequest: (type, params, token, next) => withoutLinksInErrors(() => next(type, params, token)),
      handleDiagnostics: (uri, diagnostics, next) => next(uri, isReadOnlyCopy(uri) ? [] : diagnostics),
    },
  });
  client.registerFeature(markdownSync(client));
  return client;
}
