import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { DEFAULT_LIMITS } from '../../server/src/core/grammar/limits';
import { markerFor } from '../../server/src/report/marking/marker';
import { marksSummary } from '../../server/src/report/marking/rows';
import { documentOf, exponentialGrammar } from '../support/grammars';

const SUMS = 'E -> E + T | T\nT -> ( E ) | a';
const SUMS_LL1 = 'E -> T R\nR -> + T R | ε\nT -> ( E ) | a';

function rowOf(text, { reference = SUMS, targets = ['ll1'], limits = undefined, ...options } = {}) {
  return markerFor(documentOf(reference, { limits }), { targets, ...options })({ name: 'a.grammar', text });
}

function check(row, verdicts, feedback) {
  assert.deepEqual([row.readable, row.sameLanguage, row.inClass], verdicts, row.feedback);
  assert.match(row.feedback, feedback);
}

/** D0 derives one sentence, of 2^n tokens. */
const doubling = (n) =>
  `${Array.from({ length: n }, (_, i) => `D${i} -> D${i + 1} D${i + 1}`).join('\n')}\nD${n} -> a`;

describe("marking a student's grammar", () => {
  it('says how far the language was compared', () => {
    const row = rowOf(SUMS_LL1);
    check(row, [true, true, true], /^Same sentences up to 13 tokens\. It is LL\(1\)\.$/);
    assert.equal(row.checkedLength, 13);
    check(rowOf(SUMS_LL1, { maxLength: 5 }), [true, true, true], /up to 5 tokens/);
  });

  it('gives a sentence, and the side that derives it', () => {
    check(
      rowOf('E -> a + E | a', { targets: [] }),
      [true, false, null],
      /^Does not derive “\( a \)”.* no terminal "\(" or "\)"/,
    );
    check(
      rowOf(`${SUMS_LL1} | ε`),
      [true, false, true],
      /^Derives the empty sentence, which the reference does not/,
    );
  });

  it('finds a difference that lies past the length compared in full', () => {
    check(rowOf(`${SUMS_LL1} | ${'b '.repeat(20)}`), [true, false, true], /^Derives “b b b/);
  });

  it('finds a recursion that is only written out to some depth', () => {
    const options = { reference: 'S -> a S b | ε', targets: [] };
    const pairs = Array.from({ length: 9 }, (_, n) => `${'a '.repeat(n)}${'b '.repeat(n)}`);
    check(rowOf(`S -> ${pairs.join('| ')}`, options), [true, false, null], /^Does not derive “(a ){9}/);
    const levels = Array.from(
      { length: 9 },
      (_, n) => `E${n} -> T${n} | T${n} + E${n}\nT${n} -> a${n < 8 ? ` | ( E${n + 1} )` : ''}`,
    );
    check(
      rowOf(levels.join('\n'), { targets: [] }),
      [true, false, null],
      /^Does not derive “([^(]*\(){9}[^(]*”/,
    );
  });

  it('names a doubt or a start symbol that may be why the languages differ', () => {
    check(rowOf(SUMS_LL1.replace('ε', 'e')), [true, false, true], /Line 2: .*"e"/);
    check(rowOf('T -> ( E ) | a\nE -> T R\nR -> + T R | ε'), [true, false, true], /start symbol is T, not E/);
  });

  it("gives a conflict with its line, whatever the answer's own target is", () => {
    check(rowOf(`%target slr\n${SUMS}`), [true, true, false], /Not LL\(1\): on line 2, to expand E on/);
    const ambiguous = 'E -> E + E | ( E ) | a';
    check(
      rowOf(ambiguous, { targets: ['lr1'] }),
      [true, true, false],
      /could shift .* or reduce \(E → E \+ E\)/,
    );
    check(rowOf(`%left +\n${ambiguous}`, { targets: ['slr'] }), [true, true, true], /only by its precedence/);
    check(rowOf(SUMS, { targets: ['slr', 'll1'] }), [true, true, false], /It is SLR\(1\)\. Not LL\(1\)/);
  });

  it('marks nothing of a file that was read in part, or holds no grammar', () => {
    check(rowOf(`${SUMS_LL1}\nX -> 'x`), [false, null, null], /error on line 4/);
    check(rowOf(''), [false, null, null], /^The file (holds no grammar|has an error)/);
  });

  it('names what the marks leave out', () => {
    check(rowOf(`${SUMS_LL1}\nX -> x | x`), [true, true, true], /No sentence uses X\./);
    check(rowOf('E -> E a'), [true, false, false], /The language is empty/);
  });

  it('does not say yes where a budget ran out', () => {
    check(
      rowOf(`${SUMS} | D0\n${doubling(40)}`, { targets: [] }),
      [true, null, null],
      /^Language not decided/,
    );
    check(
      rowOf(SUMS_LL1, { maxLength: 200, limits: { ...DEFAULT_LIMITS, search: 20 } }),
      [true, null, true],
      /budget ran out/,
    );
    check(rowOf(SUMS_LL1, { maxLength: 0 }), [true, null, true], /neither grammar has a sentence/);
    check(
      rowOf(exponentialGrammar(14), { targets: ['lalr'] }),
      [true, false, null],
      /Is it LALR\(1\)\? Not decided/,
    );
    check(rowOf(`S -> ${'a '.repeat(3000)}`), [true, null, null], /more than 2,000 symbols/);
  });

  it('gives up on a class that takes too long', () => {
    let now = 0;
    const clock = mock.method(Date, 'now', () => (now += 10_000));
    try {
      check(
        rowOf(exponentialGrammar(8), { targets: ['ielr'] }),
        [true, false, null],
        /took more than 3 seconds/,
      );
    } finally {
      clock.mock.restore();
    }
  });

  it('compares less far, and says so, where the reference is costly', () => {
    const letters = [...'abcdefghij'];
    const reference = `S -> ${letters.map((each) => `${each} S ${each}`).join(' | ')} | ε`;
    const row = rowOf(`T -> S\n${reference}`, { reference, targets: [] });
    assert.ok(row.sameLanguage && row.checkedLength >= 4 && row.checkedLength < 12, row.feedback);
    assert.ok(row.feedback.includes(`up to ${row.checkedLength} tokens`));
  });

  it('counts the undecided apart from the right and the wrong', () => {
    const rows = [SUMS_LL1, SUMS, '', `S -> ${'a '.repeat(3000)}`].map((text) => rowOf(text));
    assert.equal(
      marksSummary(rows, ['ll1']),
      '4 files: 1 with no fault found, 1 wrong, 1 not decided, 1 not readable.',
    );
  });
});
