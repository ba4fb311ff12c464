import { listed } from '../../core/util/words';
import { lineEnd, textAt } from '../../text/lines';
import type { Problem, Span } from '../../text/problem';
import { bySpan, cite } from '../common/findings';
import type { Reading } from '../common/reading';
import { conversion } from './convert';
import { type Extract, extractGrammars, MAX_GRAMMARS } from './extract';
import type { TracedText } from './traced-text';

/** A copy of part of a reading, with every span moved to the document. It knows no field, so that it misses none. */
function movedSpans<T>(value: T, plain: TracedText): T {
  if (Array.isArray(value)) return value.map((item: unknown) => movedSpans(item, plain)) as T;
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Map) return new Map(movedSpans([...value], plain)) as T;
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const moved = Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, movedSpans(item, plain)]),
  );
  return (
    typeof moved.start === 'number' && typeof moved.end === 'number'
      ? { ...moved, ...plain.origin(value as unknown as Span) }
      : moved
  ) as T;
}

function noteOn({ markups, skipsText, places }: Extract, count: number): string {
  const sentences = [
    markups.length > 0 && `These rules are read without their ${listed(markups, 'and')}.`,
    skipsText &&
      `Only the ${places.length > 1 ? `${places.length} blocks of ` : ''}rules are read, not the text around them.`,
    count > 1 &&
      `The file holds ${count} grammars, and each is checked by itself. Tables and traces are for this one. Choose another in the panel, or with --grammar N.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** A name without a rule may have one in a line that has passed for prose. */
function skippedRules({ skippedHeads }: Extract, definition: Reading['definition']): Problem[] {
  return (definition?.terminals ?? []).flatMap(({ name }): Problem[] => {
    const span = skippedHeads?.get(name);
    const message = `This line is skipped as prose, so ${cite(name)} has no rule. If it is one, let it start its line.`;
    return span ? [{ code: 'reading', severity: 'information', message, span }] : [];
  });
}

/** A name without a rule may have one in another grammar of the document, if that was cut in the wrong place. */
function withOtherGrammarsNamed(readings: readonly Reading[]): Reading[] {
  const heads = new Set(readings.flatMap(({ rules }) => rules.map(({ head }) => head.name)));
  return readings.map((reading) => {
    const uses = new Map(reading.occurrences.map(({ span, name }) => [span.start, name]));
    const problems = reading.problems.map((problem) => {
      const name = problem.code === 'undefined-symbol' ? uses.get(problem.span.start) : undefined;
      if (name === undefined || !heads.has(name) || reading.rules.some(({ head }) => head.name === name))
        return problem;
      const message = `${cite(name)} has rules only in another grammar of this file, so here it is read as a terminal. If the two are one grammar, put their rules in one block.`;
      return { ...problem, message };
    });
    return { ...reading, problems };
  });
}

/** The readings of the grammars of a document, with the positions of the document. The note goes on the chosen one. */
export function readMarkup(
  text: string,
  options: { fileName: string; onlyMarked: boolean; chosen: number },
  readPlain: (plain: string) => Reading,
): Reading[] {
  const { fileName, onlyMarked } = options;
  const extracts = extractGrammars(text, fileName, onlyMarked);
  const chosen = options.chosen < Math.min(extracts.length, MAX_GRAMMARS) ? options.chosen : 0;
  const readings = extracts.slice(0, MAX_GRAMMARS).map((extract, index): Reading => {
    const { plain, markups, places, doubts } = extract;
    const { definition, ...rest } = readPlain(plain.text);
    const reading = movedSpans(rest, plain);
    const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
    const isVerbatim = places.length === 1 && textAt(text, places[0]) === plain.text;
    const markup = isVerbatim ? undefined : (markups.at(0) ?? 'Markdown');
    const converted =
      markup && definition ? conversion(text, extract, extracts.length > 1, newline) : undefined;
    const fixes = converted && [converted.fix];

    const problems = reading.problems.map((problem): Problem =>
      markup && problem.fixes ? { ...problem, fixes } : problem,
    );
    for (const { message, span } of doubts)
      problems.push({ code: 'reading', severity: 'warning', message, span });
    problems.push(...skippedRules(extract, definition));
    const { start } = reading.rules.at(0)?.head.span ?? places[0];
    const span = reading.rules.at(0)?.head.span ?? { start, end: lineEnd(text, start) };
    const message =
      onlyMarked || !definition
        ? ''
        : noteOn({ ...extract, markups: markup ? markups : [] }, index === chosen ? extracts.length : 1);
    if (message !== '' && (index === chosen || markup))
      problems.unshift({
        code: 'reading',
        severity: index === chosen ? 'information' : 'hint',
        message,
        span,
        fixes,
      });
    if (index === 0 && extracts.length > MAX_GRAMMARS) {
      const limit = `Only the first ${MAX_GRAMMARS} grammars of this file are read.`;
      problems.push({ code: 'limit', severity: 'warning', message: limit, span });
    }
    const declarationsEnd = rest.declarationsEnd ?? 0;
    return {
      ...reading,
      text,
      definition,
      style: { ...reading.style, newline },
      declarationsEnd: plain.origin({ start: declarationsEnd, end: declarationsEnd }).start,
      problems: problems.sort(bySpan),
      embedding: { fileName, onlyMarked, index, chosen, places, markup, plainRules: converted?.plainRules },
    };
  });
  return onlyMarked || readings.length === 1 ? readings : withOtherGrammarsNamed(readings);
}
