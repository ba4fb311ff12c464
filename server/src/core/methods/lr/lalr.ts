/*
 * LALR(1) lookaheads without LR(1) items, after DeRemer and Pennello (1982). A goto (p, A) is the transition from
 * state p on the nonterminal A. Once the parser reduces to A in state q, it is back in some state p and takes that
 * goto, so the lookaheads of the reduction are the terminals that can follow those gotos:
 *
 *   Read(p, A)    = DR(p, A)   ∪ ⋃ { Read(r, C)   | (p, A) reads (r, C) }
 *   Follow(p, A)  = Read(p, A) ∪ ⋃ { Follow(p′, B) | (p, A) includes (p′, B) }
 *   LA(q, A → ω)  =              ⋃ { Follow(p, A)  | (q, A → ω) lookback (p, A) }
 *
 * The Dragon Book propagates spontaneous lookaheads instead, with the same result. Follow(p, A) is the part of
 * FOLLOW(A) that is possible in state p. Read(p, A) is what can be shifted after A, past nullable nonterminals.
 * DR and reads are defined below, and includes and lookback in lalr-relations.ts. The first two equations are
 * recursive, and `propagate` finds their least solutions.
 */
import type { Analysis } from '../../grammar/analysis';
import { nullableSymbols } from '../../grammar/deriving';
import type { Grammar } from '../../grammar/grammar';
import { BitMatrix, BitSet } from '../../util/bit-set';
import { Edges, propagate } from '../../util/graph';
import { cached } from '../../util/maps';
import { memoised } from '../../util/memoised';
import { type Automaton, gotoOn, predecessorsOf, shiftedTerminals } from './automaton';
import { lr0Collection } from './collection';
import { Relations } from './lalr-relations';

const STATES_PER_CHECKPOINT = 128;

/**
 * DR(p, A), the direct reads, are the terminals that the goto's target shifts. Accepting counts as a shift of the end
 * marker. Like Read, this depends on the target alone, so the sets are by target.
 */
function directReads(grammar: Grammar, automaton: Automaton): BitMatrix {
  const shifted = shiftedTerminals(automaton);
  const sets = new BitMatrix(automaton.stateCount, grammar.terminalCount);
  for (let state = 0; state < automaton.stateCount; state++)
    if (automaton.accessSymbol[state] >= grammar.terminalCount)
      sets.addRow(state, shifted, automaton.shiftRow[state]);
  sets.add(automaton.acceptState, grammar.end);
  return sets;
}

/** (p, A) reads (r, C) if the goto (p, A) leads to r, and C derives ε. The edges join the targets of the two. */
function reads(grammar: Grammar, { stateCount, gotoStart, gotoTargets, accessSymbol }: Automaton): Edges {
  const nullable = nullableSymbols(grammar);
  const edges = new Edges(stateCount);
  for (let state = 0; state < stateCount; state++) {
    if (accessSymbol[state] < grammar.terminalCount) continue;
    for (let goto = gotoStart[state]; goto < gotoStart[state + 1]; goto++)
      if (nullable[accessSymbol[gotoTargets[goto]]]) edges.add(state, gotoTargets[goto]);
  }
  return edges;
}

/** Read, by the target of the goto. */
function readSets(grammar: Grammar, automaton: Automaton): BitMatrix {
  const read = directReads(grammar, automaton);
  propagate(reads(grammar, automaton), read);
  return read;
}

/** Follow, by goto. After the gotos come the unions of lalr-relations.ts. */
function followSets(grammar: Grammar, automaton: Automaton, includes: Edges): BitMatrix {
  const { gotoTargets } = automaton;
  const read = readSets(grammar, automaton);
  const follow = new BitMatrix(includes.nodeCount, grammar.terminalCount);
  for (let goto = 0; goto < gotoTargets.length; goto++) follow.addRow(goto, read, gotoTargets[goto]);
  propagate(includes, follow);
  return follow;
}

/** LA, by reduction. */
function lookaheadSets(grammar: Grammar, { nodeCount, from, to }: Edges, follow: BitMatrix): BitMatrix {
  const lookaheads = new BitMatrix(nodeCount, grammar.terminalCount);
  for (let edge = 0; edge < from.length; edge++)
    lookaheads.addRow(from.values[edge], follow, to.values[edge]);
  return lookaheads;
}

/** The lookaheads of A → α • β in a state are Follow(p, A), over the states p from which α leads there. */
function itemLookaheads(grammar: Grammar, automaton: Automaton, follow: BitMatrix): LalrLookaheads['ofItem'] {
  return (state, item) => {
    const lookaheads = BitSet.empty(grammar.terminalCount);
    const { lhs } = grammar.productions[grammar.itemProduction[item]];
    if (lhs === grammar.augmentedStart) {
      lookaheads.add(grammar.end);
      return lookaheads;
    }
    const predecessors = predecessorsOf(automaton);
    let origins: Iterable<number> = [state];
    for (let steps = grammar.dot(item); steps > 0; steps--) {
      const earlier = new Set<number>();
      for (const origin of origins) for (const each of predecessors(origin)) earlier.add(each);
      origins = earlier;
    }
    for (const origin of origins) follow.addTo(lookaheads, gotoOn(automaton, origin, lhs));
    return lookaheads;
  };
}

export interface LalrLookaheads {
  /** By reduction of the collection. */
  ofReductions: BitMatrix;
  /** The lookaheads of any item of a state, complete or not. */
  ofItem(state: number, item: number): BitSet;
}

function solve(analysis: Analysis, automaton: Automaton): LalrLookaheads {
  const { grammar } = analysis;
  const relations = new Relations(grammar, automaton);
  for (let state = 0; state < automaton.stateCount; state++) {
    if (state % STATES_PER_CHECKPOINT === 0) analysis.checkpoint('Finding the LALR(1) lookaheads', state);
    relations.walkFrom(state);
  }
  relations.finish();
  const follow = followSets(grammar, automaton, relations.includesEdges);
  return {
    ofReductions: lookaheadSets(grammar, relations.lookbackEdges, follow),
    ofItem: itemLookaheads(grammar, automaton, follow),
  };
}

const solved = memoised<Analysis, Map<Automaton, LalrLookaheads>>(() => new Map());

/** The lookaheads of the LR(0) collection, or of one made from it by splitting states. */
export function lalrLookaheads(analysis: Analysis, automaton = lr0Collection(analysis)): LalrLookaheads {
  return cached(solved(analysis), automaton, () => solve(analysis, automaton));
}
