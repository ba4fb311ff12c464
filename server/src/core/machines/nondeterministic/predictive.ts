import { Analysis } from '../../grammar/analysis';
import { Grammar } from '../../grammar/grammar';
import { quoted, showSymbols } from '../../grammar/show';
import { memoised } from '../../util/memoised';
import { topDownPlan } from '../common/plans';
import { type Predicting, predicting } from '../common/predicting';
import { oneStateTuple, TUPLE_LINES } from '../common/pushdown';
import { endMarkerRefusal } from '../common/refusals';
import { runStepper } from '../common/run';
import {
  INPUT,
  numbered,
  showInput,
  showMove,
  showStack,
  STACK_TOP_LEFT,
  STATE,
  tokenInProse,
} from '../common/show';
import { topmost } from '../common/stack';
import type { Stepper } from '../common/stepper';
import type { Account, Machine, Move, ProgramLine } from '../common/trace';
import { Chart } from '../earley/chart';
import { furthestTree } from '../earley/parse';

const GIVE_UP: Move = { kind: 'error' };

/** After the tuple, one line for each nonterminal, then one for each terminal, then accepting. */
const transitionFunction = memoised((grammar: Grammar): ProgramLine[] => [
  ...oneStateTuple(grammar, grammar.labels[grammar.start]),
  ...grammar.nonterminals.map((symbol) => {
    const pairs = grammar.productionsOf[symbol].map(
      (production) => `(q, ${showSymbols(grammar, grammar.productions[production].rhs)})`,
    );
    return { text: `f(q, ε, ${grammar.labels[symbol]}) = { ${pairs.join(', ')} }` };
  }),
  ...grammar.labels.slice(0, grammar.end).map((label) => ({ text: `f(q, ${label}, ${label}) = { (q, ε) }` })),
  { text: 'f(q, ε, ε) = { (q, ε) }  accept' },
]);

/** The same grammar, with a new start symbol whose only right side is the given symbols. */
function startingWith({ grammar, limits, checkpoint }: Analysis, symbols: readonly number[]): Analysis {
  const { definition, names, augmentedStart } = grammar;
  const start = names[augmentedStart];
  const restarted = new Grammar({
    ...definition,
    start,
    nonterminals: [...definition.nonterminals, { name: start }],
    productions: [...definition.productions, { lhs: start, rhs: symbols.map((symbol) => names[symbol]) }],
  });
  return new Analysis(restarted, limits, checkpoint);
}

/** The moves of an accepting run from a configuration or, if there is none, of one that reads the most. */
function furthestRun(
  analysis: Analysis,
  tokens: readonly number[],
  { position, stack, output }: Predicting,
): Move[] {
  const isMoved = output !== undefined;
  const chart = new Chart(
    isMoved ? startingWith(analysis, topmost(stack).reverse()) : analysis,
    tokens.slice(position),
  );
  const tree = furthestTree(chart);
  return tree
    ? topDownPlan(tree, chart.accepting === undefined ? chart.reached : Infinity).slice(isMoved ? 1 : 0)
    : [];
}

function account(grammar: Grammar, top: number | undefined, next: number, move: Move): Account {
  const { labels, nonterminals } = grammar;
  const token = tokenInProse(grammar, next);
  if (top === undefined) {
    return move.kind === 'accept'
      ? {
          action: 'accept',
          why: 'The stack and the input are both empty: accept.',
          line: TUPLE_LINES + nonterminals.length + grammar.end,
        }
      : { action: 'error', why: `Error: the stack is empty, but ${token} is still to be read.` };
  }
  if (move === GIVE_UP)
    return { action: 'error', why: `Error: whichever moves follow, no run from here gets past ${token}.` };
  if (move.production !== undefined) {
    const why = `The nonterminal ${labels[top]} is on top of the stack: expand it by ${numbered(grammar, move.production)}.`;
    return { action: showMove(grammar, move), why, line: TUPLE_LINES + top - grammar.terminalCount };
  }
  if (move.kind === 'error')
    return {
      action: 'error',
      why: `Error: ${quoted(grammar, top)} is on top of the stack, but next comes ${token}.`,
    };
  const why = `${token} is on top of the stack and is the next token: pop it and advance.`;
  return { action: `match ${labels[top]}`, why, line: TUPLE_LINES + nonterminals.length + top };
}

function stepper(analysis: Analysis, tokens: readonly number[]): Stepper<Predicting> {
  const { grammar } = analysis;
  return {
    ...predicting(grammar),
    columns: [STATE, INPUT, STACK_TOP_LEFT],
    moves({ position, stack }) {
      if (!stack) return [{ kind: position === tokens.length ? 'accept' : 'error' }];
      const expansions = grammar.productionsOf[stack.top].map((production): Move => ({
        kind: 'expand',
        production,
      }));
      return expansions.length > 0
        ? expansions
        : [{ kind: stack.top === tokens[position] ? 'match' : 'error' }];
    },
    cells: ({ position, stack }, most) => [
      'q',
      showInput(grammar, tokens, position, most, false),
      showStack(stack, { most, label: (symbol) => grammar.labels[symbol], top: 'left' }),
    ],
    account: ({ position, stack }, move) =>
      account(grammar, stack?.top, tokens.at(position) ?? grammar.end, move),
    search: { plan: (from) => furthestRun(analysis, tokens, from), giveUp: GIVE_UP },
  };
}

/** The nondeterministic top-down automaton. Left to itself, it follows a run that Earley's parser finds. */
export const predictiveAutomaton: Machine = {
  title: 'Predictive automaton',
  family: 'Top-down',
  program: { title: 'Transitions', lines: ({ grammar }) => transitionFunction(grammar) },
  refusal: endMarkerRefusal,
  run: (analysis, tokens, guidance) => runStepper(analysis, tokens, stepper(analysis, tokens), guidance),
};
