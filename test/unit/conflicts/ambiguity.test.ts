import assert from 'node:assert/strict';
import fc from 'fast-check';
import { shortestAmbiguousSentence } from '../../../server/src/core/conflicts/ambiguity/exhaustive';
import { passesNoncanonicalTest } from '../../../server/src/core/conflicts/ambiguity/noncanonical';
import { possibleOverlaps, remainingOverlaps } from '../../../server/src/core/conflicts/ambiguity/overlap';
import { ambiguityOf } from '../../../server/src/core/conflicts/ambiguity/verdict';
import { lrDecision } from '../../../server/src/core/conflicts/lookahead/lr-futures';
import { Budget } from '../../../server/src/core/grammar/budget';
import { DEFAULT_LIMITS } from '../../../server/src/core/grammar/limits';
import { cycles } from '../../../server/src/core/grammar/recursion';
import { frontier, leftmostDerivation } from '../../../server/src/core/grammar/tree';
import { lrTable } from '../../../server/src/core/methods/lr/table';
import { withinLimits } from '../../../server/src/core/util/limit';
import { analysisOf } from '../../support/grammars';
import { hasTwoTrees, usefulProductions } from '../../support/naive';
import { forAll, randomGrammars } from '../../support/random';

const budget = (steps = 3000) => new Budget(steps, () => undefined);

describe('Whether a grammar is ambiguous', function () {
  this.timeout(600_000);

  for (const [text, because] of [
    ['E -> E + T | T\nT -> a', /it is LALR\(1\)/],
    ['S -> A x y | B x z\nA -> a\nB -> a', /2 tokens/],
    ['S -> A E x | B E y\nA -> a\nB -> a\nE -> E + T | T\nT -> ( E ) | n', /noncanonical/],
    ['S -> a S a | b S b | a | b | ε', /no right side can be cut in two ways/],
  ])
    it(`not ${text.replaceAll('\n', '; ')}`, () =>
      assert.match(ambiguityOf(analysisOf(text)).because, because));

  it('goes by the rules, whatever the declarations choose', () => {
    assert.equal(ambiguityOf(analysisOf('%left +\nE -> E + E | a')).verdict, 'ambiguous');
  });

  const grammars = fc
    .oneof(
      randomGrammars({ terminals: 2 }),
      randomGrammars({ empty: false }),
      randomGrammars({ nonterminals: 2 }),
    )
    .filter(
      (each) => usefulProductions(each).length > 0 && lrTable(analysisOf(each), 'lalr').conflictCount > 0,
    );

  it('is cleared by no test where brute force finds two trees, and each test clears some', () => {
    const cleared = { tokens: 0, noncanonical: 0, overlap: 0 };
    const check = ([definition, effort]) => {
      const analysis = analysisOf(definition);
      const { grammar } = analysis;
      const table = lrTable(analysis, 'lalr');
      const tests = {
        tokens: () => [...table.conflicts()].every((cell) => lrDecision(table, cell, budget())),
        noncanonical: () => passesNoncanonicalTest(table, table.conflicts(), 2 + 2 * effort, budget()),
        overlap: () => remainingOverlaps(grammar, possibleOverlaps(grammar), effort, budget()).length === 0,
      };
      const passed = Object.keys(tests).filter((name) => withinLimits(tests[name]) === true);
      for (const name of passed) cleared[name]++;
      if (passed.length > 0) assert.ok(!hasTwoTrees(definition, 8), passed.join());
    };
    forAll(fc.tuple(grammars, fc.nat(2)), check, 1000);
    for (const count of Object.values(cleared)) assert.ok(count > 30);
  });

  it('is found by the exhaustive search wherever brute force finds it', () => {
    const check = (definition) => {
      if (!hasTwoTrees(definition, 5)) return;
      const analysis = analysisOf(definition);
      const { verdict, trees } = ambiguityOf(analysis);
      assert.equal(verdict, 'ambiguous');
      assert.deepEqual(frontier(trees[0]), frontier(trees[1]));
      assert.notDeepEqual(leftmostDerivation(trees[0]), leftmostDerivation(trees[1]));
      const isCyclic = !withinLimits(() =>
        shortestAmbiguousSentence(analysis.grammar, budget(DEFAULT_LIMITS.search)),
      );
      assert.ok(!isCyclic || cycles(analysis.grammar).nonterminals.length > 0);
    };
    forAll(grammars, check, 200);
  });
});
