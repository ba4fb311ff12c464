import assert from 'node:assert/strict';
import { conflictsIn } from '../../../server/src/core/conflicts/examples/conflicts';
import { explainAll } from '../../../server/src/core/conflicts/examples/explain';
import { CLASSES, isLrClassId, tokensSeen } from '../../../server/src/core/methods/common/classes';
import { targetOn } from '../../../server/src/core/methods/lr/automaton';
import { lrTable } from '../../../server/src/core/methods/lr/table';
import { explanationJson } from '../../../server/src/report/explanation';

/** What the command prints for each conflict, with its default budget. */
export function explanationsOf(analysis, method) {
  const all = explainAll(analysis, conflictsIn(analysis, method), 50 * analysis.limits.search);
  return Array.from(all, (explanation) => explanationJson(analysis.grammar, explanation));
}

/** Follows a leftmost derivation, and gives every expansion, shift and reduction with its place in the input. */
function movesOf(grammar, { sentence, derivation }) {
  const moves = [];
  const unused = derivation.toReversed();
  let position = 0;
  const derive = (symbol) => {
    if (grammar.isTerminal(symbol)) {
      assert.equal(grammar.names[symbol], sentence[position]);
      moves.push({ kind: 'shift', symbol, position: position++ });
      return;
    }
    const production = unused.pop();
    assert.equal(grammar.productions[production].lhs, symbol);
    moves.push({ kind: 'expand', symbol, production, position });
    grammar.productions[production].rhs.forEach(derive);
    moves.push({ kind: 'reduce', symbol, production, position });
  };
  derive(grammar.start);
  assert.deepEqual([unused.length, position], [0, sentence.length]);
  return moves;
}

const tokenAt = (example, position) => example.sentence[position] ?? '$';

/** The cells that an LR parser uses when it follows the example, and whether the table has each action. */
function lrCells(analysis, method, example) {
  const { grammar } = analysis;
  const table = lrTable(analysis, method);
  const { collection } = table;
  const rowOf = (state) => table.origin.indexOf(state);
  const stack = [0];
  const cells = [];
  for (const { kind, symbol, production, position } of movesOf(grammar, example)) {
    if (kind === 'expand') continue;
    const [row, column] = [rowOf(stack.at(-1)), tokenAt(example, position)];
    const prefix = stack.join();
    if (kind === 'reduce') stack.length -= grammar.productions[production].rhs.length;
    stack.push(targetOn(collection, stack.at(-1), symbol));
    const allowed =
      row >= 0 &&
      table
        .actions(row, grammar.symbol(column))
        .some((action) => action.kind === kind && action.production === production);
    cells.push({
      row: String(row),
      column,
      position,
      prefix,
      allowed,
      action: kind === 'shift' ? `s${rowOf(stack.at(-1))}` : `r${production}`,
    });
  }
  const position = example.sentence.length;
  return [
    ...cells,
    {
      row: String(rowOf(stack.at(-1))),
      column: '$',
      position,
      prefix: stack.join(),
      allowed: true,
      action: 'acc',
    },
  ];
}

function llCells({ grammar }, example, k = 1) {
  const expansions = movesOf(grammar, example).filter(({ kind }) => kind === 'expand');
  return expansions.map(({ symbol, production, position }) => ({
    row: grammar.names[symbol],
    column: [...example.sentence, '$'].slice(position, position + k).join(' '),
    position,
    action: String(production),
  }));
}

/** By the definitions: the relations that the tree itself shows between symbols on either side of a place. */
function precedenceCells({ grammar }, method, example) {
  const stack = [];
  const nodes = [];
  for (const { kind, symbol, production, position } of movesOf(grammar, example)) {
    if (kind === 'expand') continue;
    const children = kind === 'shift' ? [] : stack.splice(-grammar.productions[production].rhs.length);
    stack.push({ symbol, children, from: children[0]?.from ?? position });
    nodes.push(children);
  }
  const marker = (from) => ({ symbol: grammar.end, children: [], from });
  nodes.push([marker(-1), stack[0], marker(example.sentence.length)]);

  const isTerminal = ({ symbol }) => grammar.isTerminal(symbol);
  const edge = ({ children }, end) => {
    if (children.length === 0) return [];
    const own = method === 'operator' ? children.filter(isTerminal).at(end) : children.at(end);
    return [...(own ? [own] : []), ...edge(children.at(end), end)];
  };
  const cells = [];
  const relate = (lefts, action, rights) => {
    for (const left of lefts)
      for (const right of rights)
        cells.push({
          row: grammar.names[left.symbol],
          column: grammar.names[right.symbol],
          position: right.from,
          action,
        });
  };
  for (const children of nodes) {
    children.slice(1).forEach((right, index) => {
      const [left, beyond] = [children[index], children[index + 2]];
      relate([left], method === 'weak' ? '<' : '=', [right]);
      relate([left], '<', edge(right, 0));
      relate(edge(left, -1), '>', isTerminal(right) ? [right] : edge(right, 0));
      if (method === 'operator' && beyond && !isTerminal(right)) relate([left], '=', [beyond]);
    });
  }
  return cells;
}

/** Asserts that every example is a derivation of its sentence that takes its action in its cell. */
export function assertSound(analysis, method, { cell, ambiguous, examples, message }) {
  const isLl = CLASSES[method].family === 'll';
  const prefixes = examples.map((example) => {
    if (!cell) return void movesOf(analysis.grammar, example);
    const cells = isLrClassId(method)
      ? lrCells(analysis, method, example)
      : isLl
        ? llCells(analysis, example, tokensSeen(method))
        : precedenceCells(analysis, method, example);
    const passing = cells.filter(
      ({ row, column, action, position }) =>
        row === cell.row &&
        action === example.action &&
        position === example.position &&
        (column === cell.column) !== (example.artefact === true),
    );
    assert.ok(passing.length > 0, `${JSON.stringify(example)} misses: ${message}`);
    assert.equal(
      example.overruled === true,
      cells.some(({ allowed }) => allowed === false),
    );
    if (example.artefact) assert.match(message, /artefact/);
    return isLl ? [example.sentence.slice(0, example.position).join()] : passing.map(({ prefix }) => prefix);
  });
  const hasTwins = examples.some((a) =>
    examples.some(
      (b) => a.sentence.join() === b.sentence.join() && a.derivation.join() !== b.derivation.join(),
    ),
  );
  assert.equal(ambiguous, hasTwins, message);
  if (
    cell &&
    examples.length === 2 &&
    (isLl || isLrClassId(method)) &&
    analysis.grammar.definition.precedence.length === 0
  )
    assert.equal(
      !prefixes[0].some((prefix) => prefixes[1].includes(prefix)),
      /merging states/.test(message),
      message,
    );
}

/** Whether the derivation takes the action in the cell, anywhere. */
export function takes(analysis, method, example, cell, action) {
  const cells = method === 'll1' ? llCells(analysis, example) : lrCells(analysis, method, example);
  return cells.some((each) => each.row === cell.row && each.column === cell.column && each.action === action);
}
