import { Analysis } from '../../grammar/analysis';
import { leftmostDerivation } from '../../grammar/tree';
import {
  isLrClassId,
  isPrecedenceClassId,
  type PrecedenceClassId,
  relatesTerminals,
} from '../../methods/common/classes';
import { lrTable } from '../../methods/lr/table';
import { transform, type Transformation, TRANSFORMATIONS } from '../../transform';
import { CannotRepair, keyOf, Rewriting } from '../../transform/rewriting';
import { Heap } from '../../util/heap';
import { unlessTooCostly } from '../../util/limit';
import { lrCellOf } from '../causes/cells';
import type { Cause } from '../causes/grouping';
import { differingProductions, explanationOf } from '../causes/nature';
import type { Conflict } from '../examples/conflicts';
import { llMoves } from './ll-moves';
import { lrMoves } from './lr-moves';
import { CUSTOMARY_RANKS } from '../../transform/wording';
import { type FixMove, type FixSetting } from './move';
import { conflictKey, resolutionKeys, type Standing, standingOf, totalOf } from './standing';

/** Some moves, and what the table says of their result. */
export interface Rewrite {
  rules: Rewriting;
  moves: FixMove[];
  /** The conflicts of the cause that are left. */
  left: number;
  /** All the conflicts of the method that are left. */
  total: number;
  /** The symbols that it writes and removes. */
  size: number;
}

interface Node extends Rewrite {
  /** The conflicts that are left of the cause, and the new ones. */
  open: Conflict[];
  /** How many of those are new. */
  added: number;
}

const MOST_MOVES = 4;
/** Building a table costs a step for each state and each item, and never less than this. */
const LEAST_TABLE_COST = 1000;
/** The search may take this many times `limits.search`. */
const BUDGET_SHARE = 2.5;
/** Nobody wants a fix that writes more symbols or productions than this. */
const LARGEST_EDIT = 1500;
const MOST_NEW_PRODUCTIONS = 400;
/** Making this many moves costs about as much as one table. */
const MOVES_PER_TABLE = 4;
/** A new name counts for so many symbols. */
const NAME_COST = 4;

function sizeOf(rules: Rewriting): number {
  let size = 0;
  for (const name of new Set([...rules.originalRules.keys(), ...rules.nonterminals])) {
    const [was, now] = [rules.originalRules.get(name), rules.of(name)];
    if (was === now) continue;
    const [before, after] = [new Set(was), new Set(now)];
    for (const { rhs } of now.filter((each) => !before.has(each))) size += rhs.length + 1;
    size += [...before].filter((each) => !after.has(each)).length + (was ? 0 : NAME_COST);
  }
  return size;
}

function fingerprintOf(rules: Rewriting): string {
  const changed = rules.nonterminals.filter((name) => rules.of(name) !== rules.originalRules.get(name));
  return JSON.stringify(
    changed.map((name) => [
      name,
      rules
        .of(name)
        .map(({ rhs }) => keyOf(rhs))
        .sort(),
    ]),
  );
}

/** The productions that a cause's examples use, nearest to the point of choice first. */
function nearbyProductions(analysis: Analysis, cause: Cause): number[] {
  const explanation = explanationOf(analysis, cause, analysis.limits.search / 4);
  const { examples } = explanation;
  return [
    ...differingProductions(explanation),
    ...examples.flatMap(({ focus }) => leftmostDerivation(focus).reverse()),
    ...examples.flatMap(({ root }) => leftmostDerivation(root).reverse()),
  ];
}

/**
 * Best-first search over short sequences of moves. Each is tried by building the table again. The moves from one
 * grammar are tried from the smallest edit up, and the grammar with the fewest conflicts left is the next to go on from.
 */
export class FixSearch {
  /** The titles of the single moves that were tried, for saying so when none has worked. */
  readonly tried: string[] = [];
  /** Why the recipe for a class has not reached it, in its own words. */
  readonly shortfalls: string[] = [];
  candidates = 0;
  private movesMade = 0;
  private readonly root: Rewriting;
  private readonly before: Standing;
  private readonly ownKeys: Set<string>;
  private readonly resolutions: Set<string>;
  private readonly seen = new Set<string>();
  private readonly tableCost: number;

  constructor(
    private readonly analysis: Analysis,
    private readonly cause: Cause,
    private readonly setting: FixSetting,
  ) {
    const { method, conflicts } = cause;
    this.root = new Rewriting(
      analysis,
      setting.naming,
      Math.min(analysis.limits.growth, MOST_NEW_PRODUCTIONS),
    );
    if (setting.recordsSteps) this.root.recordSteps();
    this.before = standingOf(this.root, method);
    this.ownKeys = new Set(conflicts.map((conflict) => conflictKey(this.root, conflict).key));
    this.resolutions = resolutionKeys(this.root, method);
    const states = isLrClassId(method) ? lrTable(analysis, method).stateCount : 0;
    this.tableCost = Math.max(LEAST_TABLE_COST, states + analysis.grammar.itemSymbol.length);
  }

