import type { Analysis } from '../../grammar/analysis';
import type { Place } from '../../grammar/grammar';
import type { CellName, NoTable, Table } from '../../grammar/table';
import { append } from '../../util/maps';
import { CLASS_TITLES, type ClassId } from './classes';

export interface Verdict {
  /** Null when a budget ran out. */
  member: boolean | null;
  /** One sentence. */
  reason: string;
  /** It is a member only because precedence declarations resolve cells. */
  withPrecedence?: boolean;
  /** It is about the rules that could be read, of a text with errors. */
  partial?: true;
}

/** Something wrong with a grammar, placed by production numbers; the report layer finds the text. */
export interface Finding {
  /** What goes wrong, to follow the heading that `notIn` gives. */
  statement: string;
  /** The left-recursive production among those that compete, which is then the cause. */
  recursion?: number;
  at: Place;
  related: { message: string; at: Place }[];
  /** The first of the table's cells that it is about. */
  cell?: CellName;
  /** For an LR conflict: the counts that it adds to, which `%expect` and `%expect-rr` speak of. */
  kinds?: ConflictKind[];
}

/** `Not LL(1): …`. */
export function notIn(id: ClassId, statement: string): string {
  return `Not ${CLASS_TITLES[id]}: ${statement}`;
}

export type ConflictKind = 'shiftReduce' | 'reduceReduce';

export interface MethodFindings {
  findings: Finding[];
  /** How many more conflicts there are than the findings speak of. */
  omitted: number;
}

export interface Counts {
  states: number;
  shiftReduce: number;
  reduceReduce: number;
}

export interface TableKind {
  /** Unique within its method. */
  id: string;
  title: string;
  /** It is the working behind the verdict, which points to it. */
  isWorking?: boolean;
  build(analysis: Analysis): Table | NoTable;
}

/** A class of grammars. Its functions may take the language not to be empty, and may throw a LimitError. */
export interface Method {
  id: ClassId;
  verdict(analysis: Analysis): Verdict;
  /** At most `most` findings. */
  conflicts(analysis: Analysis, most: number): MethodFindings;
  /** How many conflicts it has: for an LR method as Bison counts, else the cells and the faults of shape. */
  conflictCount(analysis: Analysis): number;
  counts?(analysis: Analysis): Counts;
  /** The parsing table, whose id is `table`, then the supporting views. */
  tables: readonly TableKind[];
}

/**
 * A table can have millions of conflicting cells, each with thousands of parties. Cells are only counted once
 * the parties of those examined have taken so many characters, or once twice as many as there are groups found no room.
 */
const MOST_CHARACTERS_EXAMINED = 100_000;

/** Gathers the conflicting cells that have the same parties, into at most `most` groups. */
export function groupConflicts<Conflict>(
  table: { conflicts(): Iterable<Conflict>; conflictCount: number },
  partiesOf: (conflict: Conflict) => string,
  most: number,
  describe: (group: Conflict[]) => Finding,
): MethodFindings {
  const groups = new Map<string, Conflict[]>();
  let characters = 0;
  let turnedAway = 0;
  let omitted = table.conflictCount;
  for (const conflict of table.conflicts()) {
    const parties = partiesOf(conflict);
    if (groups.has(parties) || groups.size < most) {
      append(groups, parties, conflict);
      omitted--;
    } else turnedAway++;
    characters += parties.length;
    if (characters > MOST_CHARACTERS_EXAMINED || turnedAway > 2 * most) break;
  }
  return { findings: Array.from(groups.values(), describe), omitted };
}
