import assert from 'node:assert/strict';
import * as v from 'valibot';
import { CLASS_IDS, LR_CLASS_IDS } from '../../server/src/core/methods/common/classes';
import { practiceQueries } from '../../server/src/queries/practice';
import { courseExamples, documentOf, exponentialGrammar } from '../support/grammars';

const ask = (name, text, params) =>
  practiceQueries[name].run(documentOf(text), v.parse(practiceQueries[name].params, params));

const SUMS = 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id';
const LISTS = "L -> { I } | ε\nI -> x I'\nI' -> , I | . | ε";

/** `expected` has, for each mark, the answers that must get it. */
function check(text, exercise, row, column, expected) {
  for (const [mark, answers] of Object.entries(expected)) {
    for (const answer of answers) {
      const { marks } = ask('practiceMarks', text, { exercise, answers: [{ row, column, text: answer }] });
      const given = marks.find((each) => each.row === row && each.column === column);
      assert.equal(given?.mark ?? 'right', mark, `"${answer}" at ${row}, ${column}`);
    }
  }
}

describe('marking a practice answer', () => {
  it('nullable', () => {
    check(LISTS, { kind: 'nullable' }, 'L', 'nullable', {
      right: ['yes', 'Y', 'true'],
      wrong: ['no', 'maybe'],
      missing: [''],
    });
  });

  it('a set, in any order and with any separators', () => {
    check(SUMS, { kind: 'follow' }, 'E', 'FOLLOW', {
      right: ['+ ) $', '{ $, +, ) }', '{),+,$}', '$; ); +', '+)$', "'+' , ')' , $"],
      missing: ['', '+, )', '∅', '{ }'],
      wrong: ['+ ) $ *', '+ ) $ ε', '+ ) $ T', '+ ) $ plus'],
    });
  });

  it('a set whose members are commas and braces, and ε in FIRST', () => {
    check(LISTS, { kind: 'first' }, "I'", 'FIRST', {
      right: [', .', '. ,', "{ ',', . }", '{ ., ,, ε }', ',, ., eps'],
      missing: ['.', '{ ., ε }'],
    });
    check(LISTS, { kind: 'first' }, 'L', 'FIRST', { right: ['{', '{ { }', '{ ε'], wrong: ['}'] });
    check(LISTS, { kind: 'first' }, 'I', 'FIRST', { right: ['x', '{ x }'], wrong: ['x, ε', 'x ,,'] });
  });

  it('the cells of an LR table, in the spellings of several courses', () => {
    const slr = { kind: 'table', method: 'slr' };
    check(SUMS, slr, '0', 'id', {
      right: ['s5', 'S5', 'd5', 'e5', 'shift 5', 'shift and go to state 5'],
      wrong: ['s4', 'r5', '5', 's', 's5 r1', '?'],
      missing: ['', 'error'],
    });
    check(SUMS, slr, '2', '+', {
      right: ['r2', 'reduce 2', 'reduce by 2', 'E -> T', 'reduce E → T'],
      wrong: ['r E -> E + T'],
    });
    check(SUMS, slr, '1', '$', { right: ['acc', 'accept', 'A'] });
    check(SUMS, slr, '0', 'E', { right: ['1', 'g1', 'goto 1', 'e1'], wrong: ['r1', '2'] });
    check(SUMS, slr, '0', '+', { right: ['', '-', 'err'], wrong: ['s1'] });
    check(SUMS, { kind: 'table', method: 'lr0' }, '2', '*', {
      right: ['s7/r2', 'r2, d7', 's7r2'],
      missing: ['s7'],
    });
  });

  it('the cells of the LL(1) table and of the precedence matrices', () => {
    check(LISTS, { kind: 'table', method: 'll1' }, "I'", ',', {
      right: ['4', 'R4', 'R 4', "I' -> , I"],
      wrong: ['5', "I' -> ε"],
    });
    check(LISTS, { kind: 'table', method: 'll1' }, "I'", '}', { right: ['I’ → ε', "I' ->"] });
    check(SUMS, { kind: 'table', method: 'simple' }, '+', 'T', {
      right: ['<=', '=, <', '⋖ ≐'],
      missing: ['<.'],
      wrong: ['>'],
    });
    check(SUMS, { kind: 'table', method: 'weak' }, '+', 'T', { right: ['<', '<=', '≤'], wrong: ['='] });
    check(SUMS, { kind: 'table', method: 'operator' }, '$', '$', { right: ['', 'accept'] });
  });

  it('item sets', () => {
    check(SUMS, { kind: 'items', method: 'slr' }, '1', 'items', {
      right: ["E' -> E .\nE -> E . + T", "[E → E•+T]\n\n[E' → E•]", "S' -> E.; E->E.+T"],
      missing: ["E' -> E ."],
      wrong: ["E' -> . E\nE -> E . + T", 'E -> E + T', 'E -> E . - T'],
    });
    check('S -> a | a . | a ,', { kind: 'items', method: 'lr1' }, '2', 'items', {
      right: ['S -> a •, $\nS -> a • ., $\nS -> a • ,, $', 'S -> a •, {$} | a • ., $ | a • , , $'],
      wrong: ['S -> a •, a', 'S -> a •'],
    });
    check('S -> A A\nA -> a', { kind: 'items', method: 'lalr' }, '3', 'items', {
      right: ['A -> a ., a/$', 'A -> a ., a\nA -> a ., $'],
      missing: ['A -> a ., a'],
    });
  });

  it('the end marker, wherever it stands and however it is shown', () => {
    check(`%end #\n${SUMS}`, { kind: 'follow' }, 'E', 'FOLLOW', {
      right: ['+)#', '#+)', '$+)', '# + )'],
      missing: ['+)'],
    });
    check(SUMS, { kind: 'items' }, '1', 'items', { right: ["E' -> E . $\nE -> E . + T"] });
  });

  it('a conflict whose productions are written out', () => {
    check('S -> a | a / b | c', { kind: 'table', method: 'll1' }, 'S', 'a', {
      right: ['S -> a, S -> a / b', 'S -> a/b; S -> a', 'S -> a | a / b', '1 or S -> a / b'],
      missing: ['S -> a / b'],
      wrong: ['S -> a | c', 'S -> a, S -> b'],
    });
    check(SUMS, { kind: 'table', method: 'lr0' }, '2', '*', { right: ['s7 / E -> T', 'r E -> T, shift 7'] });
  });

  it('states by their names, and the arrows of other notations', () => {
    const slr = { kind: 'table', method: 'slr' };
    check(SUMS, slr, '0', 'id', { right: ['shift I5', 'shift and goto 5'], wrong: ['I5', 'shift I4'] });
    check(SUMS, slr, '0', 'E', { right: ['I1', 'goto I1', 'goto(I1)'] });
    check(SUMS, slr, '2', '+', { right: ['E : T', 'E = T', 'E := T'] });
    check('match -> a', { kind: 'moves', method: 'll1' }, '0', 'move', { right: ['match -> a'] });
  });

  it('the next move', () => {
    const slr = { kind: 'moves', method: 'slr', sentence: 'id' };
    check(SUMS, slr, '0', 'move', {
      right: ['shift', 's5'],
      wrong: ['s4', 'r6', 'shift, r6'],
      missing: [''],
    });
    check(SUMS, slr, '1', 'move', { right: ['r6', 'F -> id'], wrong: ['reduce', '6'] });
    check(SUMS, slr, '4', 'move', { right: ['acc'] });
    const ll1 = { kind: 'moves', method: 'll1', sentence: '{x}' };
    check(LISTS, ll1, '0', 'move', { right: ['1', 'expand 1', 'R1', 'L -> { I }'], wrong: ['2', 'match'] });
    check(LISTS, ll1, '1', 'move', { right: ['match', 'pop', 'match {'] });
  });
});

