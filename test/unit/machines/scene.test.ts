import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DEFAULT_LIMITS } from '../../../server/src/core/grammar/limits';
import { MACHINE_IDS, MACHINES, obstacleTo } from '../../../server/src/core/machines/registry';
import { readInput } from '../../../server/src/document/input';
import { traceInput } from '../../../server/src/document/parses';
import { traceSceneQueries } from '../../../server/src/queries/trace-scenes';
import { sceneAt } from '../../../server/src/report/views/scene/scene';
import { analysisOf, documentOf } from '../../support/grammars';
import { languageOf } from '../../support/naive';
import { forAll, randomGrammars } from '../../support/random';
import { allStrings } from './support';

const EXPRESSIONS = 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id';
const LL1 = "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id";
const ROOMY = { width: 1000, levels: 60 };
const TIGHT = { width: 24, levels: 3 };

const ask = (text, name, run, index, room = ROOMY) =>
  traceSceneQueries[name].run(documentOf(text), { run, index, room });
const stackText = ({ stack }) => stack.flatMap(({ label, state }) => [label, state ?? []].flat()).join(' ');
const middle = ({ left, width }) => left + width / 2;

function assertInOrder(strips) {
  strips.slice(1).forEach(({ left }, at) => assert.ok(left >= strips[at].left + strips[at].width - 1e-6));
}

/** What holds however little room there is. */
function assertSound(scene, words, position) {
  const { tape, head, stack, nodes } = scene;
  let token = 0;
  for (const tile of tape.filter(({ status }) => status !== 'inserted')) {
    if (tile.count === 1) assert.equal(tile.text, words[token]);
    assert.equal(tile.status === 'unread', token >= position);
    token += tile.count;
  }
  assert.equal(token, words.length);
  assert.equal(
    head,
    tape.find(({ status }) => status === 'unread' || status === 'inserted'),
  );
  for (const row of [tape, stack, nodes]) assert.equal(new Set(row.map(({ key }) => key)).size, row.length);
  assertInOrder(tape);
  assertInOrder(stack);
  for (const { tile: key, label, x } of nodes.filter(({ tile }) => tile)) {
    const tile = tape.find((each) => each.key === key);
    assert.equal(tile.text, label);
    assert.ok(Math.abs(middle(tile) - x) < 1e-6);
  }
}

describe('The picture of a step', function () {
  this.timeout(120_000);

  for (const id of MACHINE_IDS) {
    it(`of ${id} has the stack of the list of steps, and every token once`, () => {
      let scenes = 0;
      const check = (definition, recover) => {
        const analysis = analysisOf(definition, { ...DEFAULT_LIMITS, steps: 300 });
        if (obstacleTo(analysis, id)) return;
        for (const sentence of [
          ...allStrings(definition, 3).slice(-2),
          ...[...languageOf(definition, 5)].slice(-2),
        ]) {
          const parsed = traceInput(analysis, id, readInput({ analysis }, sentence, 'names'), { recover });
          const trace = parsed.result;
          if (!('step' in trace)) continue;
          const words = [...parsed.input.tokens, analysis.grammar.end].map(
            (each) => analysis.grammar.labels[each],
          );
          const column = trace.columns.findIndex(({ title }) => /stack|^ST$/i.test(title));
          for (let index = 0; index < Math.min(trace.stepCount, 25); index++, scenes++) {
            const { cells, position } = trace.step(index);
            const [whole, cut] = [ROOMY, TIGHT].map((room) =>
              sceneAt(analysis.grammar, { ...parsed, trace, machine: MACHINES[id] }, index, room),
            );
            for (const scene of [whole, cut]) assertSound(scene, words, Math.min(position, words.length - 1));
            if (column < 0 || cells[column].includes('…')) continue;
            assert.equal(stackText(whole) || 'ε', cells[column]);
            assert.equal(
              cut.stack.reduce((sum, { hidden }) => sum + (hidden ?? 1), 0),
              whole.stack.length,
            );
          }
        }
      };
      for (const text of [EXPRESSIONS, LL1]) check(analysisOf(text).grammar.definition, true);
      const grammars = fc.oneof(randomGrammars(), randomGrammars({ empty: false }));
      forAll(fc.tuple(grammars, fc.boolean()), (given) => check(...given), 15);
      assert.ok(scenes > 20);
    });
  }

  it('marks the handle, whose cells become the children of the next one', () => {
    const run = { machine: 'slr', sentence: 'id + id * id' };
    const [before, after] = [11, 12].map((index) => ask(EXPRESSIONS, 'traceScene', run, index));
    const handle = before.stack.filter(({ isMarked }) => isMarked);
    assert.equal(stackText({ stack: handle }), 'T 9 * 7 F 10');
    assert.deepEqual(
      after.nodes.filter(({ parent }) => parent === after.stack.at(-1).key).map(({ key }) => key),
      handle.map(({ key }) => key),
    );
  });

  it('has the precedence relations between its cells', () => {
    const { stack } = ask(EXPRESSIONS, 'traceScene', { machine: 'operator', sentence: 'id + id' }, 4);
    assert.equal(stack.flatMap(({ label, sign }) => [label, sign || []].flat()).join(' '), '$ ⋖ F + ⋖ id ⋗');
  });

  it('shows what recovery skips and inserts', () => {
    const tiles = (text, machine, sentence, index) =>
      ask(text, 'traceScene', { machine, sentence, recover: true }, index).tape.map(({ status }) => status);
    assert.deepEqual(tiles(LL1, 'll1', '+ id', 99), ['skipped', 'read', 'unread']);
    assert.deepEqual(tiles(EXPRESSIONS, 'slr', 'id +', 6), ['read', 'read', 'inserted', 'unread']);
  });

  it('stays within its room on a long input and a deep stack', () => {
    const room = { width: 50, levels: 7 };
    const sentence = `${'( id + '.repeat(2000)}id${' )'.repeat(2000)}`;
    for (const machine of ['ll1', 'recursive-descent', 'lalr']) {
      for (const index of [7001, 7002, 15_000, 1e6]) {
        const { width, nodes } = ask(LL1, 'traceScene', { machine, sentence }, index, room);
        assert.ok(width <= room.width, `${machine} is ${width} wide at step ${index}`);
        assert.ok(nodes.length > 0 && nodes.every(({ level }) => level < room.levels));
      }
    }
  });
});

describe('The row in use', () => {
  const rowText = ({ cells }) =>
    cells.map(({ label, entries, isInUse }) => `${isInUse ? '>' : ''}${label} ${entries.join('/')}`);
  const inUse = ({ lines }) => lines.filter(({ isInUse }) => isInUse).map(({ text }) => text);

  it('is that of the book, with the item that calls for the move', () => {
    const row = ask(EXPRESSIONS, 'traceRow', { machine: 'slr', sentence: 'id + id * id' }, 8);
    assert.deepEqual(rowText(row), ['+ r1', '>* s7', ') r1', '$ r1']);
    assert.deepEqual(inUse(row), ['T → T • * F']);
  });

  it('has the goto after a reduction', () => {
    const row = ask(EXPRESSIONS, 'traceRow', { machine: 'slr', sentence: 'id + id * id' }, 11);
    assert.deepEqual(row.goto, { from: 6, symbol: 'T', to: 9 });
  });

  it('keeps the empty cell of an error', () => {
    const row = ask(LL1, 'traceRow', { machine: 'll1', sentence: '+' }, 0);
    assert.deepEqual([rowText(row), inUse(row)], [['>+ ', '( R1', 'id R1'], []]);
  });
});
