import { components, emptyLists, shortestPath } from '../../util/graph';
import type { PrecedenceMatrix } from './matrix';

/** f(symbol) or g(symbol). */
interface FunctionValue {
  name: 'f' | 'g';
  symbol: number;
}

/** Each value is greater than or equal to the next, and the last step leads back to the first value. */
type ForbiddingCycle = (FunctionValue & { toNext: '>' | '=' })[];

/**
 * The least f and g with f(a) < g(b), f(a) = g(b) or f(a) > g(b) as the matrix says, parallel to its symbols.
 * A value is the longest path from its node, where an edge of `>` counts 1 and an edge of `=` counts 0.
 */
export function precedenceFunctions(
  matrix: PrecedenceMatrix,
): { f: number[]; g: number[] } | { cycle: ForbiddingCycle } {
  const { symbols } = matrix;
  const size = symbols.length;
  const edges = emptyLists<{ from: number; to: number; weight: number }>(2 * size);
  symbols.forEach((left, f) => {
    symbols.forEach((right, column) => {
      const g = size + column;
      for (const relation of matrix.relations(left, right)) {
        const weight = relation === '=' ? 0 : 1;
        if (relation !== '<') edges[f].push({ from: f, to: g, weight });
        if (relation !== '>') edges[g].push({ from: g, to: f, weight });
      }
    });
  });

  const { componentOf, order } = components(edges.map((own) => own.map(({ to }) => to)));
  const longest = new Int32Array(2 * size);
  for (const node of order) {
    const component = componentOf[node];
    for (const edge of edges[node]) {
      if (componentOf[edge.to] !== component) {
        longest[component] = Math.max(longest[component], longest[componentOf[edge.to]] + edge.weight);
      } else if (edge.weight > 0) {
        const back = shortestPath(
          edge.to,
          (each) => edges[each],
          (each) => each === node,
        );
        return {
          cycle: [edge, ...(back ?? [])].map(({ from, weight }) => ({
            name: from < size ? 'f' : 'g',
            symbol: symbols[from % size],
            toNext: weight > 0 ? '>' : '=',
          })),
        };
      }
    }
  }
  const values = Array.from(componentOf, (component) => longest[component]);
  return { f: values.slice(0, size), g: values.slice(size) };
}
