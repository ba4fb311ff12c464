import type { Analysis } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { labelsOf, quoted, showSymbols } from '../../grammar/show';
import { memoised } from '../../util/memoised';
import { holdsOnlyStart, productionsOnTop, showTrees } from '../common/building';
import { bottomUpPlan } from '../common/plans';
import { oneStateTuple, TUPLE_LINES } from '../common/pushdown';
import { endMarkerRefusal } from '../common/refusals';
import { runStepper } from '../common/run';
import { type Shifting, shifting } from '../common/shifting';
import { INPUT, numbered, showInput, showMove, STACK_TOP_RIGHT, STATE } from '../common/show';
import { topmost } from '../common/stack';
import type { Stepper } from '../common/stepper';
import type { Account, Machine, Move, ProgramLine } from '../common/trace';
import { Chart } from '../earley/chart';
import { furthestTree } from '../earley/parse';

const GIVE_UP: Move = { kind: 'error' };

/** After the tuple, one line for each production, then one for each terminal, then accepting. γ is the rest of the stack. */
const transitionFunction = memoised((grammar: Grammar): ProgramLine[] => [
  ...oneStateTuple(
    grammar,
    `ε  the stack starts empty; a trace writes ${grammar.labels[grammar.end]} under it`,
  ),
  ...grammar.productions.slice(1).map(({ lhs, rhs }, index) => ({
    text: `f(q, ε, ${['γ', ...labelsOf(grammar, rhs)].join(' ')}) ∋ (q, γ ${grammar.labels[lhs]})  reduce ${index + 1}`,
    production: index + 1,
  })),
  ...grammar.labels
    .slice(0, grammar.end)
    .map((label) => ({ text: `f(q, ${label}, γ) ∋ (q, γ ${label})  shift` })),
  { text: `f(q, ε, ${grammar.labels[grammar.start]}) ∋ (q, ε)  accept` },
]);

/** The moves of an accepting run from a configuration or, if there is none, of one that reads the most. */
function furthestRun(analysis: Analysis, tokens: readonly number[], { position, stack }: Shifting): Move[] {
  const settled = topmost(stack).map(({ symbol }) => symbol);
  const chart = new Chart(analysis, [...settled, ...tokens.slice(position)], { settled: settled.length });
  const tree = furthestTree(chart);
  return tree
    ? bottomUpPlan(tree, chart.accepting === undefined ? chart.reached : Infinity).slice(settled.length)
    : [];
}

function account(grammar: Grammar, next: number | undefined, move: Move): Account {
  const action = showMove(grammar, move);
  const start = grammar.labels[grammar.start];
  const firstShift = TUPLE_LINES + grammar.productions.length - 1;
  if (move.production !== undefined) {
    const handle = showSymbols(grammar, grammar.productions[move.production].rhs);
    const why = `The right side ${handle} is on top of the stack: reduce by ${numbered(grammar, move.production)}.`;
    return { action, why, line: TUPLE_LINES + move.production - 1 };
  }
  if (move.kind === 'accept')
    return {
      action,
      why: `The input has ended and the stack holds only ${start}: accept.`,
      line: firstShift + grammar.end,
    };
  if (move.kind === 'shift' && next !== undefined)
    return {
      action: `shift ${grammar.labels[next]}`,
      why: `Move the next token, ${quoted(grammar, next)}, onto the stack.`,
      line: firstShift + next,
    };
  const why =
    move === GIVE_UP
      ? `Error: whichever moves follow, no run from here ends with only ${start} on the stack.`
      : `Error: the input has ended, the stack is not ${start} alone, and no right side is on top of it.`;
  return { action, why };
}

function stepper(analysis: Analysis, tokens: readonly number[]): Stepper<Shifting> {
  const { grammar } = analysis;
  return {
    ...shifting(grammar, tokens),
    columns: [STATE, INPUT, STACK_TOP_RIGHT],
    moves({ position, stack }) {
      const moves = productionsOnTop(grammar, stack).map((production): Move => ({
        kind: 'reduce',
        production,
      }));
      if (position < tokens.length) moves.unshift({ kind: 'shift' });
      else if (holdsOnlyStart(grammar, stack)) moves.unshift({ kind: 'accept' });
      return moves.length > 0 ? moves : [{ kind: 'error' }];
    },
    cells: ({ position, stack }, most) => [
      'q',
      showInput(grammar, tokens, position, most),
      showTrees(grammar, stack, most),
    ],
    account: ({ position }, move) => account(grammar, tokens.at(position), move),
    search: { plan: (from) => furthestRun(analysis, tokens, from), giveUp: GIVE_UP },
  };
}

/** The nondeterministic bottom-up automaton. Left to itself, it follows a run that Earley's parser finds. */
export const shiftReduceAutomaton: Machine = {
  title: 'Shift-reduce automaton',
  family: 'Bottom-up',
  program: { title: 'Transitions', lines: ({ grammar }) => transitionFunction(grammar) },
  refusal: endMarkerRefusal,
  run: (analysis, tokens, guidance) => runStepper(analysis, tokens, stepper(analysis, tokens), guidance),
};
