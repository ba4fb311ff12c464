import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGrammar } from '../../../server/src/notation/registry';
import { checkReadings, fixtureFiles, fixtures } from './check';

describe('grammars as people type them', () => {
  const expected = JSON.parse(readFileSync(join(fixtures, 'typed', 'expected.json'), 'utf8'));
  for (const { name, text } of fixtureFiles('typed', '.grammar')) {
    it(name, () => {
      const { definition, problems } = readGrammar(text, name);
      const { start, productions, diagnostic } = expected[name];
      if (productions) assert.deepEqual([definition.start, definition.productions], [start, productions]);
      if (diagnostic)
        assert.deepEqual(
          problems.map(({ code }) => code),
          [diagnostic],
        );
      else
        assert.deepEqual(
          problems.filter(({ severity }) => severity !== 'information'),
          [],
        );
    });
  }
});

describe('arrows and lines', () => {
  checkReadings([
    ...['->', '-->', '→', '⟶', '=>', '⇒', '::=', ':=', ':', '=', '—>', '\uf0e0'].map((arrow) => [
      `S${arrow}a A\nA ${arrow} b`,
      'S: a A · A: b',
    ]),
    ['S -> a A\nA ::= b', 'S: a A · A: b'],
    ['S -> a A\nA = b | c', 'S: a A · A: b | c', 'I reading ='],
    ['T -> T -> T | int', 'T: T -> T | int'],
    ['s : id = e | id : s\ne : id', 's: id = e | id : s · e: id'],
    ['S -> x\n   id := E\nE -> y', 'S: x id := E · E: y', 'I reading id'],
    ['S -> a\n| b\n\n  | c\n    d', 'S: a | b | c d', 'I reading d'],
    ['E -> E + a\n  -> a', 'E: E + a | a'],
    ['e\n  : e a\n  | a\n  ;', 'e: e a | a'],
    [
      '1. S -> A\n2) A -> B\n(3) B -> C\n(C1) C -> D\n(1.2) D -> E\n- E -> F\n⑦ F -> a',
      'S: A · A: B · B: C · C: D · D: E · E: F · F: a',
    ],
    ['1 E -> E + T\n2    | T\n3 T -> 0\n       1 | 2', 'E: E + T | T · T: 0 1 | 2', 'I reading 1'],
    ['A -> a B . B -> b | .', 'A: a B · B: b |'],
    ['S -> X Y; X -> p; Y -> q | ε', 'S: X Y · X: p · Y: q |', 'I reading ->'],
    ['S -> ( S , T -> T )\nT -> a', 'S: ( S , T -> T ) · T: a', 'W reading ->'],
    ['S -> a\r\nS -> b\rS -> c\u2028S -> d', 'S: a | b | c | d'],
  ]);
});

describe('terminators', () => {
  checkReadings([
    ['A -> a B | .\nB -> b.', 'A: a B | · B: b'],
    ['A : a | ;', 'A: a |'],
    ['S -> a ; S | b ;', 'S: a ; S | b ;'],
    ['S -> id = num ;', 'S: id = num', 'I reading ;'],
    ['%token ;\nS -> id = num ;', 'S: id = num ;'],
    ['P -> D S\nD -> int id ;\nS -> id = num ;', 'P: D S · D: int id ; · S: id = num ;', 'I reading S'],
    ['P -> F R\nF -> a .\nR -> a :- a .', 'P: F R · F: a . · R: a :- a .', 'I reading R'],
    ["A -> a ; # don't | b\nB -> b ;", 'A: a · B: b'],
    ['A -> a ; # b\nB -> b', 'A: a ; # b · B: b'],
    ['L -> H ,\nH -> n | ε', 'L: H , · H: n |'],
    ['S -> a A,\nA -> b', 'S: a A · A: b', 'I reading ,'],
  ]);
});

