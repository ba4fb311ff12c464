import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import { showSymbols } from '../../core/grammar/show';
import { allGrammars, type AnalysedDocument, isAnalysed } from '../../document/document';
import { ruleRuns } from '../../notation/common/mentions';
import { textAt } from '../../text/lines';
import type { Feature } from '../session/feature';
import type { Snapshot } from '../session/snapshot';

const MOST_ALTERNATIVES = 4;

function symbolsOf(snapshot: Snapshot, document: AnalysedDocument): DocumentSymbol[] {
  const { grammar } = document.analysis;
  return ruleRuns(document.reading).map(({ head, span, productions }) => {
    const alternatives = (productions.length > 0 ? productions : [0])
      .slice(0, MOST_ALTERNATIVES)
      .map((production) => showSymbols(grammar, grammar.productions[production].rhs));
    return {
      name: textAt(document.reading.text, head.span),
      detail: `→ ${alternatives.join(' | ')}${productions.length > MOST_ALTERNATIVES ? ' | …' : ''}`,
      kind: SymbolKind.Class,
      range: snapshot.range(span),
      selectionRange: snapshot.range(head.span),
    };
  });
}

export const outline: Feature = ({ connection, workspace, client }) => {
  connection.onDocumentSymbol(({ textDocument: { uri } }): DocumentSymbol[] | SymbolInformation[] => {
    const snapshot = workspace.get(uri);
    if (!snapshot) return [];
    const symbols = allGrammars(snapshot.document)
      .filter(isAnalysed)
      .flatMap((document) => symbolsOf(snapshot, document));
    return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? symbols
      : symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
  });
  return { documentSymbolProvider: true };
};
