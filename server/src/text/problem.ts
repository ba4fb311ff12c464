import type { ClassId } from '../core/methods/common/classes';

/** A half-open range of UTF-16 offsets into the text exactly as it was given. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit {
  span: Span;
  text: string;
}

/** A quick fix. Its edits do not overlap, and all refer to the text before any is applied. */
export interface Fix {
  title: string;
  edits: Edit[];
  /** It writes out as plain rules what looks like EBNF, in a file that is not read as EBNF. */
  expandsEbnf?: true;
}

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export type ProblemCode =
  | 'syntax'
  | 'reading'
  | 'glued-symbols'
  | 'maybe-comment'
  | 'maybe-epsilon'
  | 'maybe-ebnf'
  | 'undefined-symbol'
  | 'foreign-format'
  | 'left-recursion'
  | 'cycle'
  | 'unreachable'
  | 'unproductive'
  | 'duplicate-production'
  | `${ClassId}-conflict`
  | 'declaration'
  | 'deprecated'
  | 'value-reference'
  | 'value-type'
  | 'unused-value'
  | 'missing-empty'
  | 'never-reduced'
  | 'lost-sentence'
  | 'useless-precedence'
  | 'precedence-changed'
  | 'example-failed'
  | 'pattern'
  | 'limit';

/** A diagnostic, before it is dressed for an editor or a terminal. */
export interface Problem {
  code: ProblemCode;
  severity: Severity;
  message: string;
  /** The message in one or two short sentences, where it is longer. */
  brief?: string;
  span: Span;
  related?: { message: string; span: Span }[];
  fixes?: Fix[];
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    result += text.slice(copied, edit.span.start) + edit.text;
    copied = edit.span.end;
  }
  return result + text.slice(copied);
}

export function movedSpan(span: Span, by: number): Span {
  return by === 0 ? span : { start: span.start + by, end: span.end + by };
}

/** Whether two spans overlap or meet, so that a cursor at either end of a word is on the word. */
export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}
