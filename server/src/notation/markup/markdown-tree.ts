import { type InlineContext, type InlineParser, parser, Table } from '@lezer/markdown';
import { LimitExceeded } from '../common/limits';

const MAX_EMPHASIS_MARKS = 10_000;
const marksSeen = new WeakMap<InlineContext, number>();

/** The library takes quadratic time on a run of blanks, and on the stars of one paragraph. */
const guard: InlineParser = {
  name: 'Guard',
  before: 'Emphasis',
  parse(paragraph, next, at) {
    const mark = String.fromCharCode(next);
    if (mark === ' ' && paragraph.char(at + 1) === next) {
      let end = at;
      while (paragraph.char(end) === next) end++;
      return end;
    }
    if (mark !== '*' && (mark !== '_' || /^\w_\w$/.test(paragraph.slice(at - 1, at + 2)))) return -1;
    const count = (marksSeen.get(paragraph) ?? 0) + 1;
    marksSeen.set(paragraph, count);
    if (count <= MAX_EMPHASIS_MARKS) return -1;
    throw new LimitExceeded(
      'This paragraph has more than the limit of 10,000 stars and underscores. Put the rules in a fence.',
      { start: at, end: at + 1 },
    );
  },
};

// Indented rules are no code, `<table> ::=` opens no HTML, and a line of dashes makes no heading of the rule above it.
const PARSER = parser.configure([
  Table,
  { remove: ['IndentedCode', 'HTMLBlock', 'SetextHeading', 'LinkReference'], parseInline: [guard] },
]);

export type MarkdownTree = ReturnType<typeof PARSER.parse>;
export type SyntaxNode = MarkdownTree['topNode'];

export function parseMarkdown(text: string): MarkdownTree {
  return PARSER.parse(text);
}
