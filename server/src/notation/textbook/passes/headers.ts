import { cite, replaceFix } from '../../common/findings';
import type { OpenedLine } from '../scan/arrows';
import { headerForm } from '../scan/header-forms';
import { BROKEN_ARROW, isNamedSet, type Layout } from '../scan/layout';
import { hasArrow, skipPrefix } from '../scan/openings';
import { MAX_TOKENS_BEFORE_ARROW } from '../scan/remarks';
import {
  hasBar,
  isMark,
  joinTokens,
  last,
  type Lexeme,
  lineCommentEdits,
  spanOf,
  textOf,
} from '../scan/tokens';
import type { TextbookContext } from './context';

/** A label such as `Set of non-terminals:` is short. A later `=` or `:` is one of the symbols listed. */
const MAX_LABEL_TOKENS = 8;
const MIN_TABLE_ROWS = 3;
/** A rule with a slip has fewer words that no other rule knows. */
const MIN_PROSE_WORDS = 5;
const LIST_LABEL = /^.{1,2}$|termina|variab|symbol|token/i;
const WORKED_SET = /^(?:first|follow|nullable|prim|urm)\w{0,9} ?\([^()]{1,80}\) ?[=:]/i;

/** The names on a header line, after its `N =` if it has one. */
function namesOn(tokens: readonly Lexeme[]): Lexeme[] {
  const runs: Lexeme[][] = [];
  const from = tokens.findIndex((token, index) => index < MAX_LABEL_TOKENS && isMark(token, '=', ':'));
  let isOpen = false;
  for (const token of tokens.slice(from + 1)) {
    const isPart = token.kind === 'word' || isMark(token, '-');
    if (isOpen && isPart && !token.gap) last(runs).push(token);
    else runs.push([token]);
    isOpen = token.kind === 'word' || (isOpen && isPart && !token.gap);
  }
  return runs.map(joinTokens).filter((token) => token.kind !== 'mark' && token.kind !== 'bar');
}

/** The words that a header such as `T = { id, num }` lists as terminals. */
export function listedTerminals({ headers }: Pick<Layout, 'headers'>): string[] {
  return headers.flatMap((line) =>
    headerForm(line) === 'terminals' ? namesOn(line.tokens).map(({ name }) => name) : [],
  );
}

/** Whether a header lists the terminals, and leaves this mark out. */
export function isUnlistedMark({ headers }: Pick<Layout, 'headers'>, mark: Lexeme): boolean {
  const list = headers.find((line) => headerForm(line) === 'terminals');
  const open = list?.tokens.findIndex((token) => isMark(token, '{')) ?? 0;
  return list !== undefined && !list.tokens.slice(open + 1).some(({ name }) => name === mark.name);
}

/** A first rule that is half typed must not pass for a title: the start symbol would change without a word. */
function isBrokenRule(context: TextbookContext, line: OpenedLine, used: ReadonlySet<string>): boolean {
  const tokens = line.tokens.slice(skipPrefix(context.source, line.tokens, 0).index);
  if (tokens.length === 0 || headerForm(line) || isNamedSet(line)) return false;
  const [first, ...rest] = tokens;
  if (first.kind === 'bar') return true;
  const words = tokens.filter(({ kind }) => kind === 'word');
  const strange = words.filter(
    (word) => word.text.length > 1 && !used.has(word.name) && !context.isNonterminal(word),
  );
  const isProse = strange.length >= MIN_PROSE_WORDS && strange.length * 2 > tokens.length;
  if (
    isProse &&
    !tokens.slice(0, MAX_TOKENS_BEFORE_ARROW + 1).some(hasArrow) &&
    !used.has(line.opening?.head.name ?? '')
  )
    return false;
  if (tokens.some(hasArrow) || (hasBar(tokens) && tokens.some((token) => context.isNonterminal(token))))
    return true;
  const isSymbol =
    context.isNonterminal(first) ||
    first.kind === 'angle' ||
    (used.has(first.name) && /^\p{Lu}/u.test(first.name));
  const hasBrokenArrow = BROKEN_ARROW.test(textOf(rest.slice(0, 1)));
  if (
    hasBrokenArrow &&
    (isSymbol || (!line.opening && (rest.length === 1 || context.isNonterminal(last(rest)))))
  )
    return true;
  if (hasBar(rest)) return first.kind !== 'mark' && !rest.some((token) => isMark(token, ','));
  const isList =
    rest.some((token) => isMark(token, ',', ';')) || !rest.some((token) => context.isNonterminal(token));
  return isSymbol && !isList && rest.some((token) => !context.isNonterminal(token));
}

function namedStart(context: TextbookContext, headers: readonly OpenedLine[]): Lexeme | undefined {
  const isHead = (token: Lexeme): boolean => context.heads.has(token.name);
  const alone: Lexeme[] = [];
  let inTuple: Lexeme | undefined;
  for (const line of headers) {
    const form = headerForm(line);
    const tokens = line.tokens.slice(skipPrefix(context.source, line.tokens, 0).index);
    const names = namesOn(isMark(tokens.at(-1), ':') ? tokens.slice(0, -1) : tokens);
    if (form === 'start' && names.length > 0) {
      const start = last(names);
      if (isHead(start)) return start;
      context.findings.doubt(
        `${cite(start.text)} is named as the start symbol, but it heads no rule.`,
        start.span,
      );
    } else if (form === 'tuple')
      inTuple = names.findLast((token) => isHead(token) && !/^[NTVPR]$/.test(token.name));
    else if (form === undefined && names.length === 1 && isHead(names[0]) && names[0].at === tokens[0].at)
      alone.push(names[0]);
  }
  // Nonterminals listed one to a line name no start symbol, unless one is given again after the list.
  const isStart = alone.length === 1 || alone.slice(0, -1).some((token) => token.name === last(alone).name);
  return isStart ? last(alone) : inTuple;
}

