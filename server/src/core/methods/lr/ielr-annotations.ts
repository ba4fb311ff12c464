import type { Analysis } from '../../grammar/analysis';
import { nullableRests } from '../../grammar/deriving';
import type { Grammar } from '../../grammar/grammar';
import { DEFAULT_LIMITS } from '../../grammar/limits';
import { byPrecedence } from '../../grammar/precedence';
import { firstOfRest } from '../../grammar/sets';
import { productionOfItem } from '../../grammar/uses';
import { BitSet } from '../../util/bit-set';
import { LimitError } from '../../util/limit';
import { append, cached } from '../../util/maps';
import { counted } from '../../util/words';
import { type Automaton, gotoOn, predecessorsOf, shiftedTerminals } from './automaton';
import { lr0Collection } from './collection';
import { type LalrLookaheads, lalrLookaheads } from './lalr';

/** A cell of the LALR(1) table with several actions, before precedence declarations choose among them. */
interface Inadequacy {
  token: number;
  shifts: boolean;
  /** The productions of its reductions, in order. */
  reductions: number[];
}

/** The kernel items, by their index in the state, whose lookaheads can bring the token to one reduction. */
type Contribution = readonly number[] | 'always';

/** What one state can contribute to an inadequacy, which may lie many transitions ahead of it. */
export interface Annotation {
  inadequacy: Inadequacy;
  /** One for each of the inadequacy's reductions. */
  contributions: Contribution[];
}

/** The action that wins a cell: the index of a reduction among the inadequacy's, or one of two others. */
type Dominant = number | 'shift' | 'error';

/** The action that the parser would take, if only the reductions that pass the test were in the cell. */
export function dominantAction(
  grammar: Grammar,
  { token, shifts, reductions }: Inadequacy,
  isMade: (index: number) => boolean,
): Dominant | undefined {
  if (shifts && grammar.precedenceLevel[token] === 0) return 'shift';
  let first: number | undefined;
  for (let index = 0; index < reductions.length; index++) {
    if (!isMade(index)) continue;
    if (!shifts) return index;
    const { precedenceOf } = grammar.productions[reductions[index]];
    const choice = byPrecedence(grammar, precedenceOf, token);
    if (choice === 'shift') continue;
    if (choice === 'error') return 'error';
    first ??= index;
    // A reduction with a precedence removes the shift, and then the earliest reduction that is left wins.
    if (grammar.precedenceLevel[precedenceOf] > 0) return first;
  }
  return shifts ? 'shift' : undefined;
}

/** Whether the same action wins however the state is split, so that the annotation can be dropped. */
function isSplitStable(grammar: Grammar, inadequacy: Inadequacy, contributions: Contribution[]): boolean {
  const winnerWith = (extra: number): Dominant | undefined =>
    dominantAction(grammar, inadequacy, (index) => index === extra || contributions[index] === 'always');
  return contributions.every(
    (each, index) => each === 'always' || each.length === 0 || winnerWith(index) === winnerWith(-1),
  );
}

/** A node of a trie, in which all the annotations with equal contributions find one list of them to share. */
interface SharedContributions {
  list?: Contribution[];
  /** By the index of a kernel item, or by what ends a contribution. */
  children: Map<number | 'always' | 'end', SharedContributions>;
}

function childOf({ children }: SharedContributions, key: number | 'always' | 'end'): SharedContributions {
  let child = children.get(key);
  if (!child) children.set(key, (child = { list: undefined, children: new Map() }));
  return child;
}

function sharedList(root: SharedContributions, contributions: Contribution[]): Contribution[] {
  let node = root;
  for (let i = 0; i < contributions.length; i++) {
    const each = contributions[i];
    if (each !== 'always') for (let j = 0; j < each.length; j++) node = childOf(node, each[j]);
    node = childOf(node, each === 'always' ? each : 'end');
  }
  return (node.list ??= contributions);
}

