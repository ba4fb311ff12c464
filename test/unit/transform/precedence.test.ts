import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '../../../server/src/core/grammar/limits';
import { verdictOf } from '../../../server/src/core/methods/registry';
import { fixAll } from '../../../server/src/edit/fixes/fix-all';
import { printGrammar } from '../../../server/src/notation/print';
import { analysisOf, corpusFolder, documentOf } from '../../support/grammars';
import { languageOf } from '../../support/naive';
import { definitionOf, forAll, randomGrammars } from '../../support/random';
import { traceOf } from '../../support/traces';
import { assertSameLanguage, transformed } from './support';

const NOTES = join(corpusFolder, '..', 'course', 'notes', 'top-down-and-precedence.ro.txt');
/** The first and the last line of each grammar under "Alte gramatici". */
const OTHER_GRAMMARS = [
  [3278, 3290],
  [3294, 3308],
  [3314, 3324],
  [3328, 3338],
  [3342, 3354],
  [3358, 3371],
  [3375, 3385],
  [3389, 3423],
];

const lines = (rules) => `${rules.split('; ').join('\n')}\n`;
const limits = { ...DEFAULT_LIMITS, search: 10_000 };

/** A sentence for each production: the shortest, but for one use of it. */
function sentencesOf({ start, productions }) {
  const shortest = new Map();
  const yieldOf = (symbols) => symbols.flatMap((each) => shortest.get(each) ?? each);
  const isKnown = (symbol) => shortest.has(symbol) || productions.every(({ lhs }) => lhs !== symbol);
  const around = new Map([[start, [[], []]]]);
  for (let rounds = productions.length; rounds > 0; rounds--)
    for (const { lhs, rhs } of productions)
      if (!shortest.has(lhs) && rhs.every(isKnown)) shortest.set(lhs, yieldOf(rhs));
  const sentences = [];
  for (const [head, [before, after]] of around)
    for (const { rhs } of productions.filter(({ lhs }) => lhs === head)) {
      sentences.push([...before, ...yieldOf(rhs), ...after].join(' '));
      rhs.forEach((symbol, at) => {
        if (!around.has(symbol))
          around.set(symbol, [
            [...before, ...yieldOf(rhs.slice(0, at))],
            [...yieldOf(rhs.slice(at + 1)), ...after],
          ]);
      });
    }
  return sentences;
}

describe('The repair for simple and weak precedence', function () {
  this.timeout(120_000);

  function assertRepaired(text, id) {
    const [given, result] = [text, transformed(text, id).text].map((each) => analysisOf(each));
    assert.equal(verdictOf(result, id).member, true);
    for (const sentence of sentencesOf(given.grammar.definition))
      assert.equal(traceOf(result, id, sentence).verdict, 'accepted', sentence);
    for (const sentence of sentencesOf(result.grammar.definition))
      assert.equal(traceOf(given, 'earley', sentence).verdict, 'accepted', sentence);
  }

  for (const rules of [
    'S -> get K | put V; K -> w | K dot w; V -> w | V and w',
    'S -> use ( N ) | show X; N -> w | N , w; X -> Y | X + Y; Y -> w | ( X )',
    'S -> A x | B y | A A; A -> w | u; B -> w | v',
  ]) {
    for (const id of ['weak', 'simple'])
      it(`${id}: gets past the equal right sides of ${rules}`, () => assertRepaired(lines(rules), id));
  }

  for (const [index, [first, last]] of OTHER_GRAMMARS.entries()) {
    it(`gives a grammar whose parser reads number ${index + 1} of the notes' other grammars`, function () {
      if (!existsSync(NOTES)) this.skip();
      const pasted = readFileSync(NOTES, 'utf8')
        .split('\n')
        .slice(first - 1, last)
        .join('\n');
      const { productions } = documentOf(pasted).reading.definition;
      // An optional part stands last, in brackets.
      const plain = productions.flatMap(({ lhs, rhs }) =>
        (rhs.includes('[')
          ? [rhs.slice(0, rhs.indexOf('[')), rhs.filter((each) => !/^[[\]]$/.test(each))]
          : [rhs]
        ).map((side) => [lhs, side]),
      );
      // `simple` makes the same search, which for the last takes a second.
      for (const id of index < 7 ? ['weak', 'simple'] : ['simple'])
        assertRepaired(printGrammar(definitionOf(plain)), id);
    });
  }

  it("gives the book's simple precedence grammar for expressions, as a fix too", () => {
    const text = lines('E -> E + T | T; T -> T * F | F; F -> ( E ) | a');
    const expected = lines('E -> E + E1 | E1; E1 -> T; T -> T * F | F; F -> ( F1 ) | a; F1 -> E');
    assert.equal(transformed(text, 'simple').text, expected);
    assert.equal(fixAll(documentOf(text), 'simple', true).result.reading.text, expected);
  });

  it('gives operators their levels first, and says what it assumes', () => {
    const { rules, text } = transformed('E -> E + E | E * E | ( E ) | a\n', 'weak');
    assert.equal(verdictOf(analysisOf(text), 'weak').member, true);
    assert.match(rules.notes.join(), /customary rank/);
  });

  it('makes every weak precedence grammar simple precedence', () => {
    let converted = 0;
    const check = (definition) => {
      const analysis = analysisOf(definition);
      if (!verdictOf(analysis, 'weak').member || verdictOf(analysis, 'simple').member) return;
      converted++;
      const result = analysisOf(transformed(printGrammar(definition), 'simple', { limits }).text);
      assert.equal(verdictOf(result, 'simple').member, true);
      assertSameLanguage(result.grammar.definition, definition);
    };
    forAll(randomGrammars({ empty: false, terminals: 4, length: 3 }), check, 1000);
    assert.ok(converted > 10);
  });

  it('either reaches the class with the same language, or says that it found no grammar', () => {
    const outcomes = new Set();
    const check = (definition) => {
      if (languageOf(definition, 5).size === 0) return;
      const { rules, text } = transformed(printGrammar(definition), 'simple', { limits });
      const result = analysisOf(text);
      const { member } = verdictOf(result, 'simple');
      outcomes.add(member);
      assert.equal(rules.notes.join().includes('No simple precedence grammar was found'), !member);
      assertSameLanguage(result.grammar.definition, definition);
    };
    forAll(randomGrammars({ empty: false }), check, 50);
    assert.equal(outcomes.size, 2);
  });

  for (const [rules, reason] of [
    ['S -> a S a | b S b | a a', /stopped at its limit.* not even LR\(1\)/],
    // Deterministic, and known to have no simple precedence grammar.
    [
      'S -> a A | b B; A -> x A y | x y; B -> x B y y | x y y',
      /There may still be one, but some languages have none/,
    ],
  ]) {
    it(`leaves the grammar as it is, and says why: ${rules}`, () => {
      const { text, rules: result } = transformed(lines(rules), 'weak', { limits });
      assert.equal(text, lines(rules));
      assert.match(result.notes.join(), reason);
      const { applied, remaining } = fixAll(documentOf(text, { limits }), 'weak', true);
      assert.deepEqual(applied, []);
      assert.match(remaining[0].found.remarks.join(), reason);
    });
  }
});
