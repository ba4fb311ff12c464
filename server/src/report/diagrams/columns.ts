// Lays an automaton out as books do: in columns by distance from the start, with a stub for an edge that would cross.
import {
  type Arrow,
  ARROWHEAD,
  type Box,
  boxSize,
  type Diagram,
  LINE_HEIGHT,
  MARGIN,
  type Point,
  roundedPath,
  straight,
  textWidth,
  type Word,
} from './diagram';

const BETWEEN_BOXES = 12;
/** An arrow enters a box no nearer to a corner. */
const CORNER_ROOM = 12;
const BETWEEN_EXITS = 20;
const AROUND_LABEL = 4;
const LOOP = { width: 16, height: 10 };
/** The room in which arrows bend grows with the height that they must make up. */
const BEND = { least: 14, most: 160, perHeight: 1 / 6 };
/** The label of an arrow that climbs more than this stands at its end, where the eye looks for it. */
const LONG_CLIMB = 250;

export interface GraphState extends Pick<Box, 'state' | 'lines' | 'shaded' | 'conflict'> {
  transitions: { label: Word; to: number }[];
}

interface Exit {
  label: Word;
  target: Node;
  form: 'whole' | 'loop' | 'stub';
  step: number;
}

interface Node extends Omit<Box, 'corner'> {
  column: number;
  /** Its place in the column. */
  row: number;
  top: number;
  /** The height at which the arrow that first reaches it sets out. */
  approach?: number;
  /** From the top down. */
  exits: Exit[];
}

/** Breadth first, which is the order of the construction. A state that the roots do not lead to is another root. */
function arrange(states: readonly GraphState[], roots: readonly number[]): Node[][] {
  const byNumber = new Map(states.map((each) => [each.state, each]));
  const nodes = new Map<number, Node>();
  const columns: Node[][] = [];
  const queue: Node[] = [];
  let step = 0;
  const add = (state: number, column: number): Node => {
    const { lines, shaded, conflict } = byNumber.get(state) as GraphState;
    const row = (columns[column] ??= []).length;
    const node = {
      state,
      lines,
      shaded,
      conflict,
      ...boxSize(lines),
      step: column > 0 ? step : 0,
      column,
      row,
      top: 0,
      exits: [],
    };
    nodes.set(state, node);
    columns[column].push(node);
    queue.push(node);
    return node;
  };
  for (const root of roots) add(root, 0);
  for (const node of queue) {
    // An arrow to the lowest state of the next column so far, or to one below it, crosses no other.
    const lowest = (columns.at(node.column + 1)?.length ?? 0) - 1;
    for (const { label, to } of byNumber.get(node.state)?.transitions ?? []) {
      step++;
      const target = nodes.get(to) ?? add(to, node.column + 1);
      const isWhole = target.column === node.column + 1 && target.row >= lowest;
      node.exits.push({ label, target, step, form: isWhole ? 'whole' : target === node ? 'loop' : 'stub' });
    }
    const place = ({ form, target }: Exit): number => (form === 'whole' ? target.row : states.length);
    node.exits.sort((a, b) => place(a) - place(b));
    node.height = Math.max(node.height, node.exits.length * BETWEEN_EXITS + AROUND_LABEL);
    const unreached = node === queue.at(-1) ? states.find(({ state }) => !nodes.has(state)) : undefined;
    if (unreached) add(unreached.state, 0);
  }
  return columns;
}

function exitHeight({ top, height, exits }: Node, index: number): number {
  return Math.round(top + (height + AROUND_LABEL) / 2 + (index - (exits.length - 1) / 2) * BETWEEN_EXITS);
}

function entryHeight({ top, height, approach = top }: Node): number {
  return Math.max(top + CORNER_ROOM, Math.min(top + height - CORNER_ROOM, approach));
}

function stackHeight(nodes: readonly Node[]): number {
  return nodes.reduce((sum, { height }) => sum + height + BETWEEN_BOXES, -BETWEEN_BOXES);
}

/** Puts each box as near to the top it wishes for as the others allow: boxes that would overlap move as one block. */
function stack(nodes: readonly Node[], wish: (node: Node) => number, room: number): void {
  const blocks: { count: number; sum: number }[] = [];
  let above = 0;
  for (const node of nodes) {
    node.top = above;
    above += node.height + BETWEEN_BOXES;
    const block = { count: 1, sum: wish(node) - node.top };
    for (
      let last = blocks.at(-1);
      last && last.sum / last.count > block.sum / block.count;
      last = blocks.at(-1)
    ) {
      block.count += last.count;
      block.sum += last.sum;
      blocks.pop();
    }
    blocks.push(block);
  }
  const spare = room - stackHeight(nodes);
  const shifts = blocks.flatMap(({ count, sum }) => Array<number>(count).fill(sum / count));
  nodes.forEach(
    (node, row) => (node.top += MARGIN + Math.round(Math.max(0, Math.min(spare, shifts[row] - MARGIN)))),
  );
}

