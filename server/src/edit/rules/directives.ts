import type { Rewriting } from '../../core/transform/rewriting';
import { maskedText } from '../../notation/common/masked-text';
import type { Reading } from '../../notation/common/reading';
import { removeMentions } from '../../notation/common/remove-mentions';
import { notationOf } from '../../notation/registry';
import { lineStart } from '../../text/lines';
import type { Edit } from '../../text/problem';
import type { Spelling } from './spelling';

/** A nonterminal that has been removed would come back, with no rule, if `%nterm` still named it. */
export function ntermEdits(reading: Reading, rules: Rewriting): Edit[] {
  if (!notationOf(reading).isNative) return [];
  const removed = [...rules.originalRules.keys()].filter((name) => !rules.isNonterminal(name));
  return removeMentions(reading, new Set(removed), (directive) => directive === '%nterm');
}

/** What else has to follow a new start symbol: the line that names it, and the user's own augmentation. */
export function startEdits(reading: Reading, rules: Rewriting, spelling: Spelling): Edit[] {
  const { definition } = rules.original.grammar;
  if (rules.start === definition.start) return [];
  const masked = maskedText(reading);
  const text = spelling.symbol(rules.start);
  const edits = reading.occurrences.flatMap(({ name, role, span }) => {
    const namesStart =
      role === 'directive' &&
      name === definition.start &&
      /^\s*(?:%start|[\p{L} ]+[=:])?\s*$/u.test(masked.slice(lineStart(masked, span.start), span.start)) &&
      /^[ \t\0]*(?:[\r\n]|$)/.test(masked.slice(span.end, span.end + 200));
    return namesStart ? [{ span, text }] : [];
  });
  const { augmentation } = reading;
  if (!augmentation) return edits;
  const head = text.replace(/>?$/, "'$&");
  return [
    ...edits,
    { span: reading.rules[augmentation.rule].head.span, text: head },
    { span: augmentation.symbols[0], text },
  ];
}
