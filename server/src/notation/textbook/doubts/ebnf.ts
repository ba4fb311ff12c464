import type { Fix } from '../../../text/problem';
import { between, cite } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { isEbnfNotation } from '../passes/ebnf';
import { isUnlistedMark } from '../passes/headers';
import {
  alternativesOf,
  bracketPairs,
  hasBar,
  isMark,
  type Lexeme,
  quoteEdit,
  type RawRule,
  spanOf,
  textOf,
} from '../scan/tokens';
import { asParentheses, groupingBrackets, postfixAt } from './ebnf-operators';
import type { Evidence } from './evidence';

/** Findings keeps 100 problems of a kind, and one more makes it say so. */
const MAX_CONSTRUCTS = 101;
/** Nested plain parentheses are common and may be deep, so only short ones are searched for a bar. */
const MAX_GROUP_TOKENS = 200;
const MEANINGS = { '?': 'an optional part', '*': 'a repeated part', '+': 'a repeated part', '|': 'a choice' };

/** Something in a plain rule that EBNF would read as an operator applied to `inner`. */
interface Construct {
  operator: keyof typeof MEANINGS;
  marks: Lexeme[];
  inner: Lexeme[];
  all: Lexeme[];
}

function* constructsOf(context: TextbookContext, { head, body }: RawRule): Generator<Construct> {
  for (const [open, close] of bracketPairs(body)) {
    if (
      close === open + 1 ||
      body[open + 1].kind === 'bar' ||
      body[close - 1].kind === 'bar' ||
      !context.isUnsettled(body[open])
    )
      continue;
    const postfix = postfixAt(body, close + 1);
    const isElsePart = open > 0 && /^else$/i.test(body[open + 1].text);
    if (
      body[open].text === '(' &&
      !postfix &&
      !isElsePart &&
      (close - open > MAX_GROUP_TOKENS || !hasBar(body.slice(open, close)))
    )
      continue;
    const marks = [body[open], body[close]];
    const inner = body.slice(open + 1, close);
    const all = body.slice(open, close + 1);
    if (postfix)
      yield {
        operator: postfix.text as Construct['operator'],
        marks: [...marks, postfix],
        inner,
        all: [...all, postfix],
      };
    else if (body[open].text !== '(')
      yield { operator: body[open].text === '[' ? '?' : '*', marks, inner, all };
    else yield { operator: isElsePart ? '?' : '|', marks, inner, all };
  }
  if (context.style.unspaced) return;
  for (const [index, token] of body.entries()) {
    const postfix = postfixAt(body, index + 1);
    // R -> R* is the grammar of regular expressions.
    if (
      !postfix ||
      token.kind === 'mark' ||
      token.kind === 'bar' ||
      token.name === head.name ||
      (token.text.length < 2 && postfix.text !== '?') ||
      !context.isUnsettled(postfix)
    )
      continue;
    yield {
      operator: postfix.text as Construct['operator'],
      marks: [postfix],
      inner: [token],
      all: [token, postfix],
    };
  }
}

function plainRulesFix(
  context: TextbookContext,
  rule: RawRule,
  { operator, inner, all }: Construct,
  taken: ReadonlySet<string>,
): Fix {
  const { head } = rule;
  const { unspaced, empty } = context.style;
  const suffix = operator === '?' ? 'opt' : operator === '|' ? 'group' : 'rep';
  let name = unspaced ? `${head.name}'` : `${head.name}_${suffix}`;
  for (let count = 2; taken.has(name); count++)
    name = unspaced ? `${name}'` : `${head.name}_${suffix}${count}`;
  const helper = head.kind === 'angle' ? `<${name}>` : name;
  const blank = unspaced ? '' : ' ';
  const choices = alternativesOf({ arrow: rule.arrow, body: inner }).map(({ tokens }) =>
    tokens.length > 0 ? context.source.slice(spanOf(tokens)) : empty,
  );
  const repeated = choices.map((choice) => choice + blank + helper);
  const alternatives = {
    '?': [...choices, empty],
    '*': [...repeated, empty],
    '+': [...repeated, ...choices],
    '|': choices,
  }[operator];
  const next = rule.body.at(rule.body.indexOf(all[all.length - 1]) + 1);
  const text = (all[0].gap ? '' : blank) + helper + (next?.gap === false ? blank : '');
  return {
    title: 'Rewrite it as plain rules',
    expandsEbnf: true,
    edits: [{ span: spanOf(all), text }, context.ruleAfter(rule, helper, alternatives)],
  };
}

