import { cite, likeOthers } from '../../common/findings';
import { quote } from '../../common/quoting';
import type { Evidence } from './evidence';

/** `\/` and `/\` are operators of logic. */
const ESCAPED_MARK = /\\[-+*=?.^$&<>!]/;

/** `\+` is how other tools write the terminal `+`. */
export function doubtEscapes({ context, prose }: Evidence): void {
  if (!context.source.text.includes('\\')) return;
  const marks = context.rules.flatMap(({ body }) =>
    body.filter(
      (token) =>
        token.kind === 'mark' &&
        ESCAPED_MARK.test(token.text) &&
        context.isUnsettled(token) &&
        !prose.has(token),
    ),
  );
  if (marks.length === 0) return;
  const meant = (text: string): string => quote(text.replaceAll('\\', ''));
  context.findings.doubt(
    `A backslash escapes nothing: it is part of the terminal ${cite(marks[0].text)}${likeOthers(marks.length)}. Remove the backslash, and write ${meant(marks[0].text)} if the mark is a terminal.`,
    marks[0].span,
    [
      {
        title: 'Put quotes in place of the backslashes',
        edits: marks.map(({ span, text }) => ({ span, text: ` ${meant(text)}` })),
      },
      context.tokenFix(marks[0]),
    ],
  );
  for (const token of marks) prose.add(token);
}
