import { MarkupKind } from 'vscode-languageserver';
import { LimitError, withinLimits } from '../../core/util/limit';
import { grammarAt, isAnalysed } from '../../document/document';
import { type PanelTarget, SHOW_COMMAND } from '../../protocol';
import { hoverNote, inReadingOrder } from '../../report/hover';
import { proseMarkdown, proseText } from '../../report/prose';
import { touches } from '../../text/problem';
import type { Feature } from '../session/feature';

const MOST_CONFLICT_NOTES = 3;

function panelAddress(uri: string, target: PanelTarget, offset?: number): string {
  // A bracket would end the Markdown link.
  const args = encodeURIComponent(JSON.stringify([uri, target, offset].filter((each) => each !== undefined)))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `command:${SHOW_COMMAND}?${args}`;
}

export const hover: Feature = ({ connection, workspace, client, hasPanel }) => {
  const markdown = client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown);
  connection.onHover(({ textDocument: { uri }, position }) => {
    const snapshot = workspace.get(uri);
    if (!snapshot) return null;
    const offset = snapshot.offset(position);
    const document = grammarAt(snapshot.document, offset);
    if (!isAnalysed(document)) return null;
    const found = withinLimits(() => hoverNote(document, offset));
    const own = found instanceof LimitError ? undefined : found;
    const conflicts = snapshot.conflictNotes.filter(({ span }) =>
      touches(span, { start: offset, end: offset }),
    );
    const notes = inReadingOrder(own, conflicts.slice(0, MOST_CONFLICT_NOTES));
    if (notes.length === 0) return null;

    const address = hasPanel
      ? (target: PanelTarget) => panelAddress(uri, target, snapshot.document.others && offset)
      : undefined;
    return {
      range: snapshot.range((own ?? notes[0]).span),
      contents: markdown
        ? {
            kind: MarkupKind.Markdown,
            value: notes.map(({ blocks }) => proseMarkdown(blocks, address)).join('\n\n---\n\n'),
          }
        : { kind: MarkupKind.PlainText, value: proseText(notes.flatMap(({ blocks }) => blocks)) },
    };
  });
  return { hoverProvider: true };
};
