import type { Span } from '../../../text/problem';
import type { TextbookContext } from '../passes/context';
import type { RawProduction } from '../passes/productions';
import type { OpenedLine } from '../scan/arrows';
import { type Lexeme, spanOf } from '../scan/tokens';

/** The finished reading of a file, as the doubts examine it. */
export interface Evidence {
  context: TextbookContext;
  productions: readonly RawProduction[];
  comments: readonly Span[];
  /** The lines that were meant as rules and could not be read. */
  strays: readonly OpenedLine[];
  /** A doubt adds the tokens that it has accounted for, and later doubts leave them alone. */
  prose: Set<Lexeme>;
}

/** Says that the latest problem accounts for these runs of tokens, so that nothing else is said of them. */
export function accountFor({ context, prose }: Evidence, runs: readonly (readonly Lexeme[])[]): void {
  context.findings.explain(runs.map(spanOf));
  for (const run of runs) for (const token of run) prose.add(token);
}

/** A doubt reports where the text may mean something else than was read. It never changes the reading. */
export type Doubt = (evidence: Evidence) => void;
