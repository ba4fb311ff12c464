import assert from 'node:assert/strict';
import { MACHINES } from '../../../server/src/core/machines/registry';
import { analysisOf } from '../../support/grammars';
import { course, run, stepsOf } from './support';

const EXPRESSIONS = 'E -> E + T | T\nT -> T * F | F\nF -> i | ( E )';

function programOf(text, machine) {
  return MACHINES[machine].program.lines(analysisOf(text)).map((line) => line.text);
}

/** Without the remark that may end a line. */
const bare = (lines) => lines.map((line) => line.split('  ')[0]);

describe('A pushdown automaton', () => {
  it('predictive: has the tuple of the notes', () => {
    assert.deepEqual(bare(programOf(EXPRESSIONS, 'predictive')).slice(0, 9), [
      'AP = ⟨Q, Σ, Γ, f, q₀, z₀, F⟩',
      'Q = { q }',
      'Σ = { +, *, i, (, ) }',
      'Γ = { E, T, F, +, *, i, (, ) }',
      'q₀ = q',
      'z₀ = E',
      'F = ∅',
      '',
      'f(q, ε, E) = { (q, E + T), (q, T) }',
    ]);
  });

  it('shift-reduce: starts with an empty stack', () => {
    assert.deepEqual(bare(programOf(EXPRESSIONS, 'shift-reduce')).slice(4, 7), ['q₀ = q', 'z₀ = ε', 'F = ∅']);
  });

  it('LL(1): has a transition for each cell of the table, and accepts in the state a', () => {
    assert.deepEqual(bare(programOf('S -> a S A c | ε\nA -> b A | ε', 'll1')).slice(1), [
      'Q = { q, a, e }',
      'Σ = { a, c, b, $ }',
      'Γ = { S, A, a, c, b, $ }',
      'q₀ = q',
      'z₀ = S',
      'F = { a }',
      '',
      'f(q, a, S) = { (q, a S A c) }',
      ...['c', 'b', '$'].map((token) => `f(q, ${token}, S) = { (q, ε) }`),
      'f(q, c, A) = { (q, ε) }',
      'f(q, b, A) = { (q, b A) }',
      ...['a', 'c', 'b'].map((token) => `f(q, ${token}, ${token}) = { (q, ε) }`),
      'f(q, $, $) = { (a, ε) }',
      'f(q, x, X) = { (e, ε) }',
    ]);
  });

  for (const [machine, k] of [
    ['ll1', 1],
    ['ll2', 2],
    ['ll3', 3],
  ])
    it(`${machine}: each step points at the transition for its configuration`, () => {
      const lines = programOf(course('expression-ll1'), machine);
      for (const { cells, line, move } of stepsOf(run(course('expression-ll1'), machine, '(a+a)*a'))) {
        const lookahead = cells[1]
          .split(' ')
          .slice(0, move.kind === 'expand' ? k : 1)
          .join(' ');
        assert.ok(lines[line].startsWith(`f(q, ${lookahead}, ${cells[2].split(' ')[0]})`), lines[line]);
      }
      assert.match(lines[stepsOf(run(course('expression-ll1'), machine, 'a+')).at(-1).line], /error/);
    });

  for (const [machine, words] of [
    ['predictive', /ε, E|ε, T|ε, F|i, i|accept/],
    ['shift-reduce', /shift|reduce|accept/],
  ])
    it(`${machine}: each step points past the tuple, and the last at accepting`, () => {
      const lines = programOf(EXPRESSIONS, machine);
      const used = stepsOf(run(EXPRESSIONS, machine, 'i')).map(({ line }) => lines[line]);
      for (const line of used) assert.match(line, words);
      assert.match(used.at(-1), /accept$/);
    });
});
