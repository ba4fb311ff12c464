import { cite } from '../../common/findings';
import { reportCommentedRules } from '../passes/other-notation';
import type { Evidence } from './evidence';

/** An exercise on useless symbols has a few that nothing uses, but not so many. */
const MIN_UNUSED = 5;
const UNUSED_SHARE = 0.75;

/** The rules of a grammar use each other. Where hardly any does, the notation was not understood. */
export function doubtUnconnected({ context, comments }: Evidence): void {
  const { rules, heads, findings } = context;
  if (heads.size <= MIN_UNUSED) return;
  const used = new Set<string>();
  for (const { body } of rules)
    for (const token of body) if (context.isNonterminal(token)) used.add(token.name);
  const unused = [...heads.values()].slice(1).filter(({ name }) => !used.has(name));
  if (unused.length < Math.max(MIN_UNUSED, heads.size * UNUSED_SHARE)) return;
  if (reportCommentedRules(context, comments)) return;
  findings.doubt(
    `No rule uses ${cite(unused[0].text)}, or ${unused.length - 1} more of the ${heads.size} nonterminals. These lines may be no rules, or right sides may write the names in another way. Write a nonterminal as its head is written, with blanks around it.`,
    unused[0].span,
  );
}
