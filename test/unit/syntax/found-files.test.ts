import assert from 'node:assert/strict';
import { readGrammar } from '../../../server/src/notation/registry';
import { applyFix, checkReadings, rulesOf } from './check';

const all = (reading) => [reading, ...(reading.others ?? [])].map(rulesOf);

describe('prose and rulers among plain rules', () => {
  checkReadings([
    ['S -> a T\n------\nT -> b\n=====\n  | c', 'S: a T · T: b | c', 'I reading ------', 'I reading ====='],
    ['S -> a T\n   -- still to do\nT -> b', 'S: a T · T: b', 'I reading -- still to do'],
    [
      'S -> a\nRemember the semicolons here.\n  x = y;',
      'S: a',
      'I reading Remember the semicolons here.',
      'E syntax x = y;',
    ],
    [
      'S -> a\nEvery sentence derives from S by means of -> steps',
      'S: a',
      'I reading Every sentence derives from S by means of -> steps',
    ],
    [
      'top -> down naming\nmeans whatever comes first\n<s> = "a" <s> | <t>\n<t> = "b"',
      's: a s | t · t: b',
      'I reading top -> down naming',
      'I reading means whatever comes first',
    ],
    ['S -> a\nWithout left recursion\nS -> b', 'S: a | b', 'I reading Without left recursion', 'W reading S'],
    // These are rules that lack something.
    ['S -> Stmt\nStmt print value semicolon', 'S: Stmt', 'E syntax Stmt print value semicolon'],
    ['S -> a\nopen S close bracket', 'S: a', 'E syntax open S close bracket'],
    [
      's -> c s | c\nc -> any printable character',
      's: c s | c · c: any printable character',
      'I reading any printable character',
    ],
    ['NP -> the dog | the cat', 'NP: the dog | the cat'],
  ]);
});

