import assert from 'node:assert/strict';
import { USUAL_CLASS_IDS } from '../../../server/src/core/methods/common/classes';
import { tableOf } from '../../../server/src/core/methods/registry';
import { analysisJson } from '../../../server/src/report/analysis-json';
import { analysisOf, courseExamples } from '../../support/grammars';

describe('the course examples', () => {
  for (const { name, text, expected } of courseExamples) {
    it(`${name}: every set, verdict and cell`, () => {
      const { nullable, leftRecursive, first, follow, methods } = analysisJson(
        analysisOf(text),
        USUAL_CLASS_IDS,
        true,
      );
      const member = Object.fromEntries(USUAL_CLASS_IDS.map((id) => [id, methods[id].member]));
      const tables = Object.fromEntries(
        USUAL_CLASS_IDS.flatMap((id) => (methods[id].table ? [[id, methods[id].table]] : [])),
      );
      assert.deepEqual(
        { nullable, leftRecursive, first, follow, member, tables, sentences: expected.sentences },
        expected,
      );
    });
  }
});

describe('supporting views', () => {
  const rowsOf = (source, id, view) => {
    const text = courseExamples.find(({ name }) => name === source)?.text ?? source;
    const table = tableOf(analysisOf(text), id, view);
    if ('missing' in table) return table.missing;
    return table.rows.map(({ label }, row) => {
      const cells = table.columns.map((_, column) => table.cell(row, column).entries.join(' ') || '.');
      return `${label}: ${cells.join(' | ')}`;
    });
  };

  it('gives the director sets', () => {
    assert.deepEqual(rowsOf('nullable-ll1', 'll1', 'directors'), [
      '1. S → a S A c: a',
      '2. S → ε: c b $',
      '3. A → b A: b',
      '4. A → ε: c',
    ]);
  });

  it('gives the LL(1) table with pop and accept rows', () => {
    assert.deepEqual(rowsOf('S -> a S | ε', 'll1', 'pop-rows'), ['S: R1 | R2', 'a: P | .', '$: . | A']);
  });

  it('gives the LR(0) table with one action column', () => {
    assert.deepEqual(rowsOf('S -> a S | a', 'lr0', 'one-action'), [
      '0: s | 1 | 2',
      '1: acc | . | .',
      '2: s r2 | 3 | 2',
      '3: r1 | . | .',
    ]);
  });

  it('gives the leading and trailing terminals', () => {
    assert.deepEqual(rowsOf('expression-slr', 'operator', 'ends'), [
      'E: + * ( id | + * ) id',
      'T: * ( id | * ) id',
      'F: ( id | ) id',
    ]);
  });

  it('gives FIRST+ and LAST+', () => {
    assert.deepEqual(rowsOf('simple-precedence', 'simple', 'ends'), ['S: a d | b d', 'A: a d c S | b d c S']);
  });

  it("gives the dragon book's precedence functions", () => {
    const text = '%left +\n%left *\nE -> E + E | E * E | id';
    assert.deepEqual(rowsOf(text, 'operator', 'functions'), ['f: 2 | 4 | 4 | 0', 'g: 1 | 3 | 5 | 0']);
  });

  it("gives the notes' f and g for simple precedence", () => {
    assert.deepEqual(rowsOf('simple-precedence', 'simple', 'reduce'), [
      'β a S A b: S a $ | 1 (S → a S A b)',
      'β d: S a $ | 2 (S → d)',
      'β S: S | 3 (A → S)',
      'β c: S | 4 (A → c)',
    ]);
    const f = rowsOf('simple-precedence', 'simple', 'shift-reduce');
    assert.deepEqual(
      [f[0], f.at(-1)],
      ['S: shift | reduce | shift | shift | .', '$ S: shift | reduce | shift | shift | acc'],
    );
  });

  it("gives the notes' g for weak precedence, and their check of the suffixes", () => {
    assert.deepEqual(
      rowsOf('expression-slr', 'weak', 'reduce')
        .map((row) => row.split(' (', 1)[0])
        .slice(0, 2),
      ['E + T: 1', 'T * F: 3'],
    );
    assert.deepEqual(rowsOf('expression-slr', 'weak', 'suffixes'), [
      '1. E → E + T: 2. E → T | + < E | met',
      '3. T → T * F: 4. T → F | * < T | met',
    ]);
    assert.deepEqual(rowsOf('S -> a b | a B c\nB -> b', 'weak', 'suffixes'), [
      '1. S → a b: 3. B → b | a < B | broken',
    ]);
  });

  it('gives the relations of each production as the notes work them out', () => {
    assert.deepEqual(
      rowsOf('simple-precedence', 'simple', 'relations').map((row) => row.split(' | ').slice(1).join(': ')),
      [
        'a = S: a = S',
        'a < FIRST+(S): a < { a, d }',
        'S = A: S = A',
        'S < FIRST+(A): S < { a, d, c, S }',
        'LAST+(S) > FIRST+(A): { b, d } > { a, d, c, S }',
        'A = b: A = b',
        'LAST+(A) > b: { b, d, c, S } > b',
        '$ < FIRST+(S): $ < { a, d }',
        'LAST+(S) > $: { b, d } > $',
      ],
    );
  });

  it('shows that the director sets are disjoint, or where they are not', () => {
    assert.deepEqual(rowsOf('S -> a | b S | a c', 'll1', 'disjoint'), [
      '1. S → a and 2. S → b S: a | b | .',
      '1. S → a and 3. S → a c: a | a | a',
      '2. S → b S and 3. S → a c: b | a | .',
    ]);
    const long = rowsOf('S -> a | b | c | d | e | f | g | h | a a', 'll1', 'disjoint');
    assert.deepEqual([long.length, long[0]], [8, '1. S → a and the 8 after it: a | a b c d e f g h | a']);
  });

  it('accepts where the end markers meet in the operator matrix', () => {
    assert.equal(rowsOf('S -> a', 'operator', 'table').at(-1), '$: < | acc');
  });

  it('names the cycle that forbids precedence functions', () => {
    const text = 'S -> a b | c d | c b | A d\nA -> a';
    assert.match(
      rowsOf(text, 'operator', 'functions'),
      /f\(a\) > g\(d\) = f\(c\) = g\(b\) = f\(a\), which no numbers/,
    );
  });
});
