import type { Span } from '../../text/problem';
import { LATEX, LatexConverter } from './latex-converter';
import { TRUE_ARROW, WRITTEN_ARROW } from './signs';
import { BREAK, type Stripping } from './stripping';

const WHOLE_RULE = new RegExp(String.raw`(?:${WRITTEN_ARROW}|> ?=)\s*(?!\\[)\]])[^\s$]`);
const VERBATIM =
  /\\begin\{(verbatim|lstlisting|[BL]?Verbatim|minted)\}.*\r?\n((?:(?!\\begin\{\1\})[^]){0,99999}?)\\end\{\1\}/dg;
const DISPLAY =
  /\\begin\{((?:align|eqnarray|array|gather|equation|split|tabular|grammar|flalign|math|displaymath)\w*\*?)\}(?:(?!\\begin\{\1\})[^]){0,99999}?\\end\{\1\}|^[ \t>]*\$\$[ \t]*$[^]{0,99999}?\$\$|^[ \t>]*\\\[[ \t]*$(?:(?!\n\\\[)[^]){0,99999}?\\\]/gm;
const INLINE =
  /(?<!\\|['"](?=\$['"]))(\$\$?)((?:\\.|[^$\\]){1,2000})\1|\\\(.{1,2000}?\\\)|\\\[.{1,2000}?\\\]/g;

/**
 * The formulas of a line. Dollars delimit them if a pair holds a command or an arrow, or one stands before the
 * line's arrow. Otherwise they are end markers or terminals, as in `S -> $ E $`.
 */
function formulasOf(line: string, isTex: boolean): Span[] {
  const arrow = line.search(new RegExp(`${WRITTEN_ARROW}|[:=]`));
  const isSure = (formula: string): boolean => /\\[a-zA-Z{}]/.test(formula) || TRUE_ARROW.test(formula);
  const pairs = [...line.matchAll(INLINE)].filter(
    ({ 0: formula }) => isTex || formula.startsWith('$') || isSure(formula.slice(2, -2)),
  );
  const isMath =
    isTex ||
    pairs.some(
      ({ 0: formula, index }) =>
        isSure(formula) || index < arrow || (arrow < 0 && !line.includes('|') && /^\$+\S/.test(formula)),
    );
  return isMath ? pairs.map(({ 0: formula, index }) => ({ start: index, end: index + formula.length })) : [];
}

export function stripFormula(stripping: Stripping, span: Span): void {
  new LatexConverter(stripping, span, 'math').convert();
  stripping.claim(span.start, span.end);
}

/** Takes LaTeX off everything that no code has claimed. `extent` says how much of the text is LaTeX. */
export function stripLatex(stripping: Stripping, extent: 'all' | 'commands' | 'formulas'): void {
  const { text } = stripping;
  const preamble = extent === 'all' ? text.search(/^[ \t]*\\begin\{document\}/m) : -1;
  if (preamble > 0) {
    stripping.replace(LATEX, 0, preamble, BREAK);
    stripping.claim(0, preamble);
  }
  for (const { start, end } of stripping.macros.definitions) {
    if (stripping.isClaimed(start)) continue;
    stripping.replace(LATEX, start, end);
    stripping.claim(start, end);
  }
  for (const match of text.matchAll(VERBATIM)) {
    const [start, end] = match.indices?.[2] ?? [0, 0];
    if (!stripping.isClaimed(match.index))
      stripping.addCodeBlock(
        { language: '', pieces: [{ start, end }] },
        match.index,
        match.index + match[0].length,
      );
  }
  for (const { 0: display, index } of text.matchAll(DISPLAY))
    if (!stripping.isClaimed(index)) stripFormula(stripping, { start: index, end: index + display.length });
  for (const { 0: line, index } of text.matchAll(/.+/g)) {
    if (!/\$|\\[([]/.test(line)) continue;
    for (const { start, end } of formulasOf(line, extent === 'all')) {
      if (stripping.isClaimed(index + start)) continue;
      stripFormula(stripping, { start: index + start, end: index + end });
      // A full stop after a formula that holds a whole rule ends the sentence.
      if (line[end] === '.' && line.slice(end + 1).trim() === '' && WHOLE_RULE.test(line.slice(start, end)))
        stripping.replace(LATEX, index + end, index + end + 1);
    }
  }
  if (extent !== 'formulas')
    new LatexConverter(
      stripping,
      { start: 0, end: text.length },
      extent === 'all' ? 'text' : 'mixed',
    ).convert();
}
