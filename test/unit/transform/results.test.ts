import assert from 'node:assert/strict';
import { DEFAULT_LIMITS } from '../../../server/src/core/grammar/limits';
import { verdictOf } from '../../../server/src/core/methods/registry';
import { outcomeOf, TRANSFORMATION_NAMES } from '../../../server/src/core/transform';
import { CannotRepair } from '../../../server/src/core/transform/rewriting';
import { analysisOf, courseExamples, documentOf } from '../../support/grammars';
import { actionsIn, assertSameLanguage, transformed } from './support';

const lines = (rules) => `${rules.split('; ').join('\n')}\n`;
const course = (name) => courseExamples.find((each) => each.name === name).text;
const definitionOf = (text) => documentOf(text).reading.definition;
const refusal = (pattern) => (error) => error instanceof CannotRepair && pattern.test(error.message);

const EXPRESSIONS = 'E -> E + T | T; T -> T * F | F; F -> ( E ) | a';

/** The transformation, the grammar and the result, worked by hand. `; ` separates rules. */
const RESULTS = [
  ['left-recursion', EXPRESSIONS, "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | a"],
  ['left-recursion', 'A -> A c | A a | b', "A -> b A'; A' -> c A' | a A' | ε"],
  [
    'left-recursion',
    'S -> A a | b; A -> A c | S d | ε',
    "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε",
  ],
  ['left-recursion', 'A -> B A x | y; B -> b | ε', "A -> b A x A' | y A'; A' -> x A' | ε"],
  ['left-recursion', 'S -> X; X -> X | p', 'S -> X; X -> p'],
  ['left-recursion', 'S -> S "|" | ε', `S -> S'; S' -> "|" S' | ε`],
  ['left-recursion', 'S -> a | U; U -> U b', 'S -> a'],
  [
    'left-factor',
    'C -> if t then C endif | if t then C else C endif | s',
    "C -> if t then C C' | s; C' -> endif | else C endif",
  ],
  ['left-factor', 'X -> n | Y | p; Y -> n q', "X -> n X' | p; X' -> q | ε"],
  ['left-factor', 'S -> B | C; B -> a B | b; C -> a C | c', 'S -> a S | b | c'],
  ['ll1', 'A -> a b | a c | A a', "A -> a A' A''; A' -> b | c; A'' -> a A'' | ε"],
  ['ll1', 'E -> E + a | E - a | a', "E -> a E'; E' -> + a E' | - a E' | ε"],
  ['useless', 'S -> a | A B; A -> a; B -> B b; C -> c', 'S -> a'],
  ['useless', '%nterm B; S -> A B | a; A -> b', 'S -> a'],
  ['epsilon', 'S -> a S b | ε', 'S0 -> S | ε; S -> a S b | a b'],
  ['epsilon', 'S -> A B; A -> a | ε; B -> ε', 'S -> A | ε; A -> a'],
  ['unit', EXPRESSIONS, 'E -> E + T | T * F | ( E ) | a; T -> T * F | ( E ) | a; F -> ( E ) | a'],
  ['operator-form', 'E -> E + F | F; F -> S E D | a; S -> (; D -> )', 'E -> E + F | F; F -> ( E ) | a'],
  ['operator-form', 'E -> E O E | a; O -> + | *', 'E -> E + E | E * E | a'],
  ['operator-form', 'S -> a S S | b', 'S -> a S a S_a | a S b | b; S_a -> S a S_a | S b'],
  ['chomsky', 'S -> a S b | c', 'S -> T_a S1 | c; T_a -> a; T_b -> b; S1 -> S T_b'],
  ['levels', 'E -> E * E | E + E | ( E ) | a', 'E -> E + E1 | E1; E1 -> E1 * E2 | E2; E2 -> ( E ) | a'],
  ['levels', 'E -> E - E | - E | E ^ E | a', 'E -> E - E1 | E1; E1 -> - E1 | E2 ^ E1 | E2; E2 -> a'],
  [
    'levels',
    '%left *; %right +; E -> E + E | E * E | a',
    '%left *; %right +; E -> E * E1 | E1; E1 -> E2 + E1 | E2; E2 -> a',
  ],
  ['ebnf', '%ebnf; L -> x { "," x }', '%ebnf; L -> x L_rep; L_rep -> "," x L_rep | ε'],
];

