import assert from 'node:assert/strict';
import fc from 'fast-check';
import { cycles } from '../../../server/src/core/grammar/recursion';
import { shortestYields } from '../../../server/src/core/grammar/shortest';
import { CLASS_IDS } from '../../../server/src/core/methods/common/classes';
import { lrTable } from '../../../server/src/core/methods/lr/table';
import { conflictsOf, METHODS, tableOf, verdictOf } from '../../../server/src/core/methods/registry';
import { analysisJson } from '../../../server/src/report/analysis-json';
import { bisonCounts, bisonText, hasBison } from '../../support/bison';
import { analysisOf, namesOf } from '../../support/grammars';
import {
  closure,
  languageOf,
  naiveCollection,
  naiveSets,
  tableFrom,
  usefulProductions,
} from '../../support/naive';
import { naiveOperatorMatrix, naivePrecedence } from '../../support/naive-precedence';
import { forAll, randomGrammars } from '../../support/random';

const withSentences = (options?) =>
  randomGrammars(options).filter((each) => usefulProductions(each).length > 0);
const tableJsonOf = (definition, id) => analysisJson(analysisOf(definition), [id], true).methods[id].table;
const sorted = (sets) =>
  Object.fromEntries([...sets].map(([name, set]) => [name, [...set].filter(Boolean).sort()]));
const selfMembers = (sets) => [...sets].flatMap(([name, set]) => (set.has(name) ? name : [])).sort();
const actionOrder = (entry) => (entry.startsWith('r') ? Number(entry.slice(1)) : 0);

/** ACTION and GOTO of a naive collection, with its states renumbered by `numberOf`. */
function naiveLrTable(definition, states, lookaheadsOf, numberOf = (state) => state) {
  const isHead = (symbol) => definition.nonterminals.some(({ name }) => name === symbol);
  const triples = states.flatMap(({ items, gotos }, state) => [
    ...[...gotos].map(([symbol, target]) => [
      numberOf(state),
      symbol,
      `${isHead(symbol) ? '' : 's'}${numberOf(target)}`,
    ]),
    ...items
      .filter(({ production, dot }) => dot === production.rhs.length)
      .flatMap((item) =>
        item.production.number === 0
          ? [[numberOf(state), '$', 'acc']]
          : [...lookaheadsOf(item)].map((terminal) => [
              numberOf(state),
              terminal,
              `r${item.production.number}`,
            ]),
      ),
  ]);
  return tableFrom(triples, (a, b) => actionOrder(a) - actionOrder(b));
}

describe('on random grammars, against the definitions', () => {
  it('nullable, FIRST, FOLLOW, left recursion and cycles', () => {
    forAll(randomGrammars(), (definition) => {
      const analysis = analysisOf(definition);
      const json = analysisJson(analysis, [], false);
      const { productions } = definition;
      const { first } = naiveSets(definition, productions);
      const vanish = (symbols) => symbols.every((symbol) => first.get(symbol)?.has(''));
      assert.deepEqual(json.first, sorted(first));
      assert.deepEqual(json.nullable, [...first.keys()].filter((name) => vanish([name])).sort());
      const useful = usefulProductions(definition);
      assert.deepEqual(json.follow, sorted(naiveSets(definition, useful).follow));
      const leftmost = (rhs) => rhs.filter((_, i) => vanish(rhs.slice(0, i)));
      assert.deepEqual(json.leftRecursive, selfMembers(closure(definition, productions, leftmost)));
      const alone = (rhs) => rhs.filter((_, i) => vanish(rhs.toSpliced(i, 1)));
      assert.deepEqual(
        namesOf(analysis.grammar, cycles(analysis.grammar).nonterminals),
        selfMembers(closure(definition, productions, alone)),
      );
    });
  });

  it('the length of the shortest sentence', () => {
    forAll(randomGrammars({ terminals: 1 }), (definition) => {
      const { grammar } = analysisOf(definition);
      const lengths = [...languageOf(definition, 8)].map(
        (sentence) => sentence.split(' ').filter(Boolean).length,
      );
      assert.equal(Math.min(shortestYields(grammar).length[grammar.start], 9), Math.min(...lengths, 9));
    });
  });

  it('the LL(1) table', () => {
    forAll(withSentences(), (definition) => {
      const productions = usefulProductions(definition);
      const { follow, firstThen } = naiveSets(definition, productions);
      const triples = productions.flatMap(({ lhs, rhs, number }) =>
        firstThen(rhs, follow.get(lhs)).map((terminal) => [lhs, terminal, String(number)]),
      );
      assert.deepEqual(
        tableJsonOf(definition, 'll1'),
        tableFrom(triples, (a, b) => a - b),
      );
    });
  });

  it('the SLR and LR(1) tables, state numbers included', () => {
    forAll(withSentences(), (definition) => {
      const { follow } = naiveSets(definition, usefulProductions(definition));
      const slr = naiveLrTable(definition, naiveCollection(definition, false), (item) =>
        follow.get(item.production.lhs),
      );
      assert.deepEqual(tableJsonOf(definition, 'slr'), slr);
      const lr1 = naiveLrTable(definition, naiveCollection(definition, true), (item) => [item.lookahead]);
      assert.deepEqual(tableJsonOf(definition, 'lr1'), lr1);
    });
  });

  it('LALR(1) is LR(1) with the states of one core merged, in its table and in its items', () => {
    forAll(withSentences(), (definition) => {
      const cores = naiveCollection(definition, false).map(({ core }) => core);
      const states = naiveCollection(definition, true);
      const merged = (state) => cores.indexOf(states[state].core);
      assert.deepEqual(
        tableJsonOf(definition, 'lalr'),
        naiveLrTable(definition, states, (item) => [item.lookahead], merged),
      );

      const analysis = analysisOf(definition);
      const { grammar } = analysis;
      for (const [id, numberOf] of [
        ['lalr', merged],
        ['lr1', (state) => state],
      ]) {
        const table = lrTable(analysis, id);
        const actual = Array.from({ length: table.stateCount }, (_, state) =>
          table
            .items(state)
            .flatMap(({ item, lookaheads }) =>
              namesOf(grammar, lookaheads).map((name) => [
                state,
                `${grammar.itemProduction[item]}.${grammar.dot(item)}`,
                name,
              ]),
            ),
        );
        const expected = states.flatMap(({ items }, state) =>
          items.map(({ production, dot, lookahead }) => [
            numberOf(state),
            `${production.number}.${dot}`,
            lookahead,
          ]),
        );
        assert.deepEqual(tableFrom(actual.flat()), tableFrom(expected));
      }
    });
  });

  it('LALR(1) where many productions begin with terminals, and so share their walks', () => {
    forAll(withSentences({ alternatives: 7, nonterminals: 2, length: 2 }), (definition) => {
      const cores = naiveCollection(definition, false).map(({ core }) => core);
      const states = naiveCollection(definition, true);
      const merged = naiveLrTable(
        definition,
        states,
        (item) => [item.lookahead],
        (state) => cores.indexOf(states[state].core),
      );
      assert.deepEqual(tableJsonOf(definition, 'lalr'), merged);
    });
  });

  it('the simple and weak precedence matrices and verdicts', () => {
    forAll(withSentences({ empty: false }), (definition) => {
      const { methods } = analysisJson(analysisOf(definition), ['simple', 'weak'], true);
      for (const [id, expected] of Object.entries(naivePrecedence(definition)))
        assert.deepEqual({ table: methods[id].table, member: methods[id].member }, expected);
    });
  });

  it('the operator precedence matrix', () => {
    const inOperatorForm = (each) =>
      usefulProductions(each).every(({ rhs }) => !/[A-Z]{2}/.test(rhs.join('')));
    forAll(withSentences({ empty: false }).filter(inOperatorForm), (definition) => {
      assert.deepEqual(tableJsonOf(definition, 'operator'), naiveOperatorMatrix(definition));
    });
  });
});