  /** How much of its budget the search has used. */
  get progress(): number {
    return (
      ((this.candidates + this.movesMade / MOVES_PER_TABLE) * this.tableCost) /
      (this.analysis.limits.search * BUDGET_SHARE)
    );
  }

  /** Each candidate as it is tried: a rewrite that removes conflicts of the cause and brings no other, or nothing. */
  *rewrites(): Generator<Rewrite | undefined> {
    const { root, cause, before } = this;
    const cost = (node: Node): number =>
      (node.left + node.added) / cause.count + node.moves.length / 2 + node.size / 100;
    const queue = new Heap<Node>((a, b) => cost(a) - cost(b));
    const start: Node = {
      rules: root,
      moves: [],
      left: cause.count,
      total: totalOf(before),
      size: 0,
      open: cause.conflicts,
      added: 0,
    };
    for (let node: Node | undefined = start; node && this.progress < 1; node = queue.pop())
      for (const candidate of this.successors(node)) {
        if (this.progress > 1) return;
        this.analysis.checkpoint('Trying rewrites', ++this.candidates);
        if (node === start) this.tried.push(candidate.moves[0].title);
        const next = unlessTooCostly(() => this.judged(candidate));
        if (next && next.open.length > 0 && next.moves.length < MOST_MOVES) queue.push(next);
        yield next && next.added === 0 && next.left < cause.count ? next : undefined;
      }
  }

  private *movesFrom({ rules, open, moves }: Node): Iterable<FixMove[]> {
    const { method } = this.cause;
    if (isPrecedenceClassId(method)) yield moves.length > 0 ? [] : relationMoves(method);
    else if (!isLrClassId(method))
      yield llMoves(
        rules,
        open.map(({ cell, token = 0 }) => ({ nonterminal: rules.grammar.symbol(cell.row), terminal: token })),
      );
    else {
      const from = (nearby: readonly number[]): FixMove[] =>
        lrMoves(rules, lrTable(rules.analysis, method), open.map(lrCellOf), nearby, this.setting);
      yield from([]);
      // Examples take a search of their own, so the rules in the conflict's own states come first.
      if (moves.length === 0) yield from(nearbyProductions(this.analysis, this.cause));
    }
  }

  private *successors(node: Node): Iterable<Pick<Rewrite, 'rules' | 'moves' | 'size'>> {
    for (const moves of this.movesFrom(node)) {
      const candidates = moves.flatMap((move) => {
        this.movesMade++;
        const rules = node.rules.fork();
        try {
          transform(rules, { title: move.title, run: (each) => move.apply(each) });
        } catch (error) {
          if (error instanceof CannotRepair) return [];
          throw error;
        }
        if (move.isRecipe) this.shortfalls.push(...rules.notes);
        const size = sizeOf(rules);
        const isNew =
          this.seen.size < this.seen.add(`${fingerprintOf(rules)} ${rules.nonterminals.length}`).size;
        return isNew && size > 0 && size <= LARGEST_EDIT
          ? { rules, moves: [...node.moves, move], size, rank: Number(!move.isUsual) }
          : [];
      });
      yield* candidates.sort((a, b) => a.rank - b.rank || a.size - b.size);
    }
  }

  private judged(candidate: Pick<Rewrite, 'rules' | 'moves' | 'size'>): Node | undefined {
    const { rules } = candidate;
    const { method } = this.cause;
    const standing = standingOf(rules, method, totalOf(this.before));
    // A declaration that comes to apply where it did not would hide a conflict, or regroup a sentence.
    if ([...resolutionKeys(rules, method)].some((key) => !this.resolutions.has(key))) return undefined;
    const node: Node = { ...candidate, left: 0, total: totalOf(standing), open: [], added: 0 };
    for (const [key, { count, conflicts }] of standing) {
      const surplus = Math.max(0, count - (this.before.get(key)?.count ?? 0));
      node.added += surplus;
      if (this.ownKeys.has(key)) node.left += count - surplus;
      if (surplus > 0 || this.ownKeys.has(key)) node.open.push(...conflicts);
    }
    return node;
  }
}

/** The precedence methods are repaired as a whole, by the recipes of the lecture notes. */
function relationMoves(method: PrecedenceClassId): FixMove[] {
  const recipes: Transformation[] = relatesTerminals(method)
    ? [TRANSFORMATIONS['operator-form'], TRANSFORMATIONS.levels]
    : Object.values<Transformation>(TRANSFORMATIONS).filter(({ aim }) => aim === method);
  return recipes.map((recipe) => ({
    title: recipe.title,
    apply: (rules) => recipe.run(rules),
    keepsValues: false,
    isRecipe: recipe.aim !== undefined,
    assumes: recipe === TRANSFORMATIONS.levels ? CUSTOMARY_RANKS : undefined,
  }));
}
