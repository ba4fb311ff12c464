import { decodeHTMLStrict } from 'entities/decode';
import { quote } from '../common/quoting';
import { stripFormula } from './latex';
import { stripTable } from './markdown-tables';
import type { MarkdownTree, SyntaxNode } from './markdown-tree';
import { TRUE_ARROW, WRITTEN_ARROW } from './signs';
import { BREAK, type Stripping } from './stripping';

const MARKDOWN = 'Markdown';
const HTML = 'HTML';
const FRONT_MATTER = /^\ufeff?---[ \t]*\r?\n(?=[\w-]+:)[^]*?\n---[ \t]*(?=[\r\n]|$)/;
const ANY_ARROW = new RegExp(`${WRITTEN_ARROW}|[:=]`);
const WHOLE_RULE = new RegExp(String.raw`${WRITTEN_ARROW}.*[^\s|]$`);
const ANGLED_HEAD = new RegExp(String.raw`<(\w+)>[\s*\x60]{0,40}${WRITTEN_ARROW}`, 'g');
/** No rule in a document has a longer line, and each piece of markup looks at its own. */
const MAX_LINE_LENGTH = 500;

const TAGS: [RegExp, string][] = [
  [/^(?:br|li|tr|dt)$/, '\n'],
  [/^(?:p|div|pre|ul|ol|dl|table|blockquote|body|html)$/, '\n\n'],
  [/^(?:h[1-6]|hr|title|head)$/, BREAK],
  [/^(?:td|th|dd)$/, ' '],
  [/^(?:a|b|i|u|em|strong|code|tt|kbd|var|span|font|sub|sup|samp|center|tbody|thead)$/, ''],
];

/** The part of its line before a node, and the part after it. */
function around(text: string, { from, to }: SyntaxNode): [string, string] {
  const before = text.slice(Math.max(0, from - MAX_LINE_LENGTH), from);
  return [
    before.slice(before.lastIndexOf('\n') + 1),
    text.slice(to, to + MAX_LINE_LENGTH).split(/[\r\n]/, 1)[0],
  ];
}

