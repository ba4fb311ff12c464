import type { Span } from '../../../text/problem';
import type { TextbookContext } from '../passes/context';
import type { RawProduction } from '../passes/productions';
import type { OpenedLine } from '../scan/arrows';
import { alternativesOf, last, type Lexeme, spanOf } from '../scan/tokens';

/** The finished reading of a file, as the doubts examine it. */
export interface Evidence {
  context: TextbookContext;
  productions: readonly RawProduction[];
  /** The part of each right side that stands on one line. */
  lines: readonly Lexeme[][];
  /** The same, cut at each bar. None is empty. */
  alternatives: readonly Lexeme[][];
  comments: readonly Span[];
  /** The lines that were meant as rules and could not be read. */
  strays: readonly OpenedLine[];
  /** A doubt adds the tokens that it has accounted for, and later doubts leave them alone. */
  prose: Set<Lexeme>;
}

export function gatherEvidence(read: Omit<Evidence, 'lines' | 'alternatives' | 'prose'>): Evidence {
  const lines: Lexeme[][] = [];
  for (const { body } of read.context.rules) {
    body.forEach((token, index) => {
      if (index === 0 || token.line !== body[index - 1].line) lines.push([]);
      last(lines).push(token);
    });
  }
  const alternatives = lines
    .flatMap((body) => alternativesOf({ arrow: body[0], body }).map(({ tokens }) => tokens))
    .filter((tokens) => tokens.length > 0);
  return { ...read, lines, alternatives, prose: new Set() };
}

/** Says that the latest problem accounts for these runs of tokens, so that nothing else is said of them. */
export function accountFor({ context, prose }: Evidence, runs: readonly (readonly Lexeme[])[]): void {
  context.findings.explain(runs.map(spanOf));
  for (const run of runs) for (const token of run) prose.add(token);
}

/** A doubt reports where the text may mean something else than was read. It never changes the reading. */
export type Doubt = (evidence: Evidence) => void;
