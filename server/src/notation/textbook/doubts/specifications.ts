import { cite, replaceFix } from '../../common/findings';
import { quote } from '../../common/quoting';
import type { TextbookContext } from '../passes/context';
import { isEbnfNotation, isException } from '../passes/ebnf';
import { bracketPairs, isMark, type Lexeme, type RawRule, spanOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

const MAX_CLASS_TOKENS = 20;
const WORD = /^[A-Z][a-z]*[aeiouy][a-z]+$/;

/** `[pq]`, where `pq` is no symbol anywhere else and repeats no letter. Capitals alone are the name of a token. */
function doubtLetterClasses(context: TextbookContext): void {
  const bracketed: Lexeme[][] = [];
  const elsewhere = new Set<string>();
  for (const { body } of context.rules) {
    body.forEach((token, index) => {
      const close = body.at(index + 1);
      if (
        index > 0 &&
        isMark(body[index - 1], '[') &&
        !token.gap &&
        close &&
        isMark(close, ']') &&
        !close.gap
      )
        bracketed.push([body[index - 1], token, close]);
      else elsewhere.add(token.name);
    });
  }
  for (const tokens of bracketed) {
    const { name, kind } = tokens[1];
    const isLetters = kind === 'word' && /^(?![A-Z]+$)[a-zA-Z\d]{2,}$/.test(name);
    if (!isLetters || new Set(name).size < name.length || WORD.test(name)) continue;
    if (elsewhere.has(name) || !context.isUnsettled(tokens[1])) continue;
    const choices = Array.from(name, (letter) => quote(letter)).join(' | ');
    context.findings.add(
      'maybe-ebnf',
      'warning',
      `${cite(`[${name}]`)} is read as the optional terminal ${cite(name)}. If it is a character class, write ( ${choices} ).`,
      spanOf(tokens),
      [replaceFix('Write out the class', spanOf(tokens), `( ${choices} )`), context.tokenFix(tokens[1])],
    );
  }
}

/** `['a'-'z' '_']` is a character class in the lexers of ML, and an optional sequence in EBNF. */
function doubtQuotedClasses(evidence: Evidence, { body }: RawRule): void {
  const { findings } = evidence.context;
  for (const [open, close] of bracketPairs(body)) {
    if (body[open].text !== '[' || close - open > MAX_CLASS_TOKENS) continue;
    const members = body.slice(open + 1, close).filter((token) => !isMark(token, ','));
    const isRange = ({ kind, text }: Lexeme): boolean => kind === 'set' && /^['"]/.test(text);
    if (
      !(members.some(isRange) || (members.length > 1 && members.every(({ gap }, at) => at === 0 || !gap))) ||
      !members.every((token) => isRange(token) || (token.kind === 'quoted' && token.name.length === 1))
    )
      continue;
    const span = spanOf([body[open], body[close]]);
    const choice = `( ${members.map(({ text }) => text).join(' | ')} )`;
    findings.add(
      'maybe-ebnf',
      'warning',
      `These brackets make an optional part. If they are a character class, write ${choice}.`,
      span,
      [replaceFix('Write the class as a choice', span, choice)],
    );
    accountFor(
      evidence,
      body
        .slice(open + 1, close)
        .filter((token) => isMark(token, ','))
        .map((comma) => [comma]),
    );
  }
}

/** ISO writes `3 * digit` for three digits. */
function doubtCounts(context: TextbookContext, { body }: RawRule): void {
  body.forEach((count, index) => {
    const operand = body.at(index + 2);
    if (!/^\d+$/.test(count.text) || !operand || operand.kind === 'bar' || !isMark(body[index + 1], '*'))
      return;
    if (!context.isUnsettled(count)) return;
    context.findings.doubt(
      `"${count.text} *" is read as any number of the terminal ${count.text}. If it means ${count.text} times what follows, write that out.`,
      spanOf([count, body[index + 1]]),
      [context.tokenFix(count)],
    );
  });
}

function noteOddMark(context: TextbookContext, { text, span }: Lexeme): void {
  const uses = context.rules.flatMap(({ body }) => body.filter((token) => isMark(token, text)));
  const keep = context.quoteFix('Quote it to keep it as a terminal', uses);
  if (text !== ',') {
    context.findings.note(`${cite(text)} is no operator of EBNF, so it is read as a terminal.`, span, [keep]);
    return;
  }
  context.findings.note(
    'A comma separates symbols only where the arrow is "=", so here it is read as a terminal.',
    span,
    [{ title: 'Remove the commas', edits: uses.map((use) => ({ span: use.span, text: ' ' })) }, keep],
  );
}

/** In a file that quotes its terminals, names what is bare and yet is read as one. */
export function doubtSpecifications(evidence: Evidence): void {
  const { context, prose } = evidence;
  const { rules, findings, style, declared } = context;
  const quotes = rules.some(({ body }) => body.some(({ kind }) => kind === 'quoted' || kind === 'set'));
  if (!quotes) return;
  const isGuessedEbnf = style.ebnf && !declared.ebnf;
  if (isGuessedEbnf) doubtLetterClasses(context);
  else if (!style.ebnf && !/^(?:::)?=$/.test(style.arrow)) return;
  const named = new Set<string>();
  for (const rule of rules) {
    if (style.ebnf) doubtCounts(context, rule);
    if (isGuessedEbnf) doubtQuotedClasses(evidence, rule);
    rule.body.forEach((token, index) => {
      if (token.kind !== 'mark' || !context.isUnsettled(token) || context.isEmpty(token) || prose.has(token))
        return;
      const isSure = isGuessedEbnf || rule.body.at(index + 1)?.kind === 'quoted';
      if (isSure && isException(rule, index)) {
        const message = `An exception, a - b, is not context-free, so this "-" is read as a terminal. Write out what is left, or use one terminal for it.`;
        findings.doubt(message, token.span, [context.quoteFix('Quote it to keep it as a terminal', [token])]);
      } else if (isGuessedEbnf && !isEbnfNotation(context, token) && !named.has(token.text)) {
        named.add(token.text);
        if (!findings.pointsAt(token.span)) noteOddMark(context, token);
      }
    });
  }
}
