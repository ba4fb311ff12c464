import type { Analysis } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { followSets } from '../../grammar/sets';
import { labelsOf, quoted, showNumbered, showProduction, showSymbols } from '../../grammar/show';
import {
  EMPTY_CELL,
  type Heading,
  plainHeadings,
  type Reason,
  symbolHeadings,
  type Table,
} from '../../grammar/table';
import { usefulPart } from '../../grammar/useful';
import { ll1Table } from './table';

/** Why a terminal is in the director set of a production: `"+" is in FIRST(+ T E')`. */
export function directorReason(grammar: Grammar, production: number, terminal: number): string {
  const { lhs, rhs } = grammar.productions[production];
  const token = quoted(grammar, terminal);
  if (ll1Table(grammar).begins(production, terminal))
    return `${token} is in FIRST(${showSymbols(grammar, rhs)})`;
  const empty = rhs.length === 0 ? 'the right side is empty' : `${showSymbols(grammar, rhs)} can derive ε`;
  return `${empty} and ${token} is in FOLLOW(${grammar.labels[lhs]})`;
}

function predictionTable(
  grammar: Grammar,
  entryOf: (production: number) => string,
): Required<Omit<Table, 'remark'>> {
  const table = ll1Table(grammar);
  const { nonterminals, terminals } = usefulPart(grammar);
  return {
    title: 'LL(1) table',
    layout: 'grid',
    corner: '',
    legend: 'A number is the production that expands the nonterminal of its row on the token of its column.',
    rows: symbolHeadings(grammar, nonterminals),
    columns: symbolHeadings(grammar, terminals),
    cell(row, column) {
      const entries = table.predict(nonterminals[row], terminals[column]).map(entryOf);
      return entries.length > 1 ? { entries, conflict: true } : { entries };
    },
    reasons(row, column) {
      const [nonterminal, terminal] = [nonterminals[row], terminals[column]];
      const reasons = table.predict(nonterminal, terminal).map((production): Reason => ({
        entry: entryOf(production),
        text: `Expand by production ${production}, because ${directorReason(grammar, production, terminal)}.`,
        hint: `Here ${directorReason(grammar, production, terminal)}.`,
        sources: [{ text: showProduction(grammar, production), production }],
      }));
      if (reasons.length > 0) return reasons;
      const text = `Error: no production of ${grammar.labels[nonterminal]} has ${quoted(grammar, terminal)} in its director set.`;
      return [{ text, sources: [] }];
    },
    conflictCount: table.conflictCount,
    *conflicts() {
      const rowOf = new Map(nonterminals.map((symbol, row) => [symbol, row]));
      const columnOf = new Map(terminals.map((symbol, column) => [symbol, column]));
      for (const { nonterminal, terminal } of table.conflicts()) {
        yield [rowOf.get(nonterminal) ?? 0, columnOf.get(terminal) ?? 0];
      }
    },
  };
}

export function ll1View({ grammar }: Analysis): Table {
  return predictionTable(grammar, String);
}

/** The table with a row for every stack symbol: terminals pop, and the end marker accepts. */
export function ll1ViewWithPopRows({ grammar }: Analysis): Table {
  const predictions = predictionTable(grammar, (production) => `R${production}`);
  const { terminals } = usefulPart(grammar);
  const above = predictions.rows.length;
  const accepts = (column: number): boolean => terminals[column] === grammar.end;
  return {
    ...predictions,
    title: 'LL(1) table with pop and accept rows',
    legend:
      'Rn: replace the top of the stack by the right side of production n. P: pop and advance. A: accept.',
    rows: [...predictions.rows, ...predictions.columns],
    cell(row, column) {
      if (row < above) return predictions.cell(row, column);
      return row - above === column ? { entries: [accepts(column) ? 'A' : 'P'] } : EMPTY_CELL;
    },
    reasons(row, column) {
      if (row < above) return predictions.reasons(row, column);
      if (row - above !== column) {
        return [{ text: 'Error: the terminal on top of the stack is not the next token.', sources: [] }];
      }
      return accepts(column)
        ? [{ entry: 'A', text: 'Accept: the stack and the input have both run out.', sources: [] }]
        : [{ entry: 'P', text: 'Pop: the terminal on top of the stack is the next token.', sources: [] }];
    },
  };
}

/** The table for recovery in panic mode: the empty cells under FOLLOW of a row's nonterminal are marked. */
export function ll1ViewWithSynch({ grammar }: Analysis): Table {
  const predictions = predictionTable(grammar, String);
  const { nonterminals, terminals } = usefulPart(grammar);
  const isEmpty = (row: number, column: number): boolean =>
    predictions.cell(row, column).entries.length === 0;
  const follows = (row: number, column: number): boolean =>
    followSets(grammar)(nonterminals[row]).has(terminals[column]);
  return {
    ...predictions,
    title: 'LL(1) table with synch entries',
    legend:
      'A number is the production to expand by. After an error, synch pops the nonterminal, and an empty cell skips the token.',
    cell: (row, column) =>
      isEmpty(row, column) && follows(row, column) ? { entries: ['synch'] } : predictions.cell(row, column),
    reasons(row, column) {
      if (!isEmpty(row, column)) return predictions.reasons(row, column);
      const [head, token] = [grammar.labels[nonterminals[row]], quoted(grammar, terminals[column])];
      if (follows(row, column))
        return [
          {
            entry: 'synch',
            text: `Error: pop ${head}, because ${token} is in FOLLOW(${head}).`,
            sources: [],
          },
        ];
      const text =
        terminals[column] === grammar.end
          ? `Error: pop ${head}, because there is no token left to skip.`
          : `Error: skip ${token}, because it can neither begin nor follow ${head}.`;
      return [{ text, sources: [] }];
    },
  };
}

export function productionHeadings(grammar: Grammar, productions: readonly number[]): Heading[] {
  return productions.map((production) => ({
    name: String(production),
    label: showNumbered(grammar, production),
  }));
}

export function directorSetsView({ grammar }: Analysis): Table {
  const table = ll1Table(grammar);
  const productions = usefulPart(grammar).productions.slice(1);
  return {
    title: 'Director sets',
    layout: 'list',
    corner: 'Production',
    legend: 'FIRST of the right side; where the right side can derive ε, also FOLLOW of the head.',
    rows: productionHeadings(grammar, productions),
    columns: plainHeadings(['Director set']),
    cell: (row) => ({ entries: labelsOf(grammar, table.directorSet(productions[row])) }),
  };
}
