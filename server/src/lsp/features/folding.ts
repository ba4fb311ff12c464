import { type FoldingRange, FoldingRangeKind } from 'vscode-languageserver';
import { allGrammars } from '../../document/document';
import { ruleRuns } from '../../notation/common/mentions';
import type { Reading } from '../../notation/common/reading';
import type { Span } from '../../text/problem';
import type { Feature } from '../session/feature';
import type { Snapshot } from '../session/snapshot';

function linesOf(snapshot: Snapshot, span: Span): FoldingRange {
  const { start, end } = snapshot.range(span);
  return { startLine: start.line, endLine: end.line };
}

/** A closing brace stays in sight. */
function insideOf({ startLine, endLine }: FoldingRange): FoldingRange {
  return { startLine, endLine: endLine - 1 };
}

/** Spans that start their lines, with those on neighbouring lines as one. */
function blocksOf(snapshot: Snapshot, spans: readonly Span[]): FoldingRange[] {
  const blocks: FoldingRange[] = [];
  for (const span of spans) {
    const indent = snapshot.source.text.slice(
      span.start - snapshot.position(span.start).character,
      span.start,
    );
    if (/\S/.test(indent)) continue;
    const lines = linesOf(snapshot, span);
    const block = blocks.at(-1);
    if (block?.endLine === lines.startLine - 1) block.endLine = lines.endLine;
    else blocks.push(lines);
  }
  return blocks;
}

function foldsOf(snapshot: Snapshot, reading: Reading): FoldingRange[] {
  const directives = reading.directives.map(({ span }) => span);
  // Rules come first, in case the client takes only so many.
  return [
    ...ruleRuns(reading).map(({ span }) => linesOf(snapshot, span)),
    ...reading.productions.flatMap(({ action }) => (action ? insideOf(linesOf(snapshot, action.span)) : [])),
    ...blocksOf(snapshot, directives),
    ...(reading.program?.prologues ?? []).map((span) => insideOf(linesOf(snapshot, span))),
    ...blocksOf(snapshot, reading.comments).map((lines) => ({ ...lines, kind: FoldingRangeKind.Comment })),
  ];
}

export const folding: Feature = ({ connection, workspace, client }) => {
  connection.onFoldingRanges(({ textDocument: { uri } }) => {
    const snapshot = workspace.get(uri);
    if (!snapshot) return [];
    return allGrammars(snapshot.document)
      .flatMap(({ reading }) => foldsOf(snapshot, reading))
      .filter(({ startLine, endLine }) => startLine < endLine)
      .slice(0, client.textDocument?.foldingRange?.rangeLimit);
  });
  return { foldingRangeProvider: true };
};
