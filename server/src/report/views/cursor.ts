import type { AnalysedDocument } from '../../document/document';
import { mentionAt } from '../../notation/common/mentions';

/** What the editor's cursor is on, for the panel to mark. */
export interface CursorView {
  /** The alternative under it, or all those of the rule if it is on the head. */
  productions: number[];
  /** The name of their head. */
  head?: string;
  /** The name of the symbol under it. */
  symbol?: string;
}

export function cursorView({ reading }: AnalysedDocument, offset: number): CursorView {
  const symbol = mentionAt(reading, offset)?.name;
  const rule = reading.rules.findLast(({ span }) => span.start <= offset && offset <= span.end);
  if (!rule) return { productions: [], symbol };
  const alternative = rule.productions.findLast(
    (production) => reading.productions[production - 1].separator.start <= offset,
  );
  const isOnHead = alternative === undefined || offset <= rule.head.span.end;
  return { productions: isOnHead ? rule.productions : [alternative], head: rule.head.name, symbol };
}
