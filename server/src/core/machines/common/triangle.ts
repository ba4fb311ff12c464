import type { Checkpoint } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { expand, leaf, type Tree } from '../../grammar/tree';
import { emptyLists } from '../../util/graph';
import { LimitError } from '../../util/limit';
import { counted } from '../../util/words';

const MOST_TOKENS = 250;
const MOST_TESTS = 30_000_000;

/** The tokens from one index up to but not including another, and the cell that stands for them. */
export type Stretch = readonly [from: number, to: number];

/** One reason for a nonterminal to be in a cell. For A → B C, C begins at `split`. */
export interface Way {
  production: number;
  split?: number;
}

/** One step in filling the triangle: a nonterminal goes into a cell or, without one, the cell stays empty. */
export interface Filling {
  stretch: Stretch;
  symbol?: number;
}

/** The table of Cocke, Younger and Kasami, for a grammar in Chomsky normal form. */
export class Triangle {
  /** The shortest stretches first, from left to right, and in each the nonterminals in order. */
  readonly fillings: Filling[] = [];
  /** By length, then by beginning: the nonterminals that derive the stretch, each with the index of its filling. */
  private readonly cells: Map<number, number>[][] = [];
  private readonly firstFillings: number[][] = [];

  constructor(
    readonly grammar: Grammar,
    readonly tokens: readonly number[],
    checkpoint: Checkpoint,
  ) {
    if (tokens.length > MOST_TOKENS)
      throw new LimitError(`CYK has a limit of ${counted(MOST_TOKENS, 'token')}; Earley's parser takes more`);
    const beginningWith = emptyLists<Grammar['productions'][number]>(grammar.symbolCount);
    for (const production of grammar.productions.slice(1))
      if (production.rhs.length > 0) beginningWith[production.rhs[0]].push(production);
    let tests = 0;
    for (let length = 1; length <= tokens.length; length++) {
      [this.cells[length], this.firstFillings[length]] = [[], []];
      for (let from = 0, to = length; to <= tokens.length; from++, to++) {
        const heads = new Set(length === 1 ? beginningWith[tokens[from]].map(({ lhs }) => lhs) : []);
        for (let split = from + 1; split < to; split++) {
          const right = this.cells[to - split][split];
          if (right.size === 0) continue;
          for (const left of this.cells[split - from][from].keys()) {
            tests += 1 + beginningWith[left].length;
            for (const { lhs, rhs } of beginningWith[left]) if (right.has(rhs[1])) heads.add(lhs);
          }
        }
        if (tests > MOST_TESTS)
          throw new LimitError(`CYK would pass its limit of ${counted(MOST_TESTS, 'test')}`);
        this.fill(
          [from, to],
          [...heads].sort((a, b) => a - b),
        );
      }
      checkpoint('Filling the triangle, row', length);
    }
  }

  /** The nonterminals of a cell, each with the index of the filling that puts it there. */
  at([from, to]: Stretch): ReadonlyMap<number, number> {
    return this.cells[to - from][from];
  }

  /** The index of the first filling of a cell. */
  reachedAt([from, to]: Stretch): number {
    return this.firstFillings[to - from][from];
  }

  /** Every way in which a nonterminal derives a stretch, by production and then by split. */
  *ways(symbol: number, [from, to]: Stretch): Iterable<Way> {
    for (const production of this.grammar.productionsOf[symbol]) {
      const { rhs } = this.grammar.productions[production];
      if (rhs.length < 2) {
        if (rhs.length === to - from && rhs.every((terminal) => terminal === this.tokens[from]))
          yield { production };
        continue;
      }
      for (let split = from + 1; split < to; split++)
        if (this.at([from, split]).has(rhs[0]) && this.at([split, to]).has(rhs[1]))
          yield { production, split };
    }
  }

  /** The tree that the first ways give, if the nonterminal derives the stretch. */
  tree(symbol: number, stretch: Stretch): Tree | undefined {
    const root = leaf(symbol);
    const pending: [Tree, Stretch][] = [[root, stretch]];
    for (const [node, [from, to]] of pending) {
      const [way] = this.ways(node.symbol, [from, to]) as Iterable<Way | undefined>;
      if (!way) return undefined;
      const { children } = expand(this.grammar, node, way.production);
      if (way.split !== undefined)
        pending.push([children[0], [from, way.split]], [children[1], [way.split, to]]);
    }
    return root;
  }

  private fill(stretch: Stretch, symbols: readonly number[]): void {
    const { fillings } = this;
    const length = stretch[1] - stretch[0];
    this.firstFillings[length].push(fillings.length);
    this.cells[length].push(
      new Map(symbols.map((symbol) => [symbol, fillings.push({ stretch, symbol }) - 1])),
    );
    if (symbols.length === 0) fillings.push({ stretch });
  }
}

/** `V[2,4]` for tokens 2 to 4. */
export function cellName([from, to]: Stretch): string {
  return `V[${from + 1},${to}]`;
}
