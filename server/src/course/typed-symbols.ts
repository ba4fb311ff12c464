import { END_NAME, type GrammarDefinition } from '../core/grammar/definition';
import type { Grammar } from '../core/grammar/grammar';
import { memoised } from '../core/util/memoised';
import { escapeRegExp } from '../core/util/patterns';
import { readSentence } from '../notation/common/sentence';
import { spellsEmpty } from '../notation/common/spellings';
import { readSymbols } from '../notation/common/symbols';
import type { Entries } from './exercise';

/** The entry for ε. No symbol has the empty name. */
export const EMPTY_STRING = '';

const ARROW = /-{1,9}>|→|⟶|=>|⇒|::=/;
/** These are everyday terminals too, so one is the arrow only where there is no other. */
const PLAIN_ARROW = /:=|[:=]/;
const QUOTED = `'[^']+'|"[^"]+"`;

/** A sentence can only end with the end marker, and drops it. Under this name it is a token like any other. */
const END_TOKEN = '\n';

const withEndAsToken = memoised((definition: GrammarDefinition): GrammarDefinition => {
  const end = { name: END_TOKEN, label: definition.endLabel, aliases: [END_NAME] };
  return { ...definition, terminals: [...definition.terminals, ...definition.nonterminals, end] };
});

/** A string of symbols in which the end marker may stand anywhere. */
export function readWithEnd(grammar: Grammar, text: string): ReturnType<typeof readSymbols> {
  const read = readSentence(withEndAsToken(grammar.definition), text);
  if ('error' in read) return read;
  return { symbols: read.tokens.map((name) => (name === END_TOKEN ? grammar.end : grammar.symbol(name))) };
}

function isSymbol(grammar: Grammar, text: string): boolean {
  return grammar.find(text) !== undefined || grammar.labels.includes(text);
}

/** The marks that are free to separate members, since the grammar has no symbol that holds them. */
export function freeMarks(grammar: Grammar, marks: string): string {
  return Array.from(marks)
    .filter((mark) => !grammar.names.some((name) => name.includes(mark)))
    .join('');
}

/** A comma after a member separates; anywhere else it is the terminal. */
function withoutSeparators(words: readonly string[]): string[] {
  let afterMember = false;
  return words.filter((word) => (afterMember = word !== ',' || !afterMember));
}

function namesOfWords(grammar: Grammar, words: readonly string[]): Entries {
  const entries = new Set<string>();
  for (const word of words) {
    if (word === grammar.labels[grammar.end] || word === grammar.names[grammar.end])
      entries.add(grammar.names[grammar.end]);
    else if (!isSymbol(grammar, word) && spellsEmpty(word)) entries.add(EMPTY_STRING);
    else if (word !== ',' || isSymbol(grammar, ',')) {
      const read = readWithEnd(grammar, word);
      if ('error' in read) return { unreadable: `${word} is not a symbol of the grammar.` };
      for (const symbol of read.symbols) entries.add(grammar.names[symbol]);
    }
  }
  return { entries };
}

/** A set of symbols in any order, with or without braces and commas, even where those are terminals too. */
export function readSymbolSet(grammar: Grammar, text: string): Entries[] {
  if (/^(?:[∅Øø–-]|none|empty)$/i.test(text) && !isSymbol(grammar, text)) return [{ entries: new Set() }];
  const separators = freeMarks(grammar, ';/|');
  const whole = [...grammar.labels.filter((label) => /\s/.test(label)).map(escapeRegExp), QUOTED].join('|');
  const word = new RegExp(`(?<![^\\s,{${separators}])(?:${whole})|,|[^\\s,${separators}]+`, 'gu');
  const insides = /^\{.*\}$/s.test(text) ? [text.slice(1, -1), text] : [text];
  return insides.flatMap((inside) => {
    const words = inside.match(word) ?? [];
    const commasStandAlone = !/\S,|,\S/.test(inside);
    return [withoutSeparators(words), ...(commasStandAlone ? [words] : [])].map((each) =>
      namesOfWords(grammar, each),
    );
  });
}

/** `A -> α` cut at its arrow. `S'` is the head of production 0 in any grammar that has no use for that name. */
export function splitRule(grammar: Grammar, text: string): { head: number; body: string } | undefined {
  const arrow = ARROW.exec(text) ?? PLAIN_ARROW.exec(text);
  if (!arrow) return undefined;
  const written = text.slice(0, arrow.index).trim().replace(/[’′]/g, "'");
  const body = text.slice(arrow.index + arrow[0].length);
  if (
    written === grammar.names[grammar.augmentedStart] ||
    written === grammar.labels[grammar.augmentedStart] ||
    (written === "S'" && !isSymbol(grammar, written))
  ) {
    return { head: grammar.augmentedStart, body };
  }
  const head = readSymbols(grammar, written);
  return 'symbols' in head && head.symbols.length === 1 ? { head: head.symbols[0], body } : undefined;
}

/** The first production of a head with this right side. A duplicate is written just like it. */
export function firstProduction(grammar: Grammar, head: number, rhs: readonly number[]): number | undefined {
  const key = rhs.join();
  return grammar.productionsOf[head].find((each) => grammar.productions[each].rhs.join() === key);
}

/** The production of a head whose right side is the parts put together, and the length of the first part. */
export function findProduction(
  grammar: Grammar,
  head: number,
  parts: readonly string[],
): { production: number; firstLength: number } | undefined {
  // A Bison rule may hold the end marker. Some books write one after production 0, which has none.
  for (const readPart of [readWithEnd, readSymbols]) {
    const read = parts.map((part) => readPart(grammar, part));
    if (!read.every((part) => 'symbols' in part)) continue;
    const rhs = read.flatMap(({ symbols }) => symbols);
    const production = firstProduction(grammar, head, rhs);
    if (production !== undefined) return { production, firstLength: read[0].symbols.length };
  }
  return undefined;
}
