import { readZip } from '@vscode/vsce/out/zip.js';
import assert from 'node:assert/strict';
import { readdirSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import manifest from '../../package.json';
import { dist } from '../../scripts/project';
import { temporaryVsix, withoutRelativeLinks } from '../../scripts/vsix';

/** Every string in a JSON value that is a path to a file of the extension. */
function pathsIn(value: unknown): string[] {
  if (typeof value === 'string')
    return /^(\.\/)?[\w-]+\/[\w./-]+\.\w+$/.test(value) ? [posix.normalize(value)] : [];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(pathsIn) : [];
}

describe('The .vsix', () => {
  let vsix: string;
  let files: Map<string, Buffer>; // By name in lower case.
  const assertPackaged = (paths: string[]) =>
    assert.deepEqual(
      paths.filter((path) => !files.has(path.toLowerCase())),
      [],
    );

  before('package', async function () {
    this.timeout(300_000);
    vsix = await temporaryVsix();
    const entries = await readZip(vsix, (name) => name.startsWith('extension/'));
    files = new Map([...entries].map(([name, content]) => [name.slice('extension/'.length), content]));
  });

  it('is under 3 MB', () => assert.ok(statSync(vsix).size < 3_000_000, `${statSync(vsix).size} bytes`));

  it('holds only what runs', () => {
    const allowed =
      /^(dist\/.*\.(js|css|ttf|txt)|(examples|media|snippets|syntaxes|walkthrough)\/.*|package\.json|license\.txt|(readme|changelog)\.md)$/;
    assert.deepEqual(
      [...files.keys()].filter((name) => !allowed.test(name)),
      [],
    );
  });

  it('holds the server, the panel, the icon and the licence', () => {
    const panel = readdirSync(join(dist, 'webview')).filter((name) => !name.endsWith('.map'));
    assertPackaged([
      'dist/server.js',
      'dist/worker.js',
      ...readdirSync(dist)
        .filter((name) => /^web-.*\.js$/.test(name))
        .map((name) => `dist/${name}`),
      ...['cup', 'happy', 'jison', 'lemon', 'markup', 'menhir'].map((name) => `dist/read-${name}.js`),
      'dist/refa.js',
      ...panel.map((name) => `dist/webview/${name}`),
    ]);
    assertPackaged([manifest.icon, 'LICENSE.txt']);
  });

  it('holds every file that package.json names', () => {
    const paths = pathsIn([manifest.main, manifest.browser, manifest.contributes]);
    assert.ok(paths.includes('syntaxes/grammar.tmLanguage.json'));
    assertPackaged(paths);
  });

  it('has the licences of what is bundled, and of nothing else', () => {
    const notices = files.get('dist/third-party-notices.txt')!.toString();
    for (const name of [
      'vscode-languageserver',
      'vscode-jsonrpc',
      'commander',
      'preact',
      '@vscode/codicons',
    ]) {
      assert.match(notices, new RegExp(`^${name} \\d`, 'm'));
    }
    assert.doesNotMatch(notices, /^(mocha|esbuild|playwright-core) \d/m);
  });

  it("leaves out the README's pictures and links that VS Code could not follow", () => {
    assert.equal(
      withoutRelativeLinks(
        '![A table](docs/images/a.png)See [`x`](docs/x.md#y), [top](#top), [b](https://b.example).',
      ),
      'See `x`, [top](#top), [b](https://b.example).',
    );
  });
});
