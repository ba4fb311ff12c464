import { labelsOf, showProduction } from '../../grammar/show';
import { type Cell, plainHeadings, type Reason, symbolHeadings, type Table } from '../../grammar/table';
import { usefulPart } from '../../grammar/useful';
import { append } from '../../util/maps';
import type { Relation } from './clauses';
import type { PrecedenceMatrix } from './matrix';
import { relationReasons } from './views';

/* The two functions that drive a simple or weak precedence parser (Aho and Ullman): f chooses the move, g the production. */

const MOVES: Record<Relation, string> = { '<': 'shift', '=': 'shift', '>': 'reduce' };

function choice(entries: readonly string[]): Cell {
  return entries.length > 1 ? { entries, conflict: true } : { entries };
}

/** f: the matrix's columns of terminals as moves, and a last row for the stack that holds only the start symbol. */
export function shiftReduceView(matrix: PrecedenceMatrix): Table {
  const { grammar, symbols, id } = matrix;
  const { terminals } = usefulPart(grammar);
  const finished = labelsOf(grammar, [grammar.end, grammar.start]).join(' ');
  const topOf = (row: number): number => symbols.at(row) ?? grammar.start;
  const accepts = (row: number, column: number): boolean =>
    row === symbols.length && terminals[column] === grammar.end;
  const cell = (row: number, column: number): Cell =>
    accepts(row, column)
      ? { entries: ['acc'] }
      : choice([...new Set(matrix.relations(topOf(row), terminals[column]).map((each) => MOVES[each]))]);
  const conflicts: [number, number][] = [];
  for (let row = 0; row <= symbols.length; row++)
    terminals.forEach((terminal, column) => {
      if (matrix.isConflict(topOf(row), terminal) && cell(row, column).conflict)
        conflicts.push([row, column]);
    });
  return {
    title: 'Shift-reduce function f',
    layout: 'grid',
    corner: 'f',
    legend: `The row is on top of the stack and the column comes next: shift on ${id === 'weak' ? '<' : '< or ='}, reduce on >. A blank is an error. In the last row the whole stack is ${finished}.`,
    rows: [...symbolHeadings(grammar, symbols), ...plainHeadings([finished])],
    columns: symbolHeadings(grammar, terminals),
    cell,
    conflicts: () => conflicts,
    conflictCount: conflicts.length,
    reasons(row, column): Reason[] {
      if (accepts(row, column))
        return [
          { entry: 'acc', text: `Accept: the input has ended, and the stack is ${finished}.`, sources: [] },
        ];
      return relationReasons(matrix, topOf(row), terminals[column]).map((reason) => ({
        ...reason,
        entry: reason.entry && MOVES[reason.entry as Relation],
      }));
    },
  };
}

/** g: a row for each right side. Weak precedence tries them from the longest down; simple precedence looks for `<`. */
export function reduceView(matrix: PrecedenceMatrix): Table {
  const { grammar, symbols, id } = matrix;
  const bySide = new Map<string, number[]>();
  for (const production of usefulPart(grammar).productions.slice(1))
    append(bySide, grammar.productions[production].rhs.join(), production);
  const sides = Array.from(bySide.values(), (productions) => ({
    productions,
    rhs: grammar.productions[productions[0]].rhs,
  }));
  const isWeak = id === 'weak';
  if (isWeak) sides.sort((a, b) => b.rhs.length - a.rhs.length);
  const under = ['β', 'γ', 'δ'].find((letter) => !grammar.labels.includes(letter)) ?? '?';
  const result = { name: 'g', label: 'g', plain: true };
  return {
    title: 'Reduce function g',
    layout: 'list',
    corner: 'Top of the stack',
    legend: isWeak
      ? 'Where f says reduce, g gives the production: that of the first row that fits, since the longest right side is the handle.'
      : `Where f says reduce, g gives the production whose right side is on top of the stack, above a symbol ${under} that is < its first.`,
    rows: sides.map(({ productions, rhs }) => ({
      name: String(productions[0]),
      label: [...(isWeak ? [] : [under]), ...labelsOf(grammar, rhs)].join(' '),
    })),
    columns: isWeak ? [result] : [{ name: 'under', label: `${under} is one of` }, result],
    cell(row, column) {
      const { productions, rhs } = sides[row];
      if (isWeak || column > 0)
        return choice(productions.map((each) => `${each} (${showProduction(grammar, each)})`));
      const below = symbols.filter((symbol) => matrix.relations(symbol, rhs[0]).includes('<'));
      return { entries: labelsOf(grammar, below) };
    },
  };
}
