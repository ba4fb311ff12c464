import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { grammarAt } from '../../document/document';
import { complete } from '../../edit/text/complete';
import type { Suggestion } from '../../notation/common/suggestions';
import type { Feature } from '../session/feature';

const KINDS: Record<Suggestion['kind'], CompletionItemKind> = {
  nonterminal: CompletionItemKind.Class,
  terminal: CompletionItemKind.Constant,
  directive: CompletionItemKind.Keyword,
  value: CompletionItemKind.Value,
  empty: CompletionItemKind.Keyword,
};

const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };

export const completion: Feature = ({ connection, workspace, hasPanel }) => {
  connection.onCompletion(({ textDocument: { uri }, position }) => {
    const snapshot = workspace.get(uri);
    if (!snapshot) return [];
    const offset = snapshot.offset(position);
    const { span, suggestions } = complete(grammarAt(snapshot.document, offset).reading, offset);
    const range = snapshot.range(span);
    return suggestions.map(({ kind, text, detail, typed, continues }, index): CompletionItem => ({
      label: text,
      kind: KINDS[kind],
      detail,
      filterText: typed === text ? undefined : typed,
      sortText: String(index).padStart(6, '0'),
      textEdit: { range, newText: continues ? `${text} ` : text },
      // Only VS Code has this command.
      command: continues && hasPanel ? SUGGEST_AGAIN : undefined,
    }));
  });
  return { completionProvider: { triggerCharacters: ['%'] } };
};
