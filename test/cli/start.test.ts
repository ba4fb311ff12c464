import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '../../scripts/bundle/build';
import { dist } from '../../scripts/project';
import { inFolder } from '../support/cli';

const SPY = "process.on('exit', () => console.error(JSON.stringify(Object.keys(require.cache))));";
/** Words that only one part of the code has. */
const WORDS = {
  bison: 'Among the rules, a declaration ends',
  ielr: 'Building the IELR(1) automaton',
  changes: 'Precedence now chooses otherwise',
};

function partsLoaded(name, text, ...flags) {
  const { stderr } = inFolder({ [name]: text, 'spy.cjs': SPY }, (cwd) =>
    spawnSync(process.execPath, ['-r', './spy.cjs', join(dist, 'cli.js'), 'check', name, ...flags], { cwd }),
  );
  const code = JSON.parse(String(stderr))
    .filter((file) => file.endsWith('.js'))
    .map((file) => readFileSync(file, 'utf8'))
    .join();
  return Object.keys(WORDS).filter((part) => code.includes(WORDS[part]));
}

describe('The start of check', () => {
  before(build);

  it('loads only the code that its file needs', () => {
    const rules = "%%\ns: 'a' ;";
    assert.deepEqual(partsLoaded('g.grammar', 'S -> a S | b'), []);
    assert.deepEqual(partsLoaded('g.y', rules), ['bison']);
    assert.deepEqual(partsLoaded('g.y', `%define lr.type ielr\n${rules}`), ['bison', 'ielr']);
    assert.deepEqual(partsLoaded('g.y', rules, '--baseline', 'g.y'), ['bison', 'changes']);
  });

  it('has only ASCII to compile', () => {
    const files = readdirSync(dist).filter((name) => name.startsWith('command-check'));
    assert.ok(files.length > 1);
    for (const name of files)
      assert.ok(
        readFileSync(join(dist, name)).every((byte) => byte < 0x80),
        name,
      );
  });
});
