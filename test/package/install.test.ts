import assert from 'node:assert/strict';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isFile, run } from '../../scripts/commands';
import { root } from '../../scripts/project';
import { scratchFolder } from '../../scripts/scratch';
import { assertWorks } from './installed';
import { describeWithOtherNodes, environmentWith, NODE_20, NODE_24 } from './tools';

/** A new repository with the checkout's files as they are now, committed or not, and nothing installed or built. */
function freshClone(): string {
  const cwd = scratchFolder();
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root });
  for (const file of files.split('\0'))
    if (isFile(join(root, file))) cpSync(join(root, file), join(cwd, file));
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  run('git', ['init'], { cwd });
  run('git', ['add', '--all'], { cwd });
  run('git', [...settings.flatMap((setting) => ['-c', setting]), 'commit', '--message', 'Test'], { cwd });
  return cwd;
}

/** The command lines in the second column of the manual's table of ways to install. */
const ways = /^## Installing\n(.*?)^## /ms
  .exec(readFileSync(join(root, 'docs', 'command-line.md'), 'utf8'))![1]
  .split('\n')
  .filter((line) => /^\|.*`npm /.test(line))
  .map((row) => [...row.matchAll(/`(npm [^`]*)`/g)].map(([, line]) => line).join(' && '));

describe('The ways to install', () => {
  it("are found in the manual, and include the README's", () => {
    assert.equal(ways.length, 3);
    const inReadme = /npm install --global [^`\n]*/.exec(readFileSync(join(root, 'README.md'), 'utf8'))![0];
    assert.ok(ways.includes(inReadme), inReadme);
  });
});

for (const [npm, node] of [
  ['10.9.11', NODE_20],
  ['12.2.3', NODE_24],
]) {
  describeWithOtherNodes(`Installing with npm ${npm}`, function () {
    this.timeout(900_000).slow(120_000);

    for (const way of ways) {
      it(way, () => {
        const [clone, prefix] = [freshClone(), scratchFolder()];
        const env = {
          ...environmentWith(node, npm),
          npm_config_prefix: prefix,
          npm_config_audit: 'false',
          npm_config_prefer_offline: 'true',
        };
        // Installing the build tools takes most of the time, and the other two ways test it.
        if (way.startsWith('npm pack')) symlinkSync(join(root, 'node_modules'), join(clone, 'node_modules'));
        assert.equal(run('npm', ['--version'], { env }).trim(), npm);
        const line = way.replace('git+URL', `git+${pathToFileURL(clone)}`);
        run('sh', ['-c', line], { cwd: line === way ? clone : prefix, env });
        assertWorks(join(prefix, 'bin', 'lookahead'), env);
      });
    }
  });
}
