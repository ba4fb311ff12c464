import { arrowAt } from './openings';
import { hasBar, isMark, type Line, textOf } from './tokens';

const BULLETS = /^(?:[-*•▶►▪◦·] ){0,2}/;
const TERMINAL_SET = String.raw`(?:T|V_?T|Vₜ|[Σ∑]|Sigma|terminal(?:es?|s)?|terminais|terminaux|tokens|alphabet|终结符)`;
const OTHER_SET = String.raw`(?:[NV]|V_?N|Vₙ|n(?:on?|e|ão)[- ]?termina(?:l(?:es?|s)?|is|ux)|variable(?:s|(?=:))|vari[aá]veis|非终结符)`;
const RULES = String.raw`(?:[PR]|productions?|produc[tț]ii|produções|producciones|rules|reguli|regras|产生式)`;
const START = String.raw`(?:S|S0|start(?:ing)?(?:[- _]?symbol)?|axioma?|simbol(?:ul)? de start|(?:s[ií]mbolo )?inicial|开始符号)`;

/** After a whole word, a list needs no braces. */
const SET = String.raw`(?: ?[=:] ?\{.*\}[,;.]?|(?<=\p{L}{7}) ?[=:] ?[^\s|,]+(?: ?, ?[^\s|,]+)+)$`;

const FORMS = [
  ['terminals', TERMINAL_SET + SET],
  ['nonterminals', OTHER_SET + SET],
  ['block', String.raw`(?:${RULES} ?[=:]? ?)?\{$`],
  ['tuple', String.raw`G\w? ?= ?[(<⟨{].*,`],
  ['start', String.raw`${START} ?[=:] ?(?:<[^>]+>|[^\s|]+)[,;.]?$|% start \S+$|G ?[[(][^,]+[\])] ?:?$`],
] as const;
const PATTERNS = FORMS.map(([form, pattern]) => [form, new RegExp(`^(?:${pattern})`, 'iu')] as const);

export type HeaderForm = (typeof FORMS)[number][0];

/** No header is longer, and the patterns would be slow on such a line. */
const MAX_TOKENS = 2000;
const MAX_SET_LINES = 40;
/** The brace of `Non-terminals = {` is its fifth token. */
const MAX_LABEL_TOKENS = 5;

/** Which part of a grammar's formal definition a line gives, if it looks like one. */
export function headerForm(line: Line): HeaderForm | undefined {
  if (line.tokens.length > MAX_TOKENS) return undefined;
  const text = textOf(line.tokens).replace(BULLETS, '');
  return PATTERNS.find(([, pattern]) => pattern.test(text))?.[0];
}

/** The lines of a set of symbols, `T = { ... }`, that begins at an index and is closed in a later line. */
function longSetAt(lines: readonly Line[], at: number): Line[] | undefined {
  const has = ({ tokens }: Line, mark: string): boolean => tokens.some((token) => isMark(token, mark));
  const first = lines[at];
  if (!first.tokens.slice(0, MAX_LABEL_TOKENS).some((token) => isMark(token, '{')) || has(first, '}'))
    return undefined;
  const rest = lines.slice(at + 1, at + MAX_SET_LINES);
  const end = rest.findIndex((line) => has(line, '}') || !has(line, ',') || arrowAt(line.tokens.at(1)));
  if (end < 0 || !has(rest[end], '}')) return undefined;
  const set = [first, ...rest.slice(0, end + 1)];
  const tokens = set.flatMap((line) => line.tokens);
  const form = hasBar(tokens) ? undefined : headerForm({ ...first, tokens });
  return form === 'terminals' || form === 'nonterminals' ? set : undefined;
}

/** Makes one line of each set of symbols that is written over several. */
export function joinLongSets(lines: readonly Line[]): Line[] {
  const joined: Line[] = [];
  for (let at = 0; at < lines.length; at++) {
    const set = longSetAt(lines, at);
    joined.push(set ? { ...lines[at], tokens: set.flatMap(({ tokens }) => tokens) } : lines[at]);
    if (set) at += set.length - 1;
  }
  return joined;
}
