import assert from 'node:assert/strict';
import { lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '../../scripts/bundle/build';
import { describeOnLinux, inFolder, lookahead, lookaheadIn, shellIn } from '../support/cli';

const GRAMMAR = 'S -> a S b | ε\n';
const files = {
  'a.grammar': GRAMMAR,
  'left.grammar': '%target ll1\nE -> E + id | id\n',
  'class/one.grammar': GRAMMAR,
  'sentences.txt': 'a b\n',
  'old.txt': 'old',
};
const read = (cwd, name) => readFileSync(join(cwd, name), 'utf8');

function assertUntouched(cwd) {
  assert.deepEqual(readdirSync(cwd).sort(), [
    'a.grammar',
    'class',
    'left.grammar',
    'old.txt',
    'sentences.txt',
  ]);
  for (const [name, text] of Object.entries(files)) assert.equal(read(cwd, name), text);
}

before(() => build());

describe('--output', () => {
  const lines = [
    'check left.grammar',
    'check left.grammar --json',
    'analyze a.grammar',
    'table a.grammar --method ll1',
    'parse a.grammar --method ll1 ab --json',
    'explain left.grammar --method ll1',
    'fix left.grammar --method ll1',
    'transform left.grammar --apply ll1',
    'compare a.grammar left.grammar',
    'sentences a.grammar',
    'generate a.grammar --language python',
    'export a.grammar sets --format latex',
    'eval a.grammar first(S)',
    'exercise --target slr --seed 1',
    'mark a.grammar class',
  ];
  for (const line of lines) {
    it(`writes what would be printed: ${line}`, () =>
      inFolder(files, (cwd) => {
        const printed = lookaheadIn(cwd, line.split(' '));
        assert.notEqual(printed.stdout, '');
        // A new grammar never replaces a file.
        const output = line.startsWith('exercise') ? 'new.txt' : 'old.txt';
        assert.deepEqual(lookaheadIn(cwd, [...line.split(' '), '--output', output]), {
          ...printed,
          stdout: '',
        });
        assert.equal(read(cwd, output), printed.stdout);
      }));
  }

  it('is tested above for every command but lsp', () => {
    const commands = [...lookahead(['--help']).stdout.matchAll(/^ {2}([a-z]+) \[options\]/gm)];
    const untested = commands
      .map(([, name]) => name)
      .filter((name) => !lines.some((line) => line.startsWith(name)));
    assert.deepEqual(untested, ['lsp']);
  });

  for (const line of ['table a.grammar --method ll1 --format csv', 'export a.grammar sets --format csv']) {
    it(`puts a byte-order mark in the file only: ${line}`, () =>
      inFolder(files, (cwd) => {
        const { stdout } = lookaheadIn(cwd, [...line.split(' '), '--output', '-']);
        lookaheadIn(cwd, [...line.split(' '), '--output', 'new.csv']);
        assert.match(stdout, /^[^\ufeff]+$/);
        assert.equal(read(cwd, 'new.csv'), `\ufeff${stdout}`);
      }));
  }

  it('empties an old report when a check finds nothing', () =>
    inFolder(files, (cwd) => {
      assert.equal(lookaheadIn(cwd, 'check a.grammar --target ll1 --output old.txt'.split(' ')).status, 0);
      assert.equal(read(cwd, 'old.txt'), '');
    }));

  for (const [line, status, message] of [
    ['table gone.grammar --method ll1 --output old.txt', 2, /no such file/],
    ['check gone.grammar --output old.txt', 2, /old\.txt was not written/],
    ['analyze sentences.txt --output old.txt', 2, /holds no grammar/],
    ['generate left.grammar --language c --output new.c', 2, /no parser/],
    ['table a.grammar --method simple --format csv --output old.txt', 0, /old\.txt was not written/],
    ['transform left.grammar --apply ll1 --output ./left.grammar', 2, /it is also an input/],
    ['check . --output left.grammar', 2, /it is also an input/],
    ['compare a.grammar class --output class/one.grammar', 2, /it is also an input/],
    ['parse a.grammar --method ll1 --lines sentences.txt --output sentences.txt', 2, /it is also an input/],
    [
      'analyze a.grammar --output gone/new.txt',
      2,
      /^lookahead: cannot write gone\/new\.txt: there is no such folder\n$/,
    ],
    ['analyze a.grammar --output class', 2, /cannot write class: it is a folder/],
    ['analyze a.grammar --output=', 2, /needs the name of a file/],
  ]) {
    it(`changes no file: ${line}`, () =>
      inFolder(files, (cwd) => {
        const result = lookaheadIn(cwd, line.split(' '));
        assert.match(result.stderr, message);
        assert.equal(result.status, status);
        assertUntouched(cwd);
      }));
  }
});

describeOnLinux('Writing a result', () => {
  it('follows a link, and keeps the permissions', () =>
    inFolder(files, (cwd) => {
      shellIn(cwd, 'chmod 600 old.txt; ln -s old.txt link; lookahead sentences a.grammar -n 2 --output link');
      assert.equal(read(cwd, 'old.txt'), 'ε\na b\n');
      assert.ok(lstatSync(join(cwd, 'link')).isSymbolicLink());
      assert.equal(statSync(join(cwd, 'old.txt')).mode & 0o777, 0o600);
    }));

  it('writes into a named pipe, rather than replacing it', () =>
    inFolder(files, (cwd) => {
      const line =
        'mkfifo pipe; timeout 20 cat pipe & lookahead sentences a.grammar -n 2 --output pipe; wait';
      assert.equal(shellIn(cwd, line).stdout, 'ε\na b\n');
    }));

  it('knows its input as standard input too', () =>
    inFolder(files, (cwd) => {
      assert.match(
        shellIn(cwd, 'lookahead analyze - --output a.grammar < a.grammar').stderr,
        /also an input/,
      );
      assertUntouched(cwd);
    }));

  it('keeps the old file, and leaves no draft, when there is no room for the new one', () =>
    inFolder(files, (cwd) => {
      const { status, stderr } = shellIn(
        cwd,
        'ulimit -f 1; lookahead export a.grammar report --output old.txt',
      );
      assert.deepEqual([status, stderr], [2, 'lookahead: cannot write old.txt: file too large\n']);
      assertUntouched(cwd);
    }));

  for (const line of [
    'analyze a.grammar',
    'check left.grammar left.grammar',
    'compare a.grammar class',
    '--help',
  ]) {
    it(`names a full disk, once: ${line}`, () => {
      const { status, stderr } = inFolder(files, (cwd) => shellIn(cwd, `lookahead ${line} > /dev/full`));
      assert.deepEqual([status, stderr], [2, 'lookahead: cannot write the output: the disk is full\n']);
    });
  }

  it('gives its result though its notes cannot be written', () => {
    const line = 'lookahead transform a.grammar --apply ll1 2> /dev/full';
    assert.deepEqual(
      inFolder(files, (cwd) => shellIn(cwd, line)),
      { status: 0, stdout: GRAMMAR, stderr: '' },
    );
  });

  // Going on would reach the missing file and report it.
  for (const [line, status] of [
    ['check left.grammar gone.grammar', 1],
    ['compare a.grammar left.grammar gone.grammar', 1],
    ['check --help', 0],
  ]) {
    it(`stops quietly at a closed pipe: ${line}`, () =>
      inFolder(files, (cwd) => {
        const closedPipe = 'mkfifo pipe; exec 3<> pipe 4> pipe 3<&-';
        assert.deepEqual(shellIn(cwd, `${closedPipe}; lookahead ${line} >&4`), {
          status,
          stdout: '',
          stderr: '',
        });
      }));
  }
});
