import { restBeginning } from '../../derivations/lengths';
import { leadWith, pointOfItem } from '../../derivations/partial-derivation';
import { derivationAlong, shortestPathToRoot } from '../../derivations/lookahead-path';
import type { Budget } from '../../grammar/budget';
import type { Grammar } from '../../grammar/grammar';
import { showProduction } from '../../grammar/show';
import { notIn } from '../../methods/common/method';
import { describeLl1Conflict } from '../../methods/ll/conflicts';
import { type Ll1Conflict, ll1Table } from '../../methods/ll/table';
import { llContext } from './left-contexts';
import {
  type ConflictAction,
  type CounterexampleSearch,
  exampleOf,
  pairsOf,
  type UnifyingCounterexample,
} from './counterexample';
import { unifyingCounterexampleOf } from './unified-trees';
import { unifications } from './unify';

export function expansionActions(grammar: Grammar, productions: readonly number[]): ConflictAction[] {
  return productions.map((production) => ({
    entry: String(production),
    title: `Expand by ${showProduction(grammar, production)}`,
  }));
}

/** Sentences that two productions of a nonterminal both lead to, with the terminal next. */
export function* unifyingExpansions(
  grammar: Grammar,
  productions: readonly number[],
  terminal: number,
  budget: Budget,
): Iterable<UnifyingCounterexample> {
  const items = productions.map((production) => grammar.firstItem[production]);
  const context = llContext(grammar, grammar.productions[productions[0]].lhs);
  const candidates = pairsOf([...items.keys()]).map((actions) => ({
    actions,
    items: [items[actions[0]], items[actions[1]]] as const,
    context,
  }));
  for (const found of unifications(grammar, candidates, terminal, budget)) {
    const follower = found.needsLookahead ? terminal : undefined;
    const path = shortestPathToRoot(grammar, found.context.tops[0], budget, follower);
    yield unifyingCounterexampleOf(grammar, found, path, terminal, budget);
  }
}

export function llSearch(grammar: Grammar, cell: Ll1Conflict): CounterexampleSearch {
  const { nonterminal, terminal } = cell;
  const productions = ll1Table(grammar).predict(nonterminal, terminal);
  const items = productions.map((production) => grammar.firstItem[production]);
  return {
    message: notIn('ll1', describeLl1Conflict(grammar, [cell]).statement),
    actions: expansionActions(grammar, productions),

    // One context serves every production: one in which the token follows, if any of them needs that.
    findNonunifying(budget) {
      const needsFollow = items.some((item) => !restBeginning(grammar, item, terminal));
      const path = shortestPathToRoot(grammar, nonterminal, budget, needsFollow ? terminal : undefined);
      const examples = items.map((item) => {
        const point = pointOfItem(grammar, item);
        leadWith(grammar, point, terminal);
        const { root, lowest } = derivationAlong(grammar, point.node, path, terminal);
        return exampleOf(grammar, { root, focus: lowest, point }, budget);
      });
      return { examples };
    },

    findUnifying(_, budget) {
      const [first] = unifyingExpansions(grammar, productions, terminal, budget);
      return first;
    },
  };
}
