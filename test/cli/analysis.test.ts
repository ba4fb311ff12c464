import assert from 'node:assert/strict';
import { build } from '../../scripts/bundle/build';
import { lookahead } from '../support/cli';
import { courseExamples } from '../support/grammars';

const files = {
  'good.grammar': '%target slr\nE -> E + id | id\n',
  'bad.grammar': '%target slr\n𝐄 -> 𝐄 + 𝐄 | id\n',
  'empty.grammar': '',
};
const run = (line, input?) => lookahead(line.split(' '), { files, input });

before(() => build());

describe('lookahead check', () => {
  it('is silent on a good grammar', () => {
    assert.deepEqual(run('check good.grammar'), { status: 0, stdout: '', stderr: '' });
  });

  it('prints file:line:column: severity: message [code], and exits 1', () => {
    const { status, stdout } = run('check good.grammar bad.grammar');
    assert.equal(status, 1);
    assert.match(stdout, /^bad\.grammar:2:6: warning: Not SLR\(1\): .* \[slr-conflict\]\n$/);
  });

  it('exits 0 on information alone', () => {
    const { status, stdout } = run('check -', 'S -> a S | ε');
    assert.deepEqual([status, /^<stdin>:1:3: information: /.test(stdout)], [0, true]);
  });

  it('lets --target override the file, in JSON', () => {
    const [{ file, diagnostics }] = JSON.parse(run('check good.grammar --target ll1,lalr --json').stdout);
    assert.deepEqual(
      [file, diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`)],
      ['good.grammar', ['left-recursion 2:6', 'll1-conflict 2:6']],
    );
    assert.equal(run('check bad.grammar --target none').status, 0);
  });

  it('names a missing file, checks the others, and exits 2', () => {
    const { status, stdout, stderr } = run('check gone.grammar bad.grammar');
    assert.deepEqual([status, stderr], [2, 'lookahead: cannot read gone.grammar: there is no such file\n']);
    assert.match(stdout, /slr-conflict/);
  });

  it('shows what a rule looks like for an empty file', () => {
    const { status, stdout } = run('check empty.grammar');
    assert.deepEqual([status, /^empty\.grammar:1:1: error: .*->.* \[syntax\]\n$/.test(stdout)], [1, true]);
  });
});

describe('lookahead analyze', () => {
  it('prints the JSON of a course example', () => {
    const { text, expected } = courseExamples.find(({ name }) => name === 'expression-slr');
    const { status, stdout } = run('analyze - --method slr --tables --json', text);
    const { start, productions, follow, methods, diagnostics } = JSON.parse(stdout);
    const { member, states, shiftReduce, reduceReduce, table } = methods.slr;
    assert.deepEqual(
      [status, start, productions[0], Object.keys(methods)],
      [0, 'E', { lhs: 'E', rhs: ['E', '+', 'T'] }, ['slr']],
    );
    assert.deepEqual(
      [follow, member, states, shiftReduce, reduceReduce, table],
      [expected.follow, true, 12, 0, 0, expected.tables.slr],
    );
    assert.ok(
      diagnostics.some(({ code, line, column }) => code === 'left-recursion' && line === 1 && column === 6),
    );
  });

  it('gives null where a budget ran out', () => {
    const { methods } = JSON.parse(run('analyze good.grammar --limit states=2 --json').stdout);
    assert.deepEqual([methods.ll1.member, methods.slr.member, methods.lr1.member], [false, null, null]);
  });

  it('prints sets and verdicts for people', () => {
    const { status, stdout } = run('analyze bad.grammar');
    assert.equal(status, 0);
    assert.match(stdout, /𝐄 +\| no +\{ id \} +\{ \+, \$ \}/);
    assert.match(stdout, /SLR\(1\) +\| no +1 shift\/reduce conflict, in 1 of its 5 states/);
  });
});

describe('lookahead table', () => {
  it('prints the table and marks its conflicts', () => {
    const { status, stdout } = run('table bad.grammar --method slr');
    assert.equal(status, 0);
    assert.deepEqual(stdout.split('\n').slice(2, 10), [
      '      | ACTION          | GOTO',
      'State | +       id  $   | 𝐄',
      '------+-----------------+--',
      '0     |         s2      | 1',
      '1     | s3          acc |',
      '2     | r2          r2  |',
      '3     |         s2      | 4',
      '4     | s3/r1!      r1  |',
    ]);
  });

  it('says why a grammar has no such table', () => {
    const { status, stdout } = run('table - --method simple', 'S -> a S | ε');
    assert.deepEqual([status, /\(S → ε\) is an empty production/.test(stdout)], [0, true]);
  });

  it('tells of a line that it could not read', () => {
    const { stdout, stderr } = run('table - --method ll1', 'S -> a\nT -\n');
    assert.match(stderr, /^<stdin>:2:\d+: error: /);
    assert.match(stdout, /S +\| 1/);
  });
});

describe('lookahead', () => {
  for (const [line, message] of [
    ['table empty.grammar --method slr', /holds no grammar/],
    ['analyze .', /is a folder/],
    ['table good.grammar', /--method/],
    ['table good.grammar --method lr2', /ll1, ll2, ll3, lr0, slr/],
    ['table good.grammar --method slr --view ends', /has no view "ends"/],
    ['check good.grammar --limit time=3', /states, steps/],
    ['chekc good.grammar', /Did you mean check/],
  ]) {
    it(`exits 2 on: ${line}`, () => {
      const { status, stderr } = run(line);
      assert.equal(status, 2);
      assert.match(stderr, message);
    });
  }

  it('has help for every command', () => {
    const commands = [...run('--help').stdout.matchAll(/^ {2}([a-z]+) \[options\]/gm)].map(
      ([, name]) => name,
    );
    assert.ok(['check', 'analyze', 'table', 'lsp'].every((name) => commands.includes(name)));
    for (const name of commands) {
      const { status, stdout } = run(`${name} --help`);
      assert.deepEqual([status, stdout.startsWith(`Usage: lookahead ${name} `)], [0, true]);
    }
  });
});
