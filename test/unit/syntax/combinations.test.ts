import assert from 'node:assert/strict';
import { readGrammar } from '../../../server/src/notation/registry';
import { checkReadings, problemsOf, rulesOf } from './check';

describe('forms in combination', () => {
  const blocks = [
    ['', ''],
    ['P = { ', ' }'],
    ['P = {\n', '\n}'],
    ['N = {S}\nT = {a}\nS = S\nP = {\n', ' }'],
    ['Start: S\nP = { ', ' }'],
  ];
  for (const arrow of ['->', '::=', ':=', ':', '=', '🡪', '─>', '\\rightarrow ']) {
    it(`reads ${arrow} in every kind of block, with numbers and commas`, () => {
      for (const [open, close] of blocks) {
        for (const number of ['', '1.', '1. ', '2) ', '(S1) ', '- 3. ']) {
          for (const comma of open ? ['', ','] : ['']) {
            const rules = ['a S', '', 'a a'].map((right) => `${number}S${arrow}${right}`);
            const reading = readGrammar(open + rules.join(`${comma}\n`) + close);
            const faults = problemsOf(reading).filter((problem) => !problem.startsWith('I'));
            assert.deepEqual([rulesOf(reading), faults], ['S: a S | | a a', []], reading.text);
          }
        }
      }
    });
  }

  checkReadings([
    ["S' -> S $.\nS -> a | .", 'S: a |', "I reading S' -> S $."],
    ['N = {E}\nT = {a}\nS = E\nE = a E | a', 'E: a E | a', 'I reading N = {E}\nT = {a}\nS = E'],
    ['N = {S, A}\nT = {a, b}\nS = A\nA = a | b', 'S: A · A: a | b', 'I reading N = {S, A}\nT = {a, b}'],
    ['Start: E\nT : a\nE : T E | T', 'T: a · E: T E | T', 'I reading Start: E'],
    ['S : S\n  | a\n  ;', 'S: S | a'],
    ['start: e\n  | a\ne : a', 'start: e | a · e: a'],
    ['%ebnf\nS = T\nT = {N}\nN = {a}', 'S: T · T: N_rep · N: a_rep · N_rep: N N_rep | · a_rep: a a_rep |'],
    ['start: e\ne: a e | a', 'start: e · e: a e | a'],
    ['E \\to a E_{1}\nE_{1} \\to + E \\mid \\varepsilon', 'E: a E_1 · E_1: + E |'],
    ["S -> '\\to' \\top", 'S: \\to \\ top', 'I reading \\top'],
    ['𝐸 → 𝐸 + 𝑇 | 𝜺\nT → 𝑖𝑑', 'E: E + T | · T: id'],
    ['%token <bits<A|B>> X\n%%\ns: X;', 's: X'],
  ]);
});