describe('Transformations', () => {
  for (const [name, grammar, expected] of RESULTS)
    it(`${name}: ${grammar}`, () => assert.equal(transformed(lines(grammar), name).text, lines(expected)));

  it("ll1 gives the course's LL(1) grammar for calls, up to names", () => {
    const { text } = transformed(course('calls-not-precedence'), 'll1');
    assert.deepEqual(definitionOf(text.replaceAll("'", '1')), definitionOf(course('calls-ll1')));
  });

  const CALL = 'I -> call i ( P ); P -> E | P , E; E -> T | E + T; T -> F | T * F';
  for (const text of [course('calls-not-precedence'), lines(`${CALL}; F -> i | i ( E )`)]) {
    it(`weak reaches the class on the course's ${text.split(' ', 3).join(' ')} …`, () => {
      assert.equal(verdictOf(analysisOf(text), 'weak').member, false);
      const result = transformed(text, 'weak').text;
      assert.equal(verdictOf(analysisOf(result), 'weak').member, true);
      assertSameLanguage(definitionOf(result), definitionOf(text), 7);
    });
  }

  it('weak has to go further than the one split of the course, which leaves a suffix clash', () => {
    const once = lines(`${CALL}; F -> i | i E1 ); E1 -> ( E`);
    assert.match(verdictOf(analysisOf(once), 'weak').reason, /right side of \(P → E\) ends \(E1 → \( E\)/);
  });

  for (const [aim, grammar] of [
    ['ll1', 'S -> i S | i S e S | x'],
    ['weak', 'S -> a S a | b S b | a a'],
    ['weak', 'S -> a S | ε'],
  ]) {
    it(`${aim} says that it did not reach the class: ${grammar}`, () => {
      const { reached, message } = outcomeOf(transformed(lines(grammar), aim).rules, aim);
      assert.equal(reached, false);
      assert.match(message, /^The result is still not/);
    });
  }

  it('left factoring that would expand for ever stops, says so, and factors the rest', () => {
    const { rules, text } = transformed(
      lines('S -> X p | Y q; X -> p X q | p q; Y -> p Y q q | p q q'),
      'left-factor',
    );
    assert.match(rules.notes.join(), /stopped at S: .* may never end/);
    assert.match(text, /^S -> X p \| Y q\nX -> p X'\n/);
  });

  it('useless gives the answer of the book once a quick fix has declared the capitals that have no rule', () => {
    const fixes = actionsIn('S -> A ‸B | a\n').filter(({ title }) => title.includes('%nterm'));
    assert.deepEqual(
      fixes.map(({ result }) => result),
      ['%nterm B\nS -> A B | a\n', '%nterm A B\nS -> A B | a\n'],
    );
    for (const { result } of fixes) assert.equal(transformed(result, 'useless').text, 'S -> a\n');
  });

  it('every one copes with nonterminals that are only empty', () => {
    const text = lines('S -> X p X q | Y q Y p; X -> ε; Y -> ε');
    for (const name of TRANSFORMATION_NAMES)
      assertSameLanguage(definitionOf(transformed(text, name).text), definitionOf(text));
  });

  it('every one that needs sentences refuses an empty language', () => {
    for (const name of TRANSFORMATION_NAMES.filter((each) => each !== 'left-factor' && each !== 'ebnf'))
      assert.throws(() => transformed('S -> S p | S q', name), refusal(/language is empty/));
  });

  it('levels refuse to drop the sentences that %nonassoc forbids', () => {
    assert.throws(() => transformed(lines('%nonassoc <; E -> E < E | a'), 'levels'), refusal(/%nonassoc/));
  });

  const names = Array.from({ length: 40 }, (_, i) => `A${i}`);
  const manyNullable = `S -> ${names.join(' ')}\n${names.map((name) => `${name} -> x${name} | ε\n`).join('')}`;

  it('growth stops at its limit, in productions and in symbols', () => {
    assert.throws(() => transformed(manyNullable, 'epsilon'), refusal(/more than 10,000 productions/));
    const limits = { ...DEFAULT_LIMITS, growth: 3 };
    assert.throws(
      () => transformed(lines(EXPRESSIONS), 'll1', { limits }),
      refusal(/more than 3 productions/),
    );
    const long = `S -> ${'A '.repeat(5000)}\nA -> a | ε`;
    assert.throws(() => transformed(long, 'epsilon'), refusal(/1,000,000 symbols/));
  });

  it('Chomsky form avoids that growth', () => {
    assert.ok(definitionOf(transformed(manyNullable, 'chomsky').text).productions.length < 2000);
  });

  it('a symbol may be called __proto__ or constructor', () => {
    const text = '__proto__ -> __proto__ constructor | x\n';
    assert.equal(
      transformed(text, 'll1').text,
      "__proto__ -> x __proto__'\n__proto__' -> constructor __proto__' | ε\n",
    );
  });
});
