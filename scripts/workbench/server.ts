import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../package.json';
import { run } from '../commands';
import { installWorkbench } from './install';

/** The settings under which the extension runs as it does on vscode.dev, in the web-worker extension host. */
export const IN_WEB_WORKER = {
  'remote.extensionKind': { [`${manifest.publisher}.${manifest.name}`]: ['web'] },
};

export interface ServerOptions {
  /** An empty folder for the profile and the extensions. */
  home: string;
  /** Packages to install first. */
  vsix?: string[];
  settings?: Record<string, unknown>;
  env?: Record<string, string>;
}

export interface WorkbenchServer {
  /** The address of a window on a folder. The payload holds start-up options, each a path. */
  address(folder: string, payload?: Record<string, string>): string;
  stop(): void;
}

/** Starts VS Code's server. It can run commands, so it listens on loopback only and asks for a random token. */
export async function startServer({
  home,
  vsix = [],
  settings,
  env,
}: ServerOptions): Promise<WorkbenchServer> {
  const token = randomUUID();
  const data = join(home, 'data');
  mkdirSync(join(data, 'User'), { recursive: true });
  writeFileSync(join(home, 'token'), token, { mode: 0o600 });
  writeFileSync(
    join(data, 'User', 'settings.json'),
    JSON.stringify({ 'workbench.startupEditor': 'none', 'extensions.autoCheckUpdates': false, ...settings }),
  );

  const command = [
    join(installWorkbench(), 'out', 'server-main.js'),
    ...['--server-data-dir', home, '--user-data-dir', data, '--extensions-dir', join(home, 'extensions')],
  ];
  const options = { env: { ...process.env, ...env, EXTENSIONS_GALLERY: '{}' } }; // No marketplace.
  const installs = vsix.flatMap((file) => ['--install-extension', file]);
  if (installs.length > 0) run(process.execPath, [...command, ...installs], options);

  const server = spawn(
    process.execPath,
    [
      ...command,
      ...['--host', '127.0.0.1', '--port', '0', '--connection-token-file', join(home, 'token')],
      ...['--accept-server-license-terms', '--telemetry-level', 'off', '--disable-workspace-trust'],
    ],
    { ...options, stdio: ['ignore', 'pipe', 'pipe'], detached: process.platform !== 'win32' },
  );
  const stop = stopWithThisProcess(server);
  const host = `127.0.0.1:${await portOf(server)}`;
  const remote = (path: string): string => `vscode-remote://${host}${pathToFileURL(path).pathname}`;
  return {
    stop,
    address(folder, payload = {}) {
      const query = new URLSearchParams({ tkn: token, folder: remote(folder) });
      const entries = Object.entries(payload).map(([name, path]) => [name, remote(path)]);
      if (entries.length > 0) query.set('payload', JSON.stringify(entries));
      return `http://${host}/?${query.toString()}`;
    },
  };
}

function portOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-10_000);
      const port = /agent listening on (\d+)\s/.exec(output)?.[1];
      if (port) resolve(port);
    };
    server.stdout?.on('data', read);
    server.stderr?.on('data', read);
    server.on('error', reject);
    server.on('exit', () => reject(new Error(`The workbench's server stopped while starting:\n${output}`)));
  });
}

/** Returns a function that ends the server with its extension hosts. It also runs when this process ends. */
function stopWithThisProcess({ pid }: ChildProcess): () => void {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const exit = (): never => process.exit(130);
  const stop = (): void => {
    process.off('exit', stop);
    for (const signal of signals) process.off(signal, exit);
    if (pid === undefined) return;
    try {
      if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
      else process.kill(-pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  process.prependListener('exit', stop); // Before its folder is removed.
  for (const signal of signals) process.on(signal, exit);
  return stop;
}
