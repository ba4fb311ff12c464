import { type Line, textOf } from './tokens';

const BULLETS = /^(?:[-*•▶►▪◦·] ){0,2}/;
const TERMINAL_SET = String.raw`(?:T|V_?T|Vₜ|[Σ∑]|Sigma|terminal(?:es?|s)?|terminais|terminaux|tokens|alphabet|终结符)`;
const OTHER_SET = String.raw`(?:[NV]|V_?N|Vₙ|n(?:on?|e|ão)[- ]?termina(?:l(?:es?|s)?|is|ux)|variables|vari[aá]veis|非终结符)`;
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

/** Which part of a grammar's formal definition a line gives, if it looks like one. */
export function headerForm(line: Line): HeaderForm | undefined {
  if (line.tokens.length > MAX_TOKENS) return undefined;
  const text = textOf(line.tokens).replace(BULLETS, '');
  return PATTERNS.find(([, pattern]) => pattern.test(text))?.[0];
}
