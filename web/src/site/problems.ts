import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { LSPPlugin } from '@codemirror/lsp-client';
import type { EditorView } from '@codemirror/view';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { counted } from '../../../server/src/protocol';
import type { Span } from '../../../server/src/text/problem';
import { element, part } from './dom';

const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
const MOST_LISTED = 100;
const FIX = 'Quick fix…';

interface Handlers {
  goTo: (span: Span) => void;
  fix: (span: Span) => void;
}

/** A finger cannot hover, so every problem is also in a list under the editor. */
function list(view: EditorView, problems: readonly Diagnostic[], { goTo, fix }: Handlers): void {
  const { doc } = view.state;
  const rows = problems.slice(0, MOST_LISTED).map(({ from, to, severity, message }) => {
    // After an edit the row is about to be replaced, and its offsets are no longer true.
    const act = (handler: (span: Span) => void) => (): void => {
      if (view.state.doc === doc) handler({ start: from, end: to });
    };
    return element(
      'li',
      { className: severity },
      element(
        'button',
        { className: 'plain', onclick: act(goTo) },
        element('b', {}, `Line ${doc.lineAt(from).number}`),
        ` ${message}`,
      ),
      element('button', { onclick: act(fix) }, FIX),
    );
  });
  const rest = problems.length - rows.length;
  part('problem-count').textContent =
    problems.length === 0 ? 'No problems' : counted(problems.length, 'problem');
  part('problem-list').replaceChildren(
    ...rows,
    ...(rest > 0 ? [element('li', {}, `And ${rest} more.`)] : []),
  );
}

export function clearProblems(): void {
  part('problem-count').textContent = 'Checking…';
  part('problem-list').replaceChildren();
}

/** Underlines and lists the server's diagnostics, and tells whether they were for the text in the editor. */
export function showProblems(
  view: EditorView,
  { uri, version, diagnostics }: PublishDiagnosticsParams,
  handlers: Handlers,
): boolean {
  const plugin = LSPPlugin.get(view);
  if (plugin?.uri !== uri || plugin.client.workspace.getFile(uri)?.version !== version) return false;
  const problems = diagnostics.map(({ range, severity = 1, message }): Diagnostic => ({
    from: plugin.fromPosition(range.start),
    to: plugin.fromPosition(range.end),
    severity: SEVERITIES[severity - 1],
    message: typeof message === 'string' ? message : message.value,
    actions: [{ name: FIX, apply: (_, start, end) => handlers.fix({ start, end }) }],
  }));
  view.dispatch(setDiagnostics(view.state, problems));
  list(view, problems, handlers);
  return true;
}
