import type { Span } from '../../text/problem';
import { type RuleBlock, ruleBlocks } from './blocks';
import { groupIntoGrammars } from './grouping';
import { stripLatex } from './latex';
import { claimCode, stripMarkdown } from './markdown';
import { parseMarkdown } from './markdown-tree';
import { hasLatex } from './signs';
import { type CodeBlock, Stripping } from './stripping';
import { TracedText } from './traced-text';

/** Code in any other language is looked at only if the document has no rules elsewhere. */
const GRAMMAR_LANGUAGES = /^(?:|text|txt|plain(?:text)?|none|e?bnf|cfg|yacc|bison)$/;

/** Each grammar is read and analysed on every edit, and no handout has more. One more is extracted, to show that there are. */
export const MAX_GRAMMARS = 200;

const HEAD = /(?:<[^<>\r\n]{1,80}>|(?<![\p{L}\d_'-])\p{L}[\p{L}\d_'-]{2,80})(?=[ \t]{0,40}(?:->|→|::=))/gu;
/** Each head is held against every block. */
const MAX_BLOCKS_SEARCHED = 200;

/** One grammar of a document, without its markup. */
export interface Extract {
  plain: TracedText;
  /** The rules stand in these stretches of the document. */
  places: Span[];
  /** The kinds of markup that were taken off the rules themselves. */
  markups: string[];
  /** Some text of the document was left out by a guess. */
  skipsText: boolean;
  doubts: Stripping['doubts'];
  /** The names that stand before an arrow in the prose that no grammar takes in. */
  skippedHeads?: ReadonlyMap<string, Span>;
}

function countLetters(parts: readonly TracedText[]): number {
  return parts.reduce((sum, { text }) => sum + text.replace(/\P{L}+/gu, '').length, 0);
}

/** A command that is used in every rule is named once. */
function withoutRepeats(doubts: Stripping['doubts']): Stripping['doubts'] {
  const seen = new Set<string>();
  return doubts.filter(
    ({ message, isGeneral }) => !isGeneral || (!seen.has(message) && Boolean(seen.add(message))),
  );
}

/** The first place of each name that stands before an arrow, outside the blocks. */
function headsOutside(prose: TracedText, blocks: readonly RuleBlock[]): Map<string, Span> {
  const heads = new Map<string, Span>();
  if (blocks.length > MAX_BLOCKS_SEARCHED) return heads;
  const extents = blocks.map(({ text }) => text.extent);
  for (const { 0: written, index } of prose.text.matchAll(HEAD)) {
    const span = prose.origin({ start: index, end: index + written.length });
    const name = written.replace(/^<|>$/g, '');
    if (!heads.has(name) && !extents.some(({ start, end }) => start < span.end && span.start < end))
      heads.set(name, span);
  }
  return heads;
}

function strip(text: string, isTex: boolean, onlyCode: boolean): Stripping {
  const stripping = new Stripping(text);
  const tree = isTex ? undefined : parseMarkdown(text);
  if (tree) claimCode(stripping, tree);
  if (onlyCode) return stripping;
  stripLatex(stripping, isTex ? 'all' : hasLatex(text) ? 'commands' : 'formulas');
  if (tree) stripMarkdown(stripping, tree);
  return stripping;
}

/** The grammars of a document. If some fence is marked `grammar`, only those count. It gives the whole text where it finds none. */
export function extractGrammars(written: string, fileName: string, onlyMarked: boolean): Extract[] {
  // The Markdown parser ends a line only at a line feed.
  const text = written.replace(/\r(?!\n)/g, '\n');
  const isTex = /\.tex$/i.test(fileName) || /^\\documentclass/m.test(text);
  const { edits, codeBlocks, doubts } = strip(text, isTex, onlyMarked);
  const codeOf = ({ pieces }: CodeBlock): TracedText => TracedText.excerpt(text, pieces);
  const prose = TracedText.edited(text, edits);
  const allLetters = onlyMarked ? 0 : countLetters([prose, ...codeBlocks.map(codeOf)]);
  const extract = (parts: TracedText[], isCode: boolean, isMarked = false): Extract => {
    const skipsText = !isMarked && countLetters(parts) < allLetters;
    const places = parts.map(({ extent }) => extent);
    const isInside = ({ span }: { span: Span }): boolean =>
      places.some(({ start, end }) => start <= span.end && span.start <= end);
    const markups = isCode ? [] : [...new Set(edits.filter(isInside).map(({ markup }) => markup))];
    return {
      plain: TracedText.joined(parts),
      places,
      markups,
      skipsText,
      doubts: withoutRepeats(doubts.filter(isInside)),
    };
  };
  const marked = codeBlocks.filter(({ language }) => language === 'grammar');
  if (marked.length > 0 || onlyMarked)
    return marked.slice(0, MAX_GRAMMARS + 1).map((block) => extract([codeOf(block)], true, true));

  const likely = codeBlocks.filter(({ language }) => GRAMMAR_LANGUAGES.test(language)).map(codeOf);
  // The input of a parser generator is a whole file, whatever its lines look like.
  const isWholeFile = (code: TracedText): boolean => /^%%\s*$/m.test(code.text);
  let blocks = ruleBlocks(
    prose,
    likely.filter((code) => !isWholeFile(code)),
  );
  const files = likely
    .filter(isWholeFile)
    .slice(0, MAX_GRAMMARS + 1)
    .map((code) => extract([code], true));
  if (blocks.length + files.length === 0) blocks = ruleBlocks(prose, codeBlocks.map(codeOf));
  const skippedHeads = headsOutside(prose, blocks);
  const found = groupIntoGrammars(blocks)
    .slice(0, MAX_GRAMMARS + 1)
    .map((group) => ({
      ...extract(
        group.map((block) => block.text),
        group[0].isCode,
      ),
      skippedHeads,
    }));
  if (found.length + files.length > 0) return [...files, ...found];
  return [likely.length > 0 ? extract([likely[0]], true) : extract([prose], false)];
}
