import { cite } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { isEbnfNotation, rulesQuotingMarks } from '../passes/ebnf';
import { bracketPairs, isMark, type Lexeme } from '../scan/tokens';
import type { Evidence } from './evidence';
import { asOddity, BRACKET, isBareMark, MOST_PLACES, noteOddities, unnamedKinds } from './oddities';

/** So many rules that quote their terminals show a habit, and so do as many quoted words for each bare one. */
const MIN_QUOTING = 3;
const MIN_SPACED_PER_TIGHT = 4;
/** Whoever has a token for one of these has one for all punctuation. */
const NAMED_MARK =
  /^(?:tk?_?)?(?:lp|(?:l|left|o|open)_?(?:par(?:en)?(?:thesis)?|brac(?:e|k|ket))|par(?:en)?_?(?:l|left|open)|comma|semi(?:colon)?)$/i;

function quotesTerminals(context: TextbookContext): boolean {
  const { rules, style } = context;
  const tokens = rules.flatMap(({ body }) => body);
  const quotedWords = tokens.filter(({ kind, name }) => kind === 'quoted' && /^[\p{L}\d]/u.test(name));
  const quotingWords = new Set(quotedWords.filter(({ name }) => name.length > 1).map(({ line }) => line));
  if (style.ebnf || rulesQuotingMarks(rules) + quotingWords.size >= MIN_QUOTING) return true;
  const bareWords = tokens.filter((token) => token.kind === 'word' && context.isUnsettled(token));
  return quotedWords.length >= MIN_QUOTING * Math.max(1, bareWords.length);
}

/** A message on a construct is about both its brackets, and stands for all such pairs. */
function namedBrackets({ rules, findings }: TextbookContext): Set<string> {
  const pairs = rules.flatMap(({ body }) =>
    bracketPairs(body).map(([open, close]) => [body[open], body[close]]),
  );
  const named = pairs.slice(0, MOST_PLACES).filter(([open]) => findings.pointsAt(open.span));
  return new Set(named.flat().map(({ text }) => text));
}

/** Where terminals have quotes or names, a bare mark is probably some notation's. One that is a whole right side is a token. */
function noteBareMarks(evidence: Evidence): void {
  const { context } = evidence;
  const isQuoting = quotesTerminals(context);
  const tokens = context.rules.flatMap(({ body }) =>
    body.length > 1 || isMark(body[0], '...', '…') ? body : [],
  );
  const token = isQuoting
    ? undefined
    : tokens.find(({ kind, text }) => kind === 'word' && NAMED_MARK.test(text));
  if (!isQuoting && !token) return;
  const named = namedBrackets(context);
  const marks = tokens.filter((each) => isBareMark(context, each) && !named.has(each.text));
  const kinds = unnamedKinds(evidence, marks.map(asOddity));
  if (kinds.length === 0) return;
  const texts = cite(kinds.map(([[{ text }]]) => text).join(' '));
  const habit = token
    ? `This file has tokens such as ${cite(token.text)}, but also a bare ${texts}`
    : `This file quotes other terminals, but not ${texts}`;
  const reading = kinds.length > 1 ? 'They are read as terminals' : 'It is read as a terminal';
  const fix = token
    ? context.tokenFix(...kinds.map(([[mark]]) => mark))
    : context.quoteFix('Quote each to keep it as a terminal', kinds.flat(2));
  context.findings.note(`${habit}. ${reading}, with no other meaning.`, kinds[0][0][0].span, [fix]);
  for (const mark of marks) evidence.prose.add(mark);
}

/** In `<|name|>` the bars are part of a sign, in a file that sets its other bars apart. */
function noteTightBars(evidence: Evidence): void {
  const { context } = evidence;
  const bars = context.rules.flatMap(({ body }) =>
    body.flatMap((bar, at) =>
      bar.text === '|' && bar.kind === 'bar' ? { bar, around: [body[at - 1], body[at + 1]] } : [],
    ),
  );
  const tight = bars.filter(({ bar, around }) => !bar.gap && around.at(1)?.gap === false);
  if (tight.length * MIN_SPACED_PER_TIGHT > bars.length) return;
  const isSign = (token?: Lexeme): boolean =>
    token !== undefined && isBareMark(context, token) && !BRACKET.test(token.text);
  const odd = tight.filter(({ bar, around }) => around.some(isSign) && !context.findings.touches(bar.span));
  noteOddities(
    evidence,
    odd.map(({ bar }) => asOddity(bar)),
    (places) => ({
      reading: 'This "|" separates two alternatives',
      advice: 'Quote it if it is a terminal.',
      fixes: [context.quoteFix('Quote each to make it a terminal', places.flat())],
    }),
  );
}

/** ISO's comma stands between every two symbols. Where most have none, it means something else. */
function noteDroppedCommas(evidence: Evidence): void {
  const { context } = evidence;
  if (!context.style.ebnf) return;
  const tokens = context.rules.flatMap(({ body }) => body);
  const commas = tokens.filter((token) => isMark(token, ',') && isEbnfNotation(context, token));
  const isSymbol = (token?: Lexeme): boolean => token?.kind === 'word' || token?.kind === 'quoted';
  const adjacent = context.rules.flatMap(({ body }) =>
    body.filter((token, at) => isSymbol(token) && isSymbol(body[at + 1])),
  );
  if (adjacent.length <= commas.length) return;
  noteOddities(evidence, commas.map(asOddity), (places) => ({
    reading: 'This comma only separates two symbols, as a blank does',
    advice: 'Quote it if it is a terminal, or write "|" if it separates alternatives.',
    fixes: [
      context.quoteFix('Quote each to make it a terminal', places.flat()),
      { title: 'Change each to "|"', edits: places.map(([{ span }]) => ({ span, text: ' |' })) },
    ],
  }));
}

/** Whoever writes `=` and ends each rule with `;` probably has ISO's commas too, though nothing else shows EBNF. */
function noteKeptCommas(evidence: Evidence): void {
  const { context } = evidence;
  const { style, rules } = context;
  if (style.ebnf || style.arrow !== '=' || style.terminator !== ';') return;
  const commas = rules.flatMap(({ body }) =>
    body.filter((token) => isMark(token, ',') && isBareMark(context, token)),
  );
  noteOddities(evidence, commas.map(asOddity), (places) => ({
    reading: 'This comma is read as a terminal',
    advice: 'If it only separates symbols, as in ISO EBNF, remove it.',
    fixes: [
      { title: 'Remove the commas', edits: places.map(([{ span }]) => ({ span, text: ' ' })) },
      context.tokenFix(places[0][0]),
    ],
  }));
}

/** Names the marks that go against the way in which their file writes the others. */
export function noteBrokenHabits(evidence: Evidence): void {
  if (evidence.context.declared.ebnf) return;
  noteTightBars(evidence);
  noteDroppedCommas(evidence);
  noteKeptCommas(evidence);
  noteBareMarks(evidence);
}
