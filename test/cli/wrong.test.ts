import assert from 'node:assert/strict';
import { join } from 'node:path';
import { build } from '../../scripts/bundle/build';
import { lookahead } from '../support/cli';
import { root } from '../support/grammars';

const file = (name) => join(root, 'test', 'fixtures', 'wrong', name);

describe('The command does not mislead', () => {
  before(() => build());

  it('about a file with errors', () => {
    for (const args of [
      ['explain', '-m', 'lalr'],
      ['table', '-m', 'lalr'],
      ['analyze'],
      ['export', 'classes'],
    ]) {
      const { stdout } = lookahead([args[0], file('verdict-despite-errors.y'), ...args.slice(1)]);
      assert.match(stdout, /LALR\(1\)\W+yes, for what was read.*rules were left out/);
    }
    const json = (...args) =>
      JSON.parse(lookahead([...args, file('verdict-despite-errors.y'), '--json']).stdout);
    assert.deepEqual(
      [json('explain', '-m', 'lalr').partial, json('analyze').methods.lalr.partial],
      [true, true],
    );
  });

  it('about grammars whose shortest sentence is long', () => {
    assert.equal(
      lookahead(['compare', file('compare-reference.grammar'), file('compare-answer.grammar')]).status,
      1,
    );
  });

  it('about the tree of an ambiguous sentence', () => {
    const args = ['export', file('tree-ignores-precedence.grammar'), 'tree', '-s', 'a+a*a', '-f', 'latex'];
    const { stdout, stderr } = lookahead(args);
    assert.match(stderr, /several trees; this is the one that the precedence declarations choose/);
    assert.equal(stdout, lookahead([...args, '-m', 'lalr']).stdout);
  });

  it('about EBNF in a plain file, or a fragment', () => {
    const expanded = lookahead(['transform', file('ebnf-hint.grammar'), '-a', 'ebnf']);
    assert.equal(
      expanded.stdout,
      'S -> if E then S S_opt | a\nS_opt -> else S | ε\nE -> E + T | T\nT -> a | ( E )\n',
    );
    assert.match(expanded.stderr, /Read as EBNF, and written as plain rules: \[ else S \]/);
    const factored = lookahead(['transform', file('fragment.grammar'), '-a', 'left-factor']);
    assert.deepEqual(
      [factored.status, factored.stdout],
      [0, "C -> if t then C C'\nC' -> end | else C end\n"],
    );
    assert.match(factored.stderr, /The language is empty/);
  });

  it('about EBNF in one of the grammars of a document', () => {
    const handout = '$S \\to a [ b ]$\n\nAnother:\n\n$S \\to c$\n';
    const { stdout } = lookahead(['transform', '-', '-a', 'ebnf'], { input: handout });
    assert.equal(stdout, 'S → a S_opt\nS_opt → b | ε\n');
  });
});
