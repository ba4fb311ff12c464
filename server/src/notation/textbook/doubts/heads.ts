import { cite, replaceFix } from '../../common/findings';
import { isKeyword } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
import { isLetterName } from '../passes/unspaced';
import { alternativesOf, isMark, type Lexeme, type RawRule, spanOf } from '../scan/tokens';
import type { Evidence } from './evidence';

/** `program -> program id ; block`: read as a nonterminal, the first word would keep the rule from ever ending. */
function doubtKeywordHeads(context: TextbookContext): void {
  const firsts = new Map<string, (Lexeme | undefined)[]>();
  for (const rule of context.rules) {
    if (!isKeyword(rule.head.text)) continue;
    const tokens = firsts.get(rule.head.text) ?? [];
    for (const alternative of alternativesOf(rule)) tokens.push(alternative.tokens.at(0));
    firsts.set(rule.head.text, tokens);
  }
  for (const { name } of context.declared.nonterminals) firsts.delete(name);
  for (const [name, tokens] of firsts) {
    if (!tokens.every((token): token is Lexeme => token?.text === name)) continue;
    context.findings.doubt(
      `${cite(name)} heads a rule, so it is read as a nonterminal here too. Quote it if it is the keyword.`,
      tokens[0].span,
      [
        context.quoteFix('Quote it to make it a terminal', tokens),
        context.directiveFix(`%nterm ${name}`, `Keep it as a nonterminal: add %nterm ${name}`),
      ],
    );
  }
}

/** `< term >` is three terminals, even where `<term>` heads a rule. */
function doubtPaddedNames(context: TextbookContext, { body }: RawRule): void {
  for (let index = 0; index + 2 < body.length; index++) {
    const word = body[index + 1];
    if (word.kind !== 'word' || !isMark(body[index], '<', '⟨') || !isMark(body[index + 2], '>', '⟩'))
      continue;
    const head = context.heads.get(word.name);
    if (head?.kind !== 'angle' || !context.isUnsettled(word)) continue;
    const span = spanOf([body[index], body[index + 2]]);
    context.findings.doubt(
      `With a blank inside the brackets, this is read as three terminals. Did you mean ${cite(head.text)}?`,
      span,
      [
        replaceFix(`Change to ${cite(head.text)}`, span, head.text),
        context.quoteFix('Quote the word to keep it as a terminal', [word]),
      ],
    );
  }
}

/** `AS -> a`, among heads of one letter, has two symbols on its left to its author. */
function doubtLongHeads({ heads, rules, findings }: TextbookContext): void {
  const long = [...heads.values()].filter(({ name }) => !isLetterName(name));
  const isRun = ({ name }: Lexeme): boolean =>
    /^[A-Za-z]{2,4}$/.test(name) &&
    Array.from(name).some((letter) => heads.has(letter)) &&
    !/[a-z]{2}/.test(name);
  if (long.length === 0 || long.length === heads.size || !long.every(isRun)) return;
  const used = new Set(rules.flatMap(({ body }) => body.map(({ name }) => name)));
  const head = long.find((each) => each !== rules[0].head && !used.has(each.name));
  if (head)
    findings.doubt(
      `${cite(head.text)} is read as one nonterminal, which no rule uses. A grammar with several symbols on a left side is not context-free.`,
      head.span,
    );
}

/** `item` and `<item>` may be two names to an author who has pasted two drafts. */
function noteMixedHeads({ rules, heads, findings }: TextbookContext): void {
  const head = rules.find((rule) => heads.get(rule.head.name)?.kind !== rule.head.kind)?.head;
  const first = head && heads.get(head.name);
  if (first)
    findings.note(
      `${cite(head.text)} is the same nonterminal as ${cite(first.text)} above, so their rules are joined.`,
      head.span,
    );
}

/** Names the places where the name of a head is read otherwise than it was probably meant. */
export function doubtHeads({ context }: Evidence): void {
  doubtKeywordHeads(context);
  doubtLongHeads(context);
  noteMixedHeads(context);
  for (const rule of context.rules) doubtPaddedNames(context, rule);
}
