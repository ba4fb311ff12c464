import type { Grammar } from '../../grammar/grammar';
import { quoted } from '../../grammar/show';
import { nullableRests } from '../../grammar/deriving';
import { firstOfRest } from '../../grammar/sets';
import { BitSet } from '../../util/bit-set';
import { append } from '../../util/maps';
import { memoised } from '../../util/memoised';
import { withPanicMode } from './panic-mode';
import { Transitions } from './transitions';
import { parseUntraced } from '../common/untraced';
import { usefulPart } from '../../grammar/useful';
import { ll1Table } from '../../methods/ll/table';
import { directorReason } from '../../methods/ll/views';
import { cellCache } from '../common/cell-cache';
import { topDownPlan } from '../common/plans';
import { type Predicting, predicting } from '../common/predicting';
import { emptyLanguageRefusal } from '../common/refusals';
import { runStepper } from '../common/run';
import {
  INPUT,
  numbered,
  OUTPUT,
  showInput,
  showMove,
  showOutput,
  showStack,
  STACK_TOP_LEFT,
  STATE,
  tokenInProse,
} from '../common/show';
import { pushReversed, sizeOf, type Stack } from '../common/stack';
import type { Configuration, Stepper } from '../common/stepper';
import type { Account, Machine, Move, ParseWishes } from '../common/trace';

/** The terminals on which the table has something for a symbol. */
export function predictedTerminals(grammar: Grammar, symbol: number): number[] {
  if (grammar.isTerminal(symbol)) return [symbol];
  return usefulPart(grammar).terminals.filter(
    (terminal) => ll1Table(grammar).predict(symbol, terminal).length > 0,
  );
}

/** Of a move with a terminal or the end marker on top of the stack, which is the same whatever the lookahead. */
export function terminalAccount(grammar: Grammar, top: number, next: number, { kind }: Move): Account {
  const token = quoted(grammar, next);
  if (kind === 'match') {
    const why = `${token} is on top of the stack and is the next token: pop it and advance.`;
    return { action: `pop ${grammar.labels[top]}`, why };
  }
  if (kind === 'accept')
    return { action: 'accept', why: 'The stack and the input have both run out: accept.' };
  const why =
    top === grammar.end
      ? `Error: the input should end here, but ${token} is still to be read.`
      : `Error: ${quoted(grammar, top)} is on top of the stack, but next comes ${tokenInProse(grammar, next)}.`;
  return { action: 'error', why };
}

function account(grammar: Grammar, top: number, next: number, move: Move): Account {
  if (grammar.isTerminal(top)) return terminalAccount(grammar, top, next, move);
  const [head, token] = [grammar.labels[top], quoted(grammar, next)];
  if (move.production === undefined) {
    const why = `${head} on ${token}: error, because no production of ${head} has ${token} in its director set.`;
    return { action: 'error', why };
  }
  const because = directorReason(grammar, move.production, next);
  const why = `${head} on ${token}: expand by ${numbered(grammar, move.production)}, because ${because}.`;
  return { action: showMove(grammar, move), why };
}

const transitionsOf = memoised((grammar: Grammar) => {
  const rows = usefulPart(grammar).productionsOf.map((productions) => {
    const row = new Map<number, number[]>();
    for (const production of productions)
      for (const terminal of ll1Table(grammar).directorSet(production)) append(row, terminal, production);
    return new Map([...row].sort(([a], [b]) => a - b));
  });
  return new Transitions(grammar, rows, (terminal: number) => grammar.labels[terminal]);
});

/** The terminals that can begin what is on the stack. */
function firstOfStack(grammar: Grammar, stack: Stack<number>): number[] {
  const first = BitSet.empty(grammar.terminalCount);
  for (; stack && !grammar.isTerminal(stack.top); stack = stack.below) {
    const items = usefulPart(grammar).productionsOf[stack.top].map((each) => grammar.firstItem[each]);
    for (const item of items) firstOfRest(grammar)(item, first);
    if (!items.some((item) => nullableRests(grammar)[item])) return [...first];
  }
  first.add(stack?.top ?? grammar.end);
  return [...first];
}

