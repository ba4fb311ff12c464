import { cite, replaceFix } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { isMark, type Lexeme, type RawRule, spanOf, textOf } from '../scan/tokens';
import type { Evidence } from './evidence';

/** Two operators in a row may be one token that was cut, and three letters a word. */
const MIN_OPERATORS = 3;
const MIN_CHARACTERS = 5;

const CUT_NAME = /^(?:\d+\.\d\w*|[A-Z_]{4,}:\w+)$/;
const EMPTY_IN_BRACKETS = /^[([*/] ?(?:epsilon|empty|nothing|none|null|vazio|vac[ií]o) ?[)\]*/]$/i;

function isOperator({ name }: Lexeme): boolean {
  return /^[-+*/%^&|<>=!~]+$/.test(name);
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
    (items.length >= MIN_OPERATORS && items.every(isOperator)) ||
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

/** `3.14` and `KEYWORD:IF` are three terminals each, and so is `(empty)`. */
function doubtCutName({ context, prose }: Evidence, { body }: RawRule): void {
  for (let index = 1; index + 1 < body.length; index++) {
    const three = body.slice(index - 1, index + 2);
    if (!isMark(three[1], '.', ':') && !isMark(three[0], '(', '[', '*', '/')) continue;
    if (!three.every((token) => context.isUnsettled(token))) continue;
    const [text, span] = [textOf(three), spanOf(three)];
    const isAlone = [body[index - 2], body[index + 2]].every((next?: Lexeme) => !next || next.kind === 'bar');
    if (isAlone && EMPTY_IN_BRACKETS.test(text)) {
      for (const token of three) prose.add(token);
      context.findings.add(
        'maybe-epsilon',
        'warning',
        `${cite(text)} is read as three terminals. If it means the empty string, write ε.`,
        span,
        [replaceFix('Change to ε', span, 'ε'), context.tokenFix(three[1])],
      );
    } else if (CUT_NAME.test(text) && !context.style.unspaced) {
      prose.add(three[1]);
      context.findings.note(`${cite(text)} is read as three terminals. Quote it if it is one.`, span, [
        replaceFix('Quote it', span, `${three[0].gap ? '' : ' '}'${text}'`),
        context.tokenFix(three[1]),
      ]);
    }
  }
}

/** Names the right sides that are read as more symbols in a row than were meant. */
export function doubtLists(evidence: Evidence): void {
  const { context } = evidence;
  for (const rule of context.rules) {
    doubtList(context, rule);
    doubtCutName(evidence, rule);
  }
}
