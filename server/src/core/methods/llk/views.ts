import type { Analysis } from '../../grammar/analysis';
import { showProduction, showSet, showSymbols } from '../../grammar/show';
import { type Heading, plainHeadings, type Reason, symbolHeadings, type Table } from '../../grammar/table';
import { usefulPart } from '../../grammar/useful';
import { LimitError, unlessTooCostly } from '../../util/limit';
import { abridged, counted } from '../../util/words';
import { productionHeadings } from '../ll/views';
import { advance, llkConflicts, strongConflicts } from './contexts';
import { firstK, followersIn, followK } from './sets';
import { inOrder, quotedTokens, Strings, type Tokens, tokensHeading, tokensOf } from './strings';
import { type Row, rowOf, strongTable } from './table';

const MOST_LOCAL_ROWS = 2000;
const MOST_IN_HEADING = 8;

/** Why a production is chosen on a lookahead, where `followers` come after its head. By default that is FOLLOWk. */
export function lookaheadReason(
  analysis: Analysis,
  k: number,
  production: number,
  lookahead: Tokens,
  followers?: ReadonlySet<Tokens>,
): string {
  const { grammar } = analysis;
  const { lhs, rhs } = grammar.productions[production];
  const counts = advance(analysis, k, lookahead, rhs);
  if (counts.has(lookahead.length))
    return `${quotedTokens(grammar, lookahead)} is in FIRST${k}(${showSymbols(grammar, rhs)})`;
  const name = followers ? 'the local follow set' : `FOLLOW${k}(${grammar.labels[lhs]})`;
  const set = followers ?? followK(analysis, k)[lhs];
  for (const count of counts) {
    const follower = [...set].find((tokens) => tokens.startsWith(lookahead.slice(count)));
    if (follower === undefined) continue;
    const own = count === 0 ? 'ε' : quotedTokens(grammar, lookahead.slice(0, count));
    const isPlain = rhs.every((symbol) => grammar.isTerminal(symbol));
    const start = isPlain
      ? `the right side is ${count === 0 ? 'empty' : own}`
      : `${showSymbols(grammar, rhs)} can derive ${own}`;
    return `${start} and ${quotedTokens(grammar, follower)} is in ${name}`;
  }
  throw new Error(`Production ${production} is not chosen on this lookahead.`);
}

interface ShownRow {
  heading: Heading;
  cells: Row;
  /** Absent in the strong table. */
  followers?: ReadonlySet<Tokens>;
  /** What there is to say of a cell with several productions. */
  remarkOn?(lookahead: Tokens): string | undefined;
}

function gridOf(analysis: Analysis, k: number, rows: readonly ShownRow[]): Omit<Table, 'title' | 'legend'> {
  const { grammar } = analysis;
  const lookaheads = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))].sort();
  const columnOf = new Map(lookaheads.map((tokens, column) => [tokens, column]));
  const conflicts = rows.flatMap(({ cells }, row) =>
    [...cells].flatMap(([tokens, { length }]): [number, number][] =>
      length > 1 ? [[row, columnOf.get(tokens) ?? 0]] : [],
    ),
  );
  return {
    layout: 'grid',
    corner: '',
    rows: rows.map(({ heading }) => heading),
    columns: lookaheads.map((tokens) => tokensHeading(grammar, tokens)),
    cell(row, column) {
      const entries = (rows[row].cells.get(lookaheads[column]) ?? []).map(String);
      return entries.length > 1 ? { entries, conflict: true } : { entries };
    },
    reasons(row, column) {
      const [own, lookahead] = [rows[row], lookaheads[column]];
      const reasons = (own.cells.get(lookahead) ?? []).map((production): Reason => {
        const because = lookaheadReason(analysis, k, production, lookahead, own.followers);
        return {
          entry: String(production),
          text: `Expand by production ${production}, because ${because}.`,
          hint: `Here ${because}.`,
          sources: [{ text: showProduction(grammar, production), production }],
        };
      });
      let remark = reasons.length > 1 ? own.remarkOn?.(lookahead) : undefined;
      if (reasons.length === 0)
        remark = `Error: no production of this row can begin with ${quotedTokens(grammar, lookahead)}.`;
      return remark === undefined ? reasons : [...reasons, { text: remark, sources: [] }];
    },
    conflicts: () => conflicts,
    conflictCount: conflicts.length,
  };
}

const LEGEND =
  'A number is the production that expands the nonterminal of its row on the tokens of its column. Columns that would be empty are left out.';

