import type { Analysis } from '../grammar/analysis';
import { shortestYields } from '../grammar/shortest';
import { LimitError, withinLimits } from '../util/limit';
import { sentencesByLength } from './by-length';
import { LONGEST_SENTENCE } from './list';
import { probe } from './probe';
import { StringSets } from './string-sets';

/** By default, sentences are compared up to this many tokens past the shortest. */
const LENGTHS_PAST_SHORTEST = 12;

/** Edges of the automaton visited for each unit of `limits.search`. */
const WORK_PER_UNIT = 50;
/** Whatever the setting: more would not fit in memory. */
const MOST_WORK = 100_000_000;
const WORK_PER_CHECKPOINT = 20_000;

/** A sentence that only one of the grammars derives, by the names of its terminals. */
export interface Difference {
  differ: true;
  sentence: string[];
  in: 'A' | 'B';
  /** This is set where the sentence may not be a shortest one, as it was found past the length up to which all were checked. */
  shortest?: false;
}

export interface Agreement {
  differ: false;
  /** Every sentence of at most this many tokens was checked. */
  checkedLength: number;
  /** How many those are; rounded past 2^53. */
  sentenceCount: number;
  /** The budget ran out, so `checkedLength` is less than was asked for. */
  cutShort: boolean;
  /** The longer sentences that were tried: those for every production and pair, or only some. */
  probed?: 'all' | 'some';
}

export type Comparison = Difference | Agreement;

/** Compares the sentences of two grammars, length by length, within the first one's budget. */
function compareUpTo(a: Analysis, b: Analysis, maxLength: number): Comparison {
  const names = [...new Set([a, b].flatMap(({ grammar }) => grammar.names.slice(0, grammar.terminalCount)))];
  const tokens = new Map(names.map((name, token) => [name, token]));
  const budget = Math.min(a.limits.search * WORK_PER_UNIT, MOST_WORK);
  let length = 0;
  let work = 0;
  let nextCheckpoint = WORK_PER_CHECKPOINT;
  const sets = new StringSets((amount) => {
    work += amount;
    // Length 0 takes one pass over the rules, and leaves something to report whatever the budget.
    if (work > budget && length > 0) throw new LimitError();
    if (work < nextCheckpoint) return;
    nextCheckpoint = work + WORK_PER_CHECKPOINT;
    a.checkpoint('Comparing sentences of length', length);
  });
  const languages = [a, b].map(({ grammar }) =>
    sentencesByLength(grammar, (name) => tokens.get(name) as number, sets),
  );

  let sentenceCount = 0;
  for (; length <= Math.min(maxLength, LONGEST_SENTENCE); length++) {
    const both = withinLimits(() => languages.map((language) => language.next().value));
    if (both instanceof LimitError) break;
    if (both[0] !== both[1]) {
      const found = sets.firstDifference(both[0], both[1]);
      const sentence = found.tokens.map((token) => names[token]);
      return { differ: true, sentence, in: found.inFirst ? 'A' : 'B' };
    }
    sentenceCount += sets.size(both[0]);
  }
  return { differ: false, checkedLength: length - 1, sentenceCount, cutShort: length <= maxLength };
}

function defaultLength(analyses: readonly Analysis[]): number {
  const shortest = Math.min(...analyses.map(({ grammar }) => shortestYields(grammar).length[grammar.start]));
  return Math.min(LENGTHS_PAST_SHORTEST + (shortest === Infinity ? 0 : shortest), LONGEST_SENTENCE);
}

/** Compares all the sentences up to `fullLength`, and then some longer ones. None is longer than a given `maxLength`. */
export function compareGrammars(
  a: Analysis,
  b: Analysis,
  maxLength?: number,
  fullLength = maxLength ?? defaultLength([a, b]),
): Comparison {
  const found = compareUpTo(a, b, fullLength);
  if (found.differ || found.checkedLength === maxLength) return found;
  const lengths = [found.checkedLength + 1, maxLength ?? Infinity] as const;
  const ofA = probe(a, b, lengths);
  if (ofA.missing) return { differ: true, sentence: ofA.missing, in: 'A', shortest: false };
  const ofB = probe(b, a, lengths);
  if (ofB.missing) return { differ: true, sentence: ofB.missing, in: 'B', shortest: false };
  return { ...found, probed: ofA.isComplete && ofB.isComplete && maxLength === undefined ? 'all' : 'some' };
}
