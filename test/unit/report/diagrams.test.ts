import { instance } from '@viz-js/viz';
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lrTable } from '../../../server/src/core/methods/lr/table';
import { tableOf } from '../../../server/src/core/methods/registry';
import { automatonDiagram, narrowDiagram } from '../../../server/src/report/diagrams/automaton';
import { FONT_SIZE, lineText, textWidth } from '../../../server/src/report/diagrams/diagram';
import { nfaDiagram } from '../../../server/src/report/diagrams/nfa';
import { diagramDot } from '../../../server/src/report/formats/dot';
import { analysisOf, exponentialGrammar } from '../../support/grammars';
import { usefulProductions } from '../../support/naive';
import { forAll, randomGrammars } from '../../support/random';

const expressions = analysisOf('E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id');
const grammars = (options) => randomGrammars(options).filter((each) => usefulProductions(each).length > 0);

const edgesOf = ({ arrows }) => arrows.map(({ from, label, to }) => `${from} ${label.text} ${to}`).sort();
const transitionsOf = (table) =>
  [...table.origin.keys()]
    .flatMap((from) =>
      table.successors(from).map((to) => `${from} ${table.grammar.labels[table.accessSymbol(to)]} ${to}`),
    )
    .sort();

/** No box or text leaves the picture or covers another, and each whole arrow runs from its state to its target. */
function assertTidy({ width, height, boxes, arrows }) {
  const around = (text, [x, y]) => [x - textWidth(text) / 2, y - FONT_SIZE / 2, textWidth(text), FONT_SIZE];
  const frames = new Map(
    boxes.map(({ state, corner, ...size }) => [state, [...corner, size.width, size.height]]),
  );
  const texts = arrows.flatMap(({ label, labelAt, stub }) => [
    around(label.text, labelAt),
    ...(stub ? [around(stub.text, stub.at)] : []),
  ]);
  // Arrows that share a label write it in the same place.
  const parts = [...new Map([...frames.values(), ...texts].map((part) => [part.join(), part])).values()];
  parts.forEach(([x, y, w, h], index) => {
    assert.ok(x >= 0 && y >= 0 && x + w <= width && y + h <= height, `${x}, ${y} is outside`);
    for (const [x2, y2, w2, h2] of parts.slice(index + 1))
      assert.ok(x + w <= x2 || x2 + w2 <= x || y + h <= y2 || y2 + h2 <= y, `an overlap at ${x}, ${y}`);
  });
  const touches = ([px, py], [x, y, w, h]) => px >= x && px <= x + w && py >= y && py <= y + h;
  for (const { from, to, curve, tip, stub } of arrows) {
    assert.ok(touches(curve[0], frames.get(from)));
    assert.ok(stub ? stub.text === `to I${to}` : touches(tip, frames.get(to)));
  }
}