/** Sets the code apart, before anything is taken for LaTeX. Inline code with a command in it may still be a formula. */
export function claimCode(stripping: Stripping, tree: MarkdownTree): void {
  const { text } = stripping;
  const frontMatter = FRONT_MATTER.exec(text)?.[0].length ?? 0;
  if (frontMatter > 0) stripping.replace(MARKDOWN, 0, frontMatter, BREAK);
  tree.iterate({
    enter({ name, node, from, to }) {
      if (name === 'InlineCode' && text[from - 1] !== '$') stripping.claim(from + 1, to - 1);
      if (name !== 'FencedCode') return;
      const info = node.getChild('CodeInfo');
      const language = info ? text.slice(info.from, info.to).split(/[\s{]/, 1)[0].toLowerCase() : '';
      const pieces = node.getChildren('CodeText').map((piece) => ({ start: piece.from, end: piece.to }));
      if (pieces.length === 0) stripping.replace(MARKDOWN, from, to, BREAK);
      else if (/^(?:math|latex|tex)$/.test(language)) {
        const span = { start: pieces[0].start, end: pieces[pieces.length - 1].end };
        stripping.replace(MARKDOWN, from, span.start, BREAK);
        stripping.replace(MARKDOWN, span.end, to, BREAK);
        stripFormula(stripping, span);
      } else stripping.addCodeBlock({ language, pieces }, from, to);
    },
  });
}

/** Code on the right of a rule that is not itself in code is how documents write a terminal. */
function stripInlineCode(stripping: Stripping, node: SyntaxNode): void {
  const { text } = stripping;
  const [open, close] = node.getChildren('CodeMark');
  const content = text.slice(open.to, close.from).trim();
  const [before, after] = around(text, node);
  const outside = before.replace(/`[^`]*`/g, '');
  const arrow = outside.search(ANY_ARROW);
  const isOnRight = arrow >= 0 || /^[\s>]*\\?\|/.test(before);
  const rest = (outside.slice(Math.max(0, arrow)) + after.replace(/`[^`]*`/g, '')).replace(
    /<\/?br ?\/?>|&\w+;/g,
    '',
  );
  const isSetApart =
    /\p{L}/u.test(rest) ||
    /[*_>]\W*$/.test(outside.slice(0, Math.max(0, arrow)).trim()) ||
    /^[\s*-]*\*\*/.test(outside);
  const isWord = /[\p{L}\d]/u.test(content);
  const isTerminal =
    isOnRight &&
    /^[^\s'"]+$|^['"]$/.test(content) &&
    !/^(?:[ελ]|<\w.*>)$/.test(content) &&
    (!isWord || isSetApart);
  const isInTable = node.parent?.name === 'TableCell';
  if (isTerminal)
    stripping.replace(
      MARKDOWN,
      node.from,
      node.to,
      ` ${quote(isInTable ? content.replaceAll('\\|', '|') : content)} `,
    );
  else {
    stripping.replace(MARKDOWN, open.from, open.to);
    stripping.replace(MARKDOWN, close.from, close.to);
    // Words after code that holds a whole rule are about the rule.
    const isRemark = /^ [^`|]*$/.test(after) && /\p{L}{2} \p{L}{2}/u.test(after) && !TRUE_ARROW.test(after);
    if (!isInTable && isRemark && WHOLE_RULE.test(content))
      stripping.replace(MARKDOWN, node.to, node.to + 1, ' // ');
    if (!isInTable) return;
    for (const { index } of text.slice(open.to, close.from).matchAll(/\\\|/g))
      stripping.replace(MARKDOWN, open.to + index, open.to + index + 1);
  }
}

/** In `E -> E*T | T*F` the stars are terminals, whatever Markdown makes of them. Emphasis is on a name, an arrow or a whole rule. */
function stripEmphasis(stripping: Stripping, node: SyntaxNode): void {
  const { text } = stripping;
  const [open, close] = node.getChildren('EmphasisMark');
  const content = text.slice(open.to, close.from);
  if (stripping.isClaimed(open.from) || stripping.isClaimed(close.from) || /[\r\n]/.test(content)) return;
  const isInWord =
    /[\p{L}\d)\]]/u.test(text.charAt(node.from - 1)) || /[\p{L}\d]/u.test(text.charAt(node.to));
  const isName = /^[*_`]*(?:[\p{L}\d_' -]+:?|\\?<[^<>]+>|&lt;.+&gt;)[*_`]*$/u.test(content);
  const isStrong = node.name === 'StrongEmphasis';
  if (isStrong ? isInWord && !isName : isInWord || !(isName || TRUE_ARROW.test(content))) return;
  stripping.replace(MARKDOWN, open.from, open.to);
  stripping.replace(MARKDOWN, close.from, close.to);
}

/** A tag is a nonterminal if it heads a rule, or if nothing closes it. */
function tagStripper(stripping: Stripping): (node: SyntaxNode) => void {
  const { text } = stripping;
  const heads = new Set(Array.from(text.matchAll(ANGLED_HEAD), (match) => match[1]));
  const closed = new Set([
    'br',
    'hr',
    ...Array.from(text.matchAll(/<\/(\w+)>/g), (match) => match[1].toLowerCase()),
  ]);
  return (node) => {
    const [, slash, name = ''] =
      /^<(\/?)(\w+)(?:\s+\w+=[^]*|\s*\/?)>$/.exec(text.slice(node.from, node.to)) ?? [];
    const tag = name.toLowerCase();
    const meant = TAGS.find(([pattern]) => pattern.test(tag))?.[1];
    if (meant === undefined || heads.has(name) || !closed.has(tag)) return;
    const endsLine = meant === '\n' && around(text, node)[1].trim() === '';
    stripping.replace(HTML, node.from, node.to, tag === 'sub' && slash === '' ? '_' : endsLine ? '' : meant);
  };
}

/** `[x](y)` is EBNF unless `y` looks like an address. */
function stripLink(stripping: Stripping, node: SyntaxNode): void {
  const url = node.getChild('URL');
  if (!url || !/^#[\w-]|^https?:|\.(?:md|html?)\b/.test(stripping.text.slice(url.from, url.to))) return;
  const [open, close] = node.getChildren('LinkMark');
  stripping.replace(MARKDOWN, open.from, open.to);
  stripping.replace(MARKDOWN, close.from, node.to);
}

/** Takes Markdown and HTML off everything that is neither code nor a formula. */
export function stripMarkdown(stripping: Stripping, tree: MarkdownTree): void {
  const { text } = stripping;
  const stripTag = tagStripper(stripping);
  tree.iterate({
    enter({ name, node, from, to }) {
      if (name === 'Table') return stripTable(stripping, node);
      if (name.endsWith('Emphasis')) stripEmphasis(stripping, node);
      if (stripping.isClaimed(from)) return true;
      // Among rules, a line with one "#" is a comment.
      const isHeading =
        name === 'ATXHeading1'
          ? /(?:^|\n\s*\n)$/.test(text.slice(Math.max(0, from - 9), from))
          : name.startsWith('ATXHeading');
      if (isHeading || name === 'HorizontalRule') stripping.replace(MARKDOWN, from, to, BREAK);
      else if (name === 'InlineCode') stripInlineCode(stripping, node);
      else if (name === 'Link') stripLink(stripping, node);
      else if (name === 'HTMLTag') stripTag(node);
      else if (name === 'Entity') stripping.replace(HTML, from, to, decodeHTMLStrict(text.slice(from, to)));
      else if (name === 'QuoteMark') stripping.replace(MARKDOWN, from, to + Number(text[to] === ' '));
      else if (name === 'Comment' || name === 'CommentBlock')
        stripping.replace(HTML, from, to, `/* ${text.slice(from, to).replaceAll('*/', '* /')} */`);
      // A quote mark or a backslash is escaped in a grammar's own quotes too.
      else if ((name === 'Escape' || name === 'HardBreak') && /^\\[^'"\\]/.test(text.slice(from, to)))
        stripping.replace(MARKDOWN, from, from + 1);
      return true;
    },
  });
}