describe('empty alternatives and comments', () => {
  checkReadings([
    ...['', 'ε', 'ϵ', 'λ', 'Λ', 'Epsilon', 'EPS', 'lambda', '%empty', "''", '""', '𝜀'].map((empty) => [
      `S -> a | ${empty}`,
      'S: a |',
    ]),
    ["S -> 'ε' | λ x . S", 'S: ε | λ x . S'],
    ['S -> Lambda\nLambda -> a', 'S: Lambda · Lambda: a'],
    ['%token lambda\nS -> lambda', 'S: lambda'],
    ['%epsilon nil\nS -> nil', 'S:'],
    ["S -> a '' b", 'S: a b'],
    ['# one\nS -> a /* two */ b // three\n/* four\nA -> c */\n  # five\n | "//"', 'S: a b | //'],
    ['S -> a # b | c # S', 'S: a # b | c # S'],
  ]);
});

describe('spaced right sides', () => {
  checkReadings([
    ['E -> E+T|((E))|a[],b;c\nT -> a', 'E: E + T | ( ( E ) ) | a [ ] , b ; c · T: a'],
    [
      'e -> i:=e | i**e | e.EQ.e | e<=e | e||e | id.id.id',
      'e: i := e | i ** e | e .EQ. e | e <= e | e || e | id . id . id',
    ],
    ['E -> a < b > c | E<E|E>E', 'E: a < b > c | E < E | E > E'],
    ['E -> E-E | a-b | id-id | end-if', 'E: E - E | a - b | id - id | end-if'],
    [
      'stmt-list -> stmt-list stmt | e.opt\nstmt -> x\ne.opt -> y',
      'stmt-list: stmt-list stmt | e.opt · stmt: x · e.opt: y',
    ],
    ['expr -> expr-term | term\nterm -> x', 'expr: expr - term | term · term: x', 'I reading expr-term'],
    ['%token c++ |=\nS -> c++ |= x', 'S: c++ |= x'],
    ["E -> E’ E′ E' E`\nE' -> E″\nE'' -> a", "E: E' E' E' E' · E': E'' · E'': a"],
    [
      "e -> e'+'e | + | '\\'' | '\\' | \"'\" | ''' | 'a b' | '\\n'",
      "e: e + e | + | ' | \\ | ' | ' | a␣b | \\n",
    ],
    ["E -> 'E' '$' E", "E: 'E' '$' E"],
    ['<if> ::= if <a  b>\n<a b> ::= x', "if: 'if' a␣b · a b: x"],
    ['ț -> t\u0326 x', 'ț: ț x'],
    ['Ｓ\u00a0－＞\u3000（Ｓ）｜i\u200bd；x', 'S: ( S ) | id ; x'],
    ["S -> '，' ','", 'S: ， ,'],
    ['__proto__ -> constructor __proto__ | toString', '__proto__: constructor __proto__ | toString'],
  ]);
});

describe('unspaced right sides', () => {
  checkReadings([
    ['S -> 0S1 | 01', 'S: 0 S 1 | 0 1', 'I reading 0S1'],
    ['S -> iEtS | iEtSeS | a\nE -> b', 'S: i E t S | i E t S e S | a · E: b', 'I reading iEtS'],
    [
      'S -> ifEthenS | id:=E\nE -> E*-E | True',
      'S: if E then S | id := E · E: E * - E | True',
      'I reading ifEthenS',
    ],
    ['%token foo\nS -> fooSbar', 'S: foo S b a r', 'I reading fooSbar'],
    ['T = { foo, b }\nS -> fooS | b', 'S: foo S | b', 'I reading T = { foo, b }', 'I reading fooS'],
    [
      'E -> TE1\nE1 -> +TE1 | λ\nT -> aT₁T_2\nT₁ -> 1\nT_2 -> 2',
      'E: T E1 · E1: + T E1 | · T: a T₁ T_2 · T₁: 1 · T_2: 2',
      'I reading TE1',
    ],
    ['S -> aSB | epsilon | aS', 'S: a S B | | a S', 'W undefined-symbol B', 'I reading aS'],
    ['S -> aS | b.\nA -> Sa.', 'S: a S | b · A: S a', 'I reading aS'],
    ['S -> ab | foo', 'S: ab | foo', 'I glued-symbols ab'],
    ['S -> To | Id\nT -> t', 'S: T o | Id · T: t', 'I reading To'],
    ['%notation unspaced\nS -> ab c', 'S: a b c'],
    ['%notation spaced\nS -> aSb', 'S: aSb'],
  ]);
});

