import type { Analysis } from '../grammar/analysis';
import type { Grammar } from '../grammar/grammar';
import { usefulPart } from '../grammar/useful';
import { Chart } from '../machines/earley/chart';
import { LimitError, withinLimits } from '../util/limit';
import { loopsOf, type Nesting, nestingsOf, sentenceWith } from './covering';

/** Entries of Earley's parser and nodes of trees, for each unit of `limits.search`. */
const WORK_PER_UNIT = 10;
/** Long repetitions are a last try, with this share of the budget and in grammars of up to so many productions. */
const SHARE_FOR_LOOPS = 0.1;
const MOST_PRODUCTIONS_FOR_LOOPS = 500;
const MOST_REPETITIONS = 40;

export interface Probing {
  /** A sentence of the first grammar that the second does not derive, by the names of its terminals. */
  missing?: string[];
  /** The budget let every production and pair of productions be tried. */
  isComplete: boolean;
}

function productionKeys({ productions, names }: Grammar, symbolKey: (symbol: number) => string): string[] {
  return productions.map(({ lhs, rhs }) => JSON.stringify([names[lhs], ...rhs.map(symbolKey)]));
}

/** By production of the first grammar: whether the second has it too. */
function sharedProductions(a: Grammar, b: Grammar): boolean[] {
  const [own, others] = [a, b].map((grammar) =>
    productionKeys(grammar, (symbol) => `${Number(grammar.isTerminal(symbol))}${grammar.names[symbol]}`),
  );
  const known = new Set(a.names[a.start] === b.names[b.start] ? others : []);
  return own.map((key) => known.has(key));
}

/** More than a grammar can have written out in place of a recursion, as a rule for each depth or in one right side. */
function repetitionsAgainst({ nonterminals, productions }: Grammar): number {
  const written = productions.reduce((most, { rhs }) => Math.max(most, rhs.length), nonterminals.length);
  return Math.min(written + 1, MOST_REPETITIONS);
}

/**
 * Tries on `b` a sentence for each production of `a` and for each pair of them, and then one that repeats each
 * recursion. These reach the corners of a grammar, which the sentences of a bounded length may not.
 */
export function probe(a: Analysis, b: Analysis, lengths: readonly [number, number]): Probing {
  const { grammar } = a;
  // The end marker in a rule is no token that a sentence could be given with.
  if ([a, b].some((each) => each.grammar.itemSymbol.includes(each.grammar.end))) return { isComplete: false };
  const shared = sharedProductions(grammar, b.grammar);
  const productions = usefulPart(grammar).productions.slice(1);
  if (productions.every((production) => shared[production])) return { isComplete: true };
  const tried = new Set<string>();

  function tryEach(nestings: Iterable<Nesting>, share: number): Probing {
    let isComplete = true;
    let work = 0;
    for (const nesting of nestings) {
      if (work > share * a.limits.search * WORK_PER_UNIT) return { isComplete: false };
      a.checkpoint('Trying longer sentences', tried.size);
      const sentence = sentenceWith(a, nesting);
      isComplete &&= sentence !== undefined;
      work += sentence?.derivation.length ?? a.limits.search;
      if (!sentence || sentence.derivation.every((production) => shared[production])) continue;
      const names = sentence.terminals.map((terminal) => grammar.names[terminal]);
      const isInRange = names.length >= lengths[0] && names.length <= lengths[1];
      if (!isInRange || tried.size === tried.add(sentence.terminals.join()).size) continue;
      const tokens = names.map((name) => b.grammar.find(name) ?? Infinity);
      if (!tokens.every((token) => b.grammar.isTerminal(token))) return { missing: names, isComplete };
      const chart = withinLimits(() => new Chart(b, tokens, { withoutTrees: true }));
      if (chart instanceof LimitError) return { isComplete: false };
      if (chart.accepting === undefined) return { missing: names, isComplete };
      work += chart.items.length;
    }
    return { isComplete };
  }

  const unsharedFirst = productions.toSorted((p, q) => Number(shared[p]) - Number(shared[q]));
  const pairs = tryEach(nestingsOf(a, unsharedFirst), 1);
  if (pairs.missing || productions.length > MOST_PRODUCTIONS_FOR_LOOPS) return pairs;
  const missedAt = (times: number): string[] | undefined =>
    tryEach(loopsOf(a, unsharedFirst, times), SHARE_FOR_LOOPS).missing;
  const most = repetitionsAgainst(b.grammar);
  const longest = missedAt(most);
  // Fewer repetitions may show the same, in a sentence that is easier to read.
  for (let times = 2; longest && times < most; times++) {
    const missing = missedAt(times);
    if (missing) return { ...pairs, missing };
  }
  return { ...pairs, missing: longest };
}
