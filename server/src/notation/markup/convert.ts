import { lineEnd, lineStart } from '../../text/lines';
import type { Fix } from '../../text/problem';
import { replaceFix } from '../common/findings';
import type { Extract } from './extract';

/** A line that is nothing but markup says nothing that a comment should keep. */
const BARE_MARKUP = /^[\s>]*(?:(?:```|~~~).*|\$\$|\\[[\]]|\\(?:begin|end)\{.*|<\/?\w+>)?\s*$/;

/**
 * Plain rules for marked-up ones, with the prose as comments, and the fix that puts them in their place. Where the
 * document has other grammars, the fix puts the rules into a fence and the rest stays as it is.
 */
export function conversion(
  text: string,
  { plain, places }: Extract,
  hasOthers: boolean,
  newline: string,
): { plainRules: string; fix: Fix } {
  const whole = places.map(({ start, end }) => ({ start: lineStart(text, start), end: lineEnd(text, end) }));
  const span = hasOthers
    ? { start: whole[0].start, end: whole[whole.length - 1].end }
    : { start: 0, end: text.length };
  const lines: { at: number; line: string }[] = [];
  for (const { 0: line, index } of plain.text.matchAll(/^(?=.*\S).*/gm)) {
    const tidy = line.replace(
      /("[^"]*"|(?<![\w'])'[^']*')|(?<=\S) {2,}/g,
      (_, quoted?: string) => quoted ?? ' ',
    );
    lines.push({ at: plain.origin({ start: index, end: index }).start, line: tidy.trimEnd() });
  }
  for (const { 0: line, index } of text.slice(span.start, span.end).matchAll(/.+/g)) {
    const at = span.start + index;
    if (!BARE_MARKUP.test(line) && !whole.some(({ start, end }) => start <= at && at < end))
      lines.push({ at, line: `// ${line.trimEnd()}` });
  }
  const rules = lines.sort((a, b) => a.at - b.at).map(({ line }) => line);
  const plainRules = [...rules, ''].join(newline);
  const replacement = hasOthers ? `\`\`\`${newline}${plainRules}\`\`\`` : plainRules;
  return { plainRules, fix: replaceFix('Convert to plain rules', span, replacement) };
}
