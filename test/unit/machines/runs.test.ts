import assert from 'node:assert/strict';
import { DEFAULT_LIMITS } from '../../../server/src/core/grammar/limits';
import { MACHINE_IDS } from '../../../server/src/core/machines/registry';
import { exampleProblems } from '../../../server/src/report/diagnostics/examples';
import { analysisOf, documentOf } from '../../support/grammars';
import { traceOf } from '../../support/traces';
import { course, run, stepsOf } from './support';

const EXPRESSIONS = course('expression-slr');
const AMBIGUOUS = 'E -> E + E | a';

describe('The end of a run', () => {
  for (const [machine, text, sentence, verdict, message] of [
    ['slr', EXPRESSIONS, 'id + * id', 'rejected', /^Rejected at token 3, "\*": expected "\(" or "id"\.$/],
    ['ll1', 'S -> a b', 'a', 'rejected', /^Rejected at the end of the input, after token 1: expected "b"\.$/],
    ['ll1-machine', 'S -> a b', 'a b b', 'rejected', /token 3, "b": expected the end of the input\.$/],
    ['top-down', 'S -> a b | a c', 'a a', 'rejected', /token 2, "a": expected "b" or "c"\.$/],
    ['operator', EXPRESSIONS, 'id + + id', 'rejected', /token 3, "\+": expected "\(" or "id"\.$/],
    ['operator', EXPRESSIONS, '( id', 'rejected', /after token 2: expected "\+", "\*" or "\)"\.$/],
    ['earley', 'S -> S a', 'a', 'rejected', /^Rejected: S derives no sentence at all\.$/],
    ['slr', EXPRESSIONS, 'id - id', 'rejected', /"-" \(token 2\) is not a terminal/],
    ['slr', AMBIGUOUS, 'a + a + a', 'accepted', /conflict in step 6 it took Bison's default/],
    ['lalr', course('lr1-not-lalr'), 'a c e', 'rejected', /Yet it is in the language.*Bison's default/],
    [
      'lalr',
      `%nonassoc +\n${AMBIGUOUS}`,
      'a + a + a',
      'rejected',
      /in the language: the precedence declarations/,
    ],
    ['recursive-descent', 'S -> a b | a c', 'a c', 'rejected', /in the language: the grammar is not LL\(1\)/],
    [
      'predictive-machine',
      'S -> A a\nA -> a | ε',
      'a',
      'rejected',
      /in the language: this machine never goes back/,
    ],
    ['predictive-machine', 'S -> a b | B\nB -> a c', 'a c', 'accepted', /^Accepted\.$/],
    ['bottom-up', 'S -> a | A b\nA -> S', 'a', 'accepted', /^Accepted\.$/],
    ['ll1', EXPRESSIONS, 'id', 'limit', /loops, because of left recursion\. Step 2 repeats step 1 /],
    ['lr0', 'S -> A S b | c\nA -> ε', 'b', 'limit', /loops\. Step 4 repeats step 3 /],
    ['top-down', EXPRESSIONS, 'id', 'refused', /E is left-recursive \(E → E \+ T\).*--apply left-recursion/],
    ['predictive-machine', 'S -> N S a | b\nN -> ε', 'b', 'refused', /S is left-recursive/],
    ['recursive-descent', EXPRESSIONS, 'id', 'refused', /--apply left-recursion/],
    ['top-down', 'S -> a\nU -> U a | a', 'a', 'accepted', /^Accepted\.$/],
    ['bottom-up', 'S -> a S | ε', 'a', 'refused', /\(S → ε\) is an empty production.*--apply epsilon/],
    ['bottom-up', 'S -> X\nX -> X | p', 'p', 'refused', /X derives itself.*--apply unit/],
    ['operator', 'S -> A A\nA -> a', 'a a', 'refused', /side by side.*--apply operator-form/],
    ['weak', 'S -> a S | ε', 'a', 'refused', /--apply epsilon/],
    ['slr', 'S -> a S', 'a', 'refused', /S derives no sentence/],
  ]) {
    it(`${machine} on "${sentence}" in ${JSON.stringify(text.slice(0, 24))} is ${verdict}`, () => {
      const result = traceOf(analysisOf(text), machine, sentence);
      assert.match(result.message, message);
      assert.equal(result.verdict, verdict);
    });
  }

  it('comes at once on a cyclic grammar, for every machine', () => {
    const analysis = analysisOf('S -> X\nX -> X | p');
    for (const id of MACHINE_IDS)
      for (const sentence of ['p', 'p p', ''])
        assert.ok((traceOf(analysis, id, sentence).stepCount ?? 0) < 20, id);
  });

  it('is "not decided" when an exponential search runs out of steps', () => {
    const analysis = analysisOf('S -> a S b | a S c | ε', { ...DEFAULT_LIMITS, steps: 5000 });
    const trace = run(analysis, 'top-down', 'a '.repeat(30));
    assert.deepEqual([trace.verdict, trace.stepCount], ['limit', 5000]);
    assert.match(trace.message, /^Not decided.*lookahead\.limits\.steps/);
  });
});

describe('A step', () => {
  it('says why, and names its move, cell and state', () => {
    const { why, move, cell, state } = run(EXPRESSIONS, 'slr', 'id + id').step(3);
    assert.equal(
      why,
      'State 2 on "+": reduce by 2 (E → T), because "+" is in FOLLOW(E); the goto on E is state 1.',
    );
    assert.deepEqual(
      [move, cell, state],
      [{ kind: 'reduce', production: 2, state: 1 }, { row: '2', column: '+' }, 2],
    );
  });

  it('takes the move that the user chose at a conflict', () => {
    const { choice } = run(AMBIGUOUS, 'slr', 'a + a + a').step(5);
    assert.deepEqual(
      choice.options.map(({ action }) => action),
      ['shift 3', 'reduce 1: E → E + E'],
    );
    const chosen = run(AMBIGUOUS, 'slr', 'a + a + a', { choices: new Map([[5, 1]]) });
    assert.deepEqual([chosen.productions, chosen.message], [[2, 2, 1, 2, 1], 'Accepted.']);
  });

  it('lets the user walk through left recursion in an LL(1) table', () => {
    const choices = new Map([
      [0, 0],
      [1, 0],
      [2, 1],
    ]);
    assert.deepEqual(run('E -> E + a | a', 'll1', 'a + a + a', { choices }).productions, [1, 1, 2]);
  });

  it('says so when a choice has lost a sentence', () => {
    const trace = run(EXPRESSIONS, 'predictive', 'id + id', { choices: new Map([[0, 1]]) });
    assert.deepEqual([trace.verdict, trace.missed], ['rejected', true]);
  });

  it('is the same in whatever order the steps are asked for', () => {
    const trace = run(EXPRESSIONS, 'operator', `id${' + ( id * id )'.repeat(20)}`);
    const steps = stepsOf(trace);
    for (let index = trace.stepCount - 1; index >= 0; index -= 7)
      assert.deepEqual(trace.step(index), steps[index]);
  });

  for (const machine of ['ll1', 'slr']) {
    it(`stays short in a run of ${machine} on 10,000 right-recursive tokens`, () => {
      const trace = run('S -> a S b | c', machine, `${'a '.repeat(5000)}c${' b'.repeat(5000)}`);
      assert.equal(trace.productions.length, 5001);
      assert.ok(stepsOf(trace).every(({ cells }) => cells.join().length < 400));
    }).timeout(20_000);
  }
});

describe('%accept and %reject', () => {
  for (const [line, underlined, message] of [
    ['%accept a + a'],
    ['%reject a +'],
    ['%reject a - a'],
    [
      '%accept a + + a',
      'a + + a',
      /should be accepted, but the grammar rejects it at token 3, "\+": expected "a"\.$/,
    ],
    ['%accept', '%accept', /rejects it at the end of the input: expected "a"/],
    ['%accept a - a', 'a - a', /"-" \(token 2\) is not a terminal/],
    ['%reject a + a + a', 'a + a + a', /should be rejected, but the grammar derives it/],
  ]) {
    it(`${line} ${message ? 'fails' : 'holds'}`, () => {
      const text = `${line}\n${AMBIGUOUS}\n`;
      const problems = exampleProblems(documentOf(text));
      assert.deepEqual(
        problems.map(({ code, span }) => [code, text.slice(span.start, span.end)]),
        message ? [['example-failed', underlined]] : [],
      );
      if (message) assert.match(problems[0].message, message);
    });
  }

  it('is not decided past the budget', () => {
    const document = documentOf(`%reject a${' + a'.repeat(40)}\n${AMBIGUOUS}\n`, {
      limits: { ...DEFAULT_LIMITS, steps: 50 },
    });
    assert.deepEqual(
      exampleProblems(document).map(({ code }) => code),
      ['limit'],
    );
  });
});
