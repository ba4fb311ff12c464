/*
 * IELR(1), after Denny and Malloy (2010). Merging LR(1) states can change the action that wins a cell. IELR(1) starts
 * from LALR(1), and splits just the states where that happens, so its parser acts as the canonical one does.
 *
 * ielr-annotations.ts notes on each state how its kernel lookaheads bear on the cells with several actions. Here the
 * transitions are followed again with those lookaheads, and a state takes in new ones only if every such cell keeps
 * its winner. The lookaheads of the split automaton are then found as for LALR(1).
 */
import type { Analysis } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { productionOfItem } from '../../grammar/uses';
import { BitSet } from '../../util/bit-set';
import { IntList } from '../../util/int-list';
import { LimitError } from '../../util/limit';
import { cached } from '../../util/maps';
import { memoised } from '../../util/memoised';
import { counted } from '../../util/words';
import { type Automaton, parentsOf } from './automaton';
import { lr0Collection } from './collection';
import { type Annotation, annotationsOf, dominantAction, LookaheadSources } from './ielr-annotations';
import { FINAL_STATE, generatorOrder, type OrderedTransitions, orderedTransitions } from './symbol-order';

/** By kernel item: its lookaheads, as far as some annotation asks about them. */
type KernelLookaheads = (BitSet | undefined)[];

/** One of the states that share an LR(0) kernel. */
interface Isocore {
  number: number;
  core: number;
  lookaheads: KernelLookaheads;
  /** By core: its successor, where that is not the first isocore. */
  redirects?: Map<number, Isocore>;
  /** The isocores of one core form a ring. */
  next?: Isocore;
}

const STEPS_PER_CHECKPOINT = 4096;

