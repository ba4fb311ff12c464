import assert from 'node:assert/strict';
import fc from 'fast-check';
import { tableOf } from '../../../server/src/core/methods/registry';
import { calculate } from '../../../server/src/course/calculator';
import { analysisOf } from '../../support/grammars';
import { naiveCollection, naiveSets, usefulProductions } from '../../support/naive';
import { forAll, randomGrammars } from '../../support/random';

const grammars = randomGrammars({ nonterminals: 3, length: 3 }).filter(
  (definition) => usefulProductions(definition).length > 0,
);
/** Two equal productions have items that are typed alike. */
const plainGrammars = grammars.filter(
  ({ productions }) =>
    new Set(productions.map(({ lhs, rhs }) => lhs + rhs.join())).size === productions.length,
);

const isNonterminal = (symbol) => /[A-Z]/.test(symbol);
const symbolsOf = (text) => (text === 'ε' ? [] : text.split(' '));
const shown = ({ lhs = "S'", rhs }, dot) => [lhs, '→', ...rhs.toSpliced(dot, 0, '•')].join(' ');
const sorted = (members) => [...new Set(members)].sort();

/** One text for each lookahead of each item. */
const split = (items) =>
  sorted(
    items.flatMap((text) => {
      const [, item, lookaheads] = /^(.*), \{ (.*) \}$/.exec(text) ?? [];
      return item ? lookaheads.split(', ').map((lookahead) => `${item}, ${lookahead}`) : text;
    }),
  );

/** Each step α A w ⇒ α β w of the rightmost derivations from S' that have at most so many steps. */
function rightmostSteps(productions, depth) {
  const steps = [];
  const seen = new Set();
  let forms = [["S'"]];
  for (let level = 0; level < depth; level++) {
    forms = forms.flatMap((form) => {
      const at = form.findLastIndex(isNonterminal);
      return [{ lhs: "S'", rhs: ['S'] }, ...productions]
        .filter(({ lhs }) => lhs === form[at])
        .flatMap((production) => {
          const next = form.toSpliced(at, 1, ...production.rhs);
          steps.push({ production, at, form: next });
          return seen.size < seen.add(next.join()).size ? [next] : [];
        });
    });
  }
  return steps;
}

