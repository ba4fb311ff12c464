import type { OpenedLine } from './arrows';
import { familyOf } from './openings';
import type { Lexeme } from './tokens';

/** A heading may have a list of tokens between it and its first rule, but no longer one. */
const MAX_LINES_TO_RULE = 200;

const REMARK_LABEL = /^(?:note|nota|nb|todo|fixme|warning|author|description)$/i;
/** A label, its colon and three words. */
const MIN_SENTENCE_TOKENS = 5;

/** The `//` of an address starts a comment, which leaves this. */
const SCHEME = /^(?:https?|ftp)$/;

/** Whether a rule starts in the indented block that begins at an index, as far left as the block does. */
function blockHasRule(lines: readonly OpenedLine[], from: number, family: string): boolean {
  const indent = lines.at(from)?.indent ?? 0;
  if (indent <= lines[from - 1].indent) return false;
  for (const { opening, tokens, indent: own } of lines.slice(from, from + MAX_LINES_TO_RULE)) {
    if (own !== indent || tokens[0].kind === 'bar') return false;
    if (opening && [family, '->'].includes(familyOf(opening.arrow))) return true;
  }
  return false;
}

/** The lines such as `Syntax:` that only look like the start of a rule: nothing uses them, and rules are indented below or a remark follows. */
export function headingsOf(
  lines: readonly OpenedLine[],
  family: string,
  used: ReadonlySet<string>,
): Set<OpenedLine> {
  const heads = new Set(lines.map(({ opening }) => opening?.head.name));
  const isSentence = (tokens: readonly Lexeme[], label: string): boolean =>
    REMARK_LABEL.test(label) &&
    !used.has(label) &&
    tokens.length >= MIN_SENTENCE_TOKENS &&
    !tokens.slice(1).some(({ kind, name }) => kind === 'bar' || kind === 'quoted' || heads.has(name));
  return new Set(
    lines.filter(({ tokens, opening }, index) => {
      if (opening?.arrow === ':' && isSentence(tokens, opening.head.name)) return true;
      if (opening?.arrow !== ':' || tokens.length !== 2 || tokens[1].text !== ':') return false;
      const { name } = opening.head;
      if (SCHEME.test(name) && !tokens[1].gap) return family !== ':' || !used.has(name);
      return family === ':' && name.length > 2 && !used.has(name) && blockHasRule(lines, index + 1, family);
    }),
  );
}
