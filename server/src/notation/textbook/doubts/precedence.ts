import { cite, likeOthers, replaceFix } from '../../common/findings';
import { nearestNames } from '../../common/spelling-distance';
import { isCustomaryOperator } from '../../common/spellings';
import { isBare } from '../scan/tokens';
import type { Evidence } from './evidence';

/** A precedence for a terminal that no rule uses does nothing. That is worth a word if it looks like a slip. */
export function doubtPrecedence({ context }: Evidence): void {
  const { declared, rules, findings } = context;
  const ranked = declared.precedence.flatMap(({ terminals }) => terminals);
  if (ranked.length === 0) return;
  const used = new Set(rules.flatMap(({ body }) => body.map(({ name }) => name)));
  const rankedNames = new Set(ranked.map(({ name }) => name));
  const unranked = new Set([...used].filter((name) => !rankedNames.has(name)));
  const idle = ranked.filter((token) => isBare(token) && !used.has(token.name));
  const numbers = idle.filter(({ text }) => /^\d+$/.test(text));
  if (numbers.length > 0) {
    findings.doubt(
      `${cite(numbers[0].text)} is read as a terminal${likeOthers(numbers.length)}. A level has no number: each line binds tighter than those above it.`,
      numbers[0].span,
    );
    findings.explain(numbers.map(({ span }) => span));
  }
  const nearest = nearestNames(
    idle.map(({ name }) => name),
    [...unranked],
  );

  for (const { kind, name, span } of idle) {
    const marks = Array.from(name);
    const isGlued =
      kind === 'mark' && !isCustomaryOperator(name) && marks.every((mark) => unranked.has(mark));
    const meant = isGlued ? marks.join(' ') : nearest.get(name);
    if (meant === undefined) continue;
    findings.add(
      isGlued ? 'glued-symbols' : 'undefined-symbol',
      'warning',
      `No rule uses ${cite(name)}, so its precedence does nothing. Did you mean ${cite(meant)}?`,
      span,
      [replaceFix(`Change to ${cite(meant)}`, span, meant)],
    );
  }
}