/** Input for a program may end with counts and lists of symbols. One such line alone may be a rule that is being typed. */
function trailingLists(context: TextbookContext, isSymbol: (token: Lexeme) => boolean): OpenedLine[] {
  const lines = context.layout.strays.filter(
    ({ tokens }) => tokens[0].span.start > last(context.rules).span.end,
  );
  const isList = ({ tokens }: OpenedLine): boolean => {
    const names = tokens.length === 1 ? tokens : tokens.filter((token) => !isMark(token, ','));
    return (
      names.every((token) => isSymbol(token) || /^\d+$/.test(token.text)) &&
      new Set(names.map((token) => context.isNonterminal(token))).size <= 1
    );
  };
  return lines.length > 1 && lines.every(isList) ? lines : [];
}

/** Homework often has its sets under its rules, as in `FIRST(E) = { id }`. */
function isWorkedSet({ tokens }: OpenedLine): boolean {
  return WORKED_SET.test(textOf(tokens.slice(0, MAX_LABEL_TOKENS))) && !tokens.some(hasArrow);
}

/** `PROGRAM = HEAD BODY` above rules with another arrow may be the first of them, or a part of the definition. */
function noteRuleLikeHeaders(context: TextbookContext, headers: readonly OpenedLine[]): void {
  const { findings, style } = context;
  for (const line of headers) {
    const { tokens, opening } = line;
    if (!opening || headerForm(line) || LIST_LABEL.test(opening.head.name)) continue;
    const [arrow, ...body] = tokens.slice(opening.arrowIndex);
    const isPhrase = body.length > 1 && !body.some((token) => isMark(token, ',', '{'));
    if (arrow.text !== opening.arrow || !isPhrase || !body.some((token) => context.isNonterminal(token)))
      continue;
    findings.note(
      `This line is skipped, because the rules have ${cite(style.arrow)} where it has ${cite(arrow.text)}. If it is a rule, change that.`,
      arrow.span,
      [replaceFix(`Change to ${style.arrow}`, arrow.span, ` ${style.arrow} `)],
    );
  }
}

/** Reads the lines around the rules: the start symbol that they name, the symbols that they list, and the broken rules. */
export function readHeaders(context: TextbookContext): {
  start?: Lexeme;
  mentions: Lexeme[];
  strays: OpenedLine[];
} {
  const { layout, findings, style } = context;
  if (layout.headers.length + layout.strays.length === 0) return { mentions: [], strays: [] };
  const used = new Set(context.rules.flatMap(({ body }) => body.map((token) => token.name)));
  const isSymbol = ({ name }: Lexeme): boolean => used.has(name) || context.heads.has(name);
  const lists = trailingLists(context, isSymbol);
  const unread = layout.strays.slice(0, layout.strays.length - lists.length);
  const strays = unread.filter((line) => !isWorkedSet(line));
  const worked = unread.find(isWorkedSet);
  if (worked)
    findings.note(
      'Lines that give a set, like this one, are skipped and not checked.',
      spanOf(worked.tokens),
    );
  // In a table of tokens, `MINUS -` is no rule with half an arrow.
  const isRow = ({ tokens }: OpenedLine): boolean => tokens.length === 2 && tokens[1].kind === 'mark';
  const isTable =
    new Set(layout.headers.filter(isRow).map(({ tokens }) => tokens[1].text)).size >= MIN_TABLE_ROWS;
  const headers = layout.headers.filter((line) => {
    if ((isTable && isRow(line)) || !isBrokenRule(context, line, used)) return true;
    strays.push(line);
    return false;
  });
  noteRuleLikeHeaders(context, headers);
  const start = namedStart(context, headers) ?? namedStart(context, lists);
  if (lists.length > 0) {
    const naming =
      start && start.at >= lists[0].tokens[0].at && !context.declared.start
        ? ` The start symbol is ${cite(start.text)}, as they say.`
        : '';
    const span = spanOf([lists[0].tokens[0], last(last(lists).tokens)]);
    findings.note(`These lines only list symbols, so they are skipped.${naming}`, span);
  }
  const mentions = headers.concat(lists).flatMap((line) => {
    const names = namesOn(line.tokens);
    const form = headerForm(line);
    return form === 'terminals' || form === 'nonterminals' || names.every(isSymbol)
      ? names.filter(isSymbol)
      : [];
  });
  if (start && !mentions.some(({ at }) => at === start.at)) mentions.push(start);

  const leading = headers.filter(({ tokens }) => tokens[0].at < context.rules[0].head.at);
  const shown = leading.length > 0 ? leading : headers.filter((line) => headerForm(line));
  if (shown.length > 0) {
    const skipped =
      shown.length === 1
        ? 'This line is no rule, so it is skipped'
        : `These ${shown.length} lines are no rules, so they are skipped`;
    const naming =
      start && !context.declared.start && !lists.some(({ tokens }) => tokens[0].at === start.at)
        ? ` The start symbol is ${cite(start.text)}, as the header says.`
        : '';
    const edits = lineCommentEdits(shown.map(({ tokens }) => tokens));
    if (naming && start)
      edits[0].text = `%start ${context.heads.get(start.name)?.text ?? start.text}${style.newline}// `;
    const isSafeToComment =
      !layout.inBlock && shown === leading && listedTerminals(layout).every((name) => name.length === 1);
    const span = spanOf([shown[0].tokens[0], last(last(shown).tokens)]);
    findings.note(
      `${skipped}.${naming}`,
      span,
      isSafeToComment ? [{ title: 'Turn the header into comments', edits }] : [],
    );
  }
  return { start, mentions, strays };
}