export function strongView(analysis: Analysis, k: number): Table {
  const { grammar } = analysis;
  const { nonterminals } = usefulPart(grammar);
  const real = unlessTooCostly(() => llkConflicts(analysis, k));
  const rows = symbolHeadings(grammar, nonterminals).map((heading, row): ShownRow => ({
    heading,
    cells: strongTable(analysis, k)[nonterminals[row]],
    remarkOn: (lookahead) =>
      real?.every((cell) => cell.nonterminal !== nonterminals[row] || cell.lookahead !== lookahead)
        ? `Only the strong table has this conflict. Wherever ${heading.label} stands, what follows it there leaves at most one of these productions.`
        : undefined,
  }));
  const settled = real ? strongConflicts(analysis, k).length - real.length : 0;
  const remark =
    real?.length === 0
      ? `The grammar is LL(${k}) but not strong LL(${k}), so this table is not enough. The table with local follow sets has no conflict.`
      : `Local follow sets would settle ${settled} of these conflicts, but not the other ${real?.length}.`;
  return {
    ...gridOf(analysis, k, rows),
    title: `Strong LL(${k}) table`,
    legend: LEGEND,
    remark: settled > 0 ? remark : undefined,
  };
}

/** The table of a canonical LL(k) parser: a row for each nonterminal with each of its local follow sets. */
export function fullView(analysis: Analysis, k: number): Table {
  const { grammar } = analysis;
  const strings = new Strings(analysis, k);
  const found = new Map<string, { nonterminal: number; followers: ReadonlySet<Tokens> }>();
  const reach = (nonterminal: number, followers: ReadonlySet<Tokens>): void => {
    strings.spend(followers.size);
    found.set(JSON.stringify([nonterminal, ...[...followers].sort()]), { nonterminal, followers });
    if (found.size > MOST_LOCAL_ROWS)
      throw new LimitError(`there are more than ${counted(MOST_LOCAL_ROWS, 'local follow set')}`);
  };
  reach(grammar.start, new Set([tokensOf([grammar.end])]));
  const rows: ShownRow[] = [];
  for (const { nonterminal, followers } of found.values()) {
    const label = `${grammar.labels[nonterminal]} ${showSet(abridged(inOrder(grammar, followers), MOST_IN_HEADING))}`;
    const cells = rowOf(analysis, k, strings, nonterminal, followers);
    rows.push({ heading: { name: `T${rows.length}`, label }, cells, followers });
    for (const production of usefulPart(grammar).productionsOf[nonterminal]) {
      const inner = followersIn(strings, firstK(analysis, k), grammar.productions[production].rhs, followers);
      for (const [symbol, own] of [...inner].reverse()) if (!grammar.isTerminal(symbol)) reach(symbol, own);
    }
  }
  return {
    ...gridOf(analysis, k, rows),
    title: `LL(${k}) table with local follow sets`,
    legend: `A row is a nonterminal with what can follow it in one leftmost sentential form. ${LEGEND}`,
  };
}

export function setsView(analysis: Analysis, k: number): Table {
  const { grammar } = analysis;
  const sets = [firstK(analysis, k), followK(analysis, k)];
  return {
    title: `FIRST${k} and FOLLOW${k}`,
    layout: 'list',
    corner: 'Nonterminal',
    legend: `A string of fewer than ${k} tokens in FIRST${k} is a whole string that the nonterminal derives. In FOLLOW${k}, it ends with the end of the input.`,
    rows: symbolHeadings(grammar, grammar.nonterminals),
    columns: plainHeadings([`FIRST${k}`, `FOLLOW${k}`]),
    cell: (row, column) => ({ entries: inOrder(grammar, sets[column][grammar.nonterminals[row]]) }),
  };
}

export function directorsView(analysis: Analysis, k: number): Table {
  const { grammar } = analysis;
  const table = strongTable(analysis, k);
  const productions = usefulPart(grammar).productions.slice(1);
  const directorsOf = (production: number): Tokens[] =>
    [...table[grammar.productions[production].lhs]].flatMap(([tokens, own]) =>
      own.includes(production) ? tokens : [],
    );
  return {
    title: `Director sets of ${k} tokens`,
    layout: 'list',
    corner: 'Production',
    legend: `The first ${k} tokens of the right side followed by FOLLOW${k} of the head.`,
    rows: productionHeadings(grammar, productions),
    columns: plainHeadings(['Director set']),
    cell: (row) => ({ entries: inOrder(grammar, directorsOf(productions[row])) }),
  };
}
