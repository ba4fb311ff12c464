import { cite, likeOthers } from '../../common/findings';
import type { Evidence } from './evidence';

const SAYS_EMPTY = /empty|nothing|none|null|eps|lambda|blank|[ελϵ]|vaz|vac|vid|leer|nada|todo|^\W*$/i;

/** `op -> // any operator` has only the empty alternative. */
export function noteCommentsAsBodies({ context, comments }: Evidence): void {
  const { rules, source, findings } = context;
  const empty = rules.filter(({ body }) => body.length === 0);
  if (empty.length === 0 || comments.length === 0) return;
  const written = new Set(rules.flatMap(({ head, body }) => (body.length > 0 ? head.name : [])));
  const byStart = new Map(comments.map((span) => [span.start, span]));
  const found = empty.flatMap(({ head, arrow: { span } }) => {
    const blanks = /^[ \t]*/.exec(source.original.slice(span.end, span.end + 80))?.[0].length ?? 0;
    const comment = byStart.get(span.end + blanks);
    return comment && !written.has(head.name) && !SAYS_EMPTY.test(source.slice(comment))
      ? { head, comment }
      : [];
  });
  if (found.length === 0) return;
  findings.note(
    `Only a comment follows the arrow, so ${cite(found[0].head.text)} derives just the empty string${likeOthers(found.length)}. If it is a token, remove its rule.`,
    found[0].comment,
  );
}
