import { DocumentHighlightKind, type TextDocumentPositionParams } from 'vscode-languageserver';
import { grammarAt } from '../../document/document';
import { codeMentionAt } from '../../notation/code-mentions';
import { definitionsOf, mentionAt, mentionsOf } from '../../notation/common/mentions';
import type { CodeMention } from '../../notation/common/program';
import type { Reading } from '../../notation/common/reading';
import type { Feature } from '../session/feature';
import type { Snapshot } from '../session/snapshot';

/** Go to definition, references and highlights. */
export const navigation: Feature = ({ connection, workspace }) => {
  function forSymbol<Result>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (snapshot: Snapshot, reading: Reading, name: string, inCode?: CodeMention) => Result,
  ): Result | null {
    const snapshot = workspace.get(textDocument.uri);
    if (!snapshot) return null;
    const offset = snapshot.offset(position);
    const { reading } = grammarAt(snapshot.document, offset);
    const inCode = codeMentionAt(reading, offset);
    const name = inCode?.symbol ?? mentionAt(reading, offset)?.name;
    return name === undefined ? null : answer(snapshot, reading, name, inCode);
  }

  connection.onDefinition((params) =>
    forSymbol(params, (snapshot, reading, name, inCode) =>
      // A reference leads to the symbol in its own alternative, and that symbol leads on to its rules.
      (inCode ? [inCode.symbolSpan] : definitionsOf(reading, name)).map((span) => ({
        uri: snapshot.uri,
        range: snapshot.range(span),
      })),
    ),
  );
  connection.onReferences((params) =>
    forSymbol(params, (snapshot, reading, name) => {
      const definition = definitionsOf(reading, name).at(0);
      return mentionsOf(reading, name)
        .filter(({ role, span }) => {
          const declares = role === 'head' || (role === 'directive' && span.start === definition?.start);
          return params.context.includeDeclaration || !declares;
        })
        .map(({ span }) => ({ uri: snapshot.uri, range: snapshot.range(span) }));
    }),
  );
  connection.onDocumentHighlight((params) =>
    forSymbol(params, (snapshot, reading, name) =>
      mentionsOf(reading, name).map(({ span, role }) => ({
        range: snapshot.range(span),
        kind: role === 'head' ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  return { definitionProvider: true, referencesProvider: true, documentHighlightProvider: true };
};
