import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Analysis } from '../../../server/src/core/grammar/analysis';
import { Grammar } from '../../../server/src/core/grammar/grammar';
import { usefulPart } from '../../../server/src/core/grammar/useful';
import { lrTable } from '../../../server/src/core/methods/lr/table';
import { openDocument } from '../../../server/src/document/document';
import { CONFLICT_COUNTS, isInstalled } from '../../support/generators';
import { forAll, randomGrammars } from '../../support/random';

/** Terminals are capitals and nonterminals are not, as Lemon and Menhir demand. The start rule ends with a token of its own. */
function spelt({ start, nonterminals, productions, precedence }) {
  const heads = nonterminals.map(({ name }) => name);
  const spell = (name) => (heads.includes(name) ? `n${name}` : `T${name}`);
  const levels = precedence.filter(({ associativity }) => associativity !== 'precedence');
  const ranked = new Set(levels.flatMap(({ terminals }) => terminals));
  const rules = heads.map((head) => ({
    head: spell(head),
    bodies: productions
      .filter(({ lhs }) => lhs === head)
      .map(({ rhs, precedenceOf }) => ({
        rhs: rhs.map(spell).join(' '),
        prec: ranked.has(precedenceOf) && spell(precedenceOf),
      })),
  }));
  return {
    tokens: ['Ta', 'Tb', 'Tc', 'Td', 'END'],
    levels: levels.map(({ associativity, terminals }) => [associativity, terminals.map(spell)]),
    rules: [{ head: 'top', bodies: [{ rhs: `${spell(start)} END` }] }, ...rules],
  };
}

const yaccLevels = (levels) => levels.map(([kind, names]) => `%${kind} ${names.join(' ')}`);
const yaccRules = (rules, arrow, action, end) =>
  rules.map(
    ({ head, bodies }) =>
      `${head} ${arrow} ${bodies.map(({ rhs, prec }) => `${rhs} ${prec ? `%prec ${prec}` : ''} ${action}`).join(' | ')} ${end}`,
  );

const WRITERS = {
  menhir: ({ tokens, levels, rules }) => [
    `%token ${tokens.join(' ')}`,
    ...yaccLevels(levels),
    '%start <unit> top',
    '%%',
    ...yaccRules(rules, ': |', '{ () }', ''),
  ],
  cup: ({ tokens, levels, rules }) => [
    `terminal ${tokens.join(', ')};`,
    `non terminal ${rules.map(({ head }) => head).join(', ')};`,
    ...levels.map(([kind, names]) => `precedence ${kind} ${names.join(', ')};`),
    ...yaccRules(rules, '::=', '', ';'),
  ],
  lemon: ({ levels, rules }) => [
    ...yaccLevels(levels).map((line) => `${line}.`),
    ...rules.flatMap(({ head, bodies }) =>
      bodies.map(({ rhs, prec }) => `${head} ::= ${rhs}. ${prec ? `[${prec}]` : ''}`),
    ),
  ],
  happy: ({ tokens, levels, rules }) => [
    '%name parse',
    '%tokentype { T }',
    `%token ${tokens.map((name) => `${name} { ${name} }`).join(' ')}`,
    ...yaccLevels(levels),
    '%%',
    ...yaccRules(rules, ':', '{ () }', ''),
  ],
  jison: ({ levels, rules }) => [...yaccLevels(levels), '%%', ...yaccRules(rules, ':', '', ';')],
};

/** The tools count a cell with three actions in different ways, and settle it in different orders. */
function hasCrowdedCell({ analysis }) {
  const { definition } = analysis.grammar;
  const plain = lrTable(
    new Analysis(new Grammar({ ...definition, precedence: [] }), analysis.limits),
    'lalr',
  );
  return [...plain.conflictTerminals].some(([state, terminals]) =>
    [...terminals].some((terminal) => plain.actions(state, terminal).length > 2),
  );
}

function assertSameConflicts(notation, text, theirs) {
  const document = openDocument(text, { notation });
  assert.deepEqual(
    document.reading.problems.filter(({ severity }) => severity === 'error'),
    [],
    text,
  );
  const table = lrTable(document.analysis!, 'lalr');
  if (notation === 'cup') {
    assert.deepEqual(
      { shiftReduce: table.shiftReduce, hasReduceReduce: table.reduceReduce > 0 },
      theirs,
      text,
    );
    return;
  }
  if (notation !== 'menhir') {
    assert.equal(table.conflictCount, theirs, text);
    return;
  }
  const statesWith = (kind) =>
    [...table.conflictTerminals].filter(([state, terminals]) =>
      [...terminals].some((terminal) => table.actions(state, terminal)[0].kind === kind),
    ).length;
  assert.deepEqual({ shiftReduce: statesWith('shift'), reduceReduce: statesWith('reduce') }, theirs, text);
}

