import assert from 'node:assert/strict';
import { build } from '../../scripts/bundle/build';
import { lookahead } from '../support/cli';

const files = { 'g.grammar': 'S -> A B\nA -> a A | ε\nB -> b', 'cnf.grammar': 'S -> A B\nA -> a\nB -> b' };
const run = (...args) => lookahead(args, { files });

describe('Derivations, trees and triangles', function () {
  this.timeout(120_000);
  before(() => build());

  for (const method of ['ll1', 'slr'])
    it(`${method} gives both derivations of its tree`, () => {
      const { stdout } = run(
        'parse',
        'g.grammar',
        '-m',
        method,
        '--leftmost',
        '--rightmost',
        '--json',
        'a b',
      );
      const { leftmost, rightmost } = JSON.parse(stdout);
      assert.deepEqual(leftmost, { productions: [1, 2, 3, 4], forms: ['S', 'A B', 'a A B', 'a B', 'a b'] });
      assert.deepEqual(rightmost, { productions: [1, 4, 2, 3], forms: ['S', 'A B', 'A b', 'a A b', 'a b'] });
    });

  it('exports a derivation with its productions, and a tree as text', () => {
    assert.match(run('export', 'g.grammar', 'rightmost', '-s', 'a b').stdout, /^2 +\| ⇒ A b +4\. B → b$/m);
    assert.equal(
      run('export', 'g.grammar', 'tree', '-s', 'b', '-f', 'text').stdout,
      ['S', '├─ A', '│  └─ ε', '└─ B', '   └─ b', ''].join('\n'),
    );
  });

  it('exports the triangle like a table', () => {
    const { stdout } = run('export', 'cnf.grammar', 'triangle', '-s', 'a b', '-f', 'csv');
    assert.deepEqual(stdout.trim().split(/\r?\n/), ['Length,1: a,2: b', '2,{ S },', '1,{ A },{ B }']);
  });

  it('shows the grammar that CYK used, and gives the tree in it', () => {
    const { stdout, status } = run('parse', 'g.grammar', '-m', 'cyk', 'a b');
    assert.match(stdout, /^The grammar in Chomsky normal form[^]*CYK triangle[^]*as written: 1 2 3 4\n$/);
    assert.equal(status, 0);
    const { tree, normalForm } = JSON.parse(
      run('parse', 'g.grammar', '-m', 'cyk', '--json', '--tree', 'a b').stdout,
    );
    assert.deepEqual(normalForm.productions[tree.production - 1], {
      lhs: 'S',
      rhs: tree.children.map(({ symbol }) => symbol),
    });
  });
});
