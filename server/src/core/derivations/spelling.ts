import type { Budget } from '../grammar/budget';
import type { Grammar } from '../grammar/grammar';
import { expand, leaf, type Tree } from '../grammar/tree';
import { usefulPart } from '../grammar/useful';
import { usesOf } from '../grammar/uses';
import { exampleYields } from './lengths';

/** The cheapest way for some symbols to take the count of terminals read from one number to another. */
interface Way {
  cost: number;
  /** The count before each symbol, and after the last. */
  counts: number[];
}

/** Expands leaves, as little as it can, until they begin with a given string of terminals. */
export class Speller {
  /** By nonterminal, then by the counts before and after it. */
  private readonly best: (Way & { production: number })[][][] = [];

  constructor(
    private readonly grammar: Grammar,
    private readonly wanted: readonly number[],
    private readonly budget: Budget,
  ) {
    const pending = new Set(usefulPart(grammar).productions.toReversed());
    for (const production of pending) {
      pending.delete(production);
      const { lhs, rhs } = grammar.productions[production];
      for (const from of wanted.keys()) {
        const known = ((this.best[lhs] ??= [])[from] ??= []);
        this.ways(rhs, from).forEach(({ cost, counts }, to) => {
          // A node costs something, so that no cheapest way leads back to itself.
          if (cost + 1 >= (known.at(to)?.cost ?? Infinity)) return;
          known[to] = { cost: cost + 1, counts, production };
          for (const item of usesOf(grammar)[lhs]) pending.add(grammar.itemProduction[item]);
        });
      }
    }
  }

  /** Whether it could be done. The end of the input comes after the leaves. */
  spell(leaves: readonly Tree[]): boolean {
    const { grammar, wanted } = this;
    const nodes = [...leaves, leaf(grammar.end)];
    const symbols = nodes.map(({ symbol }) => symbol);
    const whole = this.ways(symbols, 0).at(wanted.length);
    const pending = whole ? [{ nodes, counts: whole.counts }] : [];
    for (const { nodes, counts } of pending)
      nodes.forEach((node, index) => {
        this.budget.spend();
        if (grammar.isTerminal(node.symbol) || counts[index] === wanted.length) return;
        const way = this.best[node.symbol][counts[index]][counts[index + 1]];
        pending.push({ nodes: expand(grammar, node, way.production).children, counts: way.counts });
      });
    return whole !== undefined;
  }

  /** By the count after the symbols. The array has holes. */
  private ways(symbols: readonly number[], from: number): Way[] {
    let ways: Way[] = [];
    ways[from] = { cost: 0, counts: [from] };
    for (const symbol of symbols) {
      this.budget.spend(1 / 8);
      const longer: Way[] = [];
      ways.forEach(({ cost, counts }, count) =>
        this.steps(symbol, count).forEach((step, to) => {
          if (cost + step < (longer.at(to)?.cost ?? Infinity))
            longer[to] = { cost: cost + step, counts: [...counts, to] };
        }),
      );
      ways = longer;
    }
    return ways;
  }

  /** The cost of one symbol by the count after it. */
  private steps(symbol: number, count: number): number[] {
    const costs: number[] = [];
    if (count === this.wanted.length)
      costs[count] = Math.min(exampleYields(this.grammar).length[symbol], 1e6);
    else if (symbol === this.wanted[count]) costs[count + 1] = 1;
    else
      return (
        this.best
          .at(symbol)
          ?.at(count)
          ?.map(({ cost }) => cost) ?? []
      );
    return costs;
  }
}
