import type { PrecedenceChoice } from '../../core/grammar/precedence';
import { quoted, showProduction } from '../../core/grammar/show';
import { CLASS_TITLES, isLrClassId, type LrClassId } from '../../core/methods/common/classes';
import type { Finding } from '../../core/methods/common/method';
import { describeLl1Conflict } from '../../core/methods/ll/conflicts';
import { describeLrConflict } from '../../core/methods/lr/conflicts';
import { append } from '../../core/util/maps';
import { counted } from '../../core/util/words';
import { spanOfPlace } from '../../document/document';
import { lineFinder } from '../../text/line-finder';
import type { Problem, Span } from '../../text/problem';
import { MOST_OF_A_KIND } from '../diagnostics/capped';
import { Blame } from './blame';
import { type ConflictCell, conflictCells, type Settlement, settlementKey, settlements } from './cells';
import type { Version } from './versions';

const OUTCOMES: Record<PrecedenceChoice | 'conflict', [now: string, before: string]> = {
  shift: ['shifts', 'shifted'],
  reduce: ['reduces', 'reduced'],
  error: ['reports an error', 'reported an error'],
  conflict: ['has a conflict', 'had a conflict'],
};

/** How one method's table differs from that of an older version of the grammar. */
export class TableChanges {
  private readonly blame: Blame;
  private readonly cellsBefore: ConflictCell[];
  private readonly settledBefore: Map<string, Settlement>;

  constructor(
    private readonly before: Version,
    private readonly after: Version,
    private readonly id: LrClassId | 'll1',
  ) {
    this.blame = new Blame(before, after);
    this.cellsBefore = conflictCells(before, id);
    this.settledBefore = settlements(before, id);
  }

  /** A warning for each group of new conflicts, at the edit that brought it, and a note where an old one has spread. */
  newConflicts(): Problem[] {
    const { after, blame, id } = this;
    const left = new Map<string, number>();
    for (const { keys } of this.cellsBefore) for (const key of keys) left.set(key, (left.get(key) ?? 0) + 1);
    const groups = new Map<string, ConflictCell[]>();
    const spread: ConflictCell[] = [];
    for (const cell of conflictCells(after, id)) {
      if (cell.keys.some((key) => !left.has(key)))
        append(groups, `${cell.chosen.join()} ${blame.addedAmong(cell)}`, cell);
      else if (cell.keys.every((key) => (left.get(key) ?? 0) <= 0)) spread.push(cell);
      for (const key of cell.keys) if (left.has(key)) left.set(key, (left.get(key) ?? 0) - 1);
    }
    if (groups.size + spread.length === 0) return [];
    const lineOf = lineFinder(after.document.reading.text);
    const problems = Array.from(groups.values(), (cells): Problem => {
      const [cell] = cells;
      const unsettled = cell.chosen.find((each) =>
        this.settledBefore.has(settlementKey(after, each, cell.terminal)),
      );
      const span =
        unsettled === undefined ? blame.ofConflict(id, cell) : blame.ofDeclarations(unsettled, cell.terminal);
      const { statement, related } = this.describe(cells);
      const { line } = lineOf(related[0].span.start);
      const lead = `${cells.length === 1 ? 'New' : `${cells.length} new`} ${CLASS_TITLES[id]} conflict${cells.length === 1 ? '' : 's'}`;
      const where = line === lineOf(span.start).line ? '' : ` It shows on line ${line}.`;
      return {
        code: `${id}-conflict`,
        severity: 'warning',
        span,
        related,
        message: `${lead}: ${statement}${where}`,
      };
    });
    if (spread.length === 0) return problems;
    const message = `Conflicts that were there before now fill ${counted(spread.length, 'more cell')} of the ${CLASS_TITLES[id]} table.`;
    const { related } = this.describe(spread);
    return [
      ...problems,
      {
        code: `${id}-conflict`,
        severity: 'information',
        span: blame.ofConflict(id, spread[0]),
        message,
        related,
      },
    ];
  }

  /** A warning for each edit that makes precedence choose otherwise between a production and a token. */
  newSettlements(): Problem[] {
    const { before, after, blame } = this;
    const open = new Set(
      this.cellsBefore.flatMap(({ chosen, shifted, terminal }) =>
        shifted.length > 0 ? chosen.map((production) => settlementKey(before, production, terminal)) : [],
      ),
    );
    const groups = new Map<string, (Settlement & { was: keyof typeof OUTCOMES; span: Span })[]>();
    for (const [key, settlement] of settlements(after, this.id)) {
      const was = this.settledBefore.get(key)?.outcome ?? (open.has(key) ? 'conflict' : undefined);
      if (was === undefined || was === settlement.outcome) continue;
      const span = blame.ofDeclarations(settlement.production, settlement.terminal);
      append(groups, `${span.start} ${was === 'conflict'}`, { ...settlement, was, span });
    }
    return Array.from(groups.values(), (group): Problem => {
      const [{ production, terminal, outcome, was, span }] = group;
      const { grammar, document } = after;
      const more = group.length > 1 ? ` ${counted(group.length - 1, 'more choice')} changed too.` : '';
      const choice = `after (${showProduction(grammar, production)}), on ${quoted(grammar, terminal)}, the parser ${OUTCOMES[outcome][0]}.`;
      return {
        code: 'precedence-changed',
        // To settle a conflict is what such an edit is usually made for.
        severity: was === 'conflict' ? 'information' : 'warning',
        span,
        message:
          was === 'conflict'
            ? `This settles a conflict: ${choice}${more}`
            : `Precedence now chooses otherwise: ${choice} Before, it ${OUTCOMES[was][1]}.${more}`,
        related: group.slice(0, MOST_OF_A_KIND).map((each) => ({
          message: `On ${quoted(grammar, each.terminal)}, the parser now ${OUTCOMES[each.outcome][0]} here.`,
          span: spanOfPlace(document.reading, each),
        })),
      };
    });
  }

  /** The first cell, with those of the others that have just the same productions. */
  private describe([first, ...others]: readonly ConflictCell[]): Pick<Finding, 'statement'> & {
    related: NonNullable<Problem['related']>;
  } {
    const { analysis, reading } = this.after.document;
    const alike = [
      first,
      ...others.filter(
        ({ chosen, shifted }) =>
          `${chosen.join()}/${shifted.join()}` === `${first.chosen.join()}/${first.shifted.join()}`,
      ),
    ];
    const { statement, at, related } = isLrClassId(this.id)
      ? describeLrConflict(
          analysis,
          this.id,
          alike.map(({ row, terminal }) => ({ state: row, terminal })),
        )
      : describeLl1Conflict(
          analysis.grammar,
          alike.map(({ row, terminal }) => ({ nonterminal: row, terminal })),
        );
    const places = [{ message: 'The conflict shows here.', at }, ...related].slice(0, MOST_OF_A_KIND);
    return {
      statement,
      related: places.map((each) => ({ message: each.message, span: spanOfPlace(reading, each.at) })),
    };
  }
}