describe('headers and augmentation', () => {
  const starts = [
    ['Name: Ana\nDate: 3 May\nStart = B\nA -> a\nB -> A b', 'B'],
    ['Axiom: <b>\n<a> ::= a\n<b> ::= <a>', 'b'],
    ['G[B]:\nA -> a\nB -> A', 'B'],
    ['G = (N, T, P, B)\nA -> a\nB -> A', 'B'],
    ['A\nB\nA -> B\nB -> b', 'A'],
    ['A -> a\nB -> A\nS = B', 'B'],
    ['B\n%start A\nA -> B\nB -> b', 'A'],
    ['N = { S, A }\nS = A\nA = a', 'S'],
    ["S\nS' -> S\nS -> a", 'S'],
  ];
  for (const [text, start] of starts) {
    it(`starts ${JSON.stringify(text)} at ${start}`, () => {
      const { definition, problems } = readGrammar(text);
      assert.equal(definition.start, start);
      assert.deepEqual(
        [...new Set(problems.map(({ code, severity }) => `${severity} ${code}`))],
        ['information reading'],
      );
    });
  }
  checkReadings([
    ['P = {\n  S -> { S },\n  S -> a }', 'S: { S } | a', 'I reading P = {', 'H maybe-ebnf { S }'],
    ['P = {\n  S -> a,\n  S -> { S }\n}', 'S: a | { S }', 'I reading P = {', 'H maybe-ebnf { S }'],
    ['P = { S -> a A, A -> b }', 'S: a A · A: b', 'I reading ->'],
    ['G[S]: S -> a', 'S: a'],
    ['S -> #E#\nE -> a', 'S: E · E: a', 'I reading #'],
    ['S -> E #\nE -> a # a', 'S: E # · E: a # a'],
    ['%end eof\nS -> E eof\nE -> a', 'S: E · E: a'],
    ["S' -> S $\nS -> a", 'S: a', "I reading S' -> S $"],
    ["%start S'\nS' -> S\nS -> a", "S': S · S: a"],
    ["S' -> S\nS -> a S'", "S': S · S: a S'"],
  ]);

  it('keeps the names of production 0 and of the end marker', () => {
    const { definition } = readGrammar("E' ::= E #\nE ::= a");
    assert.deepEqual(
      [definition.augmentedStart, definition.endLabel, definition.nonterminals],
      ["E'", '#', [{ name: 'E' }]],
    );
  });
});

describe('EBNF', () => {
  checkReadings([
    ['%ebnf\nS -> a [ b ] c?', 'S: a b_opt c_opt · b_opt: b | · c_opt: c |'],
    [
      '%ebnf\nS -> { a b } | ( a | c )* | d+',
      'S: S_rep | S_rep2 | d d_rep · S_rep: a b S_rep | · S_rep2: a S_rep2 | c S_rep2 | · d_rep: d d_rep |',
    ],
    [
      '%ebnf\nS -> ( a b )+ ( c ) ( d | ε )',
      'S: S_group S_rep c S_group2 · S_group: a b · S_rep: S_group S_rep | · S_group2: d |',
    ],
    ['%ebnf\nS -> a* b | a* a_rep', 'S: a_rep2 b | a_rep2 a_rep · a_rep2: a a_rep2 |'],
    [
      'e = t { "+" t }.\nt = "(" e ")" | n*.',
      'e: t e_rep · t: ( e ) | n_rep · e_rep: + t e_rep | · n_rep: n n_rep |',
      'I reading {',
    ],
    ['n = d , { d } ;\nd = "0" | "1" ;', 'n: d d_rep · d: 0 | 1 · d_rep: d d_rep |', 'I reading {'],
    ["E -> E '+' E | ( E )", 'E: E + E | ( E )'],
    ['R -> R "|" R | ( R )* | a', 'R: R | R | ( R ) * | a', 'I maybe-ebnf ( R )*'],
    [
      '%ebnf\nS -> a [ b\nA -> * c )',
      'S: a b_opt · A: c · b_opt: b |',
      'E syntax [',
      'E syntax *',
      'E syntax )',
    ],
  ]);
});

