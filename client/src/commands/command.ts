import type { VsCodeEditor } from '../panel/editor';
import type { Panel } from '../panel/panel';
import type { Server } from '../services/server';

/** What a command has to work with. */
export interface Extension {
  server: Server;
  editor: VsCodeEditor;
  panel: Panel;
}

/** Handlers by command id. */
export type Commands = Record<string, (extension: Extension, ...args: unknown[]) => unknown>;
