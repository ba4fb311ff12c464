import assert from 'node:assert/strict';
import { bisonCounts, hasBison } from '../../support/bison';
import { actionsIn } from './support';

const QUICK = { kinds: ['quickfix'] };
const REWRITE = { kinds: ['refactor.rewrite'] };
const titlesIn = (marked, request?) => actionsIn(marked, request).map(({ title }) => title);

/** The text with the cursor, the title of its preferred fix, and the text after that. */
const PREFERRED = [
  ['E -> ‸E + n | n\n', 'Remove left recursion from E (removes 1 conflict)', "E -> n E'\nE' -> + n E' | ε\n"],
  [
    'S -> ‸A a | b L\nA -> S d | c\nL -> L x | x\n',
    'Remove left recursion from S and A (removes 2 conflicts)',
    "S -> c a S' | b L S'\nS' -> d a S' | ε\nL -> L x | x\n",
  ],
  ['S -> a b | ‸a c\n', 'Left-factor S (removes 1 conflict)', "S -> a S'\nS' -> b | c\n"],
  ['S -> a | b | ‸a\n', 'Remove the duplicate S → a', 'S -> a | b\n'],
  ['S -> a | ‸S\n', 'Remove S → S', 'S -> a\n'],
  ['S -> a\n‸U -> u\nV -> v\n', 'Remove the unreachable U', 'S -> a\nV -> v\n'],
  ['S -> a | b U\n‸U -> u U\n', 'Remove the unproductive U and the alternatives that use it', 'S -> a\n'],
  ['%target ‸SLR\nS -> a\n', 'Change to slr', '%target slr\nS -> a\n'],
  [
    '%target slr\nE -> E * ‸E | E + E | - E | E - E | n\n',
    'Declare %left + -, %left *, %right UNARY and %prec UNARY (removes 12 conflicts)',
    '%target slr\n%left + -\n%left *\n%right UNARY\nE -> E * E | E + E | - E %prec UNARY | E - E | n\n',
  ],
  [
    '%target lalr\n%left * // tight\nE -> E + ‸E | E * E | E / E | n\n',
    'Declare %left + and %left / (removes 8 conflicts)',
    '%target lalr\n%left +\n%left * / // tight\nE -> E + E | E * E | E / E | n\n',
  ],
  [
    '%target lalr\nS -> if c then ‸S | if c then S else S | x\n',
    'Declare %precedence then and %precedence else (removes 1 conflict)',
    '%target lalr\n%precedence then\n%precedence else\nS -> if c then S | if c then S else S | x\n',
  ],
  [
    '%target operator\nE -> ‸E O n | n\nO -> +\n',
    'Bring the grammar into operator form (removes 1 conflict)',
    '%target operator\nE -> E + n | n\n',
  ],
  [
    '%target simple\nS -> a B\nB -> b | ‸ε\n',
    'Rewrite the grammar for simple precedence (removes 1 conflict)',
    '%target simple\nS -> a B | a\nB -> b\n',
  ],
  [
    '%%\ns: "a" { f(); }\n | "b"\n | ‸"b"\n | "c" { g(); }\n ;\n',
    'Remove the duplicate s → "b"',
    '%%\ns: "a" { f(); }\n | "b"\n | "c" { g(); }\n ;\n',
  ],
];

/** A Bison file, an action in it, and why that is not offered. */
const OBSTRUCTED = [
  ['%%\nl: ‸l "x" { f(); } | "x" ;', 'Remove left recursion from l', /has actions/],
  ['%%\nl: ‸l { f(); } "x" | "x" ;', 'Remove left recursion from l', /has actions/],
  [
    '%%\na: b "x" | "y" { f(); } ;\nb: ‸a "z" | "w" ;',
    'Remove left recursion from a and b',
    /rule for a has actions/,
  ],
  ['%type <n> l\n%%\nl: ‸l "x" | "x" ;', 'Remove left recursion from l', /%type names l/],
  ['%%\nl: ‸l i | i ;\ni: "x" { f($0); } ;', 'Remove left recursion from l', /\$0/],
  ['%%\ns: "a" | ‸"a" { f(); } ;', 'Remove the duplicate s → "a"', /has actions/],
  ['%%\ns: "a" ;\n‸u: "b" { f(); } ;', 'Remove the unreachable u', /has actions/],
  [
    '%token END 0\n%%\n‸s: "a" END ;',
    'Rewrite the grammar for weak precedence',
    /^A rule uses the end marker/,
  ],
  ['%%\ns: ‸t "a" ;\nt: "b" { f(); } ;', 'Inline t', /has actions/],
  ['%%\ns: ‸"a" "b"‸ "c" { f($3); } ;', 'Extract "a" "b" into a new nonterminal', /has actions/],
];

