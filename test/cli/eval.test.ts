import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '../../scripts/bundle/build';
import { inFolder, lookahead, lookaheadIn } from '../support/cli';

const input = 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n';

describe('lookahead eval', () => {
  before(() => build());

  it('prints the answer with its working, and then the inner calls', () => {
    const { status, stdout } = lookahead(['eval', '-', 'goto(closure(T -> T * . F), id)'], { input });
    assert.equal(status, 0);
    assert.deepEqual(stdout.split('\n').slice(0, 6), [
      'goto(I7, id) = I5',
      '  F → id •  the dot moved in F → • id',
      '',
      'where closure({ T → T * • F }) = I7',
      '  T → T * • F  given',
      '  F → • ( E )  added by T → T * • F',
    ]);
  });

  it('writes JSON to a file', () => {
    inFolder({ 'a.grammar': input }, (cwd) => {
      lookaheadIn(cwd, [
        'eval',
        'a.grammar',
        'goto(I0, id)',
        '--method',
        'lr1',
        '--json',
        '--output',
        'a.json',
      ]);
      assert.deepEqual(JSON.parse(readFileSync(join(cwd, 'a.json'), 'utf8')).result, [
        'F → id •, { +, *, $ }',
      ]);
    });
  });

  it('cannot run with a mistake in the expression', () => {
    assert.deepEqual(lookahead(['eval', '-', 'first(x)'], { input }), {
      status: 2,
      stdout: '',
      stderr: 'lookahead: "x" is not a symbol of the grammar.\n',
    });
  });
});
