import type { Grammar } from '../../core/grammar/grammar';
import { CLASS_TITLES, hasItemLookaheads } from '../../core/methods/common/classes';
import type { StateItem } from '../../core/methods/lr/lookaheads';
import type { LrTable } from '../../core/methods/lr/table';
import { stateOrigin } from '../../core/methods/lr/views';
import { counted } from '../../core/util/words';
import { type GraphState, inColumns } from './columns';
import { type Diagram, itemWords, symbolWord, type Word, wrapped } from './diagram';

const MOST_STATES_DRAWN = 150;
const MOST_EDGES_DRAWN = 1000;
const MOST_STATES_WITH_CLOSURES = 40;
const MOST_ITEMS_IN_PART = 12;
/** In characters. */
const NARROW_LINE = 34;
const LOOKAHEADS_LINE = 28;
const NEIGHBOURS_BEFORE = 5;
const NEIGHBOURS_AFTER = 16;
/** What half of a small laptop's screen has for the picture, and the scale at which that reads well. */
const NARROW_ROOM = { width: 660, height: 500 };
const LARGE_ENOUGH = 0.9;

export interface AutomatonDiagram extends Diagram {
  /** What each step of the construction does; none for a part of an automaton. */
  steps: { text: string; from?: number; to: number; isNew: boolean }[];
}

export function isDrawnWhole({ stateCount }: LrTable): boolean {
  return stateCount <= MOST_STATES_DRAWN;
}

/** A narrow picture is taller: it breaks long items, and has the lookaheads under them. */
type Shape = 'wide' | 'narrow';

function linesOfItem(grammar: Grammar, { item, lookaheads }: StateItem, shape: Shape): Word[][] {
  const core = itemWords(grammar, item);
  const coreLines = shape === 'narrow' ? wrapped(core, NARROW_LINE) : [core];
  if (!lookaheads) return coreLines;
  const words = Array.from(lookaheads, (terminal) => symbolWord(grammar, terminal));
  const [shown] = wrapped(words, LOOKAHEADS_LINE);
  const set = [{ text: '{' }, ...shown, { text: shown.length < words.length ? '… }' : '}' }];
  return shape === 'narrow' ? [...coreLines, set] : [[...core, ...set]];
}

function itemLines(grammar: Grammar, items: readonly StateItem[], most: number, shape: Shape): Word[][] {
  const shown = items.slice(0, items.length > most ? most - 1 : most);
  const lines = shown.flatMap((item) => linesOfItem(grammar, item, shape));
  return shown.length < items.length
    ? [...lines, [{ text: `… ${items.length - shown.length} more` }]]
    : lines;
}

/** A conflict is marked by a word too, so that it shows in black and white. */
function graphState(
  table: LrTable,
  state: number,
  targets: readonly number[],
  withClosure: boolean,
  shape: Shape,
): GraphState {
  const { grammar } = table;
  const items = table.items(state);
  const [kernel, closure] = [true, false].map((part) => items.filter((item) => item.kernel === part));
  const closureLines = withClosure ? itemLines(grammar, closure, MOST_ITEMS_IN_PART, shape) : [];
  const conflict = table.conflictTerminals.has(state);
  const accepts = kernel.some(({ item }) => item === grammar.completeItem(0));
  const drawn = new Map(targets.map((to) => [table.accessSymbol(to), to]));
  return {
    state,
    lines: [
      [{ text: `I${state}${conflict ? ' conflict' : accepts ? ' accepts' : ''}`, kind: 'title' }],
      ...itemLines(grammar, kernel, withClosure ? MOST_ITEMS_IN_PART : MOST_ITEMS_IN_PART / 3, shape),
      ...closureLines,
    ],
    shaded: closureLines.length,
    conflict,
    transitions: [...new Set(items.map(({ item }) => grammar.itemSymbol[item]))].flatMap((symbol) => {
      const to = drawn.get(symbol);
      return to === undefined ? [] : { label: symbolWord(grammar, symbol), to };
    }),
  };
}

function titleOf({ id }: LrTable): string {
  return `${CLASS_TITLES[hasItemLookaheads(id) ? id : 'lr0']} automaton`;
}

const KERNELS_ONLY = 'States show their kernels only.';

function neighbourhood(table: LrTable, centre: number, shape: Shape): AutomatonDiagram {
  const symbol = table.accessSymbol(centre);
  const before = [...table.origin.keys()]
    .filter((state) => state !== centre && table.target(state, symbol) === centre)
    .slice(0, NEIGHBOURS_BEFORE);
  // Gotos come last among the successors, and say more of the grammar than one more keyword does.
  const after = table.successors(centre).slice(-NEIGHBOURS_AFTER);
  const states = [...new Set([...before, centre, ...after])].map((state) =>
    graphState(table, state, state === centre ? after : before.includes(state) ? [centre] : [], false, shape),
  );
  // Long names leave a narrow picture room for the items of one state only.
  if (shape === 'narrow') for (const each of states) if (each.state !== centre) each.lines.length = 1;
  return {
    title: titleOf(table),
    ...inColumns(states, before.length > 0 ? before : [centre]),
    notes: [
      `Of ${counted(table.stateCount, 'state')}, only I${centre} and up to ${NEIGHBOURS_BEFORE + NEIGHBOURS_AFTER} of its neighbours are drawn.`,
      KERNELS_ONLY,
    ],
    steps: [],
  };
}

/** The whole automaton, or for a large one the states next to `centre`. */
export function automatonDiagram(table: LrTable, centre = 0, shape: Shape = 'wide'): AutomatonDiagram {
  if (!isDrawnWhole(table)) return neighbourhood(table, centre, shape);
  const successors = Array.from(table.origin, (_, state) => table.successors(state));
  const edgeCount = successors.flat().length;
  const isDense = edgeCount > MOST_EDGES_DRAWN;
  const withClosures = table.stateCount <= MOST_STATES_WITH_CLOSURES;
  const states = successors.map((targets, state) =>
    graphState(
      table,
      state,
      isDense ? targets.filter((to) => table.parent(to) === state) : targets,
      withClosures,
      shape,
    ),
  );
  const layout = inColumns(states, [0]);
  const adding = new Set(layout.boxes.map(({ step }) => step));
  return {
    title: titleOf(table),
    ...layout,
    notes: [
      ...(isDense
        ? [`Of ${counted(edgeCount, 'transition')}, only the one that first reaches each state is drawn.`]
        : []),
      ...(withClosures ? [] : [KERNELS_ONLY]),
    ],
    steps: [
      { text: `I0 = ${stateOrigin(table, 0)}`, to: 0, isNew: true },
      ...layout.arrows.map(({ from, to, label, step }) => {
        const isNew = adding.has(step);
        return {
          text: `goto(I${from}, ${label.text}) = I${to}, ${isNew ? 'a new state' : 'found before'}`,
          from,
          to,
          isNew,
        };
      }),
    ],
  };
}

/** The same for a panel beside the editor, in the shape in which it has to shrink less. */
export function narrowDiagram(table: LrTable, centre: number): AutomatonDiagram {
  const usual = automatonDiagram(table, centre);
  const narrow = automatonDiagram(table, centre, 'narrow');
  const scale = ({ width, height }: Diagram): number =>
    Math.min(NARROW_ROOM.width / width, NARROW_ROOM.height / height);
  return scale(usual) < LARGE_ENOUGH && scale(narrow) > scale(usual) ? narrow : usual;
}
