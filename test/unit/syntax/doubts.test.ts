import assert from 'node:assert/strict';
import { readGrammar } from '../../../server/src/notation/registry';
import { applyFix, checkReadings, problemsOf } from './check';

describe('doubts', () => {
  checkReadings([
    ['S -> a S | @', 'S: a S | @', 'W maybe-epsilon @'],
    ['S -> a S | $', "S: a S | '$'", 'W maybe-epsilon $'],
    ['S -> a S | e', 'S: a S | e', 'I maybe-epsilon e'],
    ['S -> e S | e', 'S: e S | e'],
    ["S -> a S | '#'", 'S: a S | #'],
    ['S -> a B', 'S: a B', 'W undefined-symbol B'],
    ['<s> ::= <t> u', 's: t u', 'W undefined-symbol <t>'],
    ['Stmt -> if Test then Stmt', 'Stmt: if Test then Stmt', 'W undefined-symbol Test'],
    ['expr -> expr + temr\nterm -> n', 'expr: expr + temr · term: n', 'W undefined-symbol temr'],
    ['Expr -> expr + n | n', 'Expr: expr + n | n', 'W undefined-symbol expr'],
    ['stmt : IF test THEN stmt', 'stmt: IF test THEN stmt', 'W undefined-symbol test'],
    ['%token plus num\ne -> e plus e | num | nun', 'e: e plus e | num | nun', 'W undefined-symbol nun'],
    ['Print -> print Number\nNumber -> number', 'Print: print Number · Number: number'],
    ['number -> NUMBER | args\nargs -> ( arg )', 'number: NUMBER | args · args: ( arg )'],
    ['Sum -> Sum Plus Sum | Lparen Sum Rparen', 'Sum: Sum Plus Sum | Lparen Sum Rparen'],
    ['A -> a B\nB -> b', 'A: a B · B: b'],
    ['S -> a | \ufffd', 'S: a | \ufffd', 'W reading \ufffd'],
    ['S -> 0 S 1 | 01', 'S: 0 S 1 | 01', 'I glued-symbols 01'],
    ['%left +-\nE -> E + E | E - E | a', 'E: E + E | E - E | a', 'W glued-symbols +-'],
    ['%left plsu\nE -> E plus E | a', 'E: E plus E | a', 'W undefined-symbol plsu'],
    ['%left - <=\n%left UMINUS\nE -> E < E | E = E | - E %prec UMINUS', 'E: E < E | E = E | - E'],
    ['e : e "+" t | t ;\nt : N', 'e: e + t | t ; · t: N', 'I reading ;'],
    ['S -> a T\nT -> b | id.', 'S: a T · T: b | id .', 'I reading .'],
    ['S -> a T.\nT -> b | id', 'S: a T . · T: b | id'],
    ['S -> \\( S ) | a', 'S: \\ ( S ) | a', 'I reading \\'],
    ['𝐄 -> 𝔸 𝑥 | A 𝐄', '𝐄: 𝔸 x | A 𝐄', 'W undefined-symbol 𝔸', 'W undefined-symbol A'],
    ['char -> a | b | c ... z', 'char: a | b | c ... z', 'W reading ...'],
    ['S -> a Op a\nOp -> |', 'S: a Op a · Op: |', 'W reading |'],
    ['- [x] S -> a T\n- [ ] T -> b', 'S: a T · T: b'],
    ['S -> aB', 'S: aB', 'W glued-symbols aB'],
    ['E -> E*-E | E * a | - a', 'E: E *- E | E * a | - a', 'W glued-symbols *-'],
    ['T -> T / F\nT -> F\nF -> a', 'T: T / F | F · F: a'],
    ['Y -> Z / Z\nY -> Z * Z\nZ -> a', 'Y: Z / Z | Z * Z · Z: a'],
    ['T -> T // T is a term', 'T: T'],
    ['E -> E || T | T\nT -> id || T | id', 'E: E || T | T · T: id || T | id'],
    ['S -> a S ¦ ∊', 'S: a S | ∊', 'W maybe-epsilon ∊'],
    ['E -> E +- E | - a', 'E: E +- E | - a', 'I reading +-'],
    ['S -> a B? c\nB -> b', 'S: a B ? c · B: b', 'I maybe-ebnf B?'],
    ['op -> || | +', 'op: || | +'],
    ['S -> S | T\nT -> a', 'S: S | T · T: a'],
    ['E -> E % id | E -- | -- value | id ; end', 'E: E % id | E -- | -- value | id ; end'],
    ['S -> f(1)\nS -> f(2)', 'S: f ( 1 ) | f ( 2 )'],
    ['list -> list item', 'list: list item'],
    ['program -> program item\nprogram -> item', 'program: program item | item'],
    ['S -> a S | epsilion', 'S: a S | epsilion', 'W maybe-epsilon epsilion'],
    ['S -> a S b | ab', 'S: a S b | ab', 'I glued-symbols ab'],
    ['S -> i S d | id', 'S: i S d | id'],
    ['A -> αβ', 'A: αβ', 'I glued-symbols αβ'],
    ['{S -> a}', '', 'E syntax {S'],
    ["E -> E + T {f('+')}\nT -> a", 'E: E + T { f ( + ) } · T: a', "W maybe-ebnf {f('+')}"],
  ]);
});

