import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGrammar } from '../../../server/src/notation/registry';
import { corpusFolder } from '../../support/grammars';
import { rulesOf } from './check';

const folder = join(corpusFolder, '..', 'course', 'notes');

const SUMS = 'E: E + T | T · T: T * F | F';
const TAILS = 'E: T E_1 · E_1: + T E_1 | · T: F T_1 · T_1: * F T_1 |';
const CALLS = `${SUMS} · F: a | a ( L ) | ( E ) · L: E | E , L`;
const PREFIX = 'E: + E E | * E E | a | b';
const NESTED = 'S: a S A b | d · A: S | c';
const OPTION = /^maybe-ebnf .*optional/;
const SLASH = /^reading "\/" is read as a terminal/;

/**
 * For each grammar, its first and last line, and either its rules or the diagnostic that names what cannot be told
 * from the text. A long grammar has its start symbol and its number of productions instead. All are model-labelled.
 */
const GRAMMARS = {
  'lr-k.pt.txt': [
    [75, 78, PREFIX],
    [112, 112, PREFIX],
    [163, 163, PREFIX],
  ],
  'slr.ro.txt': [[54, 58, `${SUMS} · F: ( E ) | id`]],
  'top-down-and-precedence.ro.txt': [
    [90, 101, "E: T E' · E': + T E' | · T: F T' · T': * F T' | · F: id | ( E )"],
    [185, 192, `${SUMS} · F: i | ( E )`],
    [266, 268, 'A: A α | β'],
    [275, 279, "A: β A' · A': α A' |"],
    [285, 286, 'E: E + T | T'],
    [287, 289, "E: T E' · E': + T E' |"],
    [297, 299, 'A: α β | α γ'],
    [307, 311, "A: α A' · A': β | γ"],
    [317, 318, 'C: if t then C endif | if t then C else C endif'],
    [319, 321, "C: if t then C C' · C': endif | else C endif"],
    [327, 331, 'A: A c | A a | b'],
    [335, 341, "A: b A' · A': a A' | c A' |"],
    [349, 351, 'A: a b | a c | A a'],
    [355, 358, "A: A a | a A' · A': b | c"],
    [362, 366, "A: a A' A'' · A'': a A'' | · A': b | c"],
    [372, 383, 'E: + E E | - E E | * E E | / E E | id'],
    [547, 569, 'X: Y · Y: Z + W | Z * W | Z · Z: - W | W · W: a | ( Y )'],
    [732, 740, 'S: A b | A c · A: a | b A B · B: a'],
    [795, 802, 'S: a S A c | · A: b A |'],
    [882, 892, `${SUMS} · F: a | ( E )`],
    [902, 913, `${TAILS} · F: ( E ) | a`],
    [1109, 1116, OPTION],
    [1128, 1148, ['instructiune', 14]],
    [1202, 1228, CALLS],
    [1243, 1272, `${TAILS} · F: a F_1 | ( E ) · F_1: ( L ) | · L: E L_1 · L_1: , L |`],
    [1458, 1469, 'E: E + T | E - T | T · T: T * F | T / F | F · F: a | a ( L ) | ( E ) · L: E | E , L'],
    [1491, 1498, `${SUMS} · F: a | ( E )`],
    [1504, 1515, `${TAILS} · F: ( E ) | a`],
    [1697, 1702, 'E: ( E + E ) | id'],
    [1769, 1775, 'S: a A c · A: b A | b'],
    [1868, 1877, 'S: B a b | C a c · A: B A | a · B: a · C: a'],
    [2161, 2172, `${SUMS} · F: S E D | a · S: ( · D: )`],
    [2190, 2201, 'F: F + F | F * F | ( F ) | a'],
    [2435, 2444, OPTION],
    [2533, 2539, NESTED],
    [2555, 2561, NESTED],
    [2583, 2586, NESTED],
    [2752, 2760, CALLS],
    [2847, 2852, `${SUMS} · F: ( E ) | ( a )`],
    [2942, 2958, CALLS],
    [3017, 3025, CALLS],
    [3029, 3033, SLASH],
    [3066, 3071, SLASH],
    [3075, 3086, /^maybe-ebnf "\*" is read as a terminal/],
    [3112, 3122, SLASH],
    [3126, 3134, CALLS],
    [3171, 3197, ['E', 12]],
    [3203, 3225, ['E', 12]],
    [3256, 3262, OPTION],
    [3278, 3290, ['IFlogic', 9]],
    [3294, 3308, OPTION],
    [3314, 3324, OPTION],
    [3328, 3338, OPTION],
    [3342, 3354, ['instr.DO', 7]],
    [3358, 3371, ['decl', 16]],
    [3375, 3385, ['instr', 11]],
    [3389, 3423, ['prog', 30]],
  ],
} as Record<string, [number, number, string | RegExp | [string, number]][]>;

function check(reading, expected) {
  const problems = reading.problems.filter(({ severity }) => severity !== 'hint');
  assert.ok(problems.every(({ severity }) => severity !== 'error'));
  if (expected instanceof RegExp)
    assert.ok(problems.some(({ code, message }) => expected.test(`${code} ${message}`)));
  else if (typeof expected === 'string') assert.equal(rulesOf(reading), expected);
  else assert.deepEqual([reading.definition.start, reading.definition.productions.length], expected);
}

for (const [name, grammars] of Object.entries(GRAMMARS)) {
  (existsSync(join(folder, name)) ? describe : describe.skip)(`the grammars of ${name}`, () => {
    const lines = () => readFileSync(join(folder, name), 'utf8').split('\n');

    it('are read when pasted as they stand', () => {
      const all = lines();
      for (const [first, last, expected] of grammars) {
        const reading = readGrammar(all.slice(first - 1, last).join('\n'));
        assert.equal(reading.others, undefined, `line ${first}`);
        check(reading, expected);
      }
    });

    // That file has no markup, so it is one text of rules and prose.
    if (name === 'slr.ro.txt') return;
    it('are found in the whole file', () => {
      const all = lines();
      const whole = readGrammar(all.join('\n'));
      for (const [, last, expected] of grammars) {
        const end = all.slice(0, last).join('\n').length;
        check(
          [whole, ...whole.others!].findLast(({ embedding }) => embedding!.places[0].start < end),
          expected,
        );
      }
    });
  });
}