/** Inadequacies of one kind choose their winners alike, so one annotation serves them all. */
function kindOf(grammar: Grammar, { token, shifts, reductions }: Inadequacy): string {
  const choices = reductions.map((production) => {
    const { precedenceOf } = grammar.productions[production];
    return shifts
      ? (byPrecedence(grammar, precedenceOf, token) ?? grammar.precedenceLevel[precedenceOf] > 0)
      : '';
  });
  return [token, shifts, ...choices].join();
}

/** The paper's always_follows and follow_kernel_items of one goto. */
interface GotoFollows {
  always: BitSet;
  kernelItems: number[];
}

/** Where the lookaheads of a state's items come from, found only for the states that an inadequacy leads back to. */
export class LookaheadSources {
  private readonly gotos: (GotoFollows | undefined)[];

  constructor(
    private readonly grammar: Grammar,
    private readonly automaton: Automaton,
  ) {
    this.gotos = new Array<undefined>(automaton.gotoTargets.length).fill(undefined);
  }

  /** The index of an item among the kernel items of a state. */
  indexOf(state: number, item: number): number {
    const { kernelItems, kernelStart } = this.automaton;
    return kernelItems.indexOf(item, kernelStart[state]) - kernelStart[state];
  }

  /** What follows a nonterminal in a state whatever came before, and which kernel items pass their lookaheads to it. */
  follows(state: number, nonterminal: number): GotoFollows {
    return (this.gotos[gotoOn(this.automaton, state, nonterminal)] ??= this.find(state, nonterminal));
  }

  private find(state: number, nonterminal: number): GotoFollows {
    const { grammar, automaton } = this;
    const [addFirst, vanishes] = [firstOfRest(grammar), nullableRests(grammar)];
    const follows: GotoFollows = { always: BitSet.empty(grammar.terminalCount), kernelItems: [] };
    const heads = new Set([nonterminal]);
    for (const head of heads) {
      const target = automaton.gotoTargets[gotoOn(automaton, state, head)];
      for (let i = automaton.kernelStart[target]; i < automaton.kernelStart[target + 1]; i++) {
        const item = automaton.kernelItems[i];
        addFirst(item, follows.always);
        if (!vanishes[item]) continue;
        if (grammar.itemProduction[item] === 0) follows.always.add(grammar.end);
        else if (grammar.dot(item) === 1) heads.add(productionOfItem(grammar, item).lhs);
        else follows.kernelItems.push(this.indexOf(state, item - 1));
      }
    }
    return follows;
  }
}

const STEPS_PER_CHECKPOINT = 4096;
/** The budget of states also bounds the annotations, of which one state can need very many. */
const ANNOTATIONS_PER_STATE = 20;