/** Checks that a text is a rightmost derivation, and gives the ways to read its last step. */
function lastSteps(productions, text) {
  const forms = text.split(' ⇒ ').map(symbolsOf);
  assert.match(forms[0].join(), /^S'?$/);
  let ways;
  for (const [index, form] of forms.slice(1).entries()) {
    const at = forms[index].findLastIndex(isNonterminal);
    ways = [{ lhs: "S'", rhs: ['S'] }, ...productions]
      .filter(
        ({ lhs, rhs }) =>
          lhs === forms[index][at] && forms[index].toSpliced(at, 1, ...rhs).join() === form.join(),
      )
      .map((production) => ({ production, at, form }));
    assert.ok(ways.length > 0, text);
  }
  return ways;
}

/** The prefixes for which a step makes an item valid, each with the item and its lookahead. */
function validBy({ production, at, form }) {
  const lookahead = form[at + production.rhs.length] ?? '$';
  return [...production.rhs, ''].map((_, dot) => ({
    prefix: form.slice(0, at + dot).join(' '),
    item: shown(production, dot),
    lookahead,
  }));
}

describe('the calculator, against the definitions', () => {
  it('has FIRST of any string', () => {
    forAll(fc.tuple(grammars, fc.array(fc.nat(), { maxLength: 4 })), ([definition, picks]) => {
      const names = [...definition.nonterminals, ...definition.terminals].map(({ name }) => name);
      const string = picks.map((pick) => names[pick % names.length]);
      const expected = naiveSets(definition, definition.productions).firstThen(string, ['']);
      const { result, nullable } = calculate(
        analysisOf(definition),
        `first(${string.join(' ')})`,
        'lr0',
      ).json;
      assert.deepEqual([...(nullable ? [''] : []), ...result], sorted(expected));
    });
  });

  for (const method of ['lr0', 'lr1']) {
    it(`makes the ${method} collection from typed kernels, and knows each state`, () => {
      const texts = (items) =>
        sorted(
          items.map(
            ({ production, dot, lookahead }) =>
              shown(production, dot) + (method === 'lr1' ? `, ${lookahead}` : ''),
          ),
        );
      forAll(
        plainGrammars,
        (definition) => {
          const analysis = analysisOf(definition);
          const states = naiveCollection(definition, method === 'lr1');
          states.slice(0, 12).forEach(({ items, gotos }, state) => {
            const kernel = texts(items.filter(({ dot, production }) => dot > 0 || production.number === 0));
            const closure = `closure(${kernel.join('; ')})`;
            const { json } = calculate(analysis, closure, method);
            assert.deepEqual([split(json.result), json.state], [texts(items), state]);
            for (const [symbol, target] of gotos) {
              const moved = calculate(analysis, `goto(${closure}, ${symbol})`, method).json;
              assert.deepEqual([split(moved.result), moved.state], [texts(states[target].items), target]);
            }
          });
        },
        40,
      );
    });

    it(`has each ${method} item that a rightmost derivation makes valid, and proves all that it has`, () => {
      const named = ({ item, lookahead }) => (method === 'lr1' ? `${item}, ${lookahead}` : item);
      forAll(
        grammars,
        (definition) => {
          const analysis = analysisOf(definition);
          const productions = usefulProductions(definition);
          const found = rightmostSteps(productions, 5).flatMap(validBy);
          for (const prefix of [...new Set(found.map((each) => each.prefix))].slice(0, 10)) {
            const { json, steps } = calculate(analysis, `valid(${prefix})`, method);
            const valid = split(json.result);
            for (const each of found) assert.ok(each.prefix !== prefix || valid.includes(named(each)));
            const proofs = steps[0].lines.flatMap(({ derivations }) => derivations);
            if (proofs.some((proof) => proof.includes('…'))) continue;
            const proved = proofs
              .flatMap((proof) => lastSteps(productions, proof.replace(/^for . : /, '')).flatMap(validBy))
              .filter((each) => each.prefix === prefix);
            assert.deepEqual(sorted(proved.map(named)), valid);
          }
        },
        60,
      );
    });
  }

  it('takes the goto of an LALR(1) state to the union of the LR(1) sets with that core', () => {
    forAll(
      grammars,
      (definition) => {
        const analysis = analysisOf(definition);
        const [lr0, lr1] = [false, true].map((withLookaheads) => naiveCollection(definition, withLookaheads));
        lr0.slice(0, 8).forEach(({ gotos }, state) => {
          for (const [symbol, target] of gotos) {
            const union = lr1
              .flatMap(({ core, items }) => (core === lr0[target].core ? items : []))
              .map(({ production, dot, lookahead }) => `${shown(production, dot)}, ${lookahead}`);
            const { json } = calculate(analysis, `goto(I${state}, ${symbol})`, 'lalr');
            assert.deepEqual([split(json.result), json.state], [sorted(union), target]);
          }
        });
      },
      40,
    );
  });

  it('has each handle that a rightmost derivation gives, and proves all that it has', () => {
    const named = ({ production: { lhs, rhs }, at }) => `${lhs} → ${rhs.join(' ') || 'ε'} @${at}`;
    forAll(
      fc.tuple(grammars, fc.array(fc.array(fc.nat(), { maxLength: 3 }), { minLength: 5 })),
      ([definition, strings]) => {
        const analysis = analysisOf(definition);
        const names = [...definition.nonterminals, ...definition.terminals].map(({ name }) => name);
        const found = rightmostSteps(definition.productions, 5).slice(1);
        const forms = [
          ...found.slice(0, 15).map(({ form }) => form),
          ...strings.map((picks) => picks.map((pick) => names[pick % names.length])),
        ];
        for (const form of forms.map((each) => each.join(' '))) {
          const { json, steps } = calculate(analysis, `handle(${form})`, 'lr0');
          const handles = json.result.map((text, index) => `${text} @${json.positions[index]}`);
          if (handles.length < 10)
            for (const step of found)
              assert.ok(step.form.join(' ') !== form || handles.includes(named(step)), form);
          steps[0].lines.forEach(({ derivations: [proof] }, index) => {
            if (proof.includes('…')) return;
            const ways = lastSteps(definition.productions, proof);
            assert.ok(
              ways.some((way) => way.form.join(' ') === form && named(way) === handles[index]),
              proof,
            );
          });
        }
      },
      80,
    );
  });
});

const rowsOf = (table) =>
  table.rows.map((_, row) => table.columns.map((_, column) => table.cell(row, column).entries));

describe('the NFA of items', () => {
  it('gives, by the subset construction, the subsets that are shown and the canonical collection', () => {
    forAll(
      grammars,
      (definition) => {
        const analysis = analysisOf(definition);
        const nfa = rowsOf(tableOf(analysis, 'lr0', 'nfa'));
        const close = (states) => {
          const closed = new Set(states);
          for (const state of closed) for (const next of nfa[state][3]) closed.add(next);
          return [...closed];
        };
        const subsets = [close(['0'])];
        const transitions = [];
        for (const subset of subsets) {
          transitions.push(
            [...new Set(subset.flatMap((state) => nfa[state][1]))].map((symbol) => {
              const next = close(
                subset.flatMap((state) => (nfa[state][1][0] === symbol ? nfa[state][2] : [])),
              );
              const known = subsets.findIndex((each) => sorted(each).join() === sorted(next).join());
              return `${symbol} → I${known >= 0 ? known : subsets.push(next) - 1}`;
            }),
          );
        }
        assert.deepEqual(
          rowsOf(tableOf(analysis, 'lr0', 'subsets')).map((cells) => [sorted(cells[2]), sorted(cells[3])]),
          subsets.map((subset, state) => [sorted(subset), sorted(transitions[state])]),
        );
        assert.deepEqual(
          subsets.map((subset) => sorted(subset.map((state) => nfa[state][0][0]))),
          naiveCollection(definition, false).map(({ items }) =>
            sorted(items.map(({ production, dot }) => shown(production, dot))),
          ),
        );
      },
      150,
    );
  });
});

describe('the merges of LALR(1)', () => {
  it('are the LR(1) states with the same core', () => {
    forAll(
      grammars,
      (definition) => {
        const lr1 = naiveCollection(definition, true);
        assert.deepEqual(
          rowsOf(tableOf(analysisOf(definition), 'lalr', 'merges')).map(([parts]) => parts),
          naiveCollection(definition, false).map(({ core }) =>
            lr1.flatMap((state, number) => (state.core === core ? `I${number}` : [])),
          ),
        );
      },
      100,
    );
  });

  it('show the lookaheads before and after, and the conflict that merging makes', () => {
    const table = tableOf(analysisOf('S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c'), 'lalr', 'merges');
    assert.deepEqual(rowsOf(table)[6], [
      ['I6', 'I9'],
      ['A → c •, { d, e }', 'B → c •, { d, e }'],
      ['I6: { d } { e }', 'I9: { e } { d }'],
    ]);
    assert.equal(table.remark, '14 LR(1) states become 13 LALR(1) states. Merging makes a conflict in I6.');
  });
});