describe('a whole exercise', () => {
  it("takes the course's tables as right, and finds each of their cells missing from a blank sheet", () => {
    for (const { text, expected } of courseExamples) {
      for (const [method, table] of Object.entries(expected.tables)) {
        const exercise = { kind: 'table', method };
        const answers = Object.entries(table).flatMap(([row, cells]) =>
          Object.entries(cells).map(([column, entries]) => ({
            row,
            column,
            text: entries.toReversed().join(', '),
          })),
        );
        assert.deepEqual(ask('practiceMarks', text, { exercise, answers }).totals, {
          right: answers.length,
          wrong: 0,
          missing: 0,
        });
        assert.deepEqual(ask('practiceMarks', text, { exercise, answers: [] }).totals, {
          right: 0,
          wrong: 0,
          missing: answers.length,
        });
      }
    }
  });

  it('has a hint for every blank, and takes every revealed answer as right', () => {
    const exercises = [
      ...['nullable', 'first', 'follow'].map((kind) => ({ kind })),
      ...LR_CLASS_IDS.map((method) => ({ kind: 'items', method })),
    ];
    for (const [text, methods] of [
      [SUMS, CLASS_IDS.slice(3)],
      [LISTS, CLASS_IDS.slice(0, 7)],
      ["S -> A 'a b' A ' '\nA -> 'a b' | ε", []],
      ['<a b> ::= <c d> <e f> | x\n<c d> ::= <e f> | ε', []],
      ['S -> a | a | S b | S b', []],
      ['%token END 0\n%token A\n%%\ns: l END | END A;\nl: l A | A;', []],
    ]) {
      for (const exercise of [...exercises, ...methods.map((method) => ({ kind: 'moves', method }))]) {
        const answers = ask('exercise', text, exercise).questions.map(({ name: cell }) => {
          assert.ok(ask('practiceHint', text, { exercise, cell, text: '' })[0].text);
          return { ...cell, text: ask('practiceSolution', text, { exercise, cell }).answer };
        });
        assert.deepEqual(
          ask('practiceMarks', text, { exercise, answers }).marks.filter(({ mark }) => mark !== 'right'),
          [],
        );
      }
    }
  });

  it('gives the reason in a hint, but not the entry', () => {
    const hint = (row, column) =>
      ask('practiceHint', SUMS, { exercise: { kind: 'table' }, cell: { row, column }, text: '' });
    assert.deepEqual(hint('2', '+'), [
      {
        text: 'State 2 has a complete item, and "+" is in FOLLOW(E).',
        sources: [{ text: 'E → T •', production: 2 }],
      },
    ]);
    assert.doesNotMatch(JSON.stringify(hint('2', '*')), /7/);
  });

  it('is refused where nobody could fill it in', () => {
    assert.throws(
      () => ask('exercise', exponentialGrammar(8), { kind: 'table' }),
      /the most is 10,000 cells/,
    );
  });
});
