import assert from 'node:assert/strict';
import { frontier } from '../../../server/src/core/grammar/tree';
import { MACHINES, obstacleTo } from '../../../server/src/core/machines/registry';
import { triangleJson } from '../../../server/src/report/cyk-text';
import { triangleView } from '../../../server/src/report/views/triangle';
import { analysisOf } from '../../support/grammars';
import { languageOf } from '../../support/naive';
import { forAll, randomGrammars } from '../../support/random';
import { traceOf } from '../../support/traces';
import { allStrings, assertTreeOf, run, stepsOf, tokensOf } from './support';

/** The example of Hopcroft and Ullman. */
const BOOK = 'S -> A B | B C\nA -> B A | a\nB -> C C | b\nC -> A B | a';

describe('CYK', function () {
  this.timeout(120_000);

  it('fills the triangle of the book, with the grammar as it is', () => {
    const trace = run(BOOK, 'cyk', 'b a a b a');
    assert.deepEqual(
      triangleJson(trace.triangle).map((row) => row.map((cell) => cell.join('') || '-').join(' ')),
      ['B AC AC B AC', 'SA B SC SA', '- B B', '- SAC', 'SAC'],
    );
    assert.deepEqual([trace.message, trace.converted], ['Accepted.', undefined]);
  });

  it('says why each nonterminal is in its cell, and every other way', () => {
    const steps = stepsOf(run(BOOK, 'cyk', 'b a a b a'));
    assert.equal(steps[0].why, 'Token 1 is "b", so 6 (B → b) puts B in V[1,1].');
    assert.equal(
      steps.find(({ cells }) => cells[0] === 'V[1,5]').why,
      'A is in V[1,2] and B is in V[3,5], so 1 (S → A B) puts S in V[1,5]. It also gets there by 2 from V[1,1] V[2,5].',
    );
  });

  it('shows only what has been filled, and the two cells that a step reads', () => {
    const { triangle } = run(BOOK, 'cyk', 'b a a');
    const shown = triangleView(triangle, 5).rows.map((row) =>
      row.map(({ entries, role = '' }) =>
        `${entries.map(({ label, isUsed }) => label + (isUsed ? '!' : '')).join('')} ${role}`.trim(),
      ),
    );
    assert.deepEqual(shown, [[''], ['S! filled', ''], ['B! first', 'AC! second', 'AC']]);
  });

  it('converts another grammar and says so, and still numbers the productions as the file does', () => {
    const trace = run('E -> E + id | id', 'cyk', 'id + id');
    assert.match(trace.message, /^Accepted\. .*converted to Chomsky normal form, since \(E → E \+ id\)/);
    assert.deepEqual(trace.productions, [1, 2]);
    assert.ok(stepsOf(trace).every(({ move }) => move.production === undefined));
  });

  for (const [text, verdict, isConverted] of [
    ['S -> A A | ε\nA -> a', 'accepted', false],
    ['S -> S S | a | ε', 'accepted', true],
    ['S -> ε', 'accepted', false],
    ['S -> a', 'rejected', false],
  ])
    it(`decides the empty sentence of ${text.replaceAll('\n', '; ')}`, () => {
      const trace = run(text, 'cyk', '');
      assert.deepEqual(
        [trace.verdict, trace.stepCount, trace.converted !== undefined],
        [verdict, 1, isConverted],
      );
    });

  it('refuses a sentence past its limit', () => {
    const analysis = analysisOf('S -> A S | a\nA -> a');
    assert.equal(traceOf(analysis, 'cyk', 'a '.repeat(250)).verdict, 'accepted');
    assert.match(traceOf(analysis, 'cyk', 'a '.repeat(251)).message, /limit of 250 tokens/);
  });

  it('has in each cell exactly the nonterminals whose own language holds its tokens', () => {
    let filled = 0;
    forAll(
      randomGrammars({ terminals: 2, length: 3, nonterminals: 3 }),
      (definition) => {
        const analysis = analysisOf(definition);
        if (obstacleTo(analysis, 'cyk')) return;
        let languages;
        for (const sentence of allStrings(definition, 4)) {
          const tokens = tokensOf(analysis, sentence);
          const trace = MACHINES.cyk.run(analysis, tokens);
          const { grammar } = trace.triangle;
          const { nonterminals } = grammar.definition;
          languages ??= nonterminals.map(({ name }) => languageOf({ ...grammar.definition, start: name }, 4));
          triangleJson(trace.triangle).forEach((row, extra) =>
            row.forEach((cell, from) => {
              const part = sentence
                .split(' ')
                .slice(from, from + extra + 1)
                .join(' ');
              assert.deepEqual(
                cell,
                nonterminals.filter((_, index) => languages[index].has(part)).map(({ name }) => name),
              );
              filled += cell.length;
            }),
          );
          if (trace.converted?.tree) assertTreeOf(trace.converted, trace.converted.tree, tokens);
          const { roots, origin } = trace.forest(trace.stepCount >> 1);
          for (const root of roots)
            assert.deepEqual(frontier(root), tokens.slice(origin, trace.step(trace.stepCount >> 1).position));
        }
      },
      40,
    );
    assert.ok(filled > 100);
  });
});
