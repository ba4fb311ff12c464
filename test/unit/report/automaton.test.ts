import assert from 'node:assert/strict';
import { lrTable } from '../../../server/src/core/methods/lr/table';
import { followPrefix } from '../../../server/src/document/prefix';
import { stateView } from '../../../server/src/report/views/automaton';
import { analysisOf } from '../../support/grammars';

const expressions = analysisOf('E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id');

describe('the automaton', () => {
  it("has the textbook's I6", () => {
    const { origin, items, transitions } = stateView(lrTable(expressions, 'slr'), 6);
    assert.equal(origin, 'goto(I1, +)');
    assert.deepEqual(
      items.map(({ text, kernel }) => (kernel ? text : `  ${text}`)),
      ['E → E + • T', '  T → • T * F', '  T → • F', '  F → • ( E )', '  F → • id'],
    );
    assert.deepEqual(
      transitions.map(({ label, target }) => `${label}${target}`),
      ['T9', 'F3', '(4', 'id5'],
    );
  });

  it('marks the items of a conflict', () => {
    const { items, conflicts } = stateView(lrTable(analysisOf('S -> a | a b | a S'), 'lr0'), 2);
    assert.deepEqual(
      conflicts.map(({ name }) => name),
      ['a', 'b'],
    );
    assert.deepEqual(
      items.filter(({ conflict }) => !conflict).map(({ text }) => text),
      ['S → a • S'],
    );
  });

  it('follows a prefix, and says where it stops being viable', () => {
    const table = lrTable(expressions, 'slr');
    assert.deepEqual(followPrefix(table, 'E+T*'), { states: [0, 1, 6, 9, 7] });
    assert.deepEqual(followPrefix(table, 'E *'), {
      states: [0, 1],
      error: 'Not a viable prefix: I1 has no transition on "*". It goes on with "+".',
    });
  });
});