/** A text, the problem that it gives, words from a fix's title, and the text after that fix, which has no problem left. */
const FIXES = [
  ['S -> a S | #', 'W maybe-epsilon #', '%epsilon', '%epsilon #\nS -> a S | #'],
  ['// top\r\nS -> a S | #', 'W maybe-epsilon #', '%token', '// top\r\n%token #\r\nS -> a S | #'],
  ['S->aSb|ε', 'I reading aSb', 'Insert the spaces', 'S -> a S b | ε'],
  ['S->aSb|ε', 'I reading aSb', '%notation spaced', '%notation spaced\nS->aSb|ε'],
  ['S -> aS b | c', 'W glued-symbols aS', 'Change to', 'S -> a S b | c'],
  ['S -> aS b | c', 'W glued-symbols aS', '%notation', '%notation unspaced\nS -> aS b | c'],
  ['List -> Itme Itme\nItem -> a', 'W undefined-symbol Itme', 'Change to', 'List -> Item Item\nItem -> a'],
  ['S ::= a B ; // why\n', 'W undefined-symbol B', 'Add a rule', 'S ::= a B ; // why\nB ::= ε ;\n'],
  ['<s> ::= <id>', 'W undefined-symbol <id>', '%token', '%token <id>\n<s> ::= <id>'],
  ['S -> a   # the only rule', 'W maybe-comment # the only rule', 'comment', 'S -> a   // the only rule'],
  ['T -> T // T | a', 'I maybe-comment // T | a', 'Quote', "T -> T '//' T | a"],
  ['<s> ::= a[b <s>]c', 'H maybe-ebnf [b <s>]', 'plain rules', '<s> ::= a <s_opt> c\n<s_opt> ::= b <s> | ε'],
  [
    'S -> { a | b } c',
    'W maybe-ebnf { a | b }',
    'plain rules',
    'S -> S_rep c\nS_rep -> a S_rep | b S_rep | ε',
  ],
  ['S -> item+ c', 'I maybe-ebnf item+', 'plain rules', 'S -> S_rep c\nS_rep -> item S_rep | item'],
  ['S -> a ( b | c )', 'W maybe-ebnf ( b | c )', '%ebnf', '%ebnf\nS -> a ( b | c )'],
  ['S -> a [ S ]', 'H maybe-ebnf [ S ]', '%token', '%token [ ]\nS -> a [ S ]'],
  ["S -> S ',' [ S ]", 'I reading [', 'Quote', "S -> S ',' '[' S ']'"],
  ['S -> a S / b / c', 'W reading /', 'Change', 'S -> a S | b | c'],
  ['D -> 0 | 1 | ... | 4', 'W reading ...', 'Write out', 'D -> 0 | 1 | 2 | 3 | 4'],
  ['hex -> 0 | "a".."f"', 'I reading "a".."f"', 'Write out', 'hex -> 0 | "a" | "b" | "c" | "d" | "e" | "f"'],
  ['S -> a (* why *)', 'W maybe-comment (* why *)', 'comment', 'S -> a /* why */'],
  ['S -> a -- the only rule', 'W maybe-comment -- the only rule', 'comment', 'S -> a // the only rule'],
  ['S -> a  % base', 'W maybe-comment % base', 'comment', 'S -> a  // base'],
  ['S -> a S (1)\nS -> b (2)', 'W maybe-comment (1)', 'comments', 'S -> a S // (1)\nS -> b // (2)'],
  ['R -> R | R | a', 'W reading |', 'Quote', "R -> R '|' R | a"],
  ['S -> a S || b', 'W reading ||', 'Change', 'S -> a S | b'],
  ['S -> a S || b', 'W reading ||', 'empty', 'S -> a S | ε | b'],
  ['S -> a\\|b', 'W reading \\|', 'Quote', "S -> a '|' b"],
  ['program -> program id', 'W reading program', 'Quote', "program -> 'program' id"],
  ['program -> program id', 'W reading program', '%nterm', '%nterm program\nprogram -> program id'],
  ['< s > ::= a', 'E syntax < s >', 'Change', '<s> ::= a'],
  ['<s> ::= a < s > b | c', 'W reading < s >', 'Change', '<s> ::= a <s> b | c'],
  ['type -> id<id>', 'W undefined-symbol <id>', 'brackets', 'type -> id < id > '],
  ['term -> λx . term | x', 'I glued-symbols λx', 'Change', 'term -> λ x . term | x'],
  ['E -> a E₁\nE1 -> b', 'W undefined-symbol E₁', 'Change', 'E -> a E1\nE1 -> b'],
  ['S -> a \u0410\nA -> b', 'W undefined-symbol \u0410', 'Change', 'S -> a A\nA -> b'],
  ['E -> E+-a | a', 'W glued-symbols +-', 'Change', 'E -> E+ -a | a'],
  [
    'List -> ItemList | a\nItem -> b',
    'W glued-symbols ItemList',
    'Change',
    'List -> Item List | a\nItem -> b',
  ],
  ['List -> aList | b', 'W glued-symbols aList', 'Change', 'List -> a List | b'],
  ['E -> E + a\n     a', 'W reading a', 'each line', 'E -> E + a\n     | a'],
  ["S -> a S\"\nS'' -> b", 'E syntax "', 'two primes', "S -> a S''\nS'' -> b"],
  ['S" -> b', 'E syntax S"', 'Change', "S'' -> b"],
  ['S -> a = b.', 'I reading .', 'Quote', "S -> a = b '.'"],
  ['Z -> E#\nE -> a', 'I reading #', 'Quote', "Z -> E '#'\nE -> a"],
  ['R -> R|R|a', 'W reading |', 'Quote', "R -> R '|'R|a"],
  ['T -> T//T | a', 'I maybe-comment //T | a', 'Quote', "T -> T '//'T | a"],
  ['S -> a"', 'E syntax "', 'a terminal', `S -> a '"'`],
  ['S -> a ε', 'W reading ε', 'Quote', "S -> a 'ε'"],
  ['S -> a |= b', 'W reading |=', 'Quote', "S -> a '|=' b"],
  ['S -> " a "', 'W reading " a "', 'terminals', `S -> '"' a '"'`],
  ['S -> a S   S -> b', 'W reading ->', 'new line', 'S -> a S\nS -> b'],
  ['S:\n  a\n  b', 'W reading b', 'each line', 'S:\n  a\n  | b'],
  ['S ->\n  | a', 'I reading |', 'Remove', 'S ->\n    a'],
  ['S -> a $ | b', 'W reading $', 'Remove', 'S -> a  | b'],
  ['type -> id<type>', 'W reading <type>', 'terminals', 'type -> id < type > '],
  ['Title\nB\nA -> a\nB -> A', 'I reading Title\nB', 'comments', '%start B\n// Title\n// B\nA -> a\nB -> A'],
  ['S -> id = n ;', 'I reading ;', 'Quote', "S -> id = n ';'"],
  ['A -> B | .\nB -> b', 'E syntax b', 'End the rule', 'A -> B | .\nB -> b .'],
  ['S -> T\nT - > a', 'E syntax T - > a', 'Change to', 'S -> T\nT -> a'],
  ['S -> T\nT a', 'E syntax T a', 'Insert', 'S -> T\nT -> a'],
  ["S -> a '+", "E syntax '+", 'Close', "S -> a '+'"],
  ['%target SLR(1)\nS -> a', 'E syntax SLR(1)', 'Change', '%target slr\nS -> a'],
  ['%token NUMBER\n%%\ns: NUMBR;', 'E undefined-symbol NUMBR', 'Change', '%token NUMBER\n%%\ns: NUMBER;'],
  ['%%\ns: x;', 'E undefined-symbol x', '%token', '%token x\n%%\ns: x;'],
  ['%%\ns: x;\n%%\n', 'E undefined-symbol x', 'Add a rule', '%%\ns: x;\n\nx: %empty ;\n%%\n'],
];