/** Phase 2 of the paper: carries each inadequacy back along the transitions, for as long as its winner is open. */
class Annotator {
  readonly annotations = new Map<number, Annotation[]>();
  private readonly grammar: Grammar;
  private readonly automaton: Automaton;
  private readonly lalr: LalrLookaheads;
  private readonly itemLookaheads: (BitSet | undefined)[];
  private readonly shared: SharedContributions = { list: undefined, children: new Map() };
  /** By kind of inadequacy: for each list of contributions, the states that have it, unless it is split-stable. */
  private readonly known = new Map<string, Map<Contribution[], Set<number> | 'stable'>>();
  private annotationCount = 0;
  private steps = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly sources: LookaheadSources,
  ) {
    this.grammar = analysis.grammar;
    this.automaton = lr0Collection(analysis);
    this.lalr = lalrLookaheads(analysis);
    this.itemLookaheads = new Array<undefined>(this.automaton.kernelItems.length).fill(undefined);
    for (let state = 0; state < this.automaton.stateCount; state++)
      for (const inadequacy of this.inadequaciesOf(state)) this.annotate(state, inadequacy);
  }

  private inadequaciesOf(state: number): Inadequacy[] {
    const { automaton, grammar } = this;
    const { ofReductions } = this.lalr;
    const [from, to] = [automaton.reductionStart[state], automaton.reductionStart[state + 1]];
    const [shifted, row] = [shiftedTerminals(automaton), automaton.shiftRow[state]];
    const accepts = state === automaton.acceptState;
    if (from === to || (to - from === 1 && !ofReductions.meets(from, shifted, row))) return [];
    const seen = shifted.row(row).copy();
    const contested = BitSet.empty(grammar.terminalCount);
    for (let reduction = from; reduction < to; reduction++) {
      contested.addCommon(seen, ofReductions.row(reduction));
      seen.addAll(ofReductions.row(reduction));
    }
    return Array.from(contested, (token) => ({
      token,
      shifts: shifted.has(row, token) || (accepts && token === grammar.end),
      reductions: Array.from(automaton.reductionProductions.subarray(from, to)).filter((_, index) =>
        ofReductions.has(from + index, token),
      ),
    }));
  }

  private annotate(origin: number, inadequacy: Inadequacy): void {
    const { grammar, automaton } = this;
    const known = cached(
      this.known,
      kindOf(grammar, inadequacy),
      () => new Map<Contribution[], Set<number> | 'stable'>(),
    );
    const pending: { state: number; contributions: Contribution[] }[] = [];
    const offer = (state: number, offered: Contribution[]): void => {
      this.step();
      const contributions = sharedList(this.shared, offered);
      let states = known.get(contributions);
      if (!states) {
        states = isSplitStable(grammar, inadequacy, contributions) ? 'stable' : new Set();
        known.set(contributions, states);
      }
      if (states === 'stable' || states.has(state)) return;
      states.add(state);
      this.keep(state, { inadequacy, contributions });
      pending.push({ state, contributions });
    };
    const predecessors = predecessorsOf(automaton);
    const { token, reductions } = inadequacy;
    offer(
      origin,
      reductions.map((production) => this.contribution(origin, [grammar.completeItem(production)], token)),
    );
    for (const { state, contributions } of pending) {
      const earlierItems = contributions.map((each) =>
        each === 'always'
          ? each
          : each.map((index) => automaton.kernelItems[automaton.kernelStart[state] + index] - 1),
      );
      for (const predecessor of predecessors(state))
        offer(
          predecessor,
          earlierItems.map((items) =>
            items === 'always' ? items : this.contribution(predecessor, items, token),
          ),
        );
    }
  }

  /** How the token can get into the lookaheads of some items of a state. */
  private contribution(state: number, items: readonly number[], token: number): Contribution {
    const { grammar, sources } = this;
    const indices: number[] = [];
    for (const item of items) {
      if (grammar.dot(item) > 0) this.addSource(indices, state, sources.indexOf(state, item), token);
      else {
        const { always, kernelItems } = sources.follows(state, productionOfItem(grammar, item).lhs);
        if (always.has(token)) return 'always';
        for (const index of kernelItems) this.addSource(indices, state, index, token);
      }
    }
    return indices.length > 1 ? indices.sort((a, b) => a - b) : indices;
  }

  private addSource(indices: number[], state: number, index: number, token: number): void {
    if (!indices.includes(index) && this.lookaheadsOf(state, index).has(token)) indices.push(index);
  }

  private lookaheadsOf(state: number, index: number): BitSet {
    const at = this.automaton.kernelStart[state] + index;
    return (this.itemLookaheads[at] ??= this.lalr.ofItem(state, this.automaton.kernelItems[at]));
  }

  private keep(state: number, annotation: Annotation): void {
    const most = Math.max(this.analysis.limits.states, DEFAULT_LIMITS.states) * ANNOTATIONS_PER_STATE;
    if (++this.annotationCount > most)
      throw new LimitError(
        `the IELR(1) automaton needs more than ${counted(most, 'annotation')} (the limit is the setting lookahead.limits.states)`,
      );
    append(this.annotations, state, annotation);
  }

  private step(): void {
    if (++this.steps % STEPS_PER_CHECKPOINT === 0)
      this.analysis.checkpoint('Finding the states that IELR(1) splits', this.annotationCount);
  }
}

/** By state of the LR(0) collection, for those that have any. */
export function annotationsOf(analysis: Analysis, sources: LookaheadSources): Map<number, Annotation[]> {
  return new Annotator(analysis, sources).annotations;
}
