import { cite, replaceFix } from '../../common/findings';
import { isKeyword } from '../../common/spellings';
import type { TextbookContext } from '../passes/context';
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

/** Names the places where the name of a head is read otherwise than it was probably meant. */
export function doubtHeads({ context }: Evidence): void {
  doubtKeywordHeads(context);
  for (const rule of context.rules) doubtPaddedNames(context, rule);
}