describe('Code actions', () => {
  for (const [marked, title, result] of PREFERRED) {
    it(`prefer "${title}"`, () => {
      const [first, ...others] = actionsIn(marked, QUICK);
      assert.deepEqual([first.title, first.isPreferred, first.result], [title, true, result]);
      assert.ok(others.every(({ isPreferred }) => !isPreferred));
    });
  }

  for (const [marked, title, obstacle] of OBSTRUCTED) {
    it(`in a Bison file refuse "${title}": ${obstacle.source}`, () => {
      const action = [...actionsIn(marked), ...actionsIn(marked, REWRITE)].find(
        (each) => each.title === title,
      );
      assert.match(action.obstacle, obstacle);
      assert.equal(action.edits, undefined);
    });
  }

  it('declare precedence among actions, so that Bison finds no conflict', function () {
    if (!hasBison) this.skip();
    const marked = "%token N\n%%\ne: e '+' ‸e { f(); } | e '-' e | e '*' e | '-' e { g(); } | N ;\n";
    assert.ok(bisonCounts(marked.replace('‸', '')).shiftReduce > 0);
    const [{ result }] = actionsIn(marked, QUICK);
    assert.equal(bisonCounts(result).shiftReduce, 0);
    assert.match(result, /'-' e %prec UNARY \{ g\(\); \}/);
  });

  it('offer both associativities of a lone operator, and levels', () => {
    assert.deepEqual(titlesIn('%target slr\nE -> E ^ ‸E | n', QUICK), [
      'Declare %right ^ (removes 1 conflict)',
      'Declare %left ^ (removes 1 conflict)',
      'Rewrite E into precedence levels (removes 1 conflict)',
    ]);
  });

  it("offer %target for a class that the grammar is in and for the diagnostic's own, in a file that has none", () => {
    const targets = (marked) => actionsIn(marked, QUICK).filter(({ title }) => title.includes('%target'));
    assert.deepEqual(
      targets('// Sums\nE -> ‸E + n | n\n').map(({ result }) => result),
      ['// Sums\n%target slr\nE -> E + n | n\n', '// Sums\n%target ll1\nE -> E + n | n\n'],
    );
    assert.deepEqual(targets('%target ll1\nE -> ‸E + n | n\n'), []);
  });

  it('offer no left-recursion fix in an empty language', () => {
    assert.deepEqual(
      titlesIn('%target ll1\nS -> ‸S p | S q').filter((title) => /recursion|LL/.test(title)),
      [],
    );
  });

  it("offer the book's removal of left recursion beside one that leaves no conflict", () => {
    const results = actionsIn('S -> ‸A a | b L\nA -> S d | c\nL -> x\n', QUICK).map(({ result }) => result);
    assert.ok(results.includes("S -> A a | b L\nA -> b L d A' | c A'\nA' -> a d A' | ε\nL -> x\n"));
  });

  it('offer no quick fix that leaves its conflict, and say so in the title of such a rewrite', () => {
    const marked = '%target ll1\nS -> i S T | x L\nT -> e S | ‸ε\nL -> L y | y\n';
    assert.deepEqual(titlesIn(marked, QUICK), []);
    const rewrites = titlesIn('S -> a S a | b S b | ‸ε | A | a A\nA -> A c | c', REWRITE);
    assert.ok(rewrites.some((title) => title.endsWith('(will still not be LL(1))')));
  });

  it('inline and extract', () => {
    const result = (marked, kind) =>
      actionsIn(marked, { kinds: [kind] }).map((each) => each.result ?? each.obstacle);
    assert.deepEqual(result('S -> ‸A x A\nA -> a | ε\n', 'refactor.inline'), [
      'S -> a x a | a x | x a | x\n',
    ]);
    assert.match(result('S -> ‸A\nA -> a A | a\n', 'refactor.inline')[0], /its own rule/);
    assert.deepEqual(result('S -> a ‸b c‸ d | e\n', 'refactor.extract'), ["S -> a S' d | e\nS' -> b c\n"]);
    assert.deepEqual(result('S -> a ‸b | c‸ d\n', 'refactor.extract'), []);
  });

  it('rewrite the whole grammar from the Refactor menu, and not from the light bulb', () => {
    const isSweeping = (title) => title.includes('Chomsky');
    assert.ok(titlesIn('‸S -> a S b | c', REWRITE).some(isSweeping));
    assert.ok(!titlesIn('‸S -> a S b | c').some(isSweeping));
  });
});
