import type { Fix } from '../../../text/problem';
import { cite, type Findings, insertFix, replaceFix } from '../../common/findings';
import type { OpenedLine } from '../scan/arrows';
import { BROKEN_ARROW } from '../scan/layout';
import { arrowAt, cutArrow, hasArrow, skipPrefix } from '../scan/openings';
import { isMark, last, type Lexeme, spanOf, textOf } from '../scan/tokens';
import type { TextbookContext } from './context';

export const TEXTBOOK_RULE_EXAMPLE = 'A rule looks like this: E -> E + T | T';

const IF_NO_RULE = 'If the line is a remark or an example, start it with //.';
/** More words before an arrow are a sentence. */
const MAX_NAME_WORDS = 5;

/** Says what is wrong with the several tokens before an arrow. */
function reportHead(head: readonly Lexeme[], findings: Findings, asComment: Fix): void {
  const span = spanOf(head);
  const text = textOf(head);
  const open = head.findIndex((token) => isMark(token, '<', '⟨'));
  let why: string | undefined;
  const fixes: Fix[] = [];
  const isPadded = open >= 0 && open < head.length - 2 && (head[open + 1].gap || last(head).gap);
  if (isPadded && isMark(last(head), '>', '⟩')) {
    const name = `<${textOf(head.slice(open + 1, -1))}>`;
    why = `write ${name}, with no blank just inside the brackets`;
    fixes.push(replaceFix(`Change to ${name}`, spanOf(head.slice(open)), name));
  } else if (last(head).text === '"') {
    why = "write a double prime as two primes, ''";
    fixes.push(replaceFix("Change to ''", last(head).span, "''"));
  } else if (open === 0 && !head.some((token) => isMark(token, '>', '⟩'))) {
    why = 'its closing ">" is missing';
    fixes.push(insertFix('Insert ">"', span.end, '>'));
  } else if (/^<<.*>>$/.test(text)) why = 'write a name in one pair of angle brackets';
  else if (text.startsWith('<') && text.endsWith('>') && !/>./.test(text))
    why = 'a name in angle brackets begins with a letter or a digit';
  else if (isMark(head[0], '[') && isMark(last(head), ']'))
    why = 'write a name bare or in angle brackets, not in square ones';
  else if (head[0].kind === 'quoted') why = 'quotes make a terminal';
  else if (head.some((token) => isMark(token, '{'))) why = 'start the rules on a line of their own';
  else if (head.some((token) => isMark(token, ',')) && !head.some((token) => isMark(token, '(', '[', '<')))
    why = 'give each name a rule of its own';
  else if (head[0].kind === 'word' && /^[^\s(:<[]+[(:<[]/.test(text))
    why = 'it can have no type and no parameters';
  else if (head[0].kind === 'mark' && head.at(1)?.gap === false)
    why = `a name cannot begin with ${cite(head[0].text)}`;
  else if (head.every((token) => token.kind === 'word' && /^\p{L}'*$/u.test(token.text)))
    why = 'a grammar with several symbols there is not context-free';
  else if (head.length <= MAX_NAME_WORDS && head.every((token) => token.kind === 'word'))
    why = 'a name of several words goes in angle brackets, as in <if statement>';
  const cause = `The left side of a rule is one nonterminal, and ${cite(text)} is not`;
  findings.error(why === undefined ? `${cause}. ${IF_NO_RULE}` : `${cause}: ${why}.`, span, [
    ...fixes,
    asComment,
  ]);
}

/** The index of the file's own arrow, where it follows a type, parameters or more than a name: `sum::Node = ...`. */
export function arrowAfterOddHead(tokens: readonly Lexeme[], arrow: string): number {
  const index = tokens.findIndex(
    (token, at) => at > 1 && (token.gap || arrow === ':') && token.text === arrow,
  );
  if (index < 0 || (BROKEN_ARROW.test(tokens[1].text) && isMark(tokens[2], '=', '>'))) return -1;
  const isOneWord = tokens.slice(1, index).every(({ gap }) => !gap);
  const isTyped = tokens[0].kind === 'word' && !tokens[1].gap;
  const isWords = index <= MAX_NAME_WORDS && tokens.slice(1, index).every(({ kind }) => kind === 'word');
  return isOneWord || isTyped || isWords ? index : -1;
}

/** Says what keeps a line from being a rule. */
export function reportBrokenRule(
  { source, findings, heads }: TextbookContext,
  { tokens, opening }: OpenedLine,
  arrow: string,
  isSymbol: (name: string) => boolean,
): void {
  const span = spanOf(tokens);
  const [first] = tokens;
  const arrowIndex = tokens.some(hasArrow) ? tokens.findIndex(hasArrow) : arrowAfterOddHead(tokens, arrow);
  const afterHead = opening?.arrowIndex ?? 1;
  const isHyphenated = !opening && /^[\p{L}\d]+-\p{L}/u.test(textOf(tokens.slice(0, 3)));
  const broken = isHyphenated
    ? undefined
    : [tokens.slice(afterHead, afterHead + 2), tokens.slice(afterHead, afterHead + 1)].find(
        (marks) => BROKEN_ARROW.test(textOf(marks)) || (marks.length === 1 && arrowAt(marks[0])),
      );
  const asComment = insertFix('Make the line a comment', span.start, '// ');
  if (first.kind === 'bar')
    findings.error(`"|" continues a rule, but no rule comes before it. ${TEXTBOOK_RULE_EXAMPLE}`, span);
  else if (arrowIndex === 0)
    findings.error(`This rule has no nonterminal before its arrow. ${TEXTBOOK_RULE_EXAMPLE}`, span);
  else if (arrowIndex > 0) {
    const { index } = skipPrefix(source, tokens, 0);
    reportHead(tokens.slice(index < arrowIndex - 1 ? index : 0, arrowIndex), findings, asComment);
  } else if (first.kind !== 'word' && first.kind !== 'angle')
    findings.error(`This line is not a rule. ${TEXTBOOK_RULE_EXAMPLE}`, span, [asComment]);
  else if (broken) {
    // In `AND=&&`, the right side begins in the token of the arrow.
    const own = BROKEN_ARROW.test(textOf(broken))
      ? broken
      : cutArrow(source, broken[0], arrowAt(broken[0]) ?? '').slice(0, 1);
    const fix = replaceFix(`Change to ${arrow}`, spanOf(own), own === broken ? arrow : `${arrow} `);
    const advice = `write the arrow as ${cite(arrow)}, not ${cite(textOf(own))}`;
    // `input <- aab` has no symbol of the rules, and may be a remark.
    const isStranger = !isSymbol(first.name) && !tokens.some(({ name }) => heads.has(name));
    if (isStranger)
      findings.error(`This line is left out. If it is a rule, ${advice}. If not, start it with //.`, span, [
        asComment,
        fix,
      ]);
    else findings.error(`This line is not a rule: ${advice}.`, span, [fix]);
  } else {
    const fixes = [
      insertFix(`Insert ${arrow} after ${cite(first.text)}`, first.span.end, ` ${arrow}`),
      asComment,
    ];
    findings.error(`This line is not a rule: it has no arrow. ${TEXTBOOK_RULE_EXAMPLE}`, span, fixes);
  }
}