describe('the picture of an automaton', () => {
  it("has the book's columns for the expression grammar, and fits beside the editor", () => {
    const diagram = automatonDiagram(lrTable(expressions, 'slr'));
    const lefts = [...new Set(diagram.boxes.map(({ corner }) => corner[0]))];
    assert.deepEqual(
      lefts.map((left) => diagram.boxes.filter(({ corner }) => corner[0] === left).map(({ state }) => state)),
      [[0], [1, 2, 3, 4, 5], [6, 7, 8], [9, 10, 11]],
    );
    assert.deepEqual(
      diagram.arrows.filter(({ from }) => from === 6).map(({ stub }) => stub?.text),
      [undefined, 'to I3', 'to I4', 'to I5'],
    );
    assert.ok(Math.min(660 / diagram.width, 440 / diagram.height) * FONT_SIZE >= 11);
    assert.deepEqual(
      [0, 6, 9].map((step) => diagram.steps[step].text),
      ["I0 = closure(E' → • E)", 'goto(I1, +) = I6, a new state', 'goto(I4, T) = I2, found before'],
    );
  });

  it('puts lookaheads under their items where a narrow panel then shrinks it less', () => {
    const diagram = narrowDiagram(lrTable(expressions, 'lalr'), 0);
    assertTidy(diagram);
    assert.deepEqual(diagram.boxes[3].lines.map(lineText), ['I3', 'T → F •', '{ + * ) $ }']);
    assert.ok(Math.min(660 / diagram.width, 500 / diagram.height) * FONT_SIZE >= 10);
  });

  it('breaks a long item in a narrow panel, and loses none of it', () => {
    const rhs = 'declaration_specifiers declarator declaration_list compound_statement';
    const [, first, ...rest] = narrowDiagram(lrTable(analysisOf(`S -> ${rhs}`), 'lr0'), 0).boxes[0].lines.map(
      lineText,
    );
    assert.deepEqual(
      [first, rest.length, rest.join(' ').replace(/\s+/g, ' ')],
      ["S' → • S", 3, `S → • ${rhs}`],
    );
  });

  it('has every transition, with nothing covered and no arrows that cross', () => {
    const methods = fc.constantFrom('slr', 'lalr', 'ielr', 'lr1');
    forAll(
      fc.tuple(grammars({ precedence: true }), methods, fc.boolean()),
      ([definition, method, keepUnreachableStates]) => {
        const table = lrTable(analysisOf({ ...definition, keepUnreachableStates }), method);
        const diagram = automatonDiagram(table);
        if (table.stateCount > 150) return;
        assertTidy(diagram);
        assert.deepEqual([diagram.boxes.length, edgesOf(diagram)], [table.stateCount, transitionsOf(table)]);
        const whole = diagram.arrows.filter(({ from, to, stub }) => !stub && from !== to);
        for (const a of whole)
          for (const b of whole)
            assert.ok(a.tip[0] !== b.tip[0] || (a.curve[0][1] - b.curve[0][1]) * (a.tip[1] - b.tip[1]) >= 0);
      },
      80,
    );
  });

  it('puts a state in the column of its distance, and adds the states in the order of their numbers', () => {
    forAll(
      grammars(),
      (definition) => {
        const table = lrTable(analysisOf(definition), 'lr0');
        const { boxes, steps } = automatonDiagram(table);
        const lefts = [...new Set(boxes.map(({ corner }) => corner[0]))].sort((a, b) => a - b);
        for (const { state, corner } of boxes)
          assert.equal(lefts.indexOf(corner[0]), table.prefix(state).length);
        assert.deepEqual(
          steps.filter(({ isNew }) => isNew).map(({ to }) => to),
          [...table.origin.keys()],
        );
      },
      100,
    );
  });

  it('is drawn around one state when large', () => {
    const table = lrTable(analysisOf(exponentialGrammar(6)), 'lr0');
    const all = transitionsOf(table);
    for (const centre of [0, 1, 30, 200]) {
      const diagram = automatonDiagram(table, centre);
      const drawn = diagram.boxes.map(({ state }) => state);
      assertTidy(diagram);
      assert.ok(
        drawn.length <= 22 && drawn.includes(centre) && (!centre || drawn.includes(table.parent(centre))),
      );
      assert.ok(diagram.arrows.length > 0 && edgesOf(diagram).every((edge) => all.includes(edge)));
      assert.match(diagram.notes[0], new RegExp(`only I${centre} and`));
    }
  });

  it('keeps its layout when Graphviz draws the DOT', async () => {
    for (const diagram of [automatonDiagram(lrTable(expressions, 'lr0')), nfaDiagram(expressions.grammar)]) {
      const { output, errors } = (await instance()).render(diagramDot(diagram), { format: 'json' });
      const { objects, edges } = JSON.parse(output);
      const centres = objects.map(({ pos }) => pos.split(',').map(Number));
      const ours = diagram.boxes.map(({ corner, width, height }) => [
        corner[0] + width / 2,
        -corner[1] - height / 2,
      ]);
      const relative = (points) =>
        points.map(([x, y]) => [x - points[0][0], y - points[0][1]].map((n) => Math.round(2 * n) + 0));
      // This Graphviz has no fonts, and says so of the arrow and the dot.
      assert.deepEqual(
        errors.filter(({ message }) => !message.includes('non-ASCII')),
        [],
      );
      assert.deepEqual(relative(centres), relative(ours));
      assert.deepEqual(
        edges.map(({ id, headlabel }) => `${id} ${headlabel || ''}`).sort(),
        diagram.arrows.map(({ from, to, stub }) => `edge-${from}-${to} ${stub?.text ?? ''}`).sort(),
      );
    }
  });
});

describe('the picture of the NFA', () => {
  it('has the moves of its table, with nothing covered', () => {
    forAll(
      grammars(),
      (definition) => {
        const analysis = analysisOf(definition);
        const table = tableOf(analysis, 'lr0', 'nfa');
        const moves = table.rows.flatMap((_, state) => {
          const [symbol, next, onEpsilon] = [1, 2, 3].map((column) => table.cell(state, column).entries);
          return [
            ...next.map((to) => `${state} ${symbol} ${to}`),
            ...onEpsilon.map((to) => `${state} ε ${to}`),
          ];
        });
        const diagram = nfaDiagram(analysis.grammar);
        assertTidy(diagram);
        assert.deepEqual(edgesOf(diagram), moves.sort());
      },
      100,
    );
  });

  it('is refused where it would be a blot', () => {
    assert.match(nfaDiagram(analysisOf(exponentialGrammar(12)).grammar).tooLarge, /more than 600 states/);
  });
});
