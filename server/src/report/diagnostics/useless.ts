import { productiveSymbols } from '../../core/grammar/deriving';
import { showProduction } from '../../core/grammar/show';
import { reachableSymbols, usefulPart } from '../../core/grammar/useful';
import { type AnalysedDocument, spanOfPlace, spanOfSymbol } from '../../document/document';
import type { Problem, Span } from '../../text/problem';
import { capped, MOST_OF_A_KIND } from './capped';
import { likelyStart } from './likely-start';

/** The nonterminals that pass the test and that the user wrote. A made-up one shares the fate of its rule. */
function written(
  { reading, analysis }: AnalysedDocument,
  test: (symbol: number) => boolean,
): [number, Span][] {
  const { nonterminals, names } = analysis.grammar;
  return nonterminals.filter(test).flatMap((symbol): [number, Span][] => {
    const span = spanOfSymbol(reading, names[symbol]);
    return span ? [[symbol, span]] : [];
  });
}

export function unproductiveProblems(document: AnalysedDocument): Problem[] {
  const { grammar } = document.analysis;
  const productive = productiveSymbols(grammar);
  const subjects = written(document, (symbol) => !productive[symbol]);
  // The empty language must be told of even when there are too many to list.
  subjects.sort(([a], [b]) => Number(b === grammar.start) - Number(a === grammar.start));
  return capped(subjects, 'unproductive nonterminal', ([symbol, span]) => {
    const label = grammar.labels[symbol];
    const productions = grammar.productionsOf[symbol];
    const cause =
      productions.length === 0
        ? 'it has no rule'
        : 'each of its alternatives needs a nonterminal that never ends in terminals';
    const advice =
      productions.length === 0
        ? 'Give it a rule, or remove it.'
        : 'Add an alternative that ends the recursion.';
    return {
      code: 'unproductive',
      // A generator writes no parser for a start symbol that derives nothing.
      severity: document.reading.program?.starts.includes(grammar.names[symbol]) ? 'error' : 'warning',
      span,
      message:
        symbol === grammar.start
          ? `The language is empty: the start symbol ${label} derives no sentence, because ${cause}. ${advice}`
          : `${label} derives no string of terminals, because ${cause}. The productions that use it are left out of FOLLOW and the tables. ${advice}`,
      brief: `${symbol === grammar.start ? 'The language is empty: ' : ''}${label} never ends in terminals. ${advice}`,
      related: productions.slice(0, MOST_OF_A_KIND).map((production) => {
        const { rhs } = grammar.productions[production];
        const from = rhs.findIndex((each) => !productive[each]);
        return {
          message: `${showProduction(grammar, production)} needs ${grammar.labels[rhs[from]]}.`,
          span: spanOfPlace(document.reading, { production, from, to: from + 1 }),
        };
      }),
    };
  });
}

export function unreachableProblems(document: AnalysedDocument): Problem[] {
  const { grammar } = document.analysis;
  const useful = usefulPart(grammar);
  const productive = productiveSymbols(grammar);
  const mentioned = reachableSymbols(grammar, () => true);
  // In an empty language nothing is useful, and saying so of every rule would hide the cause.
  const unreachable = (symbol: number): boolean =>
    !mentioned[symbol] || (!useful.isEmpty && productive[symbol] === 1 && !useful.hasSymbol(symbol));
  const subjects = written(document, unreachable);
  const other = likelyStart(
    document,
    subjects.filter(([symbol]) => !mentioned[symbol]),
  );
  return capped(subjects, 'unreachable nonterminal', ([symbol, span]) => {
    const start = `the start symbol ${grammar.labels[grammar.start]}`;
    const cause = mentioned[symbol]
      ? `is reached from ${start} only through productions that derive no string of terminals`
      : `cannot be reached from ${start}`;
    const message = `${grammar.labels[symbol]} ${cause}, so its rules are left out of FOLLOW and the tables.`;
    const problem: Problem = { code: 'unreachable', severity: 'warning', span, message };
    if (!other?.reaches.has(symbol)) return problem;
    return {
      ...problem,
      message: message + other.advice,
      ...(other.fixes.length > 0 && { fixes: other.fixes }),
    };
  });
}

export function duplicateProblems({ reading, analysis: { grammar } }: AnalysedDocument): Problem[] {
  const firstWith = new Map<string, number>();
  const pairs: [number, number][] = [];
  grammar.productions.forEach(({ lhs, rhs }, production) => {
    const key = `${lhs}:${rhs.join()}`;
    const first = firstWith.get(key);
    if (first === undefined) firstWith.set(key, production);
    else pairs.push([production, first]);
  });
  return capped(pairs, 'duplicate', ([production, first]) => ({
    code: 'duplicate-production',
    severity: 'warning',
    span: spanOfPlace(reading, { production }),
    message: `${showProduction(grammar, production)} is written twice, as productions ${first} and ${production}, so no parser can choose between them. Remove one.`,
    related: [{ message: `Production ${first} is here.`, span: spanOfPlace(reading, { production: first }) }],
  }));
}
