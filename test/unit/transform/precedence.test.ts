import assert from 'node:assert/strict';
import { DEFAULT_LIMITS } from '../../../server/src/core/grammar/limits';
import { verdictOf } from '../../../server/src/core/methods/registry';
import { fixAll } from '../../../server/src/edit/fixes/fix-all';
import { printGrammar } from '../../../server/src/notation/print';
import { analysisOf, documentOf } from '../../support/grammars';
import { assertParsesAlike } from '../../support/parses-alike';
import { languageOf } from '../../support/naive';
import { forAll, randomGrammars } from '../../support/random';
import { assertSameLanguage, transformed } from './support';

const lines = (rules) => `${rules.split('; ').join('\n')}\n`;
const limits = { ...DEFAULT_LIMITS, search: 10_000 };

describe('The repair for simple and weak precedence', function () {
  this.timeout(120_000);

  for (const rules of [
    'S -> get K | put V; K -> w | K dot w; V -> w | V and w',
    'S -> use ( N ) | show X; N -> w | N , w; X -> Y | X + Y; Y -> w | ( X )',
    'S -> A x | B y | A A; A -> w | u; B -> w | v',
  ]) {
    for (const id of ['weak', 'simple'])
      it(`${id}: gets past the equal right sides of ${rules}`, () =>
        assertParsesAlike(lines(rules), transformed(lines(rules), id).text, id));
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
