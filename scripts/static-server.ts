import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { isFile } from './commands';

const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
};

/**
 * Serves a folder on loopback, with no special header. The files are read once, so no address leads out of the
 * folder, and a later build does not take them away.
 */
export async function serveFolder(folder: string, port = 0): Promise<{ address: string; server: Server }> {
  const files = new Map(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => isFile(join(folder, path)))
      .map((path) => [`/${path.replaceAll(sep, '/')}`, readFileSync(join(folder, path))]),
  );
  const server = createServer(({ url = '' }, response) => {
    const path = url.replace(/\?.*/, '').replace(/\/$/, '/index.html');
    const content = files.get(path);
    response.writeHead(content ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'text/plain' });
    response.end(content);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, server };
}
