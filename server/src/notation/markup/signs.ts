/** An arrow in any of the spellings that documents have. */
export const WRITTEN_ARROW = String.raw`(?:-{1,9}>|→|⟶|::=|-&gt;|&(?:rarr|#8594|#x2192);|\\(?:to|rightarrow|longrightarrow|Coloneqq)\b)`;
export const TRUE_ARROW = new RegExp(WRITTEN_ARROW);

/** The bullets and the number before a rule, and then a head. */
const PREFIX = String.raw`^[ \t\xa0\ufeff]*(?:[-*+•▶►][ \xa0]+){0,2}(?:\(?[\d.]{1,6}\)?[ \xa0]*)?`;
const HEAD = String.raw`[^\s:=|]{1,60} {0,40}`;

/** Each sign is something that no plain grammar has: markup before a rule's arrow, or on a line of its own. */
const LATEX_SIGNS = new RegExp(
  [
    String.raw`${PREFIX}(?:\$\$?|\\[([])(?! *${WRITTEN_ARROW}).{0,300}?${WRITTEN_ARROW}.{0,2000}(?:\$|\\[)\]])`,
    String.raw`${PREFIX}${HEAD}(?:\$ *|& *|\\\( *)${WRITTEN_ARROW}`,
    String.raw`${PREFIX}(?:\\(?:begin\{|item\b|langle|text\w*\{|math\w+\{)|(?:\$\$|\\\[)\s*$)`,
    String.raw`\\(?:to|rightarrow) .{0,200}\\(?:langle|text|math|quad|underline|[,;\\])`,
  ].join('|'),
  'm',
);

const FENCE = /^ {0,3}(?:```[^`\r\n]*|~~~\w*)$/m;

const MARKDOWN_SIGNS = new RegExp(
  [
    String.raw`^ {0,3}> {1,9}${HEAD}${WRITTEN_ARROW}`,
    String.raw`${PREFIX}(?:\*\*?[\w<]|\x60[\w<]|<(?:b|i|p|li|em|strong|code)>[\w<&]|&lt;\w).{0,80}?(?:${WRITTEN_ARROW}|:)`,
    String.raw`${PREFIX}${HEAD}(?:&#?\w+;(?<=${WRITTEN_ARROW})|-&gt;)`,
    String.raw`^[ \t]{0,9}(?:(?=.{0,400}(?:--|-\|-))(?:\| ?)?:?-+:?(?: ?\| ?:?-+:?){1,40} ?\|?|</?pre>)[ \t]*$`,
    String.raw`${PREFIX}(?!<)${HEAD}${WRITTEN_ARROW}.{0,400}\S {0,9}</?br ?/?>[ \t]*$`,
  ].join('|'),
  'm',
);

/** Far quicker than the signs, and false for most plain grammars. */
const MAY_HAVE_SIGNS = /[$\\`&]|~~~|\*\w|^ *>|<\/?(?:br?|i|p|pre|li|em|strong|code)\b|-:? *\| *:?-/m;

export function hasLatex(text: string): boolean {
  return LATEX_SIGNS.test(text);
}

export function hasFence(text: string): boolean {
  return (text.includes('```') || text.includes('~~~')) && FENCE.test(text);
}

export function hasMarkup(text: string): boolean {
  return MAY_HAVE_SIGNS.test(text) && (hasFence(text) || hasLatex(text) || MARKDOWN_SIGNS.test(text));
}

export function isDocumentName(fileName: string): boolean {
  return /\.(?:md|markdown|tex|html?)$/i.test(fileName);
}

export function mayHaveMarkedFence(text: string): boolean {
  return /(?:```|~~~)[ \t]*grammar\b/i.test(text);
}
