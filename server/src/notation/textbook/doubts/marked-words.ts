import { cite, likeOthers } from '../../common/findings';
import { quote } from '../../common/quoting';
import { isMark, type Lexeme, spanOf, textOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

const MARKS = ['#', '@', '$', '%'];
/** One `@ name` may be an annotation of the language. So many different words after one mark are a notation. */
const MIN_WORDS = 3;

/** Some courses write an action as `#push` among the symbols. It would be read as a mark and a word. */
export function doubtMarkedWords(evidence: Evidence): void {
  const { context, prose } = evidence;
  const { rules, findings, source } = context;
  for (const mark of MARKS) {
    if (!source.text.includes(mark) || context.declaredNames.has(mark)) continue;
    const pairs = rules.flatMap(({ body }) =>
      body.flatMap((token, index): Lexeme[][] => {
        const word = body.at(index + 1);
        const isPair = isMark(token, mark) && token.gap && word?.kind === 'word' && !word.gap;
        return isPair && word.text.length > 1 && context.isUnsettled(word) && !prose.has(token)
          ? [[token, word]]
          : [];
      }),
    );
    if (new Set(pairs.map(textOf)).size < MIN_WORDS) continue;
    const quoted = pairs.map((pair) => ({ span: spanOf(pair), text: quote(textOf(pair)) }));
    findings.add(
      'maybe-comment',
      'warning',
      `${cite(textOf(pairs[0]))} is read as two terminals${likeOthers(pairs.length)}. If it is an action or a label, put it in /* */. If it is one terminal, quote it.`,
      spanOf(pairs[0]),
      [
        context.commentFix('Make them comments', pairs.map(spanOf)),
        { title: 'Quote each to make it one terminal', edits: quoted },
        context.tokenFix(pairs[0][0]),
      ],
    );
    accountFor(evidence, pairs);
  }
}
