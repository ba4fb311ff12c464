import assert from 'node:assert/strict';
import { readSentence } from '../../../server/src/notation/common/sentence';
import { readGrammar } from '../../../server/src/notation/registry';

const EXPRESSIONS = 'E -> E + E | E * E | E ** E | ( E ) | id';
const BISON = `%token NUM "number" LE "<="\n%%\ns: NUM LE '+' '\\n' 's';`;

function read(grammar, sentence) {
  return readSentence(readGrammar(grammar).definition, sentence);
}

describe('sentences', () => {
  const accepted = [
    [EXPRESSIONS, 'id+id**(id)', 'id,+,id,**,(,id,)'],
    [EXPRESSIONS, ' id * * id $ ', 'id,*,*,id'],
    [EXPRESSIONS, "（i\u200bd）\u00a0'+'", '(,id,),+'],
    [EXPRESSIONS, '$(id + id)$', '(,id,+,id,)'],
    [EXPRESSIONS, ' $ $', ''],
    ['%end #\nS -> a', '#a#', 'a'],
    [EXPRESSIONS, 'ε', ''],
    [EXPRESSIONS, '', ''],
    ['S -> a | ab | bc', 'abc ab', 'a,bc,ab'],
    ['S -> λ x', 'λ', 'λ'],
    ["S -> 'end if' | end | x", "end if end 'end if'", 'end if,end,end if'],
    ["S -> '$' a", '$ a $', "'$',a,'$'"],
    ['%end #\nS -> a', 'a#', 'a'],
    ['<if> ::= if <id>', 'if <id> id', "'if',id,id"],
    [BISON, `number <= NUM "<=" '+' + \\n s`, "NUM,LE,NUM,LE,+,+,\\n,'s'"],
  ];
  for (const [grammar, sentence, tokens] of accepted) {
    it(`reads ${JSON.stringify(sentence)}`, () =>
      assert.equal(read(grammar, sentence).tokens?.join(), tokens));
  }

  const refused = [
    ['id + foo * id', 'foo', '"foo" (token 3) is not a terminal of this grammar.'],
    ['id+idx', 'idx', '"idx" (token 3) is not a terminal of this grammar.'],
    ['id 😀', '😀', '"😀" (token 2) is not a terminal of this grammar.'],
    ['id + E', 'E', '"E" (token 3) is a nonterminal, and a sentence holds only terminals.'],
    ['$ id', '$', 'The end marker (token 1) can only come last, or at both ends.'],
    ['$$ id $', '$', 'The end marker (token 1) can only come last.'],
    ['id $ id', '$', 'The end marker (token 2) can only come last.'],
  ];
  for (const [sentence, underlined, message] of refused) {
    it(`refuses ${sentence}`, () => {
      const { error, span } = read(EXPRESSIONS, sentence);
      assert.deepEqual([sentence.slice(span.start, span.end), error], [underlined, message]);
    });
  }

  it('gives the place of each token in the text as it was typed', () => {
    const sentence = '𝑥 e\u0301𝑥';
    const { spans } = read('S -> 𝑥 é', sentence);
    assert.deepEqual(
      spans.map(({ start, end }) => sentence.slice(start, end)),
      ['𝑥', 'e\u0301', '𝑥'],
    );
  });

  it('gives up on a dead end without trying every cut', () => {
    assert.match(read('S -> a | aa', `${'a'.repeat(500)}?`).error, /"\?"/);
  });

  it('takes 100,000 tokens and no more', () => {
    assert.equal(read('S -> a', 'a'.repeat(100_000)).tokens.length, 100_000);
    assert.equal(read('S -> a', 'a'.repeat(100_001)).limit, true);
  });
});
