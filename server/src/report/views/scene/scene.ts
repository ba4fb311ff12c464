import type { Grammar } from '../../../core/grammar/grammar';
import type { Machine, Move, Trace } from '../../../core/machines/common/trace';
import { tokensSeen } from '../../../core/methods/common/classes';
import type { Input } from '../../../document/input';
import { leafTokens } from '../leaf-texts';
import { foldFromAbove, foldFromBelow, type Room, sum, widthOf } from './fold';
import { partsOf } from './parts';
import { Placer, type SceneNode } from './place';
import { callStack, type StackCell, stackFromAbove, stackFromBelow } from './stack';
import { Tape, type Tile } from './tape';

/** The narrowest cell, in characters: wider where a short sentence leaves room. */
const [NARROWEST, WIDEST] = [4, 8];
const STATE_PADDING = 2;
/** Room is kept for this many tiles from the head on. */
const TILES_AHEAD = 3;

/**
 * A configuration as a picture: the tape, the stack, and the forest between them, laid out from left to right.
 * It is cut down to its room, so its size does not depend on that of the input.
 */
export interface Scene {
  /**
   * `shifting`: the stack's top is on the right, and its cells are the roots.
   * `predicting`: its top is on the left, over the head, and its cells are the leaves still to come.
   * `calling`: it holds a program's calls. `chart`: there is no stack.
   */
  kind: 'shifting' | 'predicting' | 'calling' | 'chart';
  move: Move;
  tape: Tile[];
  /** The tile under the head. */
  head: Tile;
  /** How many tiles the head sees, from that one on. */
  seen: number;
  /** The move shifts the token `error`, which is not on the tape. */
  shiftsError: boolean;
  stack: StackCell[];
  nodes: SceneNode[];
  /** In characters. It exceeds the room only where one handle or one right side does. */
  width: number;
}

interface Run {
  machine: Machine;
  trace: Trace;
  input: Input;
  isRecovering?: boolean;
}

/** The widest cells in which the sentence fits, though its longer tokens take more. */
function evenWidth(grammar: Grammar, input: Input, cellCount: number, room: number): number {
  if (cellCount * NARROWEST > room) return NARROWEST;
  const narrow = new Tape(grammar, input, { position: 0, seen: 1, faults: [], isSkipped: () => false }, 0);
  const widths = Array.from(input.tokens, (_, index) => narrow.token(index));
  const needed = (cell: number): number =>
    cellCount * cell + sum(widths, (width) => Math.max(0, width - cell));
  let cell = WIDEST;
  while (cell > NARROWEST && needed(cell) > room) cell -= 0.25;
  return cell;
}

export function sceneAt(grammar: Grammar, run: Run, index: number, room: Room): Scene {
  const { machine, trace, input, isRecovering } = run;
  const step = trace.step(index);
  const forest = trace.forest(index);
  const { move, calls } = step;
  const tokenCount = input.tokens.length;
  // A machine may read the end marker, which stays under the head all the same.
  const position = Math.min(step.position, tokenCount);
  const tokenOf = leafTokens(grammar, forest.roots, { ...run, range: [forest.origin ?? 0, position] });
  const parts = partsOf(grammar, forest, tokenOf, position);
  const fromAbove = machine.family === 'Top-down' ? 'predicting' : 'chart';
  const kind = forest.unread ? 'shifting' : calls ? 'calling' : fromAbove;

  const kept = new Set(isRecovering ? tokenOf.values() : []);
  const seen = machine.table ? tokensSeen(machine.table) : 1;
  const reading = {
    position,
    seen,
    faults: trace.mistakes?.map((mistake) => mistake.position) ?? [],
    isSkipped: (token: number) => isRecovering === true && !kept.has(token),
  };
  // Top-down, the symbols that turn out to be empty take room too.
  const cellCount = Math.max(parts.leafCount, kind === 'shifting' ? tokenCount : 1.5 * tokenCount) + 2;
  const even = evenWidth(grammar, input, cellCount, room.width);
  const highestState = forest.states?.reduce((a, b) => Math.max(a, b), 0) ?? 0;
  const least = Math.max(NARROWEST, even, String(highestState).length + STATE_PADDING);
  const tape = new Tape(grammar, input, reading, least);
  const bottom = grammar.labels[grammar.end];
  const left = kind === 'shifting' ? tape.label(bottom) : 0;
  const ahead = Math.min(kind === 'shifting' ? TILES_AHEAD : seen, tokenCount + 1 - position);
  const forTrees = { ...room, width: room.width - left - (ahead - 1) * least - tape.token(position) };

  const placer = new Placer(tape, parts.marked);
  const fold = kind === 'shifting' ? foldFromBelow : foldFromAbove;
  const drawn = fold(tape, parts, forTrees);
  const isCut = drawn[0] !== parts.roots[0];
  const right = placer.placeAll(drawn, isCut ? Math.max(0, left - widthOf(tape, drawn[0])) : left);
  const { nodes, strips } = placer;
  const next = parts.pending.at(0);
  const underHead = (next && strips.get(next)) ?? { left: right, width: 0 };
  const head = tape.addUnread(forest.inserted ?? [], underHead, room.width);

  let stack: StackCell[] = [];
  if (kind === 'shifting')
    stack = stackFromBelow(parts, strips, { ...step, states: forest.states, bottom }, right);
  else if (calls) stack = callStack(tape, calls, room.width);
  else if (kind === 'predicting')
    // As in the books, only a table parser has a marker under its stack.
    stack = stackFromAbove(tape, parts, strips, {
      left: head.left,
      edge: room.width,
      bottom: machine.table && bottom,
    });
  // Bottom-up with backtracking shifts the end marker, for which it has no node.
  if (kind === 'shifting' && step.position > tokenCount && !forest.states)
    stack.push({ key: 'end', label: bottom, left: head.left, width: head.width });
  const width = Math.max(right, ...[...tape.tiles, ...stack].map((strip) => strip.left + strip.width));
  const nextToken = forest.inserted?.at(0) ?? input.tokens.at(position) ?? grammar.end;
  const shiftsError =
    move.kind === 'shift' && isRecovering === true && step.cell?.column !== grammar.names[nextToken];
  return { kind, move, tape: tape.tiles, head, seen, shiftsError, stack, nodes, width };
}
