import { Heap } from '../util/heap';
import { LimitError, withinLimits } from '../util/limit';
import { type Obstacle, obstaclesIn } from './relation-moves';
import { keyOf, type Rewriting } from './rewriting';
import { unreachedFrom } from './useless';

/** A grammar costs the search a step for each item and for every few cells, and never less than this. */
const LEAST_COST = 100;
const CELLS_PER_STEP = 256;
/** In choosing the grammar to go on from, an obstacle weighs as much as so many items. */
const OBSTACLE_WEIGHT = 15;
/** So does each earlier attempt at the same obstacles. */
const REPEAT_WEIGHT = 40;

interface Node {
  rules: Rewriting;
  obstacles: Obstacle[];
  cost: number;
  /** How many grammars with its obstacles had been gone on from when it was last queued. */
  repeats: number;
}

export interface SearchResult {
  /** The grammar with the fewest obstacles, which is weak precedence if there are none. */
  best: Rewriting;
  obstacles: Obstacle[];
  tried: number;
  /** The budget ran out while there were moves left to try. */
  isCutShort: boolean;
}

function nodeOf(rules: Rewriting): Node {
  const obstacles = obstaclesIn(rules);
  return {
    rules,
    obstacles,
    repeats: 0,
    cost: obstacles.length * OBSTACLE_WEIGHT + rules.grammar.itemSymbol.length,
  };
}

/** The same for two grammars that differ only in their names, as long as their alternatives are in the same order. */
function fingerprintOf(rules: Rewriting): string {
  const numbers = new Map([[rules.start, 0]]);
  const written = (symbol: string): string => {
    if (!rules.isNonterminal(symbol)) return `"${symbol}`;
    if (!numbers.has(symbol)) numbers.set(symbol, numbers.size);
    return String(numbers.get(symbol));
  };
  const parts: string[] = [];
  for (const name of numbers.keys())
    parts.push(
      rules
        .of(name)
        .map(({ rhs }) => keyOf(rhs.map(written)))
        .join('\x01'),
    );
  return parts.join('\x02');
}

/** Best-first search for a weak precedence grammar, since one move often brings an obstacle that the next removes. */
export function searchWeakGrammar(start: Rewriting): SearchResult {
  const { limits, checkpoint } = start.original;
  // Many grammars differ only in how they mended something else, and would all fail in the same way.
  const visits = new Map<string, number>();
  const priority = ({ cost, repeats }: Node): number => cost + repeats * REPEAT_WEIGHT;
  const queue = new Heap<Node>((a, b) => priority(a) - priority(b));
  const seen = new Set([fingerprintOf(start)]);
  let best = nodeOf(start.fork());
  let spent = 0;
  const result = (isCutShort: boolean): SearchResult => ({
    best: best.rules,
    obstacles: best.obstacles,
    tried: seen.size - 1,
    isCutShort,
  });
  for (let node: Node | undefined = best; node && best.obstacles.length > 0; node = queue.pop()) {
    const key = node.obstacles.map((each) => each.key).join('\n');
    const repeats = visits.get(key) ?? 0;
    if (node.repeats < repeats) {
      queue.push({ ...node, repeats });
      continue;
    }
    visits.set(key, repeats + 1);
    const { itemSymbol, symbolCount } = node.rules.grammar;
    const price = Math.max(LEAST_COST, itemSymbol.length + symbolCount ** 2 / CELLS_PER_STEP);
    const [obstacle] = node.obstacles;
    for (const move of obstacle.moves()) {
      if ((spent += price) > limits.search) return result(true);
      checkpoint('Grammars tried', seen.size);
      const rules = node.rules.fork();
      const next = withinLimits(() => {
        move.apply(rules);
        for (const name of unreachedFrom(rules, [rules.start])) rules.delete(name);
        return seen.size < seen.add(fingerprintOf(rules)).size ? nodeOf(rules) : undefined;
      });
      if (!next || next instanceof LimitError) continue;
      rules.step(() => ({ action: move.action(), rule: `${obstacle.describe()} ${move.effect}` }));
      queue.push(next);
      if ((next.obstacles.length - best.obstacles.length || next.cost - best.cost) < 0) best = next;
    }
  }
  return result(false);
}
