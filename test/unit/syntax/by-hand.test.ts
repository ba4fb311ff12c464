import assert from 'node:assert/strict';
import { causesOf } from '../../../server/src/core/conflicts/causes/grouping';
import { METHODS } from '../../../server/src/core/methods/registry';
import { findFixes } from '../../../server/src/edit/fixes/find';
import { diagnose } from '../../../server/src/report/diagnostics';
import { applyEdits } from '../../../server/src/text/problem';
import { CONFLICT_COUNTS, isInstalled } from '../../support/generators';
import { documentOf } from '../../support/grammars';

const TOKENS = ['N', 'P', 'M', 'Q', 'C', 'IF', 'THEN', 'ELSE', 'END'];

/** Each is a grammar with one cause: its declarations of precedence, and its rules below `top: e END`. */
const CASES = [
  [[], { e: ['e P e', 'e M e', 'M e', 'N'] }],
  [['P'], { e: ['e P e', 'e Q e C e', 'N'] }],
  [[], { e: ['IF N THEN e', 'IF N THEN e ELSE e', 'N'] }],
  [[], { e: ['x P N', 'y P M'], x: ['N'], y: ['N'] }],
  [[], { e: ['l C M'], l: ['N', 'N C l'] }],
] as [string[], Record<string, string[]>][];

const OWN_CASES = {
  menhir: [
    [[], { e: ['separated_nonempty_list(C, N) C M', 'Q list(P) Q'] }],
    [[], { e: ['N? N M', 'Q separated_list(C, e) Q'] }],
    [[], { e: ['list(x = N P { x }) N M', 'Q'] }],
  ],
  cup: [[[], { e: ['N {: :} P M', 'N P Q'] }]],
  jison: [[[], { e: ['N? N M', 'Q (P | C)+ Q'] }]],
};

const FILES = {
  menhir: (levels) => [`%token ${TOKENS.join(' ')}`, ...levels, '%start <unit> top', '%%'],
  cup: (levels, heads) => [`terminal ${TOKENS.join(', ')};`, `non terminal ${heads.join(', ')};`, ...levels],
  lemon: (levels) => levels,
  happy: (levels) => [
    '%name parse',
    '%tokentype { T }',
    `%token ${TOKENS.map((name) => `${name} { ${name} }`).join(' ')}`,
    ...levels,
    '%%',
  ],
  jison: (levels) => ['%ebnf', ...levels, '%%'],
};
const LEVELS = { cup: (name) => `precedence left ${name};`, lemon: (name) => `%left ${name}.` };

function linesOf(notation, head, bodies) {
  if (notation === 'lemon') return bodies.map((body) => `${head} ::= ${body}.`);
  const end = ['cup', 'jison'].includes(notation) ? ' ;' : '';
  return [`${head} ${notation === 'cup' ? '::=' : ':'} ${bodies.join(' | ')}${end}`];
}

/** Menhir and Happy want an action at the end of every alternative. */
function withActions(notation, lines) {
  if (!['menhir', 'happy'].includes(notation)) return lines;
  return lines.map(
    (line) =>
      `${line.replaceAll('|', (bar, at) => (line.slice(0, at).trim() ? `{ () } ${bar}` : bar))} { () }`,
  );
}

/** Does what a user would: puts the lines after the fix in place of those before it. */
function applied(notation, levels, rules, { before, after } = { before: [], after: [] }) {
  const isDeclaration = (line) => /^(?:%|precedence |(?:non )?terminal )/.test(line);
  const gone = new Set(before.map((line) => line.split(' ')[0]));
  const kept = Object.entries(rules).filter(([head]) => !gone.has(head));
  const declarations = after.filter(isDeclaration);
  const hasLevels = declarations.some((line) => !line.includes('terminal'));
  return [
    ...FILES[notation]([...declarations, ...(hasLevels ? [] : levels)], Object.keys(rules)),
    ...withActions(notation, [
      ...kept.flatMap(([head, bodies]) => linesOf(notation, head, bodies)),
      ...after.filter((line) => !isDeclaration(line)).map((line) => line.replace('…', '')),
    ]),
    '',
  ].join('\n');
}

const NONE = { menhir: { shiftReduce: 0, reduceReduce: 0 }, cup: { shiftReduce: 0, hasReduceReduce: false } };

for (const notation of Object.keys(FILES)) {
  describe(`a fix to apply by hand to a ${notation} file`, function () {
    this.timeout(120_000);
    for (const [ranked, own] of [...CASES, ...(OWN_CASES[notation] ?? [])]) {
      const levels = ranked.map(LEVELS[notation] ?? ((name) => `%left ${name}`));
      const rules = { top: ['e END'], ...own };
      const document = documentOf(applied(notation, levels, rules), { notation });
      // In CUP, what has no precedence is lowest, so one declaration can settle everything.
      if (notation === 'cup' && ranked.length > 0) continue;
      it(`removes the conflicts of ${Object.values(own).flat().join(', ')}`, () => {
        const { fixes } = findFixes(document, causesOf(document.analysis, 'lalr').causes[0]);
        assert.ok(fixes.length > 0);
        fixes.forEach(({ byHand, removed }, index) => {
          const text = applied(notation, levels, rules, byHand);
          const { reading, analysis } = documentOf(text, { notation });
          assert.deepEqual(reading.problems, [], text);
          const left = METHODS.lalr.conflictCount(document.analysis) - removed;
          assert.equal(METHODS.lalr.conflictCount(analysis), left, text);
          // Java takes long to start.
          if (left === 0 && (notation !== 'cup' || index === 0) && isInstalled(notation))
            assert.deepEqual(CONFLICT_COUNTS[notation](text), NONE[notation] ?? 0, text);
        });
      });
    }
  });
}

describe('a start symbol that is not the first head', () => {
  const adviceOf = (text, options = {}) =>
    diagnose(documentOf(text, options)).filter(({ code }) => code === 'unreachable');

  it('is suggested, with a fix after which everything is reached', () => {
    const text = '<num> ::= d | d <num>\n<sum> ::= <num> + <num>\n<my prog> ::= <sum> | <my prog> ; <sum>';
    const problems = adviceOf(text);
    assert.equal(problems.length, 2);
    for (const { message, fixes } of problems) {
      assert.match(message, /add %start <my prog>$/);
      assert.deepEqual(adviceOf(applyEdits(text, fixes![0].edits)), []);
    }
  });

  it("is suggested in a generator's own words", () =>
    assert.match(
      adviceOf('terminal N; non terminal e, s; e ::= N; s ::= e e;', { notation: 'cup' })[0].message,
      /add start with s;$/,
    ));

  for (const text of [
    '%start A\nA -> a\nS -> A A',
    'A -> a\nS -> A b\nT -> A c',
    'S -> A B\nA -> a\nB -> b\nU -> A',
  ])
    it(`is not suggested for ${JSON.stringify(text)}`, () => {
      assert.ok(adviceOf(text).length > 0);
      for (const { message } of adviceOf(text)) assert.doesNotMatch(message, /%start/);
    });
});