/** `%ebnf` makes every bare bracket and `? * +` an operator, so those that look like no construct need quotes. */
function switchToEbnf(context: TextbookContext): { advice: string; fixes: Fix[] } {
  const terminals = context.rules.flatMap((rule) => {
    const meant = new Set([...constructsOf(context, rule)].flatMap(({ marks }) => marks));
    return rule.body.filter(
      (token) => token.kind !== 'bar' && isEbnfNotation(context, token) && !meant.has(token),
    );
  });
  const marks = [...new Set(terminals.map(({ text }) => text))].join(' ');
  const advice =
    terminals.length === 0 ? 'add %ebnf' : `add %ebnf and quote each ${marks} that is a terminal`;
  const { title, edits } = context.directiveFix('%ebnf', `Read the file as EBNF: ${advice}`);
  // One character can stand for several marks, as ① does for (1), and then it has no place for their quotes.
  const canQuote = terminals.every(({ span, text }) => context.source.slice(span) === text);
  const regrouped = context.rules.flatMap(({ body }) => groupingBrackets(body).flatMap(asParentheses));
  return {
    advice,
    fixes: canQuote ? [{ title, edits: [...edits, ...regrouped, ...terminals.map(quoteEdit)] }] : [],
  };
}

/** `[ else S ]` and `{ , item }`: no index or block of a language begins like that. */
function isKeywordOption(context: TextbookContext, { inner }: Construct): boolean {
  const [first] = inner;
  const isSeparator =
    isMark(first, ',', ';') || /^(?:else|elif|elsif|step|by|extends|where)$/i.test(first.text);
  return inner.length > 1 && isSeparator && !context.isNonterminal(first);
}

/** Brackets and postfix operators are terminals in a plain file, though the writer may have meant EBNF. */
export function doubtEbnf({ context, prose }: Evidence): void {
  if (context.style.ebnf) return;
  let taken: Set<string> | undefined;
  let ebnf: ReturnType<typeof switchToEbnf> | undefined;
  let count = 0;
  for (const rule of context.rules) {
    for (const construct of constructsOf(context, rule)) {
      if (++count > MAX_CONSTRUCTS) return;
      if (prose.has(construct.marks[0])) continue;
      ebnf ??= switchToEbnf(context);
      const { operator, marks, inner, all } = construct;
      taken ??= new Set(
        context.rules.flatMap(({ head, body }) => [head.name, ...body.map(({ name }) => name)]),
      );
      const isCut = hasBar(inner);
      // A bar inside nested brackets belongs to the inner construct, which has to be rewritten first.
      const isNested = isCut && bracketPairs(inner).some(([open, close]) => hasBar(inner.slice(open, close)));
      if (isNested) continue;
      const written = marks.map(({ text }) => text).join(' ');
      const reading = `${cite(written)} ${marks.length > 1 ? 'are read as terminals' : 'is read as a terminal'}${isCut ? ', and the bar between them starts a new alternative' : ''}`;
      // Whoever quotes a mark inside the brackets would have quoted them too.
      const quotesMarks = inner.some(
        ({ kind, name }) => kind === 'quoted' && /^[^\p{L}\d|;.#$'"]+$/u.test(name),
      );
      const isLikely = isCut || quotesMarks || isUnlistedMark(context.layout, marks[0]);
      const isCommon = isMark(marks[marks.length - 1], ']', '}') && !isKeywordOption(context, construct);
      const severity = isLikely ? 'warning' : isCommon ? 'hint' : 'information';
      context.findings.add(
        'maybe-ebnf',
        severity,
        `${reading}. If ${cite(textOf(all))} means ${MEANINGS[operator]}, rewrite it as plain rules or ${ebnf.advice}.`,
        between(all[0].span, all[all.length - 1].span),
        [plainRulesFix(context, rule, construct, taken), ...ebnf.fixes, context.tokenFix(...marks)],
      );
    }
  }
}
