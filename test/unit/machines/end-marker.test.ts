import assert from 'node:assert/strict';
import { MACHINE_IDS } from '../../../server/src/core/machines/registry';
import { analysisOf } from '../../support/grammars';
import { traceOf } from '../../support/traces';
import { assertTreeOf, run, stepsOf } from './support';

const READERS = [
  'll1',
  'll2',
  'll3',
  'll1-machine',
  'recursive-descent',
  'lr0',
  'slr',
  'lalr',
  'ielr',
  'lr1',
  'earley',
];

function withEnd(rules) {
  return analysisOf(`%token END 0\n%%\n${rules}\n`);
}

describe('a Bison rule that uses the token numbered 0', () => {
  const analysis = withEnd("s: 'a' t END;\nt: 'b';");

  for (const id of MACHINE_IDS) {
    it(`is met by the end of the input, or the machine says that it cannot run: ${id}`, () => {
      const [good, bad] = ['a b', 'a'].map((sentence) => traceOf(analysis, id, sentence));
      assert.deepEqual(
        [good.verdict, bad.verdict],
        READERS.includes(id) ? ['accepted', 'rejected'] : ['refused', 'refused'],
        good.message,
      );
    });
  }

  for (const id of READERS) {
    it(`has the end marker in its tree, and is parsed on past it: ${id}`, () => {
      const goesOn = withEnd("s: 'a' END t;\nt: END;");
      const { end } = goesOn.grammar;
      assertTreeOf(goesOn, run(goesOn, id, 'a').tree, [0, end, end]);
      assert.equal(
        run(withEnd("s: 'a' END 'b';"), id, 'a').message,
        `Rejected at the end of the input, after token 1${['earley', 'll2', 'll3'].includes(id) ? '' : ": expected 'b'"}.`,
      );
    });
  }

  it("is not taken for the last token by Earley's parser", () => {
    const scans = stepsOf(run(analysis, 'earley', 'a b')).filter(({ move }) => move.kind === 'scan');
    assert.deepEqual(
      scans.map(({ action }) => action),
      ["scan 'a'", "scan 'b'", 'scan END'],
    );
  });

  for (const id of ['ll1', 'lalr'] as const) {
    it(`is a loop if it can be read for ever: ${id}`, () => {
      assert.match(run(withEnd("s: 'a' l;\nl: END l | END;"), id, 'a').message, /the parser loops/);
    });
  }
});
