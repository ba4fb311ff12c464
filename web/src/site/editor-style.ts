import { EditorView } from '@codemirror/view';

const colour = (name: string): string => `var(--vscode-${name})`;
const border = `1px solid ${colour('panel-border')}`;
const widget = { background: colour('editorWidget-background'), color: colour('foreground') };

/** CodeMirror's own is a picture in a `data:` address, which the security policy forbids. */
const squiggle = (severity: string, name: string): Record<string, Record<string, string>> => ({
  [`.cm-lintRange-${severity}`]: {
    backgroundImage: 'none',
    textDecorationLine: 'underline',
    textDecorationStyle: severity === 'hint' ? 'dotted' : 'wavy',
    textDecorationColor: colour(name),
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
});

/** The page's style sheets do not reach into the editor's shadow root, but their variables do. */
export const editorStyle = EditorView.theme({
  ...squiggle('error', 'editorError-foreground'),
  ...squiggle('warning', 'editorWarning-foreground'),
  ...squiggle('info', 'editorInfo-foreground'),
  ...squiggle('hint', 'descriptionForeground'),
  '&': { height: '100%', fontSize: 'var(--editor-size)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': {
    fontFamily: colour('editor-font-family'),
    fontVariantLigatures: 'none',
    lineHeight: '1.5',
  },
  '.cm-content': { padding: '8px 0', caretColor: colour('foreground') },
  '.cm-gutters': { border: 'none', background: 'none', color: colour('descriptionForeground') },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 8px 0 12px' },
  '.cm-placeholder': { color: colour('input-placeholderForeground') },
  '.cm-tooltip': { ...widget, border, borderRadius: '4px', fontSize: colour('font-size') },
  '.cm-tooltip-hover': {
    maxWidth: 'min(560px, 90vw)',
    maxHeight: '50vh',
    overflow: 'auto',
    boxShadow: `0 2px 8px ${colour('widget-shadow')}`,
  },
  '.cm-tooltip a': { color: colour('textLink-foreground') },
  '.cm-tooltip hr': { border: 'none', borderTop: border },
  '.cm-tooltip code': { fontFamily: colour('editor-font-family'), whiteSpace: 'pre-wrap' },
  '.cm-lsp-documentation': { padding: '4px 10px' },
  '.cm-diagnosticAction': {
    display: 'block',
    margin: '4px 0 2px',
    padding: '2px 10px',
    background: colour('button-background'),
    color: colour('button-foreground'),
  },
  '.cm-panels': widget,
  '.cm-searchMatch': { background: 'var(--pointed-at)' },
  '.cm-textfield, .cm-button': { ...widget, border, fontSize: 'inherit' },
  '.token-type': { color: colour('lookahead-nonterminal') },
  '.token-string': { color: colour('lookahead-terminal') },
  '.token-keyword': { color: 'var(--keyword)' },
  '.token-comment': { color: 'var(--comment)' },
  '.pointed-at': { borderRadius: '2px', background: 'var(--pointed-at)' },
});
