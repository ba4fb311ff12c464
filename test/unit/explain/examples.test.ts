import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { conflictsIn } from '../../../server/src/core/conflicts/examples/conflicts';
import { explainAll } from '../../../server/src/core/conflicts/examples/explain';
import { DEFAULT_LIMITS } from '../../../server/src/core/grammar/limits';
import { CLASS_IDS, isLlkClassId } from '../../../server/src/core/methods/common/classes';
import { tableOf } from '../../../server/src/core/methods/registry';
import { analysisOf, corpusFolder, documentOf, hasCorpus } from '../../support/grammars';
import { forAll, randomGrammars } from '../../support/random';
import { assertSound, explanationsOf, takes } from './replay';

const SMALL = { ...DEFAULT_LIMITS, search: 3000 };
const OPERATORS = 'E -> E + E | E * E | id';
const ELSE = 'S -> if c then S | if c then S else S | a';
const FACTORED_ELSE = 'S -> if c then S R | a\nR -> else S | ε';
const NOT_SLR = 'S -> L = R | R\nL -> * R | id\nR -> L';
const NOT_LALR = 'S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c';

/** Grammar, method, which conflict, its sentences, and what its message must say. */
const CASES = [
  [
    'E -> E + E | id',
    'slr',
    0,
    ['id + id • + id', 'id + id • + id'],
    /ambiguous.*"\+" groups to the left.*Declare "\+" with %left/,
  ],
  [OPERATORS, 'lalr', 1, ['id + id • * id', 'id + id • * id'], /which of "\+" and "\*" binds tighter/],
  [`%left +\n${OPERATORS}`, 'lalr', 0, ['id + id • * id', 'id + id • * id'], /Declare "\*" with/],
  ['E -> - E | E + E | id', 'slr', 0, ['- id • + id', '- id • + id'], /which of "-" and "\+"/],
  [OPERATORS, 'operator', 1, ['id + id • * id', 'id + id • * id'], /which of "\+" and "\*" binds tighter/],
  [
    'E -> E + E | id',
    'll1',
    0,
    ['• id + id + id', '• id + id + id'],
    /precedence is missing.*LL\(1\) takes no/,
  ],
  [ELSE, 'lr1', 0, Array(2).fill('if c then if c then a • else a'), /This is the dangling else/],
  [FACTORED_ELSE, 'll1', 0, Array(2).fill('if c then if c then a • else a'), /This is the dangling else/],
  [FACTORED_ELSE, 'slr', 0, Array(2).fill('if c then if c then a • else a'), /This is the dangling else/],
  [
    NOT_SLR,
    'slr',
    0,
    ['id • = id', 'id •'],
    /artefact of FOLLOW.*"\$" there instead.*unambiguous, since it is LALR\(1\)/,
  ],
  ['S -> a | a b', 'lr0', 0, ['a • b', 'a •'], /artefact of LR\(0\)/],
  [NOT_LALR, 'lalr', 0, ['a c • d', 'b c • d'], /caused by merging states.*it is LR\(1\)/],
  [
    'S -> A x y | B x z\nA -> a\nB -> a',
    'lr1',
    0,
    ['a • x y', 'a • x z'],
    /no ambiguity\. The second token decides/,
  ],
  ['S -> a S a | b S b | ε', 'lalr', 0, ['a • a a a', 'a • a'], /not decided/],
  ['E -> E + T | T\nT -> id', 'll1', 0, ['• id + id', '• id'], /left recursion.*unambiguous/],
  ['S -> X p\nX -> Y | Z\nY -> ε\nZ -> ε', 'll1', 0, ['• p', '• p'], /is ambiguous/],
  ['S -> a | a', 'll1', 0, ['• a', '• a'], /same right side: keep only one.*is ambiguous/],
  [
    '%left +\nE -> E + E | a',
    'lr0',
    0,
    Array(2).fill('a + a • + a'),
    /Only the precedence declarations settle/,
  ],
  ['S -> S | p', 'slr', 0, ['p •', 'p •'], /could accept.*is ambiguous/],
  [
    'E -> E + T | T\nT -> T * a | a',
    'simple',
    0,
    ['a + • a * a', 'a + • a'],
    /the grammar is weak precedence/,
  ],
  ['S -> A B\nA -> a\nB -> b', 'operator', 0, ['a • b'], /side by side.*operator form/],
  [ELSE, 'simple', 0, Array(2).fill('if c then if c then a • else a'), /This is the dangling else/],
  [ELSE, 'operator', 0, Array(2).fill('if c then if c then a • else a'), /This is the dangling else/],
  ['S -> A | a\nA -> S', 'operator', 0, ['a •', 'a •'], /derives itself.*is ambiguous.*Remove the unit/],
  ['S -> a S | ε', 'weak', 0, ['•'], /Remove the empty productions/],
  ['S -> A x | B y\nA -> a\nB -> a', 'simple', 0, ['a • x', 'a • y'], /same right side/],
  [
    '%token error\nS -> T + T | T + T\nT -> error | ( x )',
    'lalr',
    0,
    Array(2).fill('( x ) + ( x ) •'),
    /is ambiguous/,
  ],
] as const;

