import { labelsOf, showNumbered, showSet } from '../../grammar/show';
import type { Heading, NoTable, Table } from '../../grammar/table';
import { counted } from '../../util/words';
import { type Clause, clausesOf } from './clauses';
import { suffixPairs } from './faults';
import type { PrecedenceMatrix } from './matrix';

/* The working behind a verdict, as a student writes it down. */

function valueColumns(labels: readonly string[]): Heading[] {
  return labels.map((label) => ({ name: label, label, plain: true, lines: true }));
}

/** A row for each use of the definition: the neighbours, what it says of them, and that with the sets written out. */
export function relationsView(matrix: PrecedenceMatrix): Table {
  const { grammar, ends, id } = matrix;
  const { labels } = grammar;
  const all = clausesOf(grammar, id);
  // As in books, the end markers come last.
  const clauses = [...all.slice(2), ...all.slice(0, 2)];
  const marked = labelsOf(grammar, [grammar.end, grammar.start, grammar.end]).join(' ');
  const side = (clause: Clause, end: 'last' | 'first'): { name: string; text: string; members: number[] } => {
    const [symbol, isOpened] =
      end === 'last' ? [clause.left, clause.opensLeft] : [clause.right, clause.opensRight];
    if (!isOpened) return { name: labels[symbol], text: labels[symbol], members: [symbol] };
    const members = [...ends[end](symbol)];
    return {
      name: `${ends.titles[end]}(${labels[symbol]})`,
      text: showSet(labelsOf(grammar, members)),
      members,
    };
  };
  const declared =
    matrix.resolvedCount > 0
      ? ` Precedence declarations then settle ${counted(matrix.resolvedCount, 'pair')} that get both < and >.`
      : '';
  return {
    title: 'Relations by production',
    layout: 'list',
    corner: 'Production',
    legend: `Each two neighbours in a right side give relations, and no pair of symbols may get two different ones.${declared}`,
    rows: clauses.map(({ place: { production } }, index) => ({
      name: `${production}.${index}`,
      label: production === 0 ? marked : showNumbered(grammar, production),
    })),
    columns: valueColumns(['Neighbours', 'Give', 'That is']),
    cell(row, column) {
      const clause = clauses[row];
      const { production, from, to } = clause.place;
      if (column === 0) {
        const { rhs } = grammar.productions[production];
        const neighbours = production === 0 ? [clause.left, clause.right] : rhs.slice(from, to);
        return { entries: [labelsOf(grammar, neighbours).join(' ')] };
      }
      const [left, right] = [side(clause, 'last'), side(clause, 'first')];
      if (column === 1) return { entries: [`${left.name} ${clause.relation} ${right.name}`] };
      const entries = [`${left.text} ${clause.relation} ${right.text}`];
      const clashes =
        matrix.conflictCount > 0 &&
        left.members.some((one) => right.members.some((other) => matrix.isConflict(one, other)));
      return clashes ? { entries, conflict: true } : { entries };
    },
  };
}

/** A row for each right side that ends a longer one, with the one cell of the matrix that decides. */
export function suffixesView(matrix: PrecedenceMatrix): Table | NoTable {
  const { grammar } = matrix;
  const pairs = suffixPairs(grammar);
  if (pairs.length === 0)
    return { missing: 'No right side is the end of a longer one, so the suffix condition holds.' };
  return {
    title: 'Suffix condition',
    layout: 'list',
    corner: 'Production',
    legend:
      'For A → x X y and B → y there must be no X < B. Then the longest right side on the stack is always the handle.',
    rows: pairs.map(({ at, other }) => ({
      name: `${at.production} ${other}`,
      label: showNumbered(grammar, at.production),
    })),
    columns: valueColumns(['Ends like', 'Must not hold', 'Condition']),
    cell(row, column) {
      const { other, before, head } = pairs[row];
      if (column === 0) return { entries: [showNumbered(grammar, other)] };
      if (column === 1) return { entries: [labelsOf(grammar, [before, head]).join(' < ')] };
      return matrix.derived(before, head).includes('<')
        ? { entries: ['broken'], conflict: true }
        : { entries: ['met'] };
    },
  };
}
