import * as vscode from 'vscode';
import type { Span } from '../../../server/src/text/problem';

export function rangeOf(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

function editorsOf(document: vscode.TextDocument): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
}

/** Where the document is, or else was, shown; never on top of the panel. */
function columnOf(document: vscode.TextDocument): vscode.ViewColumn {
  const holdsIt = ({ input }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputText && input.uri.toString() === document.uri.toString();
  return (
    vscode.window.tabGroups.all.find(({ tabs }) => tabs.some(holdsIt))?.viewColumn ?? vscode.ViewColumn.One
  );
}

/** Shows in the editor what the panel is pointing at. */
export class Highlighter implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
    outline: '1px solid',
    outlineColor: new vscode.ThemeColor('focusBorder'),
    borderRadius: '2px',
    overviewRulerColor: new vscode.ThemeColor('editorOverviewRuler.findMatchForeground'),
  });

  async highlight(document: vscode.TextDocument, spans: readonly Span[], open: boolean): Promise<void> {
    if (open && spans.length > 0 && editorsOf(document).length === 0) {
      await vscode.window.showTextDocument(document, { viewColumn: columnOf(document), preserveFocus: true });
    }
    this.clearHighlight();
    const ranges = spans.map((span) => rangeOf(document, span));
    for (const editor of ranges.length > 0 ? editorsOf(document) : []) {
      editor.setDecorations(this.decoration, ranges);
      editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  async goTo(document: vscode.TextDocument, span: Span): Promise<void> {
    await vscode.window.showTextDocument(document, {
      viewColumn: columnOf(document),
      selection: rangeOf(document, span),
    });
  }

  clearHighlight(): void {
    for (const editor of vscode.window.visibleTextEditors) editor.setDecorations(this.decoration, []);
  }

  dispose(): void {
    this.decoration.dispose();
  }
}
