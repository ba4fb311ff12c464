// The extension's entry point in a browser, as on vscode.dev.
import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  type DataCallback,
  type Disposable,
  LanguageClient,
  type LanguageClientOptions,
  type Message,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { activateOn } from '../../client/src/activation';
import { singleUse } from '../../client/src/services/language-client';
import { fetchServer, SERVER_BUNDLE, type ServerCode, startServerThreads } from './server/threads';

export { deactivate } from '../../client/src/activation';

/** A worker ends in silence, and the client would wait for ever for its answers. */
class Reader extends BrowserMessageReader {
  private isClosed = false;

  close(): void {
    this.isClosed = true;
    this.fireClose();
  }

  /** The worker may have been ended before anyone listened. */
  override listen(callback: DataCallback): Disposable {
    if (this.isClosed) setTimeout(() => this.fireClose());
    return super.listen(callback);
  }
}

/** VS Code's objects, its settings among them, can be written as JSON but not cloned. */
class Writer extends BrowserMessageWriter {
  override write(message: Message): Promise<void> {
    return super.write(JSON.parse(JSON.stringify(message)) as Message);
  }
}

let code: ServerCode | undefined;

class WorkerClient extends singleUse(LanguageClient) {
  private running?: { end: () => void; reader: Reader };

  constructor(id: string, name: string, bundle: vscode.Uri, options: LanguageClientOptions) {
    super(id, name, () => this.startServer(bundle), options);
  }

  endServer(): void {
    this.running?.end();
    this.running?.reader.close();
  }

  private async startServer(bundle: vscode.Uri): Promise<MessageTransports> {
    code ??= await fetchServer(bundle.toString(true));
    if (this.isRetired) throw new Error('The server was restarted before it had started.');
    const { worker, end } = startServerThreads(code);
    // The client reports an error. Left to itself, it would also pass for the extension host's own.
    worker.onerror = (event) => event.preventDefault();
    this.running = { end, reader: new Reader(worker) };
    return { reader: this.running.reader, writer: new Writer(worker) };
  }
}

export function activate(context: vscode.ExtensionContext): void {
  const bundle = vscode.Uri.joinPath(context.extensionUri, 'dist', SERVER_BUNDLE);
  activateOn(context, {
    home: vscode.Uri.file('/'),
    createClient: (id, name, options) => new WorkerClient(id, name, bundle, options),
  });
}
