import { END_NAME } from '../core/grammar/definition';
import { MOST_MISTAKES } from '../core/machines/common/mistake-log';
import type { NoTrace } from '../core/machines/common/trace';
import { undecided } from '../core/machines/earley/step-limit';
import { LimitError, withinLimits } from '../core/util/limit';
import { faultOfPattern, guessesOf, type Lexer, lexerOf } from '../lexer/lexer';
import { type Scanned, scanText, type Stray } from '../lexer/scan';
import { hasPatterns } from '../notation/common/patterns';
import { readSentence } from '../notation/common/sentence';
import { spellsEmpty } from '../notation/common/spellings';
import { lineNumber } from '../text/lines';
import type { AnalysedDocument } from './document';

/**
 * How an input is cut into tokens.
 * - `names`: it is the names of terminals.
 * - `text`: by the file's patterns, and customary ones where it has none.
 * - `sentence`: by the file's own patterns if it has any, else as names.
 * - `either`: as names if it can be, else as text.
 */
export const INPUT_FORMS = ['sentence', 'names', 'text', 'either'] as const;
export type InputForm = (typeof INPUT_FORMS)[number];

export interface Input extends Scanned {
  text: string;
  /** What has cut it, if it is real text. */
  lexer?: Lexer;
}

function asNames({ analysis: { grammar } }: AnalysedDocument, text: string): Input | NoTrace {
  const read = readSentence(grammar.definition, text);
  if ('error' in read) return { verdict: read.limit ? 'limit' : 'rejected', message: read.error };
  return {
    text,
    tokens: read.tokens.map((name) => grammar.symbol(name)),
    starts: read.spans.map(({ start }) => start),
    ends: read.spans.map(({ end }) => end),
    strays: [],
  };
}

/** Why the file can read no real text, if so. */
export function patternObstacle({ reading }: AnalysedDocument): string | undefined {
  const faulty = reading.patterns?.find(faultOfPattern);
  return (
    faulty &&
    `Mend line ${lineNumber(reading.text, faulty.span.start)} of the grammar first. ${faultOfPattern(faulty) ?? ''}`
  );
}

function asText(document: AnalysedDocument, text: string, withGuesses: boolean): Input | NoTrace {
  const obstacle = patternObstacle(document);
  if (obstacle !== undefined) return { verdict: 'refused', message: obstacle };
  const lexer = withinLimits(() => lexerOf(document, withGuesses));
  if (lexer instanceof LimitError) return undecided(lexer.message);
  return { text, lexer, ...scanText(lexer, text, MOST_MISTAKES) };
}

/** Real text that is typed as a sentence may have its end markers too, where no pattern takes them. */
function asMarkedText(document: AnalysedDocument, text: string, withGuesses: boolean): Input | NoTrace {
  const input = asText(document, text, withGuesses);
  if (!('tokens' in input)) return input;
  const { labels, end } = document.analysis.grammar;
  const isMarker = (stray?: Stray): stray is Stray =>
    stray !== undefined && [END_NAME, labels[end]].includes(text.slice(stray.start, stray.end));
  const [first, last] = [input.strays.at(0), input.strays.at(-1)];
  if (!isMarker(last) || text.slice(last.end).trim() !== '') return input;
  const isOpened = isMarker(first) && text.slice(0, first.start).trim() === '';
  return { ...input, strays: input.strays.slice(Number(isOpened), -1) };
}

function asEither(document: AnalysedDocument, text: string): Input | NoTrace {
  const { reading } = document;
  const names = asNames(document, text);
  if (!hasPatterns(reading))
    return 'tokens' in names || (guessesOf(document).length === 0 && !reading.patterns)
      ? names
      : asMarkedText(document, text, true);
  // Lookahead's own examples are in names, with blanks between them. A text such as "idnum" is not.
  const isNames =
    'tokens' in names &&
    names.tokens.every(
      (_, index) => !/^\w\w$/.test(text.substring(names.ends[index] - 1, names.ends[index] + 1)),
    );
  const real = asMarkedText(document, text, true);
  const isSame =
    isNames && 'tokens' in real && real.strays.length === 0 && real.tokens.join() === names.tokens.join();
  return isNames && !isSame ? names : real;
}

export function readInput(document: AnalysedDocument, text: string, form: InputForm): Input | NoTrace {
  if (form === 'text') return asText(document, text, true);
  if (form === 'either') return asEither(document, text);
  if (form === 'names' || !hasPatterns(document.reading)) return asNames(document, text);
  const input = asMarkedText(document, text, false);
  const isEmptySentence = 'tokens' in input && input.strays.length > 0 && spellsEmpty(text.trim());
  return isEmptySentence ? asText(document, '', false) : input;
}
