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
    ['S -> N + S | N\nN -> [0-9]+', 'S: N + S | N · N: [0-9] +', 'I reading [0-9]', 'W reading [0-9]+'],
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
