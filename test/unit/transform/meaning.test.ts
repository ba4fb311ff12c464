import assert from 'node:assert/strict';
import { withPlainRules } from '../../../server/src/edit/text/plain-rules';
import { applyEdits } from '../../../server/src/text/problem';
import { analysisOf, documentOf, fixture } from '../../support/grammars';
import { languageOf } from '../../support/naive';
import { forAll, randomOperatorGrammars } from '../../support/random';
import { traceOf } from '../../support/traces';
import { actionsIn, assertSameLanguage, bracketed, transformed } from './support';

describe('A rewrite into levels', () => {
  it('follows the precedence of signs that a nonterminal lists', () => {
    const levels = analysisOf(transformed(fixture('wrong/levels-flatten.y'), 'levels').text);
    assert.equal(bracketed(levels, 'earley', 'NUM + NUM * NUM'), '(NUM + (NUM * NUM))');
    assert.equal(bracketed(levels, 'earley', 'NUM * NUM + NUM'), '((NUM * NUM) + NUM)');
  });

  it('is refused where it would group otherwise than the declarations', () => {
    const juxtaposed = '%left a\n%left +\n%left b\nE -> E E %prec a | E + E | a | b';
    assert.throws(() => transformed(juxtaposed, 'levels'), /side by side/);
    const loose = '%left a\n%left +\n%left APPLY\nE -> E E %prec APPLY | E + E | a';
    assert.throws(() => transformed(loose, 'levels'), /would group .* otherwise than the precedence/);
    const nested = '%left +\n%left *\nE -> E Op E | n\nOp -> + | * | [ E ]';
    assert.throws(() => transformed(nested, 'levels'), /The operator Op is a nonterminal/);
  });
});

describe("Earley's tree", () => {
  it('is the one that the declarations choose, and its outcome says that there are others', () => {
    const analysis = analysisOf(fixture('wrong/tree-ignores-precedence.grammar'));
    assert.equal(bracketed(analysis, 'earley', 'a+a*a'), '(a + (a * a))');
    assert.match(
      traceOf(analysis, 'earley', 'a+a*a').message,
      /several trees; this is the one that the prec/,
    );
    assert.equal(traceOf(analysis, 'earley', 'a+a').message, 'Accepted.');
    assert.match(
      traceOf(analysisOf('E -> E + E | a'), 'earley', 'a+a+a').message,
      /several trees; this is one\./,
    );
    assert.match(traceOf(analysisOf('%nonassoc <\nE -> E < E | a'), 'earley', 'a<a<a').message, /rule out/);
  });

  it("is the LALR(1) parser's, for any operators", () => {
    const check = (definition) => {
      const analysis = analysisOf(definition);
      for (const sentence of languageOf(definition, 6))
        assert.equal(bracketed(analysis, 'earley', sentence), bracketed(analysis, 'lalr', sentence));
    };
    forAll(randomOperatorGrammars({ allDeclared: true }), check, 30);
  });
});

describe('What looks like EBNF in a plain file', () => {
  const text = fixture('wrong/ebnf-hint.grammar');
  const meant = documentOf(
    'S -> if E then S | if E then S else S | a\nE -> E + T | T\nT -> a | ( E )',
  ).reading;
  const assertMeant = (result) =>
    assertSameLanguage(documentOf(result).reading.definition, meant.definition, 7);

  it('keeps its other terminals under each fix that reads it as EBNF', () => {
    const [{ message, fixes }] = documentOf(text).reading.problems;
    assert.match(message, /add %ebnf and quote each \+ \( \) that is a terminal\.$/);
    for (const { edits } of fixes.slice(0, 2)) assertMeant(applyEdits(text, edits));
    assertMeant(withPlainRules(documentOf(text).reading).reading.text);
  });

  it('is doubted once %ebnf is added by hand', () => {
    const switched = `%ebnf\n${text}`;
    assert.deepEqual(
      documentOf(switched).reading.problems.map(({ severity, span }) => [
        severity,
        switched.slice(span.start, span.end),
      ]),
      [
        ['warning', '+'],
        ['information', '( E )'],
      ],
    );
  });
});

describe('Left factoring', () => {
  it('has remarks that describe the final result', () => {
    const text = fixture('wrong/stale-remark.grammar');
    assert.deepEqual(transformed(text, 'left-factor,left-recursion').rules.notes, []);
    const hidden = 'A -> A x | B | b d\nB -> b c';
    assert.match(transformed(hidden, 'left-factor').rules.notes[0], /Remove it first/);
    assert.match(transformed(hidden, 'left-factor,left-recursion').rules.notes[0], /Apply it again/);
    assert.deepEqual(transformed(hidden, 'left-factor,left-recursion,left-factor').rules.notes, []);
  });

  it('takes a fragment that derives no sentence', () => {
    const text = fixture('wrong/fragment.grammar');
    const factored = "C -> if t then C C'\nC' -> end | else C end\n";
    assert.equal(transformed(text, 'left-factor').text, factored);
    assert.equal(actionsIn(`‸${text}`).find(({ title }) => title === 'Left-factor C').result, factored);
  });
});