const MENHIR_HEAD = '%token A B C END\n%left A\n%left B\n%start <unit> top\n%%\n';
const HAPPY_HEAD = "%name parse\n%tokentype { T }\n%token a { A } b { B } '+' { P }\n";

/** What each tool has that the others have not. */
const FEATURES = {
  menhir: [
    `${MENHIR_HEAD}top: e END {} e: C {} | e op e {} op: A {} | B {}`,
    `${MENHIR_HEAD}top: e END {} e: C {} | e op e {} %inline op: A {} | B {}`,
    `${MENHIR_HEAD}top: A? A B* C END {} | C+ C END {}`,
    `${MENHIR_HEAD}top: ioption(A) A separated_list(B, pair(C, C)) boption(B) END {}`,
    `${MENHIR_HEAD}top: list(x = A B { x }) C END {} | list(x = A B { x }) END {}`,
    `${MENHIR_HEAD}top: twice(list, C) END {} twice(F, X): F(X) F(X) {}`,
    `${MENHIR_HEAD}let top := ~ = e; END; <> let e := | C; {} | (a, b) = e; op; e; {} | C; C let op == A | B`,
    `${MENHIR_HEAD}top: e END {} e: | C | B e { () } %prec A | e A e {}`,
  ],
  cup: ['terminal A, B; non terminal s; s ::= A {: x(); :} B | A B A | {: :} {: :} B ;'],
  lemon: [
    '%left A B. %token_class op A|B. s ::= e. e ::= e op e. e ::= C|D F. e ::= F.',
    's ::= e.\ne ::= A.\n%ifdef X\ne ::= e e.\n%else\ne ::= e B e.\n%endif\n%if !X && (Y || !Z)\ne ::= e C.\n%endif\n',
  ],
  happy: [
    `${HAPPY_HEAD}%%\nE : E '+' E %shift { 1 } | b E { 2 } | a { 3 }`,
    `${HAPPY_HEAD}%%\nS : A b { 1 } | B b { 2 }\nA : a %shift { 1 }\nB : a { 1 }`,
    `${HAPPY_HEAD}%%\nS : many(a) many(opt(b)) { 1 }\nmany(p) : many(p) p { 1 } | p { 1 }\nopt(p) : p b { 1 } | p { 1 }`,
  ],
  jison: [
    "%ebnf\n%%\ns : A (',' A)* ','? END | B+ B END | (C | D)? D END ;",
    '%ebnf\n%%\ns : A+ B C | A+ B D ;',
    '%%\ns : $e END ; e : e e | A ;',
  ],
};

for (const notation of Object.keys(WRITERS)) {
  (isInstalled(notation) ? describe : describe.skip)(`the conflicts that ${notation} reports`, () => {
    it('are those of random grammars with precedence', function () {
      this.timeout(600_000);
      // Java takes long to start.
      const runs = notation === 'cup' ? 4 : 15;
      forAll(
        randomGrammars({ precedence: true, nonterminals: 3, length: 3 }),
        (definition) => {
          const text = `${WRITERS[notation](spelt(definition)).join('\n')}\n`;
          const document = openDocument(text, { notation });
          const { grammar } = document.analysis!;
          const isReduced = grammar.productions.every((_, production) =>
            usefulPart(grammar).hasProduction(production),
          );
          fc.pre(isReduced && !hasCrowdedCell(document));
          // Jison pools the lookaheads of equal right sides, and so reports conflicts that LALR(1) has not.
          const bodies = definition.productions.map(({ rhs }) => rhs.join());
          fc.pre(notation !== 'jison' || new Set(bodies).size === bodies.length);
          const theirs = CONFLICT_COUNTS[notation](text);
          // Menhir refuses a cyclic grammar, and Lemon one with a rule that is never reduced.
          fc.pre(theirs !== undefined || !['menhir', 'lemon'].includes(notation));
          assertSameConflicts(notation, text, theirs);
        },
        runs,
      );
    });

    for (const text of FEATURES[notation])
      it(JSON.stringify(text.split('%%').at(-1)), () =>
        assertSameConflicts(notation, text, CONFLICT_COUNTS[notation](text)),
      );
  });
}