describe('on random grammars, between the methods', () => {
  const INCLUSIONS = [
    ['lr0', 'slr'],
    ['slr', 'lalr'],
    ['lalr', 'lr1'],
    ['ll1', 'lr1'],
    ['simple', 'weak'],
    ['weak', 'lr1'],
  ];

  it('each class lies within the larger ones', () => {
    forAll(
      fc.oneof(randomGrammars(), randomGrammars({ empty: false })),
      (definition) => {
        const analysis = analysisOf(definition);
        for (const [smaller, larger] of INCLUSIONS) {
          assert.ok(
            !verdictOf(analysis, smaller).member || verdictOf(analysis, larger).member,
            `${smaller} ⊆ ${larger}`,
          );
        }
      },
      1000,
    );
  });

  it('verdicts, findings, marked cells and reasons agree', () => {
    forAll(
      fc.oneof(withSentences({ precedence: true }), withSentences({ empty: false })),
      (definition) => {
        const analysis = analysisOf(definition);
        for (const id of CLASS_IDS) {
          assert.equal(verdictOf(analysis, id).member, conflictsOf(analysis, id).findings.length === 0, id);
          for (const table of METHODS[id].tables.map((kind) => tableOf(analysis, id, kind.id))) {
            if (!table.reasons) continue;
            const marked = [];
            table.rows.forEach((_, row) =>
              table.columns.forEach((_, column) => {
                const { entries, conflict } = table.cell(row, column);
                const explained = table.reasons(row, column).map(({ entry }) => entry);
                assert.ok(entries.every((entry) => explained.includes(entry)));
                if (conflict) marked.push([row, column]);
              }),
            );
            assert.deepEqual([[...table.conflicts()], table.conflictCount], [marked, marked.length]);
          }
        }
      },
      150,
    );
  });
});

describe('on random grammars with precedence declarations, against Bison', () => {
  for (const [id, type] of [
    ['lalr', 'lalr'],
    ['lr1', 'canonical-lr'],
  ]) {
    it(`${id} has the same states and conflicts`, function () {
      if (!hasBison) this.skip();
      forAll(
        withSentences({ precedence: true }),
        (definition) => {
          // Bison 3.8 loses canonical LR(1) lookaheads where it has removed useless nonterminals itself.
          const productions = id === 'lr1' ? usefulProductions(definition) : definition.productions;
          const expected = bisonCounts(bisonText({ ...definition, productions }), type);
          assert.deepEqual(METHODS[id].counts(analysisOf(definition)), expected);
        },
        200,
      );
    });
  }
});
