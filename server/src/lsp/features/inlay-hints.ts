import { type InlayHint, InlayHintRefreshRequest } from 'vscode-languageserver';
import type { Grammar } from '../../core/grammar/grammar';
import { labelsOf, showSet } from '../../core/grammar/show';
import { usefulPart } from '../../core/grammar/useful';
import { ll1Table } from '../../core/methods/ll/table';
import { LimitError, withinLimits } from '../../core/util/limit';
import { abridged } from '../../core/util/words';
import { allGrammars, type AnalysedDocument, isAnalysed } from '../../document/document';
import { codeMentionsIn } from '../../notation/code-mentions';
import { textAt } from '../../text/lines';
import { type Span, touches } from '../../text/problem';
import type { Feature } from '../session/feature';
import type { Snapshot } from '../session/snapshot';

const MOST_MEMBERS = 12;

/** A useless production has no director set. */
function directorSet(grammar: Grammar, production: number): string | undefined {
  if (!usefulPart(grammar).hasProduction(production)) return undefined;
  const table = withinLimits(() => ll1Table(grammar));
  if (table instanceof LimitError) return undefined;
  return showSet(abridged(labelsOf(grammar, table.directorSet(production)), MOST_MEMBERS));
}

function hintsOf(snapshot: Snapshot, { reading, analysis }: AnalysedDocument, wanted: Span): InlayHint[] {
  const { productionNumbers, directorSets, valueReferences } = snapshot.settings.inlayHints;
  const hints: InlayHint[] = [];
  const add = (offset: number, tooltip: string, label: () => string | undefined): void => {
    const text = touches(wanted, { start: offset, end: offset }) ? label() : undefined;
    if (text !== undefined)
      hints.push({ position: snapshot.position(offset), label: text, tooltip, paddingLeft: true });
  };
  [reading.augmentation, ...reading.productions].forEach((source, production) => {
    if (!source || source.generated) return;
    if (productionNumbers) add(source.separator.end, 'The number of this production', () => `${production}.`);
    if (directorSets && production > 0)
      add(source.span.end, 'An LL(1) parser takes this alternative on these tokens', () =>
        directorSet(analysis.grammar, production),
      );
  });
  for (const { span, symbolSpan, position, isByName, localName } of valueReferences
    ? codeMentionsIn(reading, wanted)
    : []) {
    const written = localName?.name ?? textAt(reading.text, symbolSpan);
    if (!isByName && position > 0)
      add(span.end, 'The symbol that this stands for', () => (/^%?\??\s*\{/.test(written) ? '{…}' : written));
  }
  return hints;
}

export const inlayHints: Feature = ({ connection, workspace, client }) => {
  connection.languages.inlayHint.on(({ textDocument: { uri }, range }) => {
    const snapshot = workspace.get(uri);
    if (!snapshot || !Object.values(snapshot.settings.inlayHints).includes(true)) return [];
    return allGrammars(snapshot.document)
      .filter(isAnalysed)
      .flatMap((document) => hintsOf(snapshot, document, snapshot.span(range)));
  });
  if (client.workspace?.inlayHint?.refreshSupport) {
    workspace.onSettingsChange(
      () => void connection.sendRequest(InlayHintRefreshRequest.type).catch(() => undefined),
    );
  }
  return { inlayHintProvider: true };
};
