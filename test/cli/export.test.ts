import assert from 'node:assert/strict';
import { build } from '../../scripts/bundle/build';
import { lookahead } from '../support/cli';

const run = (...args) => lookahead(args, { input: 'S -> a S | b' });

before(() => build());

describe('lookahead export', () => {
  for (const [args, expected] of [
    ['table - --method ll1 --format csv', /^,a,b,\$\nS,1,2,\n$/],
    ['table - --method ll1 --format markdown', /\| S \| 1 \| 2 \| {2}\|/],
    ['export - sets --format csv', /\nS,no,"\{ a, b \}",\{ \$ \}\n$/],
    ['export - items --method lr1 --format csv', /\n"I3 = goto\(I0, b\)",S → b •,\{ \$ \},kernel,\n/],
    ['export - automaton', /^<svg.*S → a • S.*<\/svg>\n$/s],
    ['export - automaton --format dot', /^digraph.* 2 -> 2 /s],
    ['export - trace --method ll1 --sentence ab --format markdown', /\| 2 \|.*pop a/],
    ['export - tree --sentence ab --format latex', /\\begin\{forest\}/],
    ['export - report', /^<!doctype html>.*SLR\(1\) table.*<\/html>\n$/s],
  ]) {
    it(args, () => {
      const { status, stdout, stderr } = run(...args.split(' '));
      assert.deepEqual([status, stderr], [0, '']);
      assert.match(stdout, expected);
    });
  }

  for (const [args, message] of [
    ['export - table', /needs --method/],
    ['export - trace --method slr', /needs --sentence/],
    [
      'export - sets --format svg',
      /exported as text, markdown, csv, latex-snippet, latex, html, but not as svg/,
    ],
    ['export - tree --sentence aa', /There is no tree/],
    ['export - automaton --state 99', /no state 99/],
  ]) {
    it(`refuses ${args}`, () => {
      const { status, stdout, stderr } = run(...args.split(' '));
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }
});
