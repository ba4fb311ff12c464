import type { Grammar } from '../../core/grammar/grammar';
import { memoised } from '../../core/util/memoised';
import type { AnalysedDocument } from '../../document/document';

/** A regular expression over a grammar's symbols. An empty sequence is ε. */
export type Track =
  | { kind: 'symbol'; symbol: number }
  | { kind: 'sequence' | 'choice'; parts: Track[] }
  /** Once or more. */
  | { kind: 'loop'; body: Track };

export interface Railroad {
  head: number;
  /** One for each production. */
  alternatives: Track[];
}

/** A helper that would be drawn larger, or nested deeper, keeps a diagram of its own. */
const MOST_SYMBOLS_INLINED = 60;
const DEEPEST_INLINED = 12;

const NOTHING: Track = { kind: 'sequence', parts: [] };

function isNothing(track: Track): boolean {
  return track.kind === 'sequence' && track.parts.length === 0;
}

function sequence(tracks: Track[]): Track {
  const parts = tracks.filter((track) => !isNothing(track));
  return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
}

function choice(parts: Track[]): Track {
  return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
}

function symbolsIn(track: Track): number[] {
  if (track.kind === 'symbol') return [track.symbol];
  return track.kind === 'loop' ? symbolsIn(track.body) : track.parts.flatMap(symbolsIn);
}

/** The rules of a helper as one track, with recursion at its left or right end as a loop. */
function helperTrack(grammar: Grammar, helper: number, trackOf: (symbol: number) => Track): Track {
  const rights = grammar.productionsOf[helper].map((production) => grammar.productions[production].rhs);
  const isLeft = rights.some((rhs) => rhs[0] === helper);
  const repeats = (rhs: readonly number[]): boolean => rhs.at(isLeft ? 0 : -1) === helper;
  const tracks = (each: (readonly number[])[]): Track =>
    choice(each.map((rhs) => sequence(rhs.map(trackOf))));
  const bases = rights.filter((rhs) => !repeats(rhs));
  const bodies = rights.filter(repeats).map((rhs) => (isLeft ? rhs.slice(1) : rhs.slice(0, -1)));
  if (bases.length === 0) return { kind: 'symbol', symbol: helper };
  if (bodies.length === 0) return tracks(bases);
  const loop: Track = { kind: 'loop', body: tracks(bodies) };
  if (JSON.stringify(bases) === JSON.stringify(bodies)) return loop;
  const parts = [tracks(bases), choice([loop, NOTHING])];
  return sequence(isLeft ? parts : parts.toReversed());
}

/** The rules as they were written: what the reader made a helper of, such as `{ … }`, is drawn in its place. */
export const railroads = memoised(({ reading, analysis: { grammar } }: AnalysedDocument): Railroad[] => {
  const isHelper = (symbol: number): boolean =>
    symbol !== grammar.start &&
    grammar.productionsOf[symbol].some((production) => reading.productions[production - 1].generated);
  const tracks = new Map<number, Track>();
  const trackOf = (symbol: number, depth = 0): Track => {
    const known = tracks.get(symbol);
    if (known) return known;
    const box: Track = { kind: 'symbol', symbol };
    tracks.set(symbol, box);
    if (!isHelper(symbol) || depth > DEEPEST_INLINED) return box;
    const track = helperTrack(grammar, symbol, (inner) => trackOf(inner, depth + 1));
    const inside = symbolsIn(track);
    if (inside.length > MOST_SYMBOLS_INLINED || inside.includes(symbol)) return box;
    tracks.set(symbol, track);
    return track;
  };

  // The set grows by the helpers that are drawn as boxes.
  const heads = new Set(grammar.nonterminals.filter((symbol) => !isHelper(symbol)));
  const drawn: Railroad[] = [];
  for (const head of heads) {
    const alternatives = grammar.productionsOf[head].map((production) =>
      sequence(grammar.productions[production].rhs.map((symbol) => trackOf(symbol))),
    );
    for (const symbol of alternatives.flatMap(symbolsIn)) if (!grammar.isTerminal(symbol)) heads.add(symbol);
    drawn.push({ head, alternatives });
  }
  return drawn;
});