/** Every leftmost derivation of at most `most` steps, with its sentence. */
function derivationsOf(grammar, most) {
  const found = [];
  const derive = (form, derivation) => {
    const at = form.findIndex((symbol) => !grammar.isTerminal(symbol));
    if (at < 0) found.push({ sentence: form.map((symbol) => grammar.names[symbol]), derivation });
    else if (derivation.length < most)
      for (const each of grammar.productionsOf[form[at]])
        derive(form.toSpliced(at, 1, ...grammar.productions[each].rhs), [...derivation, each]);
  };
  derive([grammar.start], []);
  return found;
}

describe('The examples of a conflict', () => {
  for (const [text, method, index, sentences, message] of CASES) {
    it(`${method}: ${text.replaceAll('\n', '; ')}`, () => {
      const analysis = analysisOf(text, SMALL);
      const entry = explanationsOf(analysis, method)[index];
      assertSound(analysis, method, entry);
      assert.deepEqual(
        entry.examples.map(({ sentence, position }) => sentence.toSpliced(position, 0, '•').join(' ')),
        sentences,
      );
      assert.match(entry.message, message);
    });
  }

  for (const options of [{}, { precedence: true }, { empty: false }]) {
    it(`pass through it, for every action of every cell, in random grammars ${JSON.stringify(options)}`, () => {
      forAll(
        randomGrammars(options),
        (definition) => {
          const analysis = analysisOf(definition, SMALL);
          // Not every conflict of a strong table is one of LL(k), which has a test of its own.
          for (const method of CLASS_IDS.filter((id) => !isLlkClassId(id))) {
            const entries = explanationsOf(analysis, method);
            for (const entry of entries) assertSound(analysis, method, entry);
            const table = tableOf(analysis, method);
            const cells = 'missing' in table ? [] : [...table.conflicts()];
            assert.deepEqual(
              entries
                .filter(({ cell }) => cell)
                .map(({ cell, examples }) => [cell.row, cell.column, examples.map(({ action }) => action)]),
              cells.map(([row, column]) => [
                table.rows[row].name,
                table.columns[column].name,
                table.cell(row, column).entries,
              ]),
            );
          }
        },
        60,
      );
    });
  }

  it('call an action an artefact only if no short derivation takes it, and miss no short ambiguity', () => {
    forAll(
      randomGrammars({ nonterminals: 3 }),
      (definition) => {
        const analysis = analysisOf(definition, SMALL);
        const derivations = derivationsOf(analysis.grammar, 4);
        const sentences = new Set(derivations.map(({ sentence }) => sentence.join()));
        for (const method of ['ll1', 'lr0', 'slr'] as const) {
          const entries = explanationsOf(analysis, method);
          if (sentences.size < derivations.length)
            assert.ok(
              entries.some(({ ambiguous }) => ambiguous),
              method,
            );
          for (const { cell, examples } of entries)
            for (const { action } of examples.filter(({ artefact }) => artefact))
              assert.ok(!derivations.some((each) => takes(analysis, method, each, cell, action)));
        }
      },
      80,
    );
  });

  it('are refused when the shortest is exponentially long', () => {
    const doubling = (last) =>
      Array.from({ length: 60 }, (_, i) => `N${i} -> N${i + 1} N${i + 1}`).join('\n') + `\nN60 -> ${last}`;
    for (const [last, method] of [
      ['x', 'll1'],
      ['x', 'lalr'],
      ['ε', 'll1'],
      ['x', 'operator'],
    ] as const) {
      const [{ message, examples, ambiguous }] = explanationsOf(
        analysisOf(`S -> N0 a | N0 a\n${doubling(last)}`),
        method,
      );
      assert.deepEqual([examples, ambiguous], [[], false]);
      assert.match(message, /no examples: the shortest example has a tree of more than 20,000 nodes/);
    }
  });

  it('include a proof in a cell of many actions', () => {
    const binary = Array.from({ length: 15 }, (_, i) => `E op${i} E`).join(' | ');
    const [{ ambiguous, examples }] = explanationsOf(analysisOf(`E -> ${binary} | id`), 'll1');
    assert.deepEqual([ambiguous, examples.length], [true, 16]);
  });

  it('stop at the budget of a run, which still lists every cell', () => {
    const analysis = analysisOf(OPERATORS);
    const run = [...explainAll(analysis, conflictsIn(analysis, 'slr'), 1)];
    assert.deepEqual(
      run.map(({ examples }) => examples.length),
      [2, 0, 0, 0],
    );
    assert.match(run[3].remarks[0], /used up the limit/);
  });
});

describe('The conflicts of real grammars', () => {
  // Bison 3.8.2 proves 83, 4 and 1 of the first three, and does not finish awk.
  for (const [name, cells, proofs] of [
    ['bc', 84, 84],
    ['java', 4, 4],
    ['c11', 2, 2],
    ['awk', 129, 120],
  ] as const) {
    it(`${name}.y has examples for its ${cells}, and at least ${proofs} proofs`, function () {
      if (!hasCorpus) this.skip();
      const fileName = join(corpusFolder, `${name}.y`);
      const { analysis } = documentOf(readFileSync(fileName, 'utf8'), { fileName });
      const entries = explanationsOf(analysis, 'lalr');
      for (const entry of entries) assertSound(analysis, 'lalr', entry);
      assert.equal(entries.filter(({ examples }) => examples.length > 1).length, cells);
      assert.ok(entries.filter(({ ambiguous }) => ambiguous).length >= proofs);
    });
  }
});
