import assert from 'node:assert/strict';
import { readGrammar } from '../../../server/src/notation/registry';
import { applyFix, checkReadings, rulesOf } from './check';

function messagesOf(text: string): string[] {
  return readGrammar(text).problems.map(({ message }) => message);
}

describe('a line that is left out', () => {
  for (const [lines, message] of [
    ['total = total + 1;', /^This line looks like program code, so it is left out\./],
    ['table: {\n  "S": [1, 2]\n}', /^This line looks like program code/],
    ['^[a-z]+\\d*', /^This line looks like a regular expression/],
    ['( S )', /^This line looks like more of the rule above/],
    ['parse_item()', /^This line looks like program code/],
    ['new-one := x', /write the arrow as "->", not ":="/],
    ['Appendix', /^This line looks like a title/],
    ['1 + 1\n2 + 2\n3 + 3', /^This line is no rule, so it is skipped, like 2 more in this file\./],
    ['T - [', /write the arrow as "->"/],
  ] as const)
    it(`gets one message that says what it is like: ${JSON.stringify(lines)}`, () => {
      const messages = messagesOf(`S -> a S | T | b\n${lines}`).filter((each) => each.startsWith('This'));
      assert.equal(messages.length, 1, messages.join('\n'));
      assert.match(messages[0], message);
    });

  it('has a fix for all the lines of its kind', () => {
    assert.deepEqual(messagesOf(applyFix('S -> a\n1 + 1\n2 + 2\n3 + 3', 'comments')), []);
    assert.equal(rulesOf(readGrammar(applyFix('S -> a\n( S )', 'alternative'))), 'S: a | ( S )');
  });
});

describe('foreign matter in a right side gets one message', () => {
  checkReadings([
    ['s -> N s | N\nN -> \\d+ \\. \\d+', 's: N s | N · N: \\ d + \\. \\ d +', 'W reading \\d+ \\. \\d+'],
    [
      'S -> a S { out.add(Leaf) } | b',
      'S: a S { out . add ( Leaf ) } | b',
      'W maybe-comment { out.add(Leaf) }',
    ],
    ['S -> @open a S @shut | b @leaf', 'S: @ open a S @ shut | b @ leaf', 'W maybe-comment @open'],
    [
      'S -> a S (one more letter)\n | b (last)',
      'S: a S ( one more letter ) | b ( last )',
      'W maybe-comment (one more letter)',
    ],
    [
      'S -> a S (longer)\n | b (tiny)\n | c (rare)',
      'S: a S ( longer ) | b ( tiny ) | c ( rare )',
      'W maybe-comment (longer)',
    ],
    ['S -> a S | b    Ends every word', 'S: a S | b Ends every word', 'W maybe-comment Ends every word'],
    ['S -> A, B\nA -> a, A | a\nB -> b, c', 'S: A , B · A: a , A | a · B: b , c', 'W reading ,'],
    ['s -> <OPEN> s <SHUT> | <ATOM>', 's: OPEN s SHUT | ATOM', 'I reading <OPEN>'],
    ['s -> io.put s | go! | x', 's: io . put s | go ! | x', 'I reading io.put', 'I reading go!'],
    ['<l> ::= x<;><l> | x', 'l: x < ; > l | x', 'W reading <;>'],
    ['s -> x``s | y', 's: x `` s | y', 'W reading ``'],
    ['s: x s | t\nt: : y', 's: x s | t · t: : y', 'I reading :'],
    [
      '<s> ::= "go" <s> | "up" | "on" <n>\n<n> ::= suite des chiffres',
      's: go s | up | on n · n: suite des chiffres',
      'I reading suite des chiffres',
    ],
    ['S -> T | T\n  | T\nT -> a', 'S: T | T | T · T: a', 'W reading |'],
    ['s -> x s | *nothing*', 's: x s | * nothing *', 'W maybe-epsilon *nothing*'],
    ['s -> s \\* x | s \\- x | x', 's: s \\* x | s \\- x | x', 'W reading \\*'],
    ['<t> ::= <t>_1 , <t>_2 | x', 't: t _1 , t _2 | x', 'W reading _1'],
    ['s ::= t s | t\nt : = x', 's: t s | t · t: = x', 'W reading : ='],
    ['s ::= a-list\na-list := x', 's: a-list · a-list: x', 'I reading :='],
    ['s -> "<" low ">"\nlow -> p | q | r | t | u | v', 's: < low > · low: p | q | r | t | u | v'],
    ['S -> each ( SET ) | once', 'S: each ( SET ) | once'],
    ['f -> f \\/ x | x', 'f: f \\/ x | x'],
    // These are what they seem.
    ['S -> print (value)\n | call ( first second )', 'S: print ( value ) | call ( first second )'],
    ['S -> @ name S | @tag', 'S: @ name S | @ tag', 'I reading @tag'],
    ['s -> id= s | s = id', 's: id = s | s = id'],
    ['s -> id.* | id', 's: id .* | id'],
    ['a -> a , b | b\nb -> b , c | c\nc -> c , X | X', 'a: a , b | b · b: b , c | c · c: c , X | X'],
    ['L -> L , I | I\nI -> a , b', 'L: L , I | I · I: a , b'],
  ]);

  it('and so do rules that do not use each other', () => {
    const text = Array.from('abcdef', (name) => `${name}${name} -> x the_${name}${name}`).join('\n');
    assert.match(messagesOf(text).join('\n'), /No rule uses "bb", or 4 more of the 6 nonterminals/);
  });

  it('but an escaped quote mark in LaTeX is one terminal', () =>
    assert.equal(rulesOf(readGrammar("$<c> ::= `\\'' x `y'$", 'a.tex')), "c: ' x y"));

  it('asks for no quotes around a repetition that ends a group', () =>
    assert.ok(messagesOf('s -> GO (s (SEP s)*)? END').every((message) => message.endsWith('add %ebnf.'))));
});

describe('Sets under the rules', () => {
  it('are skipped with one note', () => {
    const { problems, definition } = readGrammar(
      "E -> a E'\nE' -> + E | ε\n\nFIRST(E') = { +, ε }\nFollow(E): $\n",
    );
    assert.equal(definition.productions.length, 3);
    assert.deepEqual(
      problems.map(({ code, severity }) => `${severity} ${code}`),
      ['information reading'],
    );
  });
});