describe('half-typed text', () => {
  checkReadings([
    ['', '', 'E syntax '],
    ['// nothing yet', '', 'E syntax '],
    ['%target slr', '', 'E syntax %target slr'],
    ['E -> E + T\nT\nF -> a', 'E: E + T · F: a', 'E syntax T'],
    ['  E -> T\n  T -\n  F -> a', 'E: T · F: a', 'E syntax T -'],
    ['E -> T\nT - a\n  | b\nF -> a', 'E: T · F: a', 'E syntax T - a'],
    ['E - E + T | T\nT -> a', 'T: a', 'E syntax E - E + T | T'],
    ['S -\nT -> a', 'T: a', 'E syntax S -'],
    ['E E + T\nT -> ( E )', 'T: ( E )', 'E syntax E E + T'],
    ['<a> ::= <b>\n<b> :', 'a: b', 'E syntax <b> :'],
    ['-> a\nS -> b', 'S: b', 'E syntax -> a'],
    ['| a\nS -> b', 'S: b', 'E syntax | a'],
    ['S -> b\nif statement -> a', 'S: b', 'E syntax if statement'],
    ["S -> a 'b\nA -> c", 'S: a b · A: c', "E syntax 'b"],
    ['S -> a /* b\nA -> c', 'S: a · A: c', 'E syntax /*'],
    ['S -> a %prec', 'S: a', 'E syntax %prec'],
    ['S -> a %empty', 'S: a', 'E syntax %empty'],
    ['A -> a B .\nB -> b .\nC ->', 'A: a B · B: b · C:', 'E syntax ->'],
    ['A -> B C .\nB -> b | .\nC -> c', 'A: B C · B: b | · C: c', 'E syntax c'],
    ["a : b '+' ;\nb : c ;\nc : x", 'a: b + · b: c · c: x', 'E syntax x'],
    ['a : b ;\nb : c ; | x ;\nc : x ;', 'a: b · b: c ; | x · c: x', 'E syntax ;'],
    ['a : b ;\nb : a ;\nc ->', 'a: b · b: a · c:', 'E syntax ->'],
    ['S -> aSb\nnew ->', 'S: a S b · new:', 'I reading aSb'],
    ['S -> aSb\nA a b', 'S: a S b', 'I reading aSb', 'E syntax A a b'],
  ]);
});

