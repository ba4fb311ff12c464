import { completeSentence, pointOfItem, type Sentence } from '../derivations/partial-derivation';
import { derivationAlong, shortestPathToRoot } from '../derivations/lookahead-path';
import type { Analysis } from '../grammar/analysis';
import { Budget } from '../grammar/budget';
import { expand } from '../grammar/tree';
import { usefulPart } from '../grammar/useful';
import { shortestPath } from '../util/graph';
import { LimitError, withinLimits } from '../util/limit';

/** A production, and others inside it: each expands the symbol at `index` of the one before. */
export interface Nesting {
  outer: number;
  inner?: { index: number; production: number }[];
}

/** Each of the productions alone, then with each production of each of its nonterminals. */
export function* nestingsOf({ grammar }: Analysis, productions: readonly number[]): Iterable<Nesting> {
  for (const outer of productions) yield { outer };
  for (const outer of productions)
    for (const [index, symbol] of grammar.productions[outer].rhs.entries())
      for (const production of usefulPart(grammar).productionsOf[symbol])
        yield { outer, inner: [{ index, production }] };
}

/** For each recursion of the productions: its shortest loop, gone round so many times. */
export function* loopsOf(
  { grammar }: Analysis,
  productions: readonly number[],
  times: number,
): Iterable<Nesting> {
  const { productionsOf } = usefulPart(grammar);
  const stepsFrom = (symbol: number): { to: number; production: number; index: number }[] =>
    productionsOf[symbol].flatMap((production) =>
      grammar.productions[production].rhs.map((to, index) => ({ to, production, index })),
    );
  for (const outer of productions) {
    const { lhs, rhs } = grammar.productions[outer];
    for (const [index, symbol] of rhs.entries()) {
      const back = shortestPath(symbol, stepsFrom, (each) => each === lhs);
      if (!back) continue;
      const loop = [{ production: outer, index }, ...back];
      const round = loop.map((step, at) => ({
        index: step.index,
        production: loop[(at + 1) % loop.length].production,
      }));
      yield { outer, inner: Array.from({ length: times }, () => round).flat() };
    }
  }
}

/** A short sentence whose tree has the nesting; none if even the shortest is too large to build. */
export function sentenceWith(analysis: Analysis, { outer, inner = [] }: Nesting): Sentence | undefined {
  const { grammar, limits, checkpoint } = analysis;
  const point = pointOfItem(grammar, grammar.firstItem[outer]);
  inner.reduce(
    (node, { index, production }) => expand(grammar, node.children[index], production),
    point.node,
  );
  const sentence = withinLimits(() => {
    const path = shortestPathToRoot(grammar, point.node.symbol, new Budget(limits.search, checkpoint));
    const { root } = derivationAlong(grammar, point.node, path, grammar.end);
    return completeSentence(grammar, { root, focus: point.node, point });
  });
  return sentence instanceof LimitError ? undefined : sentence;
}
