import { nullableRests } from '../../grammar/deriving';
import type { Grammar } from '../../grammar/grammar';
import { usefulPart } from '../../grammar/useful';
import { Edges, emptyLists } from '../../util/graph';
import { IntList } from '../../util/int-list';
import { type Automaton, gotoOn, targetOn } from './automaton';

const NONE = -1;

/**
 * The relations includes and lookback of lalr.ts. Both are found by walking each production B → ω from each state
 * that has a goto on B. A node is the index of a goto.
 *
 * Two optimisations add more nodes, each with the union of some others as its Follow.
 * 1. A production that begins with a terminal goes the same way from all the states with one row of shifts. Their
 *    gotos share one walk, through a bundle.
 * 2. A keyword state has only one item, B → t •. SQL has hundreds, and most are reached from the same rows. Those
 *    look back to one union of bundles, and not each to every bundle.
 */
export class Relations {
  /** An edge leads from a node (the gotos, then the unions) to one whose Follow it includes. */
  readonly includesEdges: Edges;
  /** An edge leads from a reduction to a node that it looks back to. */
  readonly lookbackEdges: Edges;
  private readonly vanishes: Uint8Array;
  /** By nonterminal: 1 if some production of it begins with a terminal; and the productions that do not. */
  private readonly shifts: Uint8Array;
  private readonly others: number[][];
  /** By row: its first bundle. It has one for each of the gotos on a nonterminal that `shifts`, in their order. */
  private readonly firstBundle: Int32Array;
  /** By nonterminal: its bundle in the state at hand. */
  private readonly bundles: Int32Array;
  /** By state: for a keyword state, its B and the union of its bundles so far. */
  private readonly keywordHeads: Int32Array;
  private readonly keywordUnions: Int32Array;
  /** By union, from 0: the last bundle that was joined to it, and the union of the two. */
  private readonly lastJoined = new IntList();
  private readonly lastJoin = new IntList();

  constructor(
    private readonly grammar: Grammar,
    private readonly automaton: Automaton,
  ) {
    this.includesEdges = new Edges(automaton.gotoTargets.length);
    this.lookbackEdges = new Edges(automaton.reductionProductions.length);
    this.vanishes = nullableRests(grammar);
    this.shifts = new Uint8Array(grammar.symbolCount);
    this.others = emptyLists(grammar.symbolCount);
    usefulPart(grammar).productions.forEach((production) => {
      const { lhs, rhs } = grammar.productions[production];
      if (rhs.length > 0 && grammar.isTerminal(rhs[0])) this.shifts[lhs] = 1;
      else this.others[lhs].push(production);
    });
    this.firstBundle = new Int32Array(automaton.shiftStart.length).fill(NONE);
    this.bundles = new Int32Array(grammar.symbolCount);
    this.keywordHeads = automaton.accessSymbol.map((_, state) => this.keywordHead(state));
    this.keywordUnions = new Int32Array(automaton.stateCount).fill(NONE);
  }

  walkFrom(state: number): void {
    const { gotoStart, gotoTargets, accessSymbol, shiftRow } = this.automaton;
    const { firstItem } = this.grammar;
    const row = shiftRow[state];
    const isNewRow = this.firstBundle[row] === NONE;
    if (isNewRow) this.firstBundle[row] = this.includesEdges.nodeCount;
    let bundle = this.firstBundle[row];
    for (let goto = gotoStart[state]; goto < gotoStart[state + 1]; goto++) {
      const nonterminal = accessSymbol[gotoTargets[goto]];
      const others = this.others[nonterminal];
      for (let i = 0; i < others.length; i++) this.walk(state, firstItem[others[i]], goto);
      if (!this.shifts[nonterminal]) continue;
      if (isNewRow) this.bundles[nonterminal] = this.newUnion();
      this.includesEdges.add(bundle++, goto);
    }
    if (isNewRow) this.walkRow(row);
  }

  /** To be called after the last walk. */
  finish(): void {
    const { keywordUnions, lookbackEdges, automaton } = this;
    for (let state = 0; state < keywordUnions.length; state++)
      if (keywordUnions[state] !== NONE)
        lookbackEdges.add(automaton.reductionStart[state], keywordUnions[state]);
  }

  private keywordHead(state: number): number {
    const { kernelStart, kernelItems } = this.automaton;
    const { productions, itemProduction, terminalCount } = this.grammar;
    if (kernelStart[state + 1] - kernelStart[state] > 1) return NONE;
    const { lhs, rhs } = productions[itemProduction[kernelItems[kernelStart[state]]]];
    return rhs.length === 1 && rhs[0] < terminalCount ? lhs : NONE;
  }

  private newUnion(): number {
    this.lastJoined.push(NONE);
    this.lastJoin.push(NONE);
    return this.includesEdges.nodeCount++;
  }

  /** The productions that begin with a terminal are those with one symbol before the dot in the row's targets. */
  private walkRow(row: number): void {
    const { shiftStart, shiftTargets } = this.automaton;
    const { keywordHeads, keywordUnions, bundles } = this;
    for (let shift = shiftStart[row]; shift < shiftStart[row + 1]; shift++) {
      const target = shiftTargets[shift];
      if (keywordHeads[target] === NONE) this.walkOn(target);
      else keywordUnions[target] = this.join(keywordUnions[target], bundles[keywordHeads[target]]);
    }
  }

  private walkOn(state: number): void {
    const { kernelStart, kernelItems } = this.automaton;
    const { firstItem, itemProduction, productions } = this.grammar;
    for (let i = kernelStart[state]; i < kernelStart[state + 1]; i++) {
      const production = itemProduction[kernelItems[i]];
      if (kernelItems[i] === firstItem[production] + 1)
        this.walk(state, kernelItems[i], this.bundles[productions[production].lhs]);
    }
  }

  private join(union: number, bundle: number): number {
    if (union === NONE) return bundle;
    const index = union - this.automaton.gotoTargets.length;
    if (this.lastJoined.values[index] !== bundle) {
      const joined = this.newUnion();
      this.includesEdges.add(joined, union);
      this.includesEdges.add(joined, bundle);
      this.lastJoined.values[index] = bundle;
      this.lastJoin.values[index] = joined;
    }
    return this.lastJoin.values[index];
  }

  /** Walks from an item of a state to the end of its production. */
  private walk(state: number, item: number, node: number): void {
    const { automaton } = this;
    const { itemSymbol, itemProduction, terminalCount } = this.grammar;
    for (; itemSymbol[item] >= 0; item++) {
      if (itemSymbol[item] < terminalCount) {
        state = targetOn(automaton, state, itemSymbol[item]);
        // Only the end marker in the accepting state has no transition.
        if (state < 0) return;
      } else {
        const goto = gotoOn(automaton, state, itemSymbol[item]);
        this.includes(goto, item, node);
        state = automaton.gotoTargets[goto];
      }
    }
    this.lookback(state, itemProduction[item], node);
  }

  /** (p, A) includes (p′, B) if B → β A γ, γ derives ε, and β leads from p′ to p. `item` is B → β • A γ. */
  private includes(goto: number, item: number, node: number): void {
    if (this.vanishes[item + 1]) this.includesEdges.add(goto, node);
  }

  /** (q, B → ω) lookback (p, B) if ω leads from p to q. */
  private lookback(state: number, production: number, node: number): void {
    const { reductionStart, reductionProductions } = this.automaton;
    let reduction = reductionStart[state];
    while (reductionProductions[reduction] !== production) reduction++;
    this.lookbackEdges.add(reduction, node);
  }
}