describe('directives', () => {
  it('are all read', () => {
    const text = `%target ll1, slr\n%start E\n%token id, unused\n%left + '-'\n%right neg\n%end #\n%expect 2\n%expect-rr 1
      A -> id\n      E -> E + E | - A %prec neg\n%accept id + id // why\n%reject`;
    const reading = readGrammar(text);
    assert.deepEqual(reading.problems, []);
    assert.deepEqual(reading.definition, {
      start: 'E',
      terminals: [{ name: 'id' }, { name: '+' }, { name: '-' }, { name: 'unused' }, { name: 'neg' }],
      nonterminals: [{ name: 'A' }, { name: 'E' }],
      productions: [
        { lhs: 'A', rhs: ['id'] },
        { lhs: 'E', rhs: ['E', '+', 'E'] },
        { lhs: 'E', rhs: ['-', 'A'], precedenceOf: 'neg' },
      ],
      precedence: [
        { associativity: 'left', terminals: ['+', '-'] },
        { associativity: 'right', terminals: ['neg'] },
      ],
      endLabel: '#',
    });
    assert.deepEqual(
      [reading.targets, reading.expectedShiftReduce.count, reading.expectedReduceReduce.count],
      [['ll1', 'slr'], 2, 1],
    );
    assert.deepEqual(
      reading.examples.map(({ expected, sentence }) => [expected, sentence]),
      [
        ['accept', 'id + id'],
        ['reject', ''],
      ],
    );
    assert.deepEqual(readGrammar('%target none\nS -> a').targets, []);
  });

  checkReadings([
    ['%targt slr\nS -> a', 'S: a', 'E syntax %targt'],
    ['%target slr ll9\nS -> a', 'S: a', 'E syntax ll9'],
    ['%target\nS -> a', 'S: a', 'E syntax %target'],
    ['%start a\nS -> a', 'S: a', 'E syntax a'],
    ['%expect many\nS -> a', 'S: a', 'E syntax %expect many'],
    ['%notation tight\nS -> a', 'S: a', 'E syntax tight'],
    ['%token S\nS -> a', 'S: a', 'E syntax S'],
    ['%left a\n%right a\nS -> a', 'S: a', 'E syntax a'],
    ['S -> a %prec b', 'S: a', 'W undefined-symbol b'],
  ]);
});

describe("other tools' files", () => {
  checkReadings([
    ['Package demo;\nTokens\n  n = [0..9];\nProductions\n  e = n;', '', 'I foreign-format Package demo;'],
    ['%package "demo";\n%terminals N;\n%%\ne = N;', '', 'I foreign-format %package "'],
    ['%header%\nGRAMMARTYPE = "LL"\n%tokens%', '', 'I foreign-format %header%'],
    ['Productions\nS -> a', 'S: a', 'I reading Productions'],
  ]);
});

describe('the forms of the course notes', () => {
  checkReadings([
    [
      "0. E' ::= E#    1. E ::= +EE    2. E ::= a",
      'E: + E E | a',
      "I reading 0. E' ::= E#",
      'I reading ::=',
      'I reading EE',
    ],
    [
      'E’→E\nE→E+T\uf8e6T\nT→T∗F\uf8e6F\nF→(E)\uf8e6id',
      'E: E + T | T · T: T * F | F · F: ( E ) | id',
      'I reading E’→E',
    ],
    [
      "▶ Σ = {+, id}\n▶ VN = {E, E'}\n▶ E\n▶ P = {\n  E' → +idE' | ϵ\n  E → idE' }",
      "E': + id E' | · E: id E'",
      "I reading ▶ Σ = {+, id}\n▶ VN = {E, E'}\n▶ E\n▶ P = {",
      "I reading idE'",
    ],
    ["A → aA'A''\nA'' → aA''\nA' → b", "A: a A' A'' · A'': a A'' · A': b", "I reading aA'"],
    [
      'F → SFD | a(L)\nL → F, L\nS → (\nD → )',
      'F: S F D | a ( L ) · L: F , L · S: ( · D: )',
      'I reading SFD',
    ],
    ["C → if t then C C'\nC' → endif", "C: if t then C C' · C': endif"],
    [
      '⟨a.DO⟩ → if⟨b-c⟩;.not.⟨b-c⟩\n⟨b-c⟩ → < | > | ⟨b-c⟩<⟨b-c⟩ END.',
      'a.DO: if b-c ; .not. b-c · b-c: < | > | b-c < b-c END .',
    ],
    ['<s> → if <s> [else <s>]', 's: if s [ else s ]', 'I maybe-ebnf [else <s>]'],
    ['<p> → <t> / <p> , t\n<t> → i', "p: t / p , 't' · t: i", 'W reading /', 'W undefined-symbol t'],
  ]);
});
