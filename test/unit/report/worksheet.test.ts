import assert from 'node:assert/strict';
import * as v from 'valibot';
import { CLASS_IDS } from '../../../server/src/core/methods/common/classes';
import { exporterOf } from '../../../server/src/queries/exports';
import { practiceQueries } from '../../../server/src/queries/practice';
import { worksheetOf } from '../../../server/src/queries/worksheets';
import { documentOf } from '../../support/grammars';

const SUMS = documentOf('E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id');
const textsOf = ({ rows }) => rows.map((row) => row.map(({ lines }) => lines.join('\n').trim()));
const paper = (isKey, wishes = {}, document = SUMS) =>
  worksheetOf(document, { method: 'slr', isKey, ...wishes });

describe('a worksheet', () => {
  it("has the book's answers in its key", () => {
    const [sets, items, table, moves] = paper(true, { sentence: 'id * id' }).tasks.map(textsOf);
    assert.deepEqual(sets[1], ['T', 'no', '{ (, id }', '{ +, *, ), $ }']);
    assert.equal(items.flat()[7], 'I7 = goto(I2, *)\nT → T * • F\nF → • ( E )\nF → • id');
    assert.deepEqual(table[2], ['2', 'r2', 's7', '', 'r2', '', 'r2', '', '', '']);
    assert.deepEqual(
      moves.map((row) => row.at(-1).split(':')[0]),
      ['shift 5', 'reduce 6', 'reduce 4', 'shift 7', 'shift 5', 'reduce 6', 'reduce 3', 'reduce 2', 'accept'],
    );
  });

  it('has no answer when it is blank, and does not tell where the conflicts are', () => {
    const ambiguous = documentOf('E -> E + E | id');
    const { tasks } = paper(false, { sentence: 'id + id + id' }, ambiguous);
    const [sets, items, table, moves] = tasks.map(textsOf);
    for (const row of [...sets, ...table, ...moves.slice(1)]) assert.equal(row.slice(1).join(''), '');
    for (const box of items.flat()) assert.doesNotMatch(box, /•/);
    assert.deepEqual(moves[0].slice(1), ['$ 0', 'id + id + id $', 'ε', '']);
    assert.ok(tasks.every(({ rows, notes }) => notes.length === 0 && rows.flat().every(({ mark }) => !mark)));
    assert.equal(new Set(tasks[2].columns.slice(1).map(({ width }) => width)).size, 1);
  });

  for (const method of CLASS_IDS) {
    it(`has a ${method} table that Practice marks right`, () => {
      const document = documentOf('S -> a S b | a c | d');
      const exercise = { kind: 'table', method };
      const { tasks } = paper(true, { method, exercises: ['table'] }, document);
      const answers = textsOf(tasks[0]).flatMap(([row, ...cells]) =>
        cells.map((text, column) => ({ row, column: tasks[0].columns[column + 1].label, text })),
      );
      const { run, params } = practiceQueries.practiceMarks;
      const { totals } = run(document, v.parse(params, { exercise, answers }));
      assert.ok(totals.right > 0 && totals.wrong + totals.missing === 0, JSON.stringify(totals));
    });
  }

  it("keeps a grammar's symbols as text in HTML", async () => {
    const document = documentOf("S -> '<b>' S | '&amp;'");
    const subject = { kind: 'worksheet', worksheet: { method: 'lr1', isKey: true } };
    const html = [...(await exporterOf(document, subject).write('html'))].join('\n');
    assert.ok(html.includes('&lt;b&gt;') && html.includes('&amp;amp;') && !html.includes('<b>'));
  });

  it('is refused where the table does not exist', () => {
    assert.throws(
      () => paper(false, { method: 'simple' }, documentOf('S -> a S | ε')),
      /no simple precedence relations/,
    );
  });
});
