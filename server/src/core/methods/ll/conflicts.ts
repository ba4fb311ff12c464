import type { Analysis } from '../../grammar/analysis';
import { nullableRests } from '../../grammar/deriving';
import type { Grammar } from '../../grammar/grammar';
import { usefulLeftRecursion } from '../../grammar/recursion';
import { quotedList, showProduction, showSymbols } from '../../grammar/show';
import { listed } from '../../util/words';
import { type Finding, groupConflicts, type MethodFindings } from '../common/method';
import { type Ll1Conflict, ll1Table } from './table';

export function commonPrefix(grammar: Grammar, productions: readonly number[]): readonly number[] {
  const [first, ...others] = productions.map((production) => grammar.productions[production].rhs);
  const length = first.findIndex((symbol, index) => others.some((rhs) => rhs[index] !== symbol));
  return length < 0 ? first : first.slice(0, length);
}

/** The production to underline, and why the productions clash. */
type Blame = [production: number, cause: string];

export function recursionCause(grammar: Grammar, productions: readonly number[]): Blame | undefined {
  const recursive = productions.find((production) => usefulLeftRecursion(grammar).steps.has(production));
  if (recursive === undefined) return undefined;
  const head = grammar.labels[grammar.productions[recursive].lhs];
  return [recursive, `The left recursion of ${head} causes this: remove it first.`];
}

export function prefixCause(grammar: Grammar, productions: readonly number[]): Blame | undefined {
  const last = productions[productions.length - 1];
  const all = productions.length === 2 ? 'Both' : 'All';
  const prefix = commonPrefix(grammar, productions);
  if (productions.every((production) => grammar.productions[production].rhs.length === prefix.length))
    return [last, `${all} have the same right side: keep only one.`];
  if (prefix.length === 0) return undefined;
  return [last, `${all} begin with ${showSymbols(grammar, prefix)}: left-factor them.`];
}

function causeOf(grammar: Grammar, productions: number[], terminals: number[]): Blame {
  const head = grammar.labels[grammar.productions[productions[0]].lhs];
  const last = productions[productions.length - 1];
  const all = productions.length === 2 ? 'Both' : 'All';
  const vanishing = productions.filter((production) => nullableRests(grammar)[grammar.firstItem[production]]);
  const table = ll1Table(grammar);
  const followers = terminals.filter((terminal) => vanishing.some((each) => !table.begins(each, terminal)));
  if (followers.length > 0) {
    const follows = `${quotedList(grammar, followers, 'and')} ${followers.length > 1 ? 'are' : 'is'} in FOLLOW(${head})`;
    if (vanishing.length > 1) return [last, `More than one of them can derive ε, and ${follows}.`];
    const { rhs } = grammar.productions[vanishing[0]];
    const empty = rhs.length === 0 ? `${head} can be empty` : `${showSymbols(grammar, rhs)} can derive ε`;
    return [vanishing[0], `That is because ${empty}, and ${follows}.`];
  }

  const these = terminals.length > 1 ? 'these tokens' : 'this token';
  return prefixCause(grammar, productions) ?? [last, `${all} can begin with ${these}.`];
}

/** Says that the productions of one nonterminal compete `on` some lookaheads. */
export function expansionFinding(
  grammar: Grammar,
  productions: readonly number[],
  on: string,
  [atFault, cause]: Blame,
): Finding {
  const nonterminal = grammar.productions[atFault].lhs;
  const choices = listed(
    productions.map((production) => `(${showProduction(grammar, production)})`),
    'or',
    4,
  );
  return {
    statement: `to expand ${grammar.labels[nonterminal]} on ${on}, the parser could use ${choices}. ${cause}`,
    recursion: usefulLeftRecursion(grammar).steps.has(atFault) ? atFault : undefined,
    at: { production: atFault },
    related: productions
      .filter((production) => production !== atFault)
      .map((production) => ({
        message: `${showProduction(grammar, production)} is also chosen on ${on}.`,
        at: { production },
      })),
  };
}

/** Describes cells of one row that hold the same productions. */
export function describeLl1Conflict(grammar: Grammar, cells: readonly Ll1Conflict[]): Finding {
  const [{ nonterminal, terminal }] = cells;
  const productions = ll1Table(grammar).predict(nonterminal, terminal);
  const terminals = cells.map((cell) => cell.terminal);
  const cause = recursionCause(grammar, productions) ?? causeOf(grammar, productions, terminals);
  return {
    ...expansionFinding(grammar, productions, quotedList(grammar, terminals, 'or'), cause),
    cell: { row: grammar.names[nonterminal], column: grammar.names[terminal] },
  };
}

export function ll1Conflicts({ grammar }: Analysis, most: number): MethodFindings {
  const table = ll1Table(grammar);
  return groupConflicts(
    table,
    ({ nonterminal, terminal }) => table.predict(nonterminal, terminal).join(),
    most,
    (cells) => describeLl1Conflict(grammar, cells),
  );
}
