import assert from 'node:assert/strict';
import { readGrammar } from '../../../server/src/notation/registry';
import { applyFix, checkReadings, rulesOf } from './check';

describe('lines that look like rules and are none', () => {
  checkReadings([
    ['Regeln = {\n  S -> a S\n  S -> b\n}', 'S: a S | b', 'I reading Regeln = {'],
    ['S -> a T\nhttps://example.org/page\nT -> b', 'S: a T · T: b', 'I reading https:'],
    [
      'Phrases:\n  s : w s | w\nWords:\n  w : X | Y',
      's: w s | w · w: X | Y',
      'I reading Phrases:',
      'I reading Words:',
    ],
    ['top:\n  w w\nw:\n  X', 'top: w w · w: X'],
    ['top:\n  | w\n  w: X', 'top: | w · w: X'],
  ]);
});

describe('rules that look like something else', () => {
  checkReadings([
    ['<a> ::= x\n<top> = <a> <a>', 'a: x · top: a a', 'I reading ='],
    ['\x1b[1;31mS\x1b[0m -> a T\nT -> b', 'S: a T · T: b'],
    ['s = "(" t ")" ; done\nt = "x" ;', 's: ( t ) ; done · t: x ;', 'I reading ;'],
  ]);

  it('end before the full stop of their sentence', () =>
    assert.equal(
      rulesOf(readGrammar('$S \\to a T$.\n$T \\to b .$\n$T \\to c$.', 'a.tex')),
      'S: a T · T: b . | c',
    ));
});

describe('habits of other notations', () => {
  const barred = 'a =\n | b c\nb =\n | X\n | Y\nc =\n | Z';
  checkReadings([
    [barred, 'a: | b c · b: | X | Y · c: | Z', 'W reading |'],
    ['s -> OPEN many(s) CLOSE', 's: OPEN many ( s ) CLOSE', 'W reading many(s)'],
    ['S -> list(S) | ( S ) | a', 'S: list ( S ) | ( S ) | a'],
    ['S -> f(S) | a', 'S: f ( S ) | a'],
    ['S -> N + S | N\nN -> [0-9]+', 'S: N + S | N · N: [0-9] +', 'W reading [0-9]+'],
    ['S -> a S | vide', 'S: a S | vide', 'I maybe-epsilon vide'],
    [
      'S -> a S | T\nT -> b T | U | tomt\nU -> c U | tomt',
      'S: a S | T · T: b T | U | tomt · U: c U | tomt',
      'I maybe-epsilon tomt',
    ],
  ]);

  it('removes the first bars at once', () =>
    assert.equal(rulesOf(readGrammar(applyFix(barred, 'Remove the first bar'))), 'a: b c · b: X | Y · c: Z'));
});

describe('a dollar before a name in Jison', () =>
  checkReadings([['%%\ns : $t ; t : A ;', 's: t · t: A', 'I reading $t']], 'g.jison'));

describe('comments of other kinds', () =>
  checkReadings([
    ['S -> a\n/* old:\nS -> b /* why */\nS -> c\n*/\nS -> d', 'S: a | d'],
    ['/* see in/*.txt */\nS -> a\n/* more */\nS -> b', 'S: a | b'],
    ["/* a /* b */\nS -> '*/' a", 'S: */ a'],
    ['<!-- first\ntry -->\nS --> a', 'S: a'],
  ]));

describe('translation schemes', () => {
  const scheme = 'L -> L x { L.n = L1.n + 1 }\n  | ε { L.n = 0 }';
  it('name their actions once, and make comments of them', () => {
    assert.deepEqual(
      readGrammar(scheme).problems.map(({ code }) => code),
      ['maybe-comment', 'reading'],
    );
    assert.equal(rulesOf(readGrammar(applyFix(scheme, 'Make the actions'))), 'L: L x |');
  });

  checkReadings([
    [
      '@ L -> L x\ncount += 1\nout.write(count)\n@ L -> y\ncount = 1',
      'L: L x | y',
      'I reading count += 1\nout.write(count)',
      'I reading count = 1',
    ],
    ['bit = 0\nbit = 1\nbits = bit bits', 'bit: 0 | 1 · bits: bit bits'],
  ]);
});

describe('other ways to write names', () => {
  checkReadings([
    ['a ::= <b> <c>\nb ::= x <a>\nc ::= y', 'a: b c · b: x a · c: y', 'I reading <b>'],
    ['[A] -> x\nB -> y', 'B: y', 'E syntax [A]'],
  ]);

  it('change from square brackets to angle ones', () =>
    assert.equal(rulesOf(readGrammar(applyFix('[A] -> x [B]\n[B] -> y', 'angle'))), 'A: x B · B: y'));

  it('name the start symbol as NLTK does', () =>
    assert.equal(readGrammar('% start B\nA -> x\nB -> A').definition?.start, 'B'));
});

describe("LaTeX's cases", () => {
  const warnings = (rows) =>
    readGrammar(`$$\nS \\to \\begin{cases}\n${rows}\n\\end{cases}\n$$`, 'a.md').problems.filter(
      ({ severity }) => severity === 'warning',
    );
  it('doubt a line that is no row', () => assert.match(warnings('a S\nb')[0].message, /goes on/));
  it('do not doubt rows', () => assert.deepEqual(warnings('a S \\\\\n\nb'), []));
});
