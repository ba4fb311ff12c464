import assert from 'node:assert/strict';
import { join } from 'node:path';
import { build } from '../../scripts/bundle/build';
import { leftRecursion } from '../../server/src/core/grammar/recursion';
import { lookahead } from '../support/cli';
import { analysisOf, corpusFolder, hasCorpus } from '../support/grammars';

const transform = (input, names, ...more) =>
  lookahead(['transform', '-', '--apply', names, ...more], { input });

describe('lookahead transform', function () {
  this.timeout(60_000);
  before(() => build());

  it('prints only the edited file, and the verdict on standard error', () => {
    assert.deepEqual(transform('// Sums\nE -> E + n | n\n%accept n + n\n', 'll1'), {
      status: 0,
      stdout: "// Sums\nE -> n E'\nE' -> + n E' | ε\n%accept n + n\n",
      stderr: 'The result is LL(1).\n',
    });
  });

  it('applies several in order, and judges the last result', () => {
    const { stdout, stderr } = transform('E -> E + n | n\n', 'll1,epsilon');
    assert.equal(stdout, "E -> n E' | n\nE' -> + n E' | + n\n");
    assert.match(stderr, /^The result is still not LL\(1\)\. 2 conflicts/);
  });

  it('prints the working on standard error, or in the JSON', () => {
    const text = 'E -> E + n | n\n';
    const { stdout, stderr } = transform(text, 'll1,epsilon', '--steps');
    assert.equal(stdout, "E -> n E' | n\nE' -> + n E' | + n\n");
    assert.match(
      stderr,
      /^Step 1\. Remove the direct left recursion of E\n.*α is \+ n.*\n\n {2}\* E → n E'\n/,
    );
    const json = JSON.parse(transform(text, 'll1,epsilon', '--steps', '--json').stdout);
    assert.deepEqual(
      [json.text, json.steps.at(-1).grammar, json.steps[0].changed, json.member],
      [stdout, stdout, ['E', "E'"], { ll1: false }],
    );
  });

  it('says when there is nothing to do', () => {
    assert.deepEqual(transform('S -> a\n', 'unit'), {
      status: 0,
      stdout: 'S -> a\n',
      stderr: 'The grammar is unchanged.\n',
    });
  });

  it("ends its last line, with the file's kind of line break", () => {
    assert.equal(transform('S -> a', 'unit').stdout, 'S -> a\n');
    assert.equal(transform('S -> A b\r\nA -> B\r\nB -> c', 'useless').stdout.slice(-8), 'B -> c\r\n');
  });

  it('prints the grammar of a Bison file alone, and says so', () => {
    const { status, stdout, stderr } = transform('%token N\n%%\nl: l N { f(); } | N ;\n', 'left-recursion');
    assert.deepEqual([status, stdout], [0, "l -> N l'\nl' -> N l' | ε\n"]);
    assert.match(stderr, /grammar alone, in textbook notation/);
  });

  it('removes the left recursion of a real grammar', function () {
    if (!hasCorpus) this.skip();
    const { stdout } = lookahead([
      'transform',
      join(corpusFolder, 'postgresql.y'),
      '--apply',
      'left-recursion',
    ]);
    const { grammar } = analysisOf(stdout);
    assert.ok(grammar.productions.length > 3000);
    assert.deepEqual(leftRecursion(grammar).nonterminals, []);
  });

  for (const [input, args, message] of [
    ['S -> S p | S q', ['left-recursion'], /language is empty/],
    ['S -> a b c d', ['chomsky', '--limit', 'growth=2'], /more than 2 productions/],
    [
      `S -> ${'B '.repeat(1000)}\nB -> b`,
      ['operator-form', '--limit', 'growth=100'],
      /more than 10,000 symbols/,
    ],
    ['S -> S a %prec | b', ['left-recursion'], /rule for S has an error/],
    ['S -> a', ['greibach'], /The transformations are left-recursion, /],
    ['', ['unit'], /holds no grammar/],
  ]) {
    it(`exits with 2 and prints no grammar: ${message.source}`, () => {
      const { status, stdout, stderr } = transform(input, ...args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }
});