/** Phase 3 of the paper. Which states are merged depends on the order of the work, so that is the generator's. */
class Splitter {
  /** By number. The first isocore of each core has the core's. */
  readonly states: Isocore[];
  private readonly grammar: Grammar;
  private readonly automaton: Automaton;
  /** By core: the tokens that its annotations ask about. */
  private readonly filters: (KernelLookaheads | undefined)[] = [];
  /** By core: the lookaheads of the transition to it that is being followed. */
  private readonly brought: KernelLookaheads[] = [];
  /** By core: 1 once a transition has brought its first isocore lookaheads. Until then that suits any. */
  private readonly isReached: Uint8Array;
  private readonly transitions: OrderedTransitions;
  private steps = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly sources: LookaheadSources,
    private readonly annotations: ReadonlyMap<number, Annotation[]>,
  ) {
    const { grammar } = analysis;
    this.grammar = grammar;
    this.automaton = lr0Collection(analysis);
    const { stateCount } = this.automaton;
    this.transitions = orderedTransitions(analysis);
    this.isReached = new Uint8Array(stateCount);
    this.states = Array.from({ length: stateCount }, (_, core) => {
      this.filters.push(annotations.has(core) ? [] : undefined);
      this.brought.push([]);
      return { number: core, core, lookaheads: [], redirects: undefined, next: undefined };
    });
    for (const [core, own] of annotations) {
      const filter = this.filters[core] ?? [];
      for (const { inadequacy, contributions } of own)
        for (const items of contributions)
          if (items !== 'always')
            for (const index of items)
              (filter[index] ??= BitSet.empty(grammar.terminalCount)).add(inadequacy.token);
    }
    for (const core of generatorOrder(analysis)) if (core !== FINAL_STATE) this.visit(this.states[core]);
    for (let number = stateCount; number < this.states.length; number++) this.visit(this.states[number]);
  }

  /** The core of a successor, by its position in the generator's order; -1 after the last. */
  private successor(core: number, position: number): number {
    const { shiftRow, shiftStart, shiftTargets, gotoStart, gotoTargets } = this.transitions;
    const shift = shiftStart[shiftRow[core]] + position;
    const past = shift - shiftStart[shiftRow[core] + 1];
    if (past < 0) return shiftTargets[shift];
    return gotoStart[core] + past < gotoStart[core + 1] ? gotoTargets[gotoStart[core] + past] : -1;
  }

  private visit(state: Isocore): void {
    const { filters, isReached } = this;
    for (let position = 0, core; (core = this.successor(state.core, position)) >= 0; position++) {
      if (!filters[core]) isReached[core] = 1;
      else {
        const grown = this.follow(state, core);
        if (grown) this.spread(grown);
      }
    }
  }

  /** Passes a state's new lookaheads on, depth first, to the successors that have been reached before. */
  private spread(grown: Isocore): void {
    const path = [{ state: grown, position: 0 }];
    while (path.length > 0) {
      const top = path[path.length - 1];
      const core = this.successor(top.state.core, top.position++);
      if (core < 0 || !this.isReached[core]) path.pop();
      else if (this.filters[core]) {
        const state = this.follow(top.state, core);
        if (state) path.push({ state, position: 0 });
      }
    }
  }

  /** Leads a transition to an isocore that suits its lookaheads. Gives that state if it is an old one that grew. */
  private follow(from: Isocore, core: number): Isocore | undefined {
    if (++this.steps % STEPS_PER_CHECKPOINT === 0)
      this.analysis.checkpoint('Building the IELR(1) automaton', this.states.length);
    const current = from.redirects?.get(core) ?? this.states[core];
    const lookaheads = this.lookaheadsAfter(from, core);
    const wasReached = this.isReached[core] === 1;
    this.isReached[core] = 1;
    let target = current;
    while (wasReached && !this.isCompatible(target, lookaheads)) {
      if ((target.next ?? current) === current) target.next = this.split(current, lookaheads);
      target = target.next ?? current;
    }
    if (target.number === core) from.redirects?.delete(core);
    else (from.redirects ??= new Map()).set(core, target);
    let grew = false;
    for (let index = 0; index < lookaheads.length; index++) {
      const set = lookaheads[index];
      if (set && (target.lookaheads[index] ??= BitSet.empty(this.grammar.terminalCount)).addAll(set))
        grew = true;
    }
    return wasReached && grew ? target : undefined;
  }

  private split(like: Isocore, lookaheads: KernelLookaheads): Isocore {
    const { states } = this;
    const most = this.analysis.limits.states;
    if (states.length >= most)
      throw new LimitError(
        `the IELR(1) automaton has more than ${counted(most, 'state')} (the limit is the setting lookahead.limits.states)`,
      );
    const state = {
      number: states.length,
      core: like.core,
      lookaheads: lookaheads.map((set) => set?.copy()),
      redirects: like.redirects && new Map(like.redirects),
      next: like,
    };
    states.push(state);
    return state;
  }

  /** The lookaheads that the kernel of a successor gets from a state. The next call for the core overwrites them. */
  private lookaheadsAfter(from: Isocore, core: number): KernelLookaheads {
    const { grammar, sources } = this;
    const { kernelItems, kernelStart } = this.automaton;
    const [filters = [], sets] = [this.filters[core], this.brought[core]];
    for (let index = 0; index < filters.length; index++) {
      const filter = filters[index];
      if (!filter) continue;
      const item = kernelItems[kernelStart[core] + index] - 1;
      const follows =
        grammar.dot(item) === 0 ? sources.follows(from.core, productionOfItem(grammar, item).lhs) : undefined;
      const set = (sets[index] ??= BitSet.empty(grammar.terminalCount));
      set.clear();
      if (follows) set.addCommon(filter, follows.always);
      for (const source of follows?.kernelItems ?? [sources.indexOf(from.core, item)]) {
        const inherited = from.lookaheads[source];
        if (inherited) set.addCommon(filter, inherited);
      }
    }
    return sets;
  }

  /** Two sets of lookaheads can share a state unless some cell would have a different winner with each. */
  private isCompatible(state: Isocore, lookaheads: KernelLookaheads): boolean {
    if (lookaheads.every((set, index) => !set || state.lookaheads[index]?.equals(set))) return true;
    return (this.annotations.get(state.core) ?? []).every(({ inadequacy, contributions }) => {
      const winner = (sets: KernelLookaheads): ReturnType<typeof dominantAction> =>
        dominantAction(this.grammar, inadequacy, (index) => {
          const items = contributions[index];
          return items === 'always' || items.some((item) => sets[item]?.has(inadequacy.token));
        });
      const [brought, held] = [winner(lookaheads), winner(state.lookaheads)];
      return brought === undefined || held === undefined || brought === held;
    });
  }
}

