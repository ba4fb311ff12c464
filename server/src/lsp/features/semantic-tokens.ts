import { SemanticTokenModifiers, SemanticTokensBuilder, SemanticTokenTypes } from 'vscode-languageserver';
import { allGrammars } from '../../document/document';
import { bySpan } from '../../notation/common/findings';
import { allMentions, nonterminalNames } from '../../notation/common/mentions';
import type { Reading } from '../../notation/common/reading';
import { notationOf } from '../../notation/registry';
import type { Span } from '../../text/problem';
import type { Feature } from '../session/feature';

// Standard types, which every theme and editor colours.
const TOKEN_TYPES = [SemanticTokenTypes.type, SemanticTokenTypes.string, SemanticTokenTypes.keyword];
const [NONTERMINAL, TERMINAL, EMPTY] = TOKEN_TYPES.keys();

function tokensOf(reading: Reading): { span: Span; type: number; isHead: boolean }[] {
  const nonterminals = nonterminalNames(reading);
  const symbols = allMentions(reading).map(({ name, span, role }) => ({
    span,
    type: nonterminals.has(name) ? NONTERMINAL : TERMINAL,
    isHead: role === 'head',
  }));
  const empties = reading.productions
    .filter(
      ({ symbols, span, separator, generated }) =>
        !generated && !symbols.length && span.start >= separator.end,
    )
    .map(({ span }) => ({ span, type: EMPTY, isHead: false }));
  return [...symbols, ...empties];
}

export const semanticTokens: Feature = ({ connection, workspace }) => {
  connection.languages.semanticTokens.on(({ textDocument: { uri } }) => {
    const snapshot = workspace.get(uri);
    // Other tools' files have their own colouring.
    const readings = (snapshot ? allGrammars(snapshot.document) : [])
      .map(({ reading }) => reading)
      .filter((reading) => notationOf(reading).isNative);
    if (!snapshot || readings.length === 0) return null;
    const builder = new SemanticTokensBuilder();
    for (const { span, type, isHead } of readings.flatMap(tokensOf).sort(bySpan)) {
      const { start, end } = snapshot.range(span);
      if (start.line === end.line)
        builder.push(start.line, start.character, span.end - span.start, type, Number(isHead));
    }
    return { data: builder.build().data };
  });
  const legend = { tokenTypes: TOKEN_TYPES, tokenModifiers: [SemanticTokenModifiers.definition] };
  return { semanticTokensProvider: { legend, full: true } };
};
