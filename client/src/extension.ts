// The extension's entry point in Node.
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { LanguageClient, type MessageTransports, TransportKind } from 'vscode-languageclient/node';
import { activateOn } from './activation';
import { singleUse } from './services/language-client';

export { deactivate } from './activation';

class ProcessClient extends singleUse(LanguageClient) {
  endServer(): void {
    this.serverProcess?.kill('SIGKILL');
  }

  protected override async createMessageTransports(encoding: string): Promise<MessageTransports> {
    const transports = await super.createMessageTransports(encoding);
    // The client may have been retired before there was a process to end.
    if (this.isRetired) this.endServer();
    return transports;
  }
}

export function activate(context: vscode.ExtensionContext): void {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  activateOn(context, {
    home: vscode.Uri.file(homedir()),
    createClient: (id, name, options) => new ProcessClient(id, name, server, options),
  });
}
