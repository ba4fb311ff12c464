import { END_NAME, type GrammarDefinition } from '../../core/grammar/definition';
import type { Span } from '../../text/problem';
import { CleanText } from './clean-text';
import { cite } from './findings';
import { MAX_SENTENCE_TOKENS } from './limits';
import { quote, QUOTED, unquote, withoutQuotes } from './quoting';
import { spellsEmpty } from './spellings';

export type SentenceReading =
  { tokens: string[]; spans: Span[] } | { error: string; span: Span; limit?: true };

interface TerminalIndex {
  /** The terminal that each way of writing one stands for, as it is written. */
  exact: Map<string, string>;
  /** The same map, by the spellings after cleaning. */
  clean: Map<string, string>;
  /** For each first character, the lengths of the clean spellings, longest first. */
  lengths: Map<string, number[]>;
}

const indexes = new WeakMap<GrammarDefinition, TerminalIndex>();

function indexOf(definition: GrammarDefinition): TerminalIndex {
  const known = indexes.get(definition);
  if (known) return known;
  const { terminals } = definition;
  // Where two terminals share a spelling, the earlier entry wins.
  const spellings = [
    ...terminals.map(({ name }) => [name, name]),
    ...terminals.map(({ name, label }) => [label ?? name, name]),
    ...terminals.flatMap(({ name, aliases }) => (aliases ?? []).map((alias) => [alias, name])),
    ...terminals.map(({ name }) => [withoutQuotes(name), name]),
    [definition.endLabel ?? END_NAME, END_NAME],
    [END_NAME, END_NAME],
  ];
  const index: TerminalIndex = { exact: new Map(), clean: new Map(), lengths: new Map() };
  for (const [spelling, name] of spellings) {
    const { text } = new CleanText(spelling);
    if (!index.exact.has(spelling)) index.exact.set(spelling, name);
    if (index.clean.has(text) || text === '' || text !== text.trim()) continue;
    index.clean.set(text, name);
    const lengths = index.lengths.get(text[0]) ?? [];
    if (!lengths.includes(text.length))
      index.lengths.set(
        text[0],
        [...lengths, text.length].sort((a, b) => b - a),
      );
  }
  indexes.set(definition, index);
  return index;
}

interface Match {
  name: string;
  start: number;
  end: number;
}

const QUOTED_TERMINAL = new RegExp(QUOTED, 'y');
const WORD = /[\p{L}\p{N}_]{1,999}|./suy;

function matchesAt({ exact, clean, lengths }: TerminalIndex, source: CleanText, start: number): Match[] {
  const { text } = source;
  const matches: Match[] = [];
  for (const length of lengths.get(text[start]) ?? []) {
    const end = start + length;
    const name = end <= text.length ? clean.get(text.slice(start, end)) : undefined;
    if (name !== undefined)
      matches.push({ name: exact.get(source.slice(source.span(start, end))) ?? name, start, end });
  }
  QUOTED_TERMINAL.lastIndex = start;
  if (QUOTED_TERMINAL.test(text)) {
    const end = QUOTED_TERMINAL.lastIndex;
    const name = exact.get(unquote(source.slice(source.span(start, end))));
    if (name !== undefined) matches.push({ name, start, end });
  }
  return matches.sort((a, b) => b.end - a.end);
}

function skipBlanks(text: string, from: number): number {
  let at = from;
  while (at < text.length && text[at] <= ' ' && /\s/.test(text[at])) at++;
  return at;
}

/** Names the whole word in which reading got stuck, rather than the tail that was left of it. */
function unknownToken(
  definition: GrammarDefinition,
  source: CleanText,
  before: readonly Match[],
  stuck: number,
): SentenceReading {
  const { text } = source;
  let count = before.length;
  let start = stuck;
  while (
    count > 0 &&
    before[count - 1].end === start &&
    /^\w\w$/.test(text.slice(start - 1, start + 1)) &&
    before[count - 1].end - before[count - 1].start > 1
  ) {
    start = before[--count].start;
  }
  WORD.lastIndex = stuck;
  WORD.test(text);
  const word = text.slice(start, WORD.lastIndex);
  const isNonterminal = definition.nonterminals.some(({ name }) => name === word);
  const why = isNonterminal
    ? 'is a nonterminal, and a sentence holds only terminals'
    : 'is not a terminal of this grammar';
  return { error: `${cite(word)} (token ${count + 1}) ${why}.`, span: source.span(start, WORD.lastIndex) };
}

/**
 * Cuts a sentence into terminals: by longest match, going back to a shorter one only at a dead end.
 * No offset is tried twice, so the work is linear.
 */
export function readSentence(definition: GrammarDefinition, text: string): SentenceReading {
  const index = indexOf(definition);
  const source = new CleanText(text);
  const whole = source.text.trim();
  if (spellsEmpty(whole) && !index.clean.has(whole)) return { tokens: [], spans: [] };

  const path: Match[] = [];
  const deadEnds = new Set<number>();
  let isClosed = false;
  let firstFailure: SentenceReading | undefined;
  for (let at = skipBlanks(source.text, 0); at < source.text.length;) {
    const match = matchesAt(index, source, at).find(({ end }) => !deadEnds.has(skipBlanks(source.text, end)));
    if (match) {
      at = skipBlanks(source.text, match.end);
      isClosed = match.name === END_NAME && at === source.text.length;
      if (isClosed || path.push(match) <= MAX_SENTENCE_TOKENS + Number(path[0].name === END_NAME)) continue;
      return {
        error: 'This sentence has more than the limit of 100,000 tokens.',
        span: source.span(match.start, match.end),
        limit: true,
      };
    }
    firstFailure ??= unknownToken(definition, source, path, at);
    deadEnds.add(at);
    const previous = path.pop();
    if (!previous) return firstFailure;
    at = previous.start;
  }
  // Books on precedence parsing put a sentence between two end markers.
  if (isClosed && path.at(0)?.name === END_NAME) path.shift();
  const spans = path.map(({ start, end }) => source.span(start, end));
  const early = path.findIndex(({ name }) => name === END_NAME);
  if (early < 0) return { tokens: path.map(({ name }) => name), spans };
  const places = early === 0 && !isClosed ? 'last, or at both ends' : 'last';
  return { error: `The end marker (token ${early + 1}) can only come ${places}.`, span: spans[early] };
}

/** A sentence as text that reads back to the same tokens. */
export function printSentence(definition: GrammarDefinition, tokens: readonly string[]): string {
  const readsBack = (text: string, expected: readonly string[]): boolean => {
    const read = readSentence(definition, text);
    const wanted = expected.at(-1) === END_NAME ? expected.slice(0, -1) : expected;
    return (
      'tokens' in read &&
      read.tokens.length === wanted.length &&
      read.tokens.every((name, at) => name === wanted[at])
    );
  };
  if (tokens.length === 0) return readsBack('ε', []) ? 'ε' : '';
  const quoted = (name: string): string =>
    [quote(name), quote(name, '"')].find((text) => readsBack(text, [name])) ?? name;
  const plain = tokens.map((name) => (/\s/.test(name) ? quoted(name) : name)).join(' ');
  return tokens.length > MAX_SENTENCE_TOKENS || readsBack(plain, tokens)
    ? plain
    : tokens.map(quoted).join(' ');
}
