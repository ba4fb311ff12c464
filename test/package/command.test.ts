import assert from 'node:assert/strict';
import { run } from '../../scripts/commands';
import { assertWorks, installCommand, pack } from './installed';
import { describeWithOtherNodes, environmentWith, NODE_20, NODE_22, NODE_24 } from './tools';

let installed: string | undefined;
const command = () => (installed ??= installCommand(pack().tarball));

describe('The lookahead command, outside the checkout', function () {
  this.timeout(600_000).slow(120_000);

  it('is packed with only what it runs', () => {
    const help = run(command(), ['--help']);
    const subcommands = [...help.matchAll(/^ {2}([a-z]+) \[options\]/gm)].map(([, name]) => name).sort();
    assert.deepEqual(
      pack()
        .files.filter((file) => !/^(README|CHANGELOG)\.md$|^dist\/command-check-/.test(file))
        .sort(),
      [
        'LICENSE',
        'bin/lookahead.cjs',
        'dist/THIRD-PARTY-NOTICES.txt',
        'dist/chardet.js',
        'dist/cli.js',
        ...subcommands.map((name) => `dist/command-${name}.js`),
        'dist/commands.js',
        'dist/iconv-lite.js',
        ...['cup', 'happy', 'jison', 'lemon', 'markup', 'menhir'].map((name) => `dist/read-${name}.js`),
        'dist/refa.js',
        'dist/server.js',
        'dist/tinyglobby.js',
        'dist/worker.js',
        'package.json',
      ],
    );
  });

  it('works when installed from npm pack', () => assertWorks(command()));
});

describeWithOtherNodes('The packed command', function () {
  this.timeout(600_000).slow(120_000);

  for (const version of [NODE_20, NODE_22, NODE_24]) {
    it(`works on Node ${version}`, () => {
      const env = environmentWith(version);
      assert.equal(run('node', ['--version'], { env }).trim(), `v${version}`);
      assertWorks(command(), env);
    });
  }
});
