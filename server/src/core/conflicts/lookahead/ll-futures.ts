import { Budget } from '../../grammar/budget';
import { Grammar, NO_SYMBOL } from '../../grammar/grammar';
import { usefulPart } from '../../grammar/useful';
import { productionOfItem, usesOf } from '../../grammar/uses';
import { BitSet } from '../../util/bit-set';
import { decideByTokens, type Decision, type Future } from './decide';

/** The items in which a top-down parser stands, innermost last. What called the first is not known. */
type Calls = readonly number[];

/** Left recursion can make calls nest without reading, so the outer ones are forgotten past this depth. */
const DEEPEST = 12;

/** The calls that wait for a terminal after any expansions and returns, and whether the input can end instead. */
function close(
  grammar: Grammar,
  starts: readonly Calls[],
  budget: Budget,
): { waiting: Calls[]; canEnd: boolean } {
  const seen = new Map(starts.map((calls) => [calls.join(), calls]));
  const reach = (calls: Calls): unknown => seen.set(calls.join(), calls);
  const waiting: Calls[] = [];
  let canEnd = false;
  for (const calls of seen.values()) {
    budget.spend();
    const [outer, item] = [calls.slice(0, -1), calls[calls.length - 1]];
    const symbol = grammar.itemSymbol[item];
    if (symbol >= grammar.terminalCount) {
      for (const production of usefulPart(grammar).productionsOf[symbol])
        reach([...outer, item + 1, grammar.firstItem[production]].slice(-DEEPEST));
    } else if (symbol !== NO_SYMBOL) waiting.push(calls);
    else if (outer.length > 0) reach(outer);
    else if (grammar.itemProduction[item] === 0) canEnd = true;
    else for (const use of usesOf(grammar)[productionOfItem(grammar, item).lhs]) reach([use + 1]);
  }
  return { waiting, canEnd };
}

function futureOf(grammar: Grammar, starts: readonly Calls[], budget: Budget): Future {
  const { waiting, canEnd } = close(grammar, starts, budget);
  const nextOf = (calls: Calls): number => grammar.itemSymbol[calls[calls.length - 1]];
  const tokens = BitSet.empty(grammar.terminalCount);
  for (const calls of waiting) tokens.add(nextOf(calls));
  if (canEnd) tokens.add(grammar.end);
  const past = (calls: Calls): Calls => calls.with(-1, calls[calls.length - 1] + 1);
  return {
    tokens,
    after: (token) => futureOf(grammar, waiting.filter((calls) => nextOf(calls) === token).map(past), budget),
  };
}

/** The lookahead that settles one cell of an LL table, as strong LL(k) has it. `seen` is the cell's column. */
export function llDecision(
  grammar: Grammar,
  productions: readonly number[],
  seen: readonly number[],
  budget: Budget,
): Decision | undefined {
  const passed = seen.slice(0, -1);
  const futures = productions.map((production) =>
    passed.reduce(
      (future, token) => future.after(token),
      futureOf(grammar, [[grammar.firstItem[production]]], budget),
    ),
  );
  return decideByTokens(grammar, futures, seen[passed.length], passed);
}
