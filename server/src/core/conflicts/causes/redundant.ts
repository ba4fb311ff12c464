import type { Analysis } from '../../grammar/analysis';
import { Budget, STATE_COST } from '../../grammar/budget';
import { nullableSymbols } from '../../grammar/deriving';
import { Grammar, NO_SYMBOL } from '../../grammar/grammar';
import { leaf, type Tree } from '../../grammar/tree';
import { usefulPart } from '../../grammar/useful';
import { unlessTooCostly } from '../../util/limit';
import { append } from '../../util/maps';
import { cornersOf } from '../examples/corners';

/** A longer right side is not tested: the test is cubic in its length at worst. */
const LONGEST_TESTED = 40;
const STEPS_PER_QUICK_TEST = 3000;

/** An item of Earley's parser over a sentential form, with the subtrees of what stands before its dot. */
interface Entry {
  item: number;
  origin: number;
  children: Tree[];
}

/**
 * A tree for the right side of a production from its head, made of the other productions. Where there is one, the
 * production adds no sentence and is an ambiguity.
 */
export function otherDerivation(grammar: Grammar, production: number, budget: Budget): Tree | undefined {
  const { lhs, rhs } = grammar.productions[production];
  if (rhs.length > LONGEST_TESTED) return undefined;
  const corners = cornersOf(grammar);
  const sets = Array.from({ length: rhs.length + 1 }, () => new Map<string, Entry>());
  const add = (at: number, entry: Entry): void => {
    const key = `${entry.item} ${entry.origin}`;
    if (!sets[at].has(key)) sets[at].set(key, entry);
  };
  const advance = (at: number, { item, origin, children }: Entry, child: Tree): void =>
    add(at, { item: item + 1, origin, children: [...children, child] });
  const predict = (at: number, nonterminal: number): void => {
    for (const each of usefulPart(grammar).productionsOf[nonterminal]) {
      const first = grammar.itemSymbol[grammar.firstItem[each]];
      const canGoOn =
        first === NO_SYMBOL ||
        nullableSymbols(grammar)[first] ||
        (at < rhs.length && corners.of(first, budget).has(rhs[at]));
      if (each !== production && canGoOn)
        add(at, { item: grammar.firstItem[each], origin: at, children: [] });
    }
  };
  const waiting = sets.map(() => new Map<number, Entry[]>());
  predict(0, lhs);
  for (const [at, set] of sets.entries()) {
    const empties = new Map<number, Tree>();
    for (const entry of set.values()) {
      budget.spend(STATE_COST);
      const symbol = grammar.itemSymbol[entry.item];
      if (symbol !== NO_SYMBOL) {
        if (append(waiting[at], symbol, entry) === 1) predict(at, symbol);
        if (symbol === rhs[at]) advance(at + 1, entry, leaf(symbol));
        const empty = empties.get(symbol);
        if (empty) advance(at, entry, empty);
        continue;
      }
      const own = grammar.itemProduction[entry.item];
      const tree = { symbol: grammar.productions[own].lhs, production: own, children: entry.children };
      if (tree.symbol === lhs && entry.origin === 0 && at === rhs.length) return tree;
      if (entry.origin === at) empties.set(tree.symbol, tree);
      for (const waiter of waiting[entry.origin].get(tree.symbol) ?? []) advance(at, waiter, tree);
    }
  }
  return undefined;
}

/** Whether a short search shows that the production adds no sentence. */
export function isPlainlyRedundant({ grammar, checkpoint }: Analysis, production: number): boolean {
  const budget = new Budget(STEPS_PER_QUICK_TEST, checkpoint);
  return unlessTooCostly(() => otherDerivation(grammar, production, budget)) !== undefined;
}
