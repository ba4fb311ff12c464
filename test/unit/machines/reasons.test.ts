import assert from 'node:assert/strict';
import { analysisOf } from '../../support/grammars';
import { traceOf } from '../../support/traces';

function lastReason(text, machine, sentence) {
  const trace = traceOf(analysisOf(text), machine, sentence);
  return trace.step(trace.stepCount - 1).why;
}

describe('A parser that stops', () => {
  it('names what must come next, where its state says so', () => {
    const text = 'P -> begin L end\nL -> L and S | S\nS -> x';
    assert.match(lastReason(text, 'slr', 'begin x and end'), /: S must come next, as in L → L and • S/);
    assert.match(lastReason(text, 'lr0', 'begin x x'), /: "end" or "and" must come next/);
  });

  it('does not say that a part which may be empty must come', () =>
    assert.doesNotMatch(lastReason('S -> a O b\nO -> c | ε', 'slr', 'a a'), /must come/));

  it('blames left recursion for the loop of a top-down table', () =>
    assert.match(
      traceOf(analysisOf('E -> E + a | a'), 'll1', 'a').message,
      /loops, because of left recursion/,
    ));
});