describe('layouts of other people', () => {
  checkReadings([
    ['(1) S -> a S |\n(2)      b-c |\n(3)      d', 'S: a S | b - c | d'],
    ['f : N | V\n    NEG f\n    L f R', 'f: N | V NEG f L f R', 'I reading NEG'],
    ['S -> a S  S -> b', 'S: a S S -> b', 'W reading ->'],
    ['op -> + - * /', 'op: + - * /', 'W reading + - * /'],
    ['d -> 1, 2, 3', 'd: 1 , 2 , 3', 'W reading 1, 2, 3'],
    ['S -> a b c', 'S: a b c'],
    ['real -> 2.5', 'real: 2 . 5', 'I reading 2.5'],
    ['S -> a |\n  | b', 'S: a | | b', 'I reading |'],
    ['S -> a\nSecond try\nS -> b', 'S: a | b', 'E syntax Second try', 'W reading S'],
    [
      'terminals: x, y\nvariables: P, Q\nstart: Q\nP: x\nQ: y P',
      'P: x · Q: y P',
      'I reading terminals: x, y\nvariables: P, Q\nstart: Q',
    ],
    ['S -> a T\nT -> b\n\n# better\nS -> c\nT -> d', 'S: a T · T: b · S: c · T: d', 'I reading S'],
    ['S -> a T\nT -> b\nS -> c\nT -> d', 'S: a T · T: b · S: c · T: d'],
    ['S -> a S | \\L', 'S: a S | \\ L', 'I reading \\L', 'W undefined-symbol L'],
    ['s = t t\nt::Node = "x"\nu = s | t', 's: t t · u: s | t', 'E syntax t::Node'],
    ['S -> a S | (empty)', 'S: a S | ( empty )', 'W maybe-epsilon (empty)'],
    ['s -> WORD:if s | X', 's: WORD : if s | X', 'I reading WORD:if'],
    ['S -> a\nLISTS ========', 'S: a', 'I reading LISTS ========'],
    [
      'E -> E + E   sum\n | - E   negation\n | 1   one',
      'E: E + E sum | - E negation | 1 one',
      'I maybe-comment sum',
    ],
    ['s =\nt t | "x"\n;\nt =\n"y";', 's: t t | x · t: y'],
    ['S -> a\nT ->\nU b', 'S: a · T:', 'E syntax U b'],
    ['S -> a S S -> b', 'S: a S S -> b', 'W reading ->'],
    ['n ::= /[0-9]+( x)?/ | n "," n', 'n: /[0-9]+(␣x)?/ | n , n', 'I reading /[0-9]+( x)?/'],
    [
      'T = { if, x }\nS -> if S [ x ] | x',
      'S: if S [ x ] | x',
      'I reading T = { if, x }',
      'W maybe-ebnf [ x ]',
    ],
  ]);

  it('names a mark that stands for the arrow, and changes it everywhere', () =>
    assert.equal(rulesOf(readGrammar(applyFix('S~aT\nT~+S\nT~b', 'Change it'))), 'S: a T · T: + S | b'));

  it('says that a rule cannot have parameters', () =>
    assert.ok(
      readGrammar("s ::= '(' many(s) ')' ['!']").problems.some(({ message }) => /parameters/.test(message)),
    ));

  it('says that CUP has no quoted terminals', () =>
    assert.deepEqual(
      readGrammar('terminal N; non terminal s; s ::= "go" N;', 'g.cup').problems.map(({ message }) =>
        message.slice(0, 27),
      ),
      ['CUP has no quoted terminals'],
    ));

  it('tells a PEG by its slashes, but not a grammar of division', () => {
    assert.equal(readGrammar('sum\n  = n ("+" / "-") n\nn = [0-9]+').notation, 'foreign');
    assert.equal(readGrammar('s <- t* | "x"+\nt <- "y"').notation, 'textbook');
    assert.equal(readGrammar('t = n {"/" n}\nn = [0-9]+').notation, 'textbook');
  });

  it("expands a document's macros, and says so of one that never ends", () => {
    const macros = String.raw`\newcommand{\nt}[1]{\langle \textit{#1} \rangle}\def\is{\to}\def\loop{\loop\loop}`;
    const read = (rule) => readGrammar(`${macros}\n\n$${rule}$`, 'a.tex');
    assert.deepEqual(all(read(String.raw`\nt{a list} \is x \nt{a list} \mid y`)), ['a list: x a␣list | y']);
    assert.ok(read(String.raw`S \to \loop`).problems.some(({ message }) => message.includes('\\loop')));
  });

  it('takes a last column of text for a remark, and doubts one after a gap', () => {
    const read = (rest) =>
      readGrammar(`\\begin{align}\nS &\\to a S ${rest} \\\\\n &\\mid \\text{if}\n\\end{align}`);
    assert.deepEqual(all(read('&& \\text{one more}')), ['S: a S | if']);
    assert.ok(read('\\quad \\text{one more}').problems.some(({ message }) => message.includes('remark')));
  });

  it('reads a table of heads and right sides, but no table of sets', () => {
    const rows = '| Name | Is |\n|--|--|\n| List | Item List \\| Item |\n| Item | x |\n';
    assert.deepEqual(all(readGrammar(rows)), ['List: Item List | Item · Item: x']);
    assert.deepEqual(
      all(readGrammar('`S -> a A`\n`A -> b`\n\n| X | FIRST |\n|--|--|\n| S | a |\n| A | b |')),
      ['S: a A · A: b'],
    );
  });

  it('reads the package backnaur, and no preamble', () => {
    const text = String.raw`\documentclass{book}
\newcommand{\go}{x \to y}
\begin{document}
\begin{bnf}
  \bnfprod{row}
    {\bnfts{|} \bnfsp \bnfpn{row} \bnfor \bnfes}
\end{bnf}
\end{document}`;
    const reading = readGrammar(text);
    assert.deepEqual(all(reading), ['row: | row |']);
    assert.ok(reading.problems.every(({ severity }) => severity === 'information'));
  });
});

describe('a grammar before and after a change', () => {
  for (const text of [
    '- $L \\to L x$\n  $L \\to y$\n- $L \\to y M$\n  $M \\to x M$',
    '```\nOld one:\nL -> L x | y\nNew one:\nL -> y M\nM -> x M\n```',
  ])
    it(JSON.stringify(text), () =>
      assert.deepEqual(all(readGrammar(text)), ['L: L x | y', 'L: y M · M: x M']),
    );

  it('stays one where each rule has a bullet', () =>
    assert.deepEqual(all(readGrammar('- $L \\to L x$\n- $L \\to y$')), ['L: L x | y']));
});
