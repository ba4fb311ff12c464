import * as vscode from 'vscode';
import type { Commands, Extension } from './commands/command';
import { compareCommands } from './commands/compare';
import { examplesCommands } from './commands/examples';
import { linkCommands } from './commands/link';
import { portableCommands } from './commands/portable';
import { showCommands } from './commands/show';
import { VsCodeEditor } from './panel/editor';
import { Panel } from './panel/panel';
import type { CreateClient } from './services/language-client';
import { withoutLinksInErrors } from './services/notifications';
import { Server } from './services/server';
import { showVerdictsInStatusBar } from './status-bar';

const COMMANDS: Commands = {
  ...showCommands,
  ...compareCommands,
  ...portableCommands,
  ...linkCommands,
  ...examplesCommands,
  'lookahead.restartServer': ({ server }) => server.restart(),
};

/** All that differs between Node and a browser. */
interface Platform {
  createClient: CreateClient;
  home: vscode.Uri;
}

let running: Server | undefined;

export function activateOn(context: vscode.ExtensionContext, { createClient, home }: Platform): void {
  const server = (running = new Server(createClient));
  const editor = new VsCodeEditor(server, home);
  const extension: Extension = { server, editor, panel: new Panel(context, server, editor) };
  context.subscriptions.push(
    server,
    editor,
    extension.panel,
    showVerdictsInStatusBar(server, extension.panel),
    ...Object.entries(COMMANDS).map(([id, run]) =>
      vscode.commands.registerCommand(id, (...args: unknown[]) =>
        withoutLinksInErrors(() => run(extension, ...args)),
      ),
    ),
  );
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
