import { precedenceReason } from '../../grammar/precedence';
import { labelsOf, quoted, showProduction } from '../../grammar/show';
import {
  type Cell,
  type NoTable,
  plainHeadings,
  type Reason,
  symbolHeadings,
  type Table,
} from '../../grammar/table';
import { usefulPart } from '../../grammar/useful';
import { capitalised } from '../../util/words';
import { CLASS_TITLES } from '../common/classes';
import { clauseReason, showRelation } from './conflicts';
import { precedenceFunctions } from './functions';
import type { PrecedenceMatrix } from './matrix';

export function relationReasons(matrix: PrecedenceMatrix, left: number, right: number): Reason[] {
  const { grammar } = matrix;
  const reasons = matrix.derived(left, right).map((relation): Reason => {
    const clauses = [...matrix.clausesBehind(left, relation, right)];
    const productions = new Set(clauses.map(({ place }) => place.production));
    productions.delete(0);
    return {
      entry: relation,
      text: `${showRelation(grammar, left, relation, right)}, because ${clauseReason(matrix, clauses[0], left, right)}.`,
      hint: `Here ${clauseReason(matrix, clauses[0], left, right)}.`,
      sources: Array.from(productions, (production) => ({
        text: showProduction(grammar, production),
        production,
      })),
    };
  });
  if (matrix.resolution(left, right)) {
    const kept = matrix.relations(left, right).at(0) ?? 'neither relation';
    const text = `Resolved by precedence: ${kept} is kept, because ${precedenceReason(grammar, left, right)}.`;
    reasons.push({
      text,
      hint: `Precedence declarations decide here: ${precedenceReason(grammar, left, right)}.`,
      sources: [],
    });
  }
  if (reasons.length > 0) return reasons;
  const text =
    right === grammar.end && (left === grammar.end || left === grammar.start)
      ? 'No relation. The parser accepts when the input has ended and only the start symbol is on the stack.'
      : `Error: no production relates ${quoted(grammar, left)} to a following ${quoted(grammar, right)}.`;
  return [{ text, sources: [] }];
}

const ACCEPTING: Reason = {
  entry: 'acc',
  text: 'The two end markers meet. The parser accepts if what stands between them has been reduced to the start symbol.',
  sources: [],
};

export function matrixView(matrix: PrecedenceMatrix): Table {
  const { grammar, symbols, id } = matrix;
  const headings = symbolHeadings(grammar, symbols);
  const accepts = (row: number, column: number): boolean =>
    id === 'operator' && symbols[row] === grammar.end && symbols[column] === grammar.end;
  const shifts = id === 'weak' ? '<: shift.' : '<: shift, and a handle begins. =: shift, within a handle.';
  return {
    title: `${capitalised(CLASS_TITLES[id])} matrix`,
    layout: 'grid',
    corner: '',
    legend: `The row is on the stack and the column comes next. ${shifts} >: reduce.${id === 'operator' ? ' acc: accept.' : ''}`,
    rows: headings,
    columns: headings,
    cell(row, column) {
      if (accepts(row, column)) return { entries: ['acc'], isCustomary: true };
      const [left, right] = [symbols[row], symbols[column]];
      const entries = matrix.relations(left, right);
      const cell: Cell = entries.length > 1 ? { entries, conflict: true } : { entries };
      if (matrix.resolution(left, right)) {
        cell.overruled = matrix.derived(left, right).filter((relation) => !entries.includes(relation));
      }
      return cell;
    },
    reasons: (row, column) =>
      accepts(row, column) ? [ACCEPTING] : relationReasons(matrix, symbols[row], symbols[column]),
    conflictCount: matrix.conflictCount,
    *conflicts() {
      const positions = new Map(symbols.map((symbol, position) => [symbol, position]));
      for (const { left, right } of matrix.conflicts())
        yield [positions.get(left) ?? 0, positions.get(right) ?? 0];
    },
  };
}

export function endsView({ grammar, ends, id }: PrecedenceMatrix): Table {
  const { nonterminals } = usefulPart(grammar);
  const { first, last } = ends.titles;
  return {
    title: `${first} and ${last}`,
    layout: 'list',
    corner: 'Nonterminal',
    legend:
      id === 'operator'
        ? 'The first and the last terminals of whatever a nonterminal derives; also written FIRST~ and LAST~.'
        : 'The symbols that can stand first and last in whatever a nonterminal derives in one step or more.',
    rows: symbolHeadings(grammar, nonterminals),
    columns: plainHeadings([first, last]),
    cell: (row, column) => ({
      entries: labelsOf(grammar, (column === 0 ? ends.first : ends.last)(nonterminals[row])),
    }),
  };
}

export function functionsView(matrix: PrecedenceMatrix): Table | NoTable {
  const { grammar, id } = matrix;
  if (matrix.conflictCount > 0) {
    return {
      missing: 'There are no precedence functions while the matrix has conflicts. Resolve those first.',
    };
  }
  const functions = precedenceFunctions(matrix);
  if ('cycle' in functions) {
    const values = functions.cycle.map(({ name, symbol }) => `${name}(${grammar.labels[symbol]})`);
    const chain =
      functions.cycle.map(({ toNext }, index) => `${values[index]} ${toNext} `).join('') + values[0];
    return {
      missing: `There are no precedence functions: the matrix asks for ${chain}, which no numbers satisfy.`,
    };
  }
  return {
    title: 'Precedence functions',
    layout: 'grid',
    corner: '',
    legend: `Comparing f(a) with g(b) gives the relation between a and b, wherever the matrix has one.${id === 'operator' ? '' : ' For the f and g that choose the move and the production, see the views shift-reduce and reduce.'}`,
    rows: plainHeadings(['f', 'g']),
    columns: symbolHeadings(grammar, matrix.symbols),
    cell: (row, column) => ({ entries: [String((row === 0 ? functions.f : functions.g)[column])] }),
  };
}
