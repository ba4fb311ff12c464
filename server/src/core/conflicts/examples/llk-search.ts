import { type PartialDerivation, pointOfItem } from '../../derivations/partial-derivation';
import { Speller } from '../../derivations/spelling';
import type { Analysis } from '../../grammar/analysis';
import type { Budget } from '../../grammar/budget';
import { preorder, type Tree } from '../../grammar/tree';
import { type LlkClassId, tokensSeen } from '../../methods/common/classes';
import { notIn } from '../../methods/common/method';
import { describeLlkConflict } from '../../methods/llk/conflicts';
import { commonContext, type LlkConflict } from '../../methods/llk/contexts';
import { terminalsOf } from '../../methods/llk/strings';
import { type CounterexampleSearch, exampleOf } from './counterexample';
import { expansionActions, unifyingExpansions } from './ll-search';

/** The leaves from the point of choice on, which is at the beginning of its node. */
function leavesFromPoint({ root, point }: PartialDerivation): Tree[] {
  const nodes = [...preorder(root)];
  return nodes.slice(nodes.indexOf(point.node)).filter(({ production }) => production === undefined);
}

export function llkSearch(analysis: Analysis, id: LlkClassId, cell: LlkConflict): CounterexampleSearch {
  const { grammar } = analysis;
  const { lookahead, productions } = cell;
  const k = tokensSeen(id);
  const wanted = terminalsOf(lookahead);

  /** The production in a context in which it has a rival. Two rivals get the same one. */
  const inContext = (production: number, budget: Budget): PartialDerivation => {
    for (const rival of productions) {
      if (rival === production) continue;
      const pair = [Math.min(production, rival), Math.max(production, rival)] as const;
      const context = commonContext(analysis, k, lookahead, pair, () => budget.spend());
      if (!context) continue;
      const point = pointOfItem(grammar, grammar.firstItem[production]);
      const root = context.reduce((child, item) => pointOfItem(grammar, item, child).node, point.node);
      return { root, focus: root, point };
    }
    throw new Error('A production of a conflict has no rival.');
  };

  return {
    message: notIn(id, describeLlkConflict(analysis, k, [cell]).statement),
    actions: expansionActions(grammar, productions),

    findNonunifying(budget) {
      const speller = new Speller(grammar, wanted, budget);
      const examples = productions.map((production) => {
        const partial = inContext(production, budget);
        speller.spell(leavesFromPoint(partial));
        return exampleOf(grammar, partial, budget);
      });
      return { examples };
    },

    // The two trees have the same leaves, so spelling the lookahead in each leaves them one sentence.
    findUnifying(_, budget) {
      const speller = new Speller(grammar, wanted, budget);
      for (const found of unifyingExpansions(grammar, productions, wanted[0], budget))
        if ([...found.values()].every((example) => speller.spell(leavesFromPoint(example))))
          return new Map(
            Array.from(found, ([action, { root, focus, point }]) => [
              action,
              exampleOf(grammar, { root, focus, point }, budget),
            ]),
          );
      return undefined;
    },
  };
}
