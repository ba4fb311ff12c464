import type { Analysis } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { usefulLeftRecursion } from '../../grammar/recursion';
import { CLASS_TITLES, type LlkClassId, tokensSeen } from '../../methods/common/classes';
import { advance, lookaheadAt } from '../../methods/llk/contexts';
import { quotedTokens, showTokens, type Tokens, tokensHeading } from '../../methods/llk/strings';
import { strongTable } from '../../methods/llk/table';
import { lookaheadReason } from '../../methods/llk/views';
import { memoisedBy } from '../../util/memoised';
import { listed } from '../../util/words';
import type { Predicting } from '../common/predicting';
import { emptyLanguageRefusal } from '../common/refusals';
import { runStepper } from '../common/run';
import { numbered, showMove } from '../common/show';
import type { Stack } from '../common/stack';
import type { Stepper } from '../common/stepper';
import type { Account, Machine, Move } from '../common/trace';
import { tableDriven, terminalAccount } from './parser';
import { Transitions } from './transitions';

const transitionsOf = memoisedBy(
  (analysis: Analysis, k: number) =>
    new Transitions(analysis.grammar, strongTable(analysis, k), (tokens: Tokens) =>
      showTokens(analysis.grammar, tokens),
    ),
);

/** What the stack would hold, from the top, if its top were expanded. */
function* expanded(grammar: Grammar, production: number, stack: Stack<number>): Iterable<number> {
  yield* grammar.productions[production].rhs;
  for (let rest = stack?.below; rest; rest = rest.below) yield rest.top;
  yield grammar.end;
}

function stepper(analysis: Analysis, k: number, tokens: readonly number[]): Stepper<Predicting> {
  const { grammar } = analysis;
  const table = strongTable(analysis, k);
  const topOf = ({ stack }: Predicting): number => stack?.top ?? grammar.end;
  const nextOf = ({ position }: Predicting): number => tokens.at(position) ?? grammar.end;
  const lookaheadOf = ({ position }: Predicting): Tokens => lookaheadAt(analysis, k, tokens, position);
  const inCell = (at: Predicting): readonly number[] => table[topOf(at)].get(lookaheadOf(at)) ?? [];
  // Left recursion can loop, and the guard against that takes a move to depend on the top of the stack alone.
  const consultsStack = usefulLeftRecursion(grammar).nonterminals.length === 0;

  /** The rest of the stack gives the local follow set, with which this is the canonical LL(k) parser. */
  const expansions = (at: Predicting): readonly number[] => {
    const lookahead = lookaheadOf(at);
    const fits = (production: number): boolean =>
      advance(analysis, k, lookahead, expanded(grammar, production, at.stack)).has(lookahead.length);
    return consultsStack && inCell(at).length > 1 ? inCell(at).filter(fits) : inCell(at);
  };

  const account = (at: Predicting, move: Move): Account => {
    const [top, lookahead] = [topOf(at), lookaheadOf(at)];
    if (grammar.isTerminal(top)) return terminalAccount(grammar, top, nextOf(at), move);
    const place = `${grammar.labels[top]} on ${quotedTokens(grammar, lookahead)}`;
    const cell = { row: grammar.names[top], column: tokensHeading(grammar, lookahead).name };
    if (inCell(at).length === 0)
      return {
        action: 'error',
        why: `${place}: error, because no production of ${grammar.labels[top]} has this in its director set.`,
      };
    const kept = expansions(at);
    const unfit = inCell(at).filter((each) => !kept.includes(each));
    const ruledOut = `the rest of the stack rules out ${listed(unfit.map(String), 'and')}`;
    if (move.production === undefined)
      return { action: 'error', why: `${place}: error, because ${ruledOut}.`, cell };
    const because =
      lookaheadReason(analysis, k, move.production, lookahead) +
      (unfit.length > 0 ? `, and ${ruledOut}` : '');
    const why = `${place}: expand by ${numbered(grammar, move.production)}, because ${because}.`;
    return { action: showMove(grammar, move), why, cell };
  };

  // It has no `rejection`: it can stop some tokens before the one at fault, which Earley's parser then finds.
  return {
    ...tableDriven(grammar, tokens),
    moves(at): Move[] {
      if (topOf(at) === nextOf(at)) return [{ kind: at.stack ? 'match' : 'accept' }];
      const moves = expansions(at).map((production): Move => ({ kind: 'expand', production }));
      return moves.length > 0 ? moves : [{ kind: 'error' }];
    },
    account: (at, move) => ({
      ...account(at, move),
      line: transitionsOf(analysis, k).lineOf(topOf(at), lookaheadOf(at), move),
    }),
  };
}

export function llkParser(id: LlkClassId): Machine {
  const k = tokensSeen(id);
  return {
    title: CLASS_TITLES[id],
    family: 'Top-down',
    table: id,
    program: { title: 'Transitions', lines: (analysis) => transitionsOf(analysis, k).lines },
    refusal(analysis) {
      // This throws if the table is past its limit.
      strongTable(analysis, k);
      return emptyLanguageRefusal(analysis);
    },
    run: (analysis, tokens, guidance) => runStepper(analysis, tokens, stepper(analysis, k, tokens), guidance),
  };
}