const NO_REDIRECTS: ReadonlyMap<number, Isocore> = new Map();

/** The isocores as a collection. States that shift to the same states share their row, as in LR(0). */
function collectionOf(lr0: Automaton, states: readonly Isocore[]): Automaton {
  const list = (): IntList => new IntList();
  const [kernelItems, shiftTargets, gotoTargets, reductionProductions] = [list(), list(), list(), list()];
  const [kernelStart, shiftStart, gotoStart, reductionStart] = [[0], [0], [0], [0]];
  const rows = new Map<number | string, number>();
  const shiftRow = new Int32Array(states.length);
  /** By core: the isocore that the state at hand leads to. */
  const chosen = lr0.accessSymbol.map((_, core) => core);
  const copy = (
    to: IntList,
    ends: number[],
    from: Int32Array,
    starts: Int32Array,
    index: number,
    map?: Int32Array,
  ): void => {
    for (let i = starts[index]; i < starts[index + 1]; i++) to.push(map ? map[from[i]] : from[i]);
    ends.push(to.length);
  };
  for (const { number, core, redirects = NO_REDIRECTS } of states) {
    const shifted: number[] = [];
    for (const [own, target] of redirects) {
      chosen[own] = target.number;
      if (lr0.accessSymbol[own] < lr0.terminalCount) shifted.push(target.number);
    }
    const row = lr0.shiftRow[core];
    const key = shifted.length === 0 ? row : `${row} ${shifted.sort((a, b) => a - b).join()}`;
    if (!rows.has(key)) copy(shiftTargets, shiftStart, lr0.shiftTargets, lr0.shiftStart, row, chosen);
    shiftRow[number] = cached(rows, key, () => rows.size);
    copy(gotoTargets, gotoStart, lr0.gotoTargets, lr0.gotoStart, core, chosen);
    copy(kernelItems, kernelStart, lr0.kernelItems, lr0.kernelStart, core);
    copy(reductionProductions, reductionStart, lr0.reductionProductions, lr0.reductionStart, core);
    for (const own of redirects.keys()) chosen[own] = own;
  }
  const automaton = {
    stateCount: states.length,
    terminalCount: lr0.terminalCount,
    acceptState: lr0.acceptState,
    accessSymbol: Int32Array.from(states, ({ core }) => lr0.accessSymbol[core]),
    kernelStart: Int32Array.from(kernelStart),
    kernelItems: kernelItems.toArray(),
    shiftRow,
    shiftStart: Int32Array.from(shiftStart),
    shiftTargets: shiftTargets.toArray(),
    gotoStart: Int32Array.from(gotoStart),
    gotoTargets: gotoTargets.toArray(),
    reductionStart: Int32Array.from(reductionStart),
    reductionProductions: reductionProductions.toArray(),
  };
  return { ...automaton, parent: parentsOf(automaton) };
}

/** The LR(0) collection with its numbers kept, and after it the states that IELR(1) splits off. */
export const ielrCollection = memoised((analysis: Analysis): Automaton => {
  const lr0 = lr0Collection(analysis);
  const sources = new LookaheadSources(analysis.grammar, lr0);
  const annotations = annotationsOf(analysis, sources);
  if (annotations.size === 0) return lr0;
  const { states } = new Splitter(analysis, sources, annotations);
  return states.length === lr0.stateCount ? lr0 : collectionOf(lr0, states);
});