describe('quick fixes', () => {
  for (const [text, problem, title, fixed] of FIXES) {
    it(`${title}: ${JSON.stringify(text)}`, () => {
      assert.deepEqual(problemsOf(readGrammar(text)), [problem]);
      assert.equal(applyFix(text, title), fixed);
      assert.deepEqual(problemsOf(readGrammar(fixed)), []);
    });
  }
});

describe('limits', () => {
  const cases = [
    ['5 MB', `S -> a // ${'é'.repeat(2_700_000)}`],
    ['50,000 productions', `S -> a${'|a'.repeat(50_000)}`],
    ['50,000 productions', `%%\ns: ${'{}'.repeat(50_001)};`],
    ['1,000,000 symbols', `S -> ${'('.repeat(1_000_000)}`],
    ['limit of 200', `%ebnf\nS -> ${'['.repeat(201)}a${']'.repeat(201)}`],
  ];
  for (const [limit, text] of cases) {
    it(`names ${limit} for ${JSON.stringify(text.slice(0, 12))}`, () => {
      const { definition, problems } = readGrammar(text);
      assert.deepEqual([definition, problems.map(({ code }) => code)], [undefined, ['limit']]);
      assert.ok(problems[0].message.includes(limit));
    });
  }

  it('reads a grammar that is just inside them', () => {
    assert.equal(readGrammar(`S -> a${'|a'.repeat(49_999)}`).definition.productions.length, 50_000);
    assert.equal(
      readGrammar(`%ebnf\nS -> ${'['.repeat(200)}a${']'.repeat(200)}`).definition.productions.length,
      401,
    );
  });

  it('shows 100 problems of a kind, and says that there are more', () => {
    const { problems } = readGrammar(`S -> a\n${'-> a\n'.repeat(500)}`);
    assert.equal(problems.length, 101);
    assert.match(problems[100].message, /first 100/);
  });
});
