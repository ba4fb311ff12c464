import { nullableSymbols } from '../../grammar/deriving';
import { NO_SYMBOL } from '../../grammar/grammar';
import { precedenceReason } from '../../grammar/precedence';
import { labelsOf, quoted, showItem } from '../../grammar/show';
import { leaf, type Tree } from '../../grammar/tree';
import { usefulPart } from '../../grammar/useful';
import type { LrTable } from '../../methods/lr/table';
import { reduceReason } from '../../methods/lr/views';
import { listed } from '../../util/words';
import { forestFromBelow, lengthOf, reduced } from '../common/building';
import { BISON_DEFAULT } from '../common/outcome';
import { bottomUpPlan } from '../common/plans';
import { cellCache } from '../common/cell-cache';
import { INPUT, numbered, OUTPUT, showInput, showMove, showStack, STACK_TOP_RIGHT } from '../common/show';
import { pop, push, sizeOf, type Stack, topmost } from '../common/stack';
import { Prober, topState } from './prober';
import type { Stepper } from '../common/stepper';
import type { Column, Move, ParseWishes } from '../common/trace';

const REVERSED_OUTPUT: Column = {
  ...OUTPUT,
  keep: 'start',
  caption: 'Output, the latest reduction first',
  legend:
    'Output has the latest reduction first, so that it reads as the rightmost derivation. The list of productions has them in the order made.',
};

export interface LrConfiguration {
  position: number;
  /** Terminals that error recovery has put before the next token. */
  inserted: Stack<number>;
  /** Above state 0; each with the tree of its symbol at the same height of `trees`. */
  states: Stack<number>;
  trees: Stack<Tree>;
  output: Stack<number>;
}

/** What a state that is in the middle of all its productions must find next. */
function awaited(table: LrTable, state: number): string {
  const { grammar } = table;
  const kernel = [...table.kernel(state)];
  const next = kernel.map((item) => grammar.itemSymbol[item]);
  if (state === 0 || next.some((symbol) => symbol === NO_SYMBOL || nullableSymbols(grammar)[symbol]))
    return '';
  const names = [...new Set(next)].map((symbol) =>
    grammar.isTerminal(symbol) ? quoted(grammar, symbol) : grammar.labels[symbol],
  );
  return `: ${listed(names, 'or', 3)} must come next, as in ${showItem(grammar, kernel[0])}`;
}

function reason(table: LrTable, state: number, next: number, move: Move): string {
  const { grammar } = table;
  const resolution = table.resolutions(state, next).at(-1);
  const declared =
    resolution && precedenceReason(grammar, grammar.productions[resolution.production].precedenceOf, next);
  if (move.kind === 'accept') return 'accept, because the start symbol is complete and the input has ended';
  if (move.kind === 'error')
    return `error, because ${declared ?? `its cell is empty${awaited(table, state)}`}`;
  if (move.production === undefined) {
    const item = showItem(grammar, table.itemsBefore(state, next)[0]);
    return `shift and go to state ${move.state ?? 0}, because ${declared ?? `it has the item ${item}`}`;
  }
  const because = resolution?.production === move.production ? declared : undefined;
  const head = grammar.labels[grammar.productions[move.production].lhs];
  return `reduce by ${numbered(grammar, move.production)}, because ${because ?? reduceReason(table, move.production, next)}; the goto on ${head} is state ${move.state ?? 0}`;
}

