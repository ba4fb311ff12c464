import { LSPPlugin } from '@codemirror/lsp-client';
import type { EditorView } from '@codemirror/view';
import type { SemanticTokens } from 'vscode-languageserver';
import { type Mark, markLayer } from './marks';

const LONGEST_COLOURED = 200_000;

/** What the server has no tokens for. A quotation is matched so that it hides what is in it. */
const AROUND_SYMBOLS =
  /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|^[ \t]*#.*)|(?<keyword>%[a-z%][\w-]*|-->|->|→|::=)|(?<!\w)'(?:\\.|[^'\\\n])+'|"(?:\\.|[^"\\\n])+"/gm;

const layer = markLayer();
export const colours = layer.extension;

function symbolMarks(plugin: LSPPlugin, tokens: SemanticTokens | null): Mark[] {
  const types = plugin.client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
  const data = tokens?.data ?? [];
  const marks: Mark[] = [];
  for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
    const [lines, characters, length, type] = data.slice(at, at + 4);
    line += lines;
    character = lines === 0 ? character + characters : characters;
    const start = plugin.fromPosition({ line, character });
    marks.push({ start, end: start + length, class: `token-${types[type]}` });
  }
  return marks;
}

/** The symbols are blanked first, so that a terminal such as `//` starts no comment. */
function otherMarks(text: string, symbols: readonly Mark[]): Mark[] {
  const characters = text.split('');
  for (const { start, end } of symbols) characters.fill('_', start, end);
  return [...characters.join('').matchAll(AROUND_SYMBOLS)].map(({ index, 0: match, groups }) => ({
    start: index,
    end: index + match.length,
    class: groups?.comment ? 'token-comment' : groups?.keyword ? 'token-keyword' : 'token-string',
  }));
}

/** Colours the text as the server reads it. */
export async function recolour(view: EditorView): Promise<void> {
  const { doc } = view.state;
  const plugin = LSPPlugin.get(view);
  if (!plugin || doc.length > LONGEST_COLOURED) return;
  const tokens = await plugin.client
    .request<unknown, SemanticTokens | null>('textDocument/semanticTokens/full', {
      textDocument: { uri: plugin.uri },
    })
    .catch(() => null);
  if (view.state.doc !== doc) return;
  const symbols = symbolMarks(plugin, tokens);
  layer.set(view, [...symbols, ...otherMarks(doc.toString(), symbols)]);
}
