import { cite, insertBefore, likeOthers, replaceFix } from '../../common/findings';
import { isCustomaryWord } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { alternativesOf, hasBar, isMark, type Lexeme, type RawRule, spanOf, textOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

/** Two operators in a row may be one token that was cut, and three letters a word. */
const MIN_OPERATORS = 3;
const MIN_CHARACTERS = 5;

const MARKED_EMPTY = /^\W ?(?:epsilon|empty|blank|nothing|none|null|vazio|vac[ií]o) ?\W$/i;

function isOperator({ name }: Lexeme): boolean {
  return /^[-+*/%^&|<>=!~]+$/.test(name);
}

function isPlainWord({ name }: Lexeme): boolean {
  return /^\p{Ll}{2,}$/u.test(name) && !isCustomaryWord(name);
}

function isRun(items: readonly Lexeme[]): boolean {
  return items.every(
    ({ name }, index) => name.length === 1 && name.charCodeAt(0) === items[0].name.charCodeAt(0) + index,
  );
}

/** `op -> + - * /` and `digit -> 0, 1, 2, 3, 4` list what the rule may be, with no bars. */
function doubtList(context: TextbookContext, { body }: RawRule): void {
  if (
    body.length < MIN_OPERATORS ||
    body.some((token) => token.kind === 'bar' || context.isNonterminal(token))
  )
    return;
  const hasCommas = body.every((token, index) => isMark(token, ',') === (index % 2 === 1));
  const items = hasCommas ? body.filter((token) => !isMark(token, ',')) : body;
  const isList =
    (items.length >= MIN_OPERATORS && (items.every(isOperator) || (hasCommas && items.every(isPlainWord)))) ||
    (items.length >= (hasCommas ? MIN_OPERATORS : MIN_CHARACTERS) && isRun(items));
  const isSpaced = hasCommas || items.slice(1).every(({ gap }) => gap);
  if (!isList || !isSpaced || new Set(items.map(({ name }) => name)).size < items.length) return;
  if (items.every(({ name }) => context.declaredNames.has(name))) return;
  const edits = items.slice(1).map(({ span }, index) => ({
    span: { start: items[index].span.end, end: span.start },
    text: ' | ',
  }));
  context.findings.doubt(
    `${cite(textOf(body))} is read as one sequence. If it lists alternatives, put "|" between them.`,
    spanOf(body),
    [{ title: 'Put "|" between them', edits }, context.tokenFix(...items)],
  );
}

/** `colour = { red, green, blue }` is a set to its author. */
function doubtSet(evidence: Evidence, { body }: RawRule): void {
  const { context } = evidence;
  if (
    context.style.ebnf ||
    !isMark(body.at(0), '{') ||
    !isMark(body.at(-1), '}') ||
    !context.isUnsettled(body[0])
  )
    return;
  const inner = body.slice(1, -1);
  const items = inner.filter((_, at) => at % 2 === 0);
  const isList = inner.every((token, at) => (at % 2 === 1 ? isMark(token, ',') : token.kind !== 'bar'));
  if (!isList || items.length < MIN_OPERATORS || items.every((token) => context.isNonterminal(token))) return;
  context.findings.doubt(
    `${cite(textOf(body))} is read as one sequence, with its braces and commas. If it lists alternatives, put "|" between them.`,
    spanOf(body),
    [
      replaceFix(
        'Put "|" between them',
        spanOf(body),
        items.map(({ span }) => context.source.slice(span)).join(' | '),
      ),
      context.tokenFix(body[0]),
    ],
  );
  accountFor(evidence, [body]);
}

/** Reports on languages write `digit: one of 0 1 2`. */
function doubtOneOf(evidence: Evidence, { body }: RawRule): void {
  const { context } = evidence;
  if (body.length < 4 || !/^(?:one|any) of$/i.test(textOf(body.slice(0, 2))) || !context.isUnsettled(body[0]))
    return;
  const words = body.slice(0, isMark(body[2], ':') ? 3 : 2);
  const items = body.slice(words.length).filter(({ gap }, at) => gap && at > 0);
  const edits = insertBefore(items, '| ');
  const fixes = hasBar(body)
    ? []
    : [{ title: 'Put "|" between them', edits: [{ span: spanOf(words), text: '' }, ...edits] }];
  context.findings.doubt(
    `${cite(textOf(words))} is read as terminals, and what follows as one sequence. Put "|" between alternatives.`,
    spanOf(words),
    [...fixes, context.tokenFix(body[0])],
  );
  accountFor(evidence, [words]);
}

/** `(empty)` and `#blank#` are three terminals each. */
export function doubtMarkedEmpty(evidence: Evidence): void {
  const { context, prose } = evidence;
  const isMarkedEmpty = (tokens: readonly Lexeme[]): boolean =>
    tokens.length === 3 &&
    tokens.every((token) => context.isUnsettled(token) && !prose.has(token)) &&
    MARKED_EMPTY.test(textOf(tokens));
  const found = context.rules.flatMap((rule) =>
    alternativesOf(rule)
      .map(({ tokens }) => tokens)
      .filter(isMarkedEmpty),
  );
  if (found.length === 0) return;
  context.findings.add(
    'maybe-epsilon',
    'warning',
    `${cite(textOf(found[0]))} is read as three terminals${likeOthers(found.length)}. If it means the empty string, write ε.`,
    spanOf(found[0]),
    [
      { title: 'Change to ε', edits: found.map((tokens) => ({ span: spanOf(tokens), text: 'ε' })) },
      context.tokenFix(found[0][1]),
    ],
  );
  accountFor(evidence, found);
}

/** Names the right sides that are read as more symbols in a row than were meant. */
export function doubtLists(evidence: Evidence): void {
  const { context } = evidence;
  for (const rule of context.rules) {
    doubtList(context, rule);
    doubtSet(evidence, rule);
    doubtOneOf(evidence, rule);
  }
}