/** All of an LL parser but how it chooses a move. */
export function tableDriven(
  grammar: Grammar,
  tokens: readonly number[],
): Omit<Stepper<Predicting>, 'moves' | 'account'> {
  const { end, labels } = grammar;
  return {
    ...predicting(grammar),
    columns: [STATE, INPUT, STACK_TOP_LEFT, OUTPUT],
    cells: ({ position, stack, output }, most) => [
      'q',
      showInput(grammar, tokens, position, most),
      showStack(stack, { most, label: (symbol) => labels[symbol], top: 'left', bottom: labels[end] }),
      showOutput(output, most),
    ],
    conflicts: { plan: (tree) => topDownPlan(tree), byDefault: 'the default: the lowest production' },
    loopCause: 'left recursion',
    footing: ({ position, stack }) => ({ position, height: sizeOf(stack), top: stack?.top ?? end }),
  };
}

function stepper(grammar: Grammar, tokens: readonly number[]): Stepper<Predicting> {
  const table = ll1Table(grammar);
  const movesIn = cellCache(grammar, (top, next): Move[] => {
    if (top === next) return [{ kind: 'match' }];
    const productions = table.predict(top, next);
    return productions.length > 0
      ? productions.map((production) => ({ kind: 'expand', production }))
      : [{ kind: 'error' }];
  });
  const { end, names } = grammar;
  const topOf = ({ stack }: Predicting): number => stack?.top ?? end;
  const nextOf = ({ position }: Predicting): number => tokens.at(position) ?? end;
  return {
    ...tableDriven(grammar, tokens),
    // An end marker that a Bison rule has put on the stack is matched like any token.
    moves: (at) => (!at.stack && nextOf(at) === end ? [{ kind: 'accept' }] : movesIn(topOf(at), nextOf(at))),
    account: (at, move) => ({
      ...account(grammar, topOf(at), nextOf(at), move),
      cell: { row: names[topOf(at)], column: names[nextOf(at)] },
      line: transitionsOf(grammar).lineOf(topOf(at), nextOf(at), move),
    }),
    rejection: (at) => ({ position: at.position, expected: predictedTerminals(grammar, topOf(at)) }),
    viable: ({ stack }) => firstOfStack(grammar, stack),
  };
}

/** Without a tree it keeps nothing but its stack. */
function stepperFor(
  grammar: Grammar,
  tokens: readonly number[],
  { recover, withTree }: ParseWishes,
): Stepper<Configuration> {
  const parser = stepper(grammar, tokens);
  if (!withTree)
    parser.apply = ({ position, stack }, { production }) => ({
      position: production === undefined ? position + 1 : position,
      stack:
        production === undefined
          ? stack?.below
          : pushReversed(stack?.below, grammar.productions[production].rhs),
      output: undefined,
    });
  if (!recover) return parser;
  return withPanicMode(grammar, tokens, parser, {
    withTree,
    awaited: ({ stack }) => stack?.top ?? grammar.end,
    skip: (at) => ({ ...at, position: at.position + 1 }),
    abandon: (at) => ({ ...at, stack: at.stack?.below }),
    abandoning: 'pop it',
  });
}

export const ll1Parser: Machine = {
  title: 'LL(1)',
  family: 'Top-down',
  table: 'll1',
  program: { title: 'Transitions', lines: ({ grammar }) => transitionsOf(grammar).lines },
  recovers: true,
  refusal: emptyLanguageRefusal,
  run: (analysis, tokens, guidance) => {
    const wishes = { recover: guidance?.recover, withTree: true };
    return runStepper(analysis, tokens, stepperFor(analysis.grammar, tokens, wishes), guidance);
  },
  parse: (analysis, tokens, wishes) =>
    parseUntraced(analysis, tokens, stepperFor(analysis.grammar, tokens, wishes), wishes),
};