/** Without a tree it keeps nothing but its states. */
export function lrStepper(
  table: LrTable,
  tokens: readonly number[],
  { recover, withTree }: ParseWishes,
): Stepper<LrConfiguration> {
  const { grammar } = table;
  const nextOf = ({ position, inserted }: LrConfiguration): number =>
    inserted?.top ?? tokens.at(position) ?? grammar.end;
  const actionsIn = cellCache(grammar, (state, terminal) => table.actions(state, terminal));
  const leafOf = (at: LrConfiguration): Tree =>
    recover && !at.inserted ? { ...leaf(nextOf(at)), token: at.position } : leaf(nextOf(at));
  const withSymbol = (state: number): string => `${grammar.labels[table.accessSymbol(state)]} ${state}`;
  return {
    columns: [STACK_TOP_RIGHT, INPUT, REVERSED_OUTPUT],
    initial: { position: 0, inserted: undefined, states: undefined, trees: undefined, output: undefined },
    moves(at) {
      const moves = actionsIn(topState(at.states), nextOf(at)).map((action): Move => {
        if (action.kind !== 'reduce') return action;
        const { lhs, rhs } = grammar.productions[action.production];
        return {
          kind: 'reduce',
          production: action.production,
          state: table.target(topState(pop(at.states, rhs.length)), lhs),
        };
      });
      return moves.length > 0 ? moves : [{ kind: 'error' }];
    },
    apply(at, { production, state = 0 }) {
      const { position, inserted, states, trees, output } = at;
      return production === undefined
        ? {
            position: inserted ? position : position + 1,
            inserted: inserted?.below,
            states: push(states, state),
            trees: withTree ? push(trees, leafOf(at)) : undefined,
            output,
          }
        : {
            position,
            inserted,
            states: push(pop(states, lengthOf(grammar, production)), state),
            trees: withTree ? reduced(grammar, trees, production) : undefined,
            output: withTree ? push(output, production) : undefined,
          };
    },
    cells: ({ position, inserted, states, output }, most) => [
      showStack(states, {
        most,
        label: withSymbol,
        top: 'right',
        bottom: `${grammar.labels[grammar.end]} 0`,
      }),
      [...labelsOf(grammar, topmost(inserted).reverse()), showInput(grammar, tokens, position, most)].join(
        ' ',
      ),
      showStack(output, { most, label: String, top: 'left' }),
    ],
    account(at, move) {
      const [state, next] = [topState(at.states), nextOf(at)];
      return {
        action: move.kind === 'shift' ? `shift ${move.state ?? 0}` : showMove(grammar, move),
        why: `State ${state} on ${quoted(grammar, next)}: ${reason(table, state, next, move)}.`,
        cell: { row: String(state), column: grammar.names[next] },
        state,
      };
    },
    forest: ({ trees, states, inserted, position }, { production }) => ({
      ...forestFromBelow(trees, tokens.slice(position), lengthOf(grammar, production)),
      states: topmost(states),
      inserted: topmost(inserted).reverse(),
    }),
    output: ({ output }) => topmost(output),
    conflicts: { plan: (tree) => bottomUpPlan(tree), byDefault: BISON_DEFAULT },
    // A reduction that leaves the height as it is still reads the state under the top one.
    footing: ({ position, states }) => ({
      position,
      height: sizeOf(states),
      top: topState(states?.below) * table.stateCount + topState(states),
    }),
    rejection: ({ position, states }) => ({
      position,
      expected: usefulPart(grammar).terminals.filter(
        (terminal) => table.actions(topState(states), terminal).length > 0,
      ),
    }),
    viable: ({ states }) => new Prober(table).viable(states),
    caveat: table.resolvedCount > 0 ? 'the precedence declarations rule it out' : undefined,
  };
}

/** The configuration of a parser that recovers from errors, around that of the plain one. */
export interface Wrapped {
  position: number;
  inner: LrConfiguration;
  /** Counts the moves of recovery, after any of which the same stack may lead elsewhere. */
  phase: number;
}

/** All that a recovering parser takes over from the plain one. */
export function wrapping(
  parser: Stepper<LrConfiguration>,
): Omit<Stepper<Wrapped>, 'initial' | 'moves' | 'apply' | 'account' | 'search'> {
  return {
    columns: parser.columns,
    conflicts: parser.conflicts,
    caveat: parser.caveat,
    cells: ({ inner }, most) => parser.cells(inner, most),
    forest: ({ inner }, move) => parser.forest(inner, move),
    output: ({ inner }) => parser.output(inner),
    footing({ inner, phase }) {
      const footing = parser.footing?.(inner);
      return footing && { ...footing, phase };
    },
    rejection: ({ inner }) => parser.rejection?.(inner),
    viable: ({ inner }) => parser.viable?.(inner),
  };
}
