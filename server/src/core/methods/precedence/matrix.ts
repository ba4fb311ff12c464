import type { Grammar } from '../../grammar/grammar';
import { byPrecedence, type PrecedenceChoice } from '../../grammar/precedence';
import { usefulPart } from '../../grammar/useful';
import { BitMatrix, BitSet } from '../../util/bit-set';
import { emptyLists } from '../../util/graph';
import { LimitError } from '../../util/limit';
import { memoisedBy } from '../../util/memoised';
import { counted } from '../../util/words';
import type { PrecedenceClassId } from '../common/classes';
import { type Clause, clausesOf, type Relation, RELATIONS } from './clauses';
import { type Ends, outerSymbols, outerTerminals } from './ends';

const MOST_SYMBOLS = 5000;

export interface PrecedenceConflict {
  left: number;
  right: number;
}

/** The relations of a grammar that has the shape which the method needs (`shapeFaults`). */
export class PrecedenceMatrix {
  /** Those of the rows and of the columns, with the end marker last. */
  readonly symbols: readonly number[];
  readonly ends: Ends;
  readonly conflictCount: number = 0;
  /** How many cells precedence declarations changed. */
  readonly resolvedCount: number = 0;
  private readonly holds: Record<Relation, BitMatrix>;
  private readonly clashes: BitMatrix;
  /** By left symbol. */
  private readonly clauses: Clause[][];

  constructor(
    readonly grammar: Grammar,
    readonly id: PrecedenceClassId,
  ) {
    const size = id === 'operator' ? grammar.terminalCount : grammar.symbolCount;
    if (size > MOST_SYMBOLS) {
      throw new LimitError(`a precedence matrix is built for at most ${counted(MOST_SYMBOLS, 'symbol')}`);
    }
    const { terminals, nonterminals } = usefulPart(grammar);
    this.symbols = id === 'operator' ? terminals : [...nonterminals, ...terminals];
    this.ends = id === 'operator' ? outerTerminals(grammar) : outerSymbols(grammar);
    this.holds = {
      '<': new BitMatrix(size, size),
      '=': new BitMatrix(size, size),
      '>': new BitMatrix(size, size),
    };
    this.clashes = new BitMatrix(size, size);
    this.clauses = emptyLists<Clause>(grammar.symbolCount);
    for (const clause of clausesOf(grammar, id)) this.clauses[clause.left].push(clause);
    this.clauses.forEach((own, left) => this.apply(left, own, BitSet.empty(size)));

    for (const left of this.symbols) {
      const [less, equal, greater] = RELATIONS.map((relation) => this.holds[relation].row(left));
      const clash = this.clashes.row(left);
      clash.addCommon(less, equal);
      clash.addCommon(less, greater);
      clash.addCommon(equal, greater);
      for (const right of id === 'operator' ? clash : []) {
        if (!this.resolution(left, right)) continue;
        clash.delete(right);
        this.resolvedCount++;
      }
      this.conflictCount += clash.size;
    }
  }

  /** The relations that the productions give, before precedence declarations. */
  derived(left: number, right: number): Relation[] {
    return RELATIONS.filter((relation) => this.holds[relation].has(left, right));
  }

  /** How precedence declarations decide a cell of the operator matrix that holds both `<` and `>`. */
  resolution(left: number, right: number): PrecedenceChoice | undefined {
    const { holds } = this;
    const contested =
      holds['<'].has(left, right) && holds['>'].has(left, right) && !holds['='].has(left, right);
    return this.id === 'operator' && contested ? byPrecedence(this.grammar, left, right) : undefined;
  }

  relations(left: number, right: number): Relation[] {
    const outcome = this.resolution(left, right);
    if (!outcome) return this.derived(left, right);
    return outcome === 'error' ? [] : [outcome === 'shift' ? '<' : '>'];
  }

  isConflict(left: number, right: number): boolean {
    return this.clashes.has(left, right);
  }

  /** The conflicting cells, in reading order. */
  *conflicts(): Iterable<PrecedenceConflict> {
    for (const left of this.symbols) {
      if (this.clashes.row(left).isEmpty) continue;
      for (const right of this.symbols) if (this.clashes.has(left, right)) yield { left, right };
    }
  }

  /** The clauses that put a relation in a cell. */
  *clausesBehind(left: number, relation: Relation, right: number): Iterable<Clause> {
    const { first, last } = this.ends;
    const owners =
      relation === '>' ? this.grammar.nonterminals.filter((each) => last(each).has(left)) : [left];
    for (const owner of owners) {
      for (const clause of this.clauses[owner]) {
        if (clause.relation !== relation) continue;
        if (clause.opensRight ? first(clause.right).has(right) : clause.right === right) yield clause;
      }
    }
  }

  private apply(left: number, clauses: readonly Clause[], followers: BitSet): void {
    for (const { relation, right, opensLeft, opensRight } of clauses) {
      const row = opensLeft ? followers : this.holds[relation].row(left);
      if (opensRight) row.addAll(this.ends.first(right));
      else row.add(right);
    }
    if (followers.isEmpty) return;
    for (const last of this.ends.last(left)) this.holds['>'].row(last).addAll(followers);
  }
}

export const precedenceMatrix = memoisedBy(
  (grammar: Grammar, id: PrecedenceClassId) => new PrecedenceMatrix(grammar, id),
);
