import assert from 'node:assert/strict';
import { calculate } from '../../../server/src/course/calculator';
import { CalculatorError } from '../../../server/src/course/calculator/calculation';
import { calculatorExamples } from '../../../server/src/course/calculator/examples';
import { analysisOf, courseExamples } from '../../support/grammars';

const EXPRESSIONS = 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id';
const PREFIX = 'E -> + E E | * E E | a | b';
const PAIRS = 'S -> C C\nC -> c C | d';
const MARKS = "S -> S ';' L | L\nL -> L , x | x | x . x | '[' L ']' | L / x | '{' '}' | L '|' | x ';'";

const run = (text, expression, method = 'lr0') => calculate(analysisOf(text), expression, method);
const result = (...args) => run(...args).json.result;
const notes = (...args) => run(...args).steps[0].notes.join(' ');

describe('the calculator', () => {
  it('gives FIRST of a string and FOLLOW, as sorted terminals', () => {
    const text = 'S -> A B c\nA -> a | ε\nB -> b | ε';
    assert.deepEqual(run(text, 'first(B A)').json, { result: ['a', 'b'], nullable: true });
    assert.deepEqual(run(text, 'FIRST(AcB)').json, { result: ['a', 'c'], nullable: false });
    assert.deepEqual(result(text, 'first(A $)'), ['$', 'a']);
    assert.deepEqual(run(text, 'first(ε)').json, { result: [], nullable: true });
    assert.deepEqual(result(EXPRESSIONS, 'follow(T)'), ['$', ')', '*', '+']);
    assert.deepEqual(result(EXPRESSIONS, "follow(E')"), ['$']);
  });

  it('gives FIRSTk and FOLLOWk for LL(k), or where the name has its k', () => {
    const text = 'S -> A B c\nA -> a A | ε\nB -> b | ε';
    assert.deepEqual(run(text, 'first(A B)', 'll2').json, {
      result: ['a', 'a a', 'a b', 'b'],
      nullable: true,
    });
    assert.deepEqual(result(text, 'follow(A)', 'll3'), ['b c $', 'c $']);
    assert.deepEqual(result(text, 'FOLLOW₂(A)'), ['b c', 'c $']);
    assert.deepEqual(result(text, 'first_1(A B)', 'll2'), ['a', 'b']);
  });

  it('reads a set of items however it is typed', () => {
    const I6 = ['E → E + • T', 'T → • T * F', 'T → • F', 'F → • ( E )', 'F → • id'];
    for (const expression of [
      'goto(I1, +)',
      'goto(I₁,+)',
      'goto(s_1, +)',
      'goto(I0, E +)',
      "goto({E' -> E . ; E -> E . + T}, +)",
      'salt({[E’→E.], [E→E.+T]},+)',
      "goto([E'→E·][E→E·+T], +)",
      "goto(E' ::= E • E ::= E • + T, +)",
      "goto(E' -> E .\nE -> E . + T;, +)",
      "goto(goto(closure(S' -> . E), E), +)",
      "goto(goto(closure(E' ::= •E#), E), +)",
      'goto(valid((E), +)',
      'closure(E -> E + \\bullet T)',
      'I6',
    ])
      assert.deepEqual(run(EXPRESSIONS, expression).json, { result: I6, state: 6 }, expression);
    assert.deepEqual(result(EXPRESSIONS, 'goto(I8,))'), ['F → ( E ) •']);
  });

  it('takes marks as terminals where the grammar has them', () => {
    const seeds = (expression, method) =>
      run(MARKS, expression, method)
        .steps[0].lines.filter(({ why }) => why.startsWith('given'))
        .map(({ text }) => text.replaceAll("'", ''));
    assert.deepEqual(seeds('closure(S -> S . ; L; L -> L . , x, L -> x . ;)'), [
      'S → S • ; L',
      'L → L • , x',
      'L → x • ;',
    ]);
    assert.deepEqual(seeds('closure(L -> x . • x / L . / x | L . |)'), [
      'L → x . • x',
      'L → L • / x',
      'L → L • |',
    ]);
    assert.deepEqual(seeds('closure({[L -> [ L . ]], L -> { . }})'), ['L → [ L • ]', 'L → { • }']);
    assert.deepEqual(seeds('closure(L -> L . , x, ,; L -> x ., ;)', 'lr1'), [
      'L → L • , x, { , }',
      'L → x •, { ; }',
    ]);
    assert.deepEqual(result(MARKS, 'goto(L -> L . , x, ,)'), ['L → L , • x']);
    assert.match(notes(MARKS, 'closure(L -> x..x)'), /the first was taken as the dot/);
  });

  it('takes the goto of a set as it is given, and says if that is not closed', () => {
    assert.deepEqual(result(PREFIX, 'transfere({E ::= *•EE}, *)'), []);
    assert.match(notes(PREFIX, 'goto(E -> * . E E, *)'), /not closed/);
    assert.deepEqual(result(PREFIX, 'fecho({E ::= +E•E / *•EE / •a})'), [
      'E → + E • E',
      'E → * • E E',
      'E → • a',
      'E → • + E E',
      'E → • * E E',
      'E → • b',
    ]);
  });

  it('says which item brought which, and each lookahead', () => {
    const { lines } = run(EXPRESSIONS, "closure([E' -> .E, $])", 'lr1').steps[0];
    assert.deepEqual(
      lines.slice(0, 2).map(({ text, why }) => [text, why]),
      [
        ["E' → • E, { $ }", 'given'],
        [
          'E → • E + T, { +, $ }',
          "added by E' → • E, which passes on { $ }; by E → • E + T, which gives { + } from FIRST(+ T)",
        ],
      ],
    );
  });

  it('lets the typed items decide on lookaheads, and names the LALR(1) state that a set is merged into', () => {
    assert.deepEqual(run(PAIRS, 'goto(C -> . d, c/d, d)').steps[0].state, { method: 'lr1', state: 4 });
    assert.match(notes(PAIRS, 'closure(C -> . d)', 'lr1'), /so they are LR\(0\) items/);
    assert.deepEqual(result(PAIRS, 'valid(d)', 'lalr'), ['C → d •, { c, d }']);
    assert.match(notes(PAIRS, 'valid(d)', 'lalr'), /State I4 has these items with more lookaheads/);
    const [{ text, why }] = run(PAIRS, 'goto(I0, d)', 'lalr').steps[0].lines;
    assert.deepEqual([text, why], ['C → d •, { c, d, $ }', 'the dot moved in C → • d; merging adds { $ }']);
  });

  it('proves the valid items of E + T * as the books do', () => {
    const { state, lines } = run(EXPRESSIONS, 'valid(E+T∗)').steps[0];
    assert.equal(state.state, 7);
    assert.deepEqual(
      lines.map(({ text, derivations }) => [text, ...derivations]),
      [
        ['T → T * • F', "E' ⇒ E ⇒ E + T ⇒ E + T * F"],
        ['F → • ( E )', "E' ⇒ E ⇒ E + T ⇒ E + T * F ⇒ E + T * ( E )"],
        ['F → • id', "E' ⇒ E ⇒ E + T ⇒ E + T * F ⇒ E + T * id"],
      ],
    );
    assert.match(notes(EXPRESSIONS, 'valid(E *)'), /not a viable prefix.* After E comes "\+", not "\*"/);
  });

  it('finds the handle, or says why there is none or several', () => {
    assert.deepEqual(run(EXPRESSIONS, 'handle(E + T * F)').json, { result: ['T → T * F'], positions: [2] });
    assert.match(
      notes(EXPRESSIONS, 'handle(id + T)'),
      /E derives it, but not by always expanding the rightmost/,
    );
    assert.match(notes(EXPRESSIONS, 'handle(E +)'), /E does not derive it at all/);
    assert.match(notes(EXPRESSIONS, 'handle(E)'), /nothing is left to reduce/);
    assert.match(notes('E -> E + E | E * E | id', 'handle(E + E * id)'), /2 handles.* ambiguous/);
  });

  it('says where useless rules are left out, and uses them for an item of one', () => {
    const text = 'S -> a | B\nB -> b B\nC -> S c';
    assert.match(notes(text, "closure(S' -> . S)"), /leaves out what no sentence uses: S → B\./);
    assert.deepEqual(result(text, 'closure(S -> . B)'), ['S → • B', 'B → • b B']);
  });

  it('names the cause of a mistake', () => {
    for (const [expression, message] of [
      ['', /^Write first/],
      ['last(E)', /no function "last"/],
      ['first(E', /must end with its closing/],
      ['first(E x)', /^"x" is not a symbol/],
      ['follow(id)', /of one nonterminal/],
      ['goto(I1)', /a comma and a symbol/],
      ['goto(I12, +)', /no state I12: the LR\(0\) automaton has 12 states, I0 to I11/],
      ['goto(I1, -)', /^"-" is not a symbol/],
      ['goto(first(E), +)', /gives no items/],
      ['closure(E -> . T; E -> E + T)', /^"E -> E \+ T" is not an item here\. It has no dot/],
      ['closure(E -> . F)', /no such production\. It has E → E \+ T and E → T\./],
      ['closure(E -> . Q)', /"Q" is not a symbol/],
      ['closure(X -> . T)', /begins with a nonterminal/],
      ['closure(E -> . T, F)', /lookaheads must be terminals/],
      ['closure(E -> . T, $; T -> . F)', /lookaheads/],
      [`${'closure('.repeat(40)}I0${')'.repeat(40)}`, /At most 30 calls/],
      [`closure(E -> ${'. , '.repeat(490)})`, /too many dots and commas/],
      [`first(${'E '.repeat(1000)})`, /limit of 2,000 characters/],
    ])
      assert.throws(
        () => run(EXPRESSIONS, expression),
        (error) => error instanceof CalculatorError && message.test(error.message),
        expression,
      );
  });

  it('offers examples that it can work out', () => {
    for (const text of [MARKS, 'S -> ε', 'S -> S', ...courseExamples.map((example) => example.text)]) {
      const analysis = analysisOf(text);
      for (const method of ['slr', 'lalr'])
        for (const example of calculatorExamples(analysis.grammar, method)) {
          const { length } = calculate(analysis, example, method).json.result;
          assert.ok(length > 0 || /^(first|follow)/.test(example), `${example} in ${text}`);
        }
    }
  });
});
