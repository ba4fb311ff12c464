import assert from 'node:assert/strict';
import { complete } from '../../../server/src/edit/text/complete';
import { readGrammar } from '../../../server/src/notation/registry';
import { DIRECTIVES } from '../../../server/src/notation/textbook/directive-help';
import { atCursor } from './texts';

/** A text with a cursor, the word that a suggestion replaces, and all the suggestions. */
const COMPLETIONS = [
  ["Sum -> a '|' Su‸", 'Su', "Sum a '|' ε"],
  ['S -> a | eps‸', 'eps', 'S a ε'],
  ['S -> a T\nT -> b\n‸', '', 'S T'],
  ['S -> a+‸', '', 'S a ε'],
  ['E -> T | E-T‸\nT -> x', 'T', 'E T - x ε'],
  ['a-list -> x a-l‸', 'a-l', 'a-list x a - ε'],
  ['<a b> ::= x <a ‸', '<a ', '<a b> x < a ε'],
  ['S -> a <b‸', 'b', 'S a < ε'],
  ['%target ll1 l‸', 'l', 'll2 ll3 lr0 slr lalr ielr lr1 operator simple weak none'],
  ['%notation ‸', '', 'spaced unspaced'],
  ['%start ‸\nS -> a', '', 'S'],
  ['%left ‸\nS -> a + a', '', 'a +'],
  ["S -> '|' a\n%accept ‸", '', '| a'],
  ['S -> a %p‸', '%p', '%prec %empty'],
  ['S -> a %prec ‸', '', 'a'],
  ['%expect ‸\nS -> a', '', ''],
  ['S -> a // S‸', 'S', ''],
  ['S -> a /* c */‸', '', 'S a ε'],
  ["%token N\n%%\ns: { f(); } N '+' ‸;", '', "s N '+'"],
  ['%token N\n%%\ns: N { f("}"); N‸ };', 'N', ''],
  ['%token N\n%%\ns: N;\n%%\nint N‸', 'N', ''],
];

describe('completion', () => {
  for (const [marked, word, expected] of COMPLETIONS) {
    it(JSON.stringify(marked), () => {
      const { reading, offset } = atCursor(marked);
      const { span, suggestions } = complete(reading, offset);
      assert.equal(reading.text.slice(span.start, span.end), word);
      assert.equal(suggestions.map(({ text }) => text).join(' '), expected);
    });
  }

  it('offers directives that the reader knows, before there is any rule', () => {
    const { span, suggestions } = complete(readGrammar('%expect-'), 8);
    assert.deepEqual([span.start, suggestions.length], [0, DIRECTIVES.size]);
    const isUnknown = (name) =>
      readGrammar(name).problems.some(({ message }) => /not a directive/.test(message));
    assert.deepEqual([...suggestions.map(({ text }) => text), '%other'].filter(isUnknown), ['%other']);
  });

  it('offers every directive that the reader lists, but for one that only Bison needs', () => {
    const [{ message }] = readGrammar('%unheard-of\nS -> a').problems;
    const listed = message.split('The directives are')[1].match(/%[\w-]+/g);
    assert.deepEqual(listed.sort(), [...DIRECTIVES.keys(), '%define'].sort());
  });
});