/** The first column is in the middle, and each other state is level with the arrow that first reaches it. */
function placeVertically(columns: readonly Node[][], room: number): void {
  for (const nodes of columns) {
    stack(nodes, (node) => (node.approach ?? MARGIN + room / 2) - node.height / 2, room);
    for (const node of nodes) {
      node.exits.forEach(({ target, form }, index) => {
        if (form === 'whole') target.approach ??= exitHeight(node, index);
      });
    }
  }
}

function widest(widths: readonly number[]): number {
  return widths.reduce((most, width) => Math.max(most, width), 0);
}

function labelRoom({ label }: Exit): number {
  return textWidth(label.text) + 2 * AROUND_LABEL;
}

function stubText({ target }: Exit): string {
  return `to I${target.state}`;
}

/** The arrows that leave a column whose boxes end at `left`, and where the next column begins. */
function arrowsFrom(nodes: readonly Node[], left: number): { arrows: Arrow[]; right: number } {
  const exits = nodes.flatMap((node) =>
    node.exits.map((exit, index) => ({ ...exit, node, y: exitHeight(node, index) })),
  );
  const [whole, loops, stubs] = (['whole', 'loop', 'stub'] as const).map((each) =>
    exits.filter(({ form }) => form === each),
  );
  const climb = widest(whole.map(({ y, target }) => Math.abs(y - entryHeight(target))));
  const labelsAtEnd = climb > LONG_CLIMB || whole.length === exits.length;
  const stubLength = widest(stubs.map(labelRoom)) + ARROWHEAD;
  // Whole arrows run level until they are past the stubs and loops.
  const bendFrom =
    left +
    widest([
      ...stubs.map((exit) => stubLength + textWidth(stubText(exit)) + 2),
      ...loops.map((exit) => LOOP.width + labelRoom(exit)),
      ...(labelsAtEnd ? [] : whole.map(labelRoom)),
    ]);
  const bendTo = bendFrom + Math.round(Math.min(BEND.most, Math.max(BEND.least, climb * BEND.perHeight)));
  const head = bendTo + (labelsAtEnd ? widest(whole.map(labelRoom)) : 0);
  const right = whole.length > 0 ? head + ARROWHEAD : bendFrom;

  const arrows = exits.map((exit): Arrow => {
    const { node, target, label, step, form, y } = exit;
    const common = { from: node.state, to: target.state, label, step };
    const start: Point = [left, y];
    const over = (x: number, level: number): Point => [x + labelRoom(exit) / 2, level - LINE_HEIGHT / 2];
    if (form === 'stub') {
      const end = left + stubLength;
      const stub = { text: stubText(exit), at: [end + 2 + textWidth(stubText(exit)) / 2, y] as const };
      return {
        ...common,
        labelAt: over(left, y),
        curve: [start, ...straight(start, [end - ARROWHEAD, y])],
        tip: [end, y],
        stub,
      };
    }
    if (form === 'loop') {
      const [far, high] = [left + LOOP.width, y - LOOP.height];
      const curve = roundedPath(
        [
          [left, high],
          [far, high],
          [far, y],
          [left + ARROWHEAD, y],
        ],
        LOOP.height / 2,
      );
      return { ...common, labelAt: [far + labelRoom(exit) / 2, y - LOOP.height / 2], curve, tip: start };
    }
    const [entry, middle] = [entryHeight(target), (bendFrom + bendTo) / 2];
    const bend: Point[] = [
      [middle, y],
      [middle, entry],
      [bendTo, entry],
    ];
    return {
      ...common,
      labelAt: labelsAtEnd ? over(head - labelRoom(exit), entry) : over(left, y),
      curve: [start, ...straight(start, [bendFrom, y]), ...bend, ...straight([bendTo, entry], [head, entry])],
      tip: [right, entry],
    };
  });
  return { arrows, right };
}

/** The roots make the first column. Every transition must lead to one of the states. */
export function inColumns(
  states: readonly GraphState[],
  roots: readonly number[],
): Omit<Diagram, 'title' | 'notes'> {
  const columns = arrange(states, roots);
  const room = widest(columns.map(stackHeight));
  placeVertically(columns, room);
  const boxes: Box[] = [];
  const arrows: Arrow[] = [];
  let left = MARGIN;
  for (const nodes of columns) {
    const width = widest(nodes.map((node) => node.width));
    for (const { state, top, height, lines, shaded, conflict, step } of nodes)
      boxes.push({ state, corner: [left, top], width, height, lines, shaded, conflict, step });
    const leaving = arrowsFrom(nodes, left + width);
    arrows.push(...leaving.arrows);
    left = leaving.right;
  }
  return {
    width: left + MARGIN,
    height: room + 2 * MARGIN,
    boxes,
    arrows: arrows.sort((a, b) => a.step - b.step),
  };
}
