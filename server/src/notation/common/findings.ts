import { inQuotes } from '../../core/util/words';
import type { Edit, Fix, Problem, ProblemCode, Severity, Span } from '../../text/problem';

const MAX_PER_KIND = 100;

/** Collects a reader's problems, keeping a text that is no grammar at all from giving a million. */
export class Findings {
  /** The count includes those that are left out. */
  count = 0;
  private readonly kept: Problem[] = [];
  private readonly counts = new Map<string, number>();
  private readonly causes = new Set<Problem>();
  private readonly explained: { span: Span; byNote: boolean }[] = [];

  add(code: ProblemCode, severity: Severity, message: string, span: Span, offered: Fix[] = []): void {
    const fixes = offered.filter(({ edits }) => edits.length > 0);
    this.count++;
    const kind = `${code} ${severity}`;
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    if (count <= MAX_PER_KIND)
      this.kept.push({ code, severity, message, span, ...(fixes.length > 0 && { fixes }) });
    else if (count === MAX_PER_KIND + 1) {
      this.kept.push({
        code,
        severity,
        span,
        message: `Only the first ${MAX_PER_KIND} problems of this kind are shown.`,
      });
    }
  }

  error(message: string, span: Span, fixes?: Fix[]): void {
    this.add('syntax', 'error', message, span, fixes);
  }

  /** Shows a guess that is probably right. */
  note(message: string, span: Span, fixes?: Fix[]): void {
    this.add('reading', 'information', message, span, fixes);
  }

  /** Shows a reading that is probably not what was meant. */
  doubt(message: string, span: Span, fixes?: Fix[]): void {
    this.add('reading', 'warning', message, span, fixes);
  }

  /** Shows damaged text. That is a cause in itself, so no guess at what the text means hides it. */
  damage(message: string, span: Span, fixes?: Fix[]): void {
    this.doubt(message, span, fixes);
    this.keepShown();
  }

  /** Says that no other problem hides the latest. */
  keepShown(): void {
    this.explain([]);
  }

  /**
   * Says that the latest problem is the cause of whatever else is wrong in these spans, which is then not shown.
   * A note hides only notes.
   */
  explain(spans: readonly Span[]): void {
    const cause = this.kept.at(-1);
    if (cause) this.causes.add(cause);
    for (const span of spans) this.explained.push({ span, byNote: cause?.severity === 'information' });
  }

  /** Whether some problem already points at part of a span. */
  touches({ start, end }: Span): boolean {
    return this.kept.some(({ span }) => span.start < end && start < span.end);
  }

  /** Whether some problem begins or ends where a span does. */
  pointsAt({ start, end }: Span): boolean {
    return this.kept.some(({ span }) => span.start === start || span.end === end);
  }

  /** Whether a cause has been named for whatever starts here. */
  isExplained({ start }: Span): boolean {
    return this.explained.some(({ span }) => span.start <= start && start < span.end);
  }

  /** The guesses that lie in a span: the problems that are neither known causes nor explained by one. */
  guessesIn({ start, end }: Span): Problem[] {
    return this.kept.filter(
      (problem) =>
        start <= problem.span.start &&
        problem.span.end <= end &&
        !this.causes.has(problem) &&
        !this.isExplained(problem.span),
    );
  }

  inSourceOrder(): Problem[] {
    const isHidden = ({ span: { start }, severity }: Problem): boolean =>
      this.explained.some(
        ({ span, byNote }) =>
          span.start <= start && start < span.end && (!byNote || severity === 'information'),
      );
    return this.kept.filter((problem) => this.causes.has(problem) || !isHidden(problem)).sort(bySpan);
  }
}

export function bySpan(a: { span: Span }, b: { span: Span }): number {
  return a.span.start - b.span.start;
}

export function between(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export function replaceFix(title: string, span: Span, text: string): Fix {
  return { title, edits: [{ span, text }] };
}

export function insertFix(title: string, at: number, text: string): Fix {
  return replaceFix(title, { start: at, end: at }, text);
}

/** The edits that put the same text in front of each piece. */
export function insertBefore(pieces: readonly { span: Span }[], text: string): Edit[] {
  return pieces.map(({ span: { start } }) => ({ span: { start, end: start }, text }));
}

/** The end of a message that stands for several places. */
export function likeOthers(count: number): string {
  return count > 1 ? `, like ${count - 1} more in this file` : '';
}

/** The user's text inside a message. */
export function cite(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 57).replace(/[\ud800-\udbff]$/, '')}...` : text;
  return inQuotes(short);
}
