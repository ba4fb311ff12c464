import assert from 'node:assert/strict';
import { tableOf, verdictOf } from '../../../server/src/core/methods/registry';
import { readInput } from '../../../server/src/document/input';
import { analysisOf, documentOf } from '../../support/grammars';
import { forAll, randomGrammars } from '../../support/random';

const cellsOf = (table) =>
  'missing' in table
    ? []
    : table.rows.flatMap(({ label: left }, row) =>
        table.columns.map(({ label: right }, column) => ({ left, right, ...table.cell(row, column) })),
      );
const relationsOf = (analysis, id) =>
  cellsOf(tableOf(analysis, id)).flatMap(({ left, right, entries, isCustomary }) =>
    isCustomary ? [] : entries.map((relation) => [left, relation, right]),
  );

describe('The working behind a verdict, on random grammars', () => {
  it('has a token in common exactly where the grammar is not LL(1)', () => {
    forAll(randomGrammars(), (definition) => {
      const analysis = analysisOf(definition);
      if ('missing' in tableOf(analysis, 'll1')) return;
      const isShared = cellsOf(tableOf(analysis, 'll1', 'disjoint')).some(({ conflict }) => conflict);
      assert.equal(isShared, !verdictOf(analysis, 'll1').member);
    });
  });

  for (const id of ['operator', 'simple', 'weak'] as const) {
    it(`${id}: the relations of the productions add up to the matrix`, () => {
      forAll(randomGrammars({ empty: false }), (definition) => {
        const analysis = analysisOf(definition);
        const written = cellsOf(tableOf(analysis, id, 'relations'))
          .filter(({ right }) => right === 'That is')
          .flatMap(({ entries: [text] }) => {
            const [lefts, [relation], rights] = text.split(/([<=>])/).map((part) => part.match(/[^\s,{}]+/g));
            return lefts.flatMap((left) => rights.map((right) => [left, relation, right].join()));
          });
        assert.deepEqual(new Set(written), new Set(relationsOf(analysis, id).map(String)));
      });
    });

    it(`${id}: f and g satisfy the matrix, or each link of their cycle is a cell of it`, () => {
      const met = new Set();
      const check = (definition) => {
        const analysis = analysisOf(definition);
        if (tableOf(analysis, id).conflictCount !== 0) return;
        const relations = relationsOf(analysis, id);
        const table = tableOf(analysis, id, 'functions');
        met.add('missing' in table);
        if ('missing' in table) {
          const links = [...table.missing.matchAll(/([fg])\((.)\) ([>=]) (?=[fg]\((.)\))/g)];
          assert.ok(links.some((link) => link[3] === '>') && links[0][2] === links.at(-1)[4]);
          for (const [, name, one, sign, other] of links) {
            const cell = name === 'f' ? [one, sign, other] : [other, sign.replace('>', '<'), one];
            assert.ok(relations.map(String).includes(String(cell)), table.missing);
          }
          return;
        }
        const values = new Map(cellsOf(table).map(({ left, right, entries }) => [left + right, +entries[0]]));
        for (const [left, relation, right] of relations)
          assert.equal('<=>'[Math.sign(values.get(`f${left}`) - values.get(`g${right}`)) + 1], relation);
      };
      forAll(randomGrammars({ empty: false, terminals: 4 }), check);
      check('S -> a b | c d | C b | A d\nA -> a\nC -> c');
      assert.equal(met.size, 2);
    });
  }

  it('names the cycle where a simple or weak precedence grammar has no functions', () => {
    const analysis = analysisOf('S -> a b | c d | C b | A d\nA -> a\nC -> c');
    for (const id of ['simple', 'weak'] as const) {
      assert.ok(verdictOf(analysis, id).member);
      assert.match(tableOf(analysis, id, 'functions').missing, /f\(a\) > g\(d\) [>=] f\(c\) > g\(b\)/);
    }
  });
});

describe('Real text between end markers', () => {
  const document = documentOf('%pattern n /[0-9]+/\nE -> E + n | n');
  const strays = (text, form) => readInput(document, text, form).strays.length;

  it('is a sentence where it is typed as one, and no input file', () => {
    for (const form of ['sentence', 'either'])
      assert.deepEqual(
        ['$1 + 2$', '1 + 2 $', '$1 + 2', '1 $ + 2$'].map((text) => strays(text, form)),
        [0, 0, 1, 1],
      );
    assert.equal(strays('$1 + 2$', 'text'), 2);
  });
});
