// A set of items on one line. Every mark that separates items can be a terminal too, so the grammar decides.
import type { Grammar } from '../../core/grammar/grammar';
import { showItem, showProduction } from '../../core/grammar/show';
import type { SetItem } from '../../core/methods/lr/item-sets';
import { BitSet } from '../../core/util/bit-set';
import { cached } from '../../core/util/maps';
import { memoised } from '../../core/util/memoised';
import { inQuotes, listed } from '../../core/util/words';
import { cuts, DOTS, readItemBody, type TypedItem } from '../typed-items';
import { EMPTY_STRING, readWithEnd, splitRule } from '../typed-symbols';
import { CalculatorError } from './calculation';

/** Where an item can end, and where the next then begins. After `|` or `/` the next may leave out its head. */
interface Boundary {
  end: number;
  next: number;
  keepsHead: boolean;
}

const MOST_CHARACTERS_TRIED = 400_000;

/** Bounds the trying of readings, of which a text full of dots and commas has very many. */
export class Effort {
  private spent = 0;

  spendOn(piece: string): void {
    this.spent += piece.length * piece.split(',').length * (countDots(piece) + 1);
    if (this.spent > MOST_CHARACTERS_TRIED)
      throw new CalculatorError(
        'This has too many dots and commas to be read. Give fewer items or lookaheads.',
      );
  }
}

const BRACKETS = /^[[⟨<(](.*)[\]⟩>)]$/s;

function countDots(text: string): number {
  return text.match(DOTS)?.length ?? 0;
}

/** The most dots in the text of one item, those in its symbols included. */
const mostDots = memoised((grammar: Grammar) => {
  const dots = grammar.labels.map((label, symbol) =>
    Math.max(countDots(label), countDots(grammar.names[symbol])),
  );
  const sum = (symbols: Iterable<number>): number => [...symbols].reduce((all, each) => all + dots[each], 0);
  return grammar.productions.reduce((most, { rhs }) => Math.max(most, sum(rhs)), 0) + sum(dots.keys()) + 1;
});

function beginsItem(grammar: Grammar, text: string): boolean {
  return [text, text.replace(/^\s*[[⟨<(]/, '')].some((each) => {
    const head = splitRule(grammar, each)?.head;
    return head !== undefined && !grammar.isTerminal(head);
  });
}

function boundariesOf(grammar: Grammar, text: string): Boundary[] {
  const inner = Array.from(text.matchAll(/[;,|/]|\s+|(?<=\])(?=\[)/g), ({ 0: mark, index }) => ({
    end: index,
    next: index + mark.length,
    keepsHead: mark === '|' || mark === '/',
  })).filter(({ next, keepsHead }) => keepsHead || beginsItem(grammar, text.slice(next)));
  const last = { end: text.length, next: Infinity, keepsHead: false };
  return [...inner, last, ...(/[;,]$/.test(text) ? [{ ...last, end: text.length - 1 }] : [])];
}

function readOne(
  grammar: Grammar,
  text: string,
  withLookaheads: boolean,
  head?: number,
): TypedItem | undefined {
  const wholes = [text, ...(BRACKETS.exec(text)?.slice(1) ?? [])].flatMap(
    (each) => splitRule(grammar, each) ?? [],
  );
  for (const rule of [...wholes, ...(head === undefined ? [] : [{ head, body: text }])]) {
    const read = readItemBody(grammar, rule.head, rule.body, withLookaheads);
    const isToken = (name: string): boolean =>
      name !== EMPTY_STRING && grammar.isTerminal(grammar.symbol(name));
    if (read && [...(read.lookaheads ?? [])].every(isToken)) return read;
  }
  return undefined;
}

/** The items of the text; or else the part of it that is none. */
function readAll(
  grammar: Grammar,
  text: string,
  withLookaheads: boolean,
  effort: Effort,
): { items: TypedItem[] } | { stuckAt: number; piece: string; head?: number } {
  const boundaries = boundariesOf(grammar, text);
  const known = new Map<string, TypedItem[] | null>();
  let stuck: { at: number; head?: number } = { at: 0 };
  const readFrom = (from: number, head?: number): TypedItem[] | null =>
    cached(known, `${from} ${head}`, () => {
      if (from > stuck.at) stuck = { at: from, head };
      for (const { end, next, keepsHead } of boundaries.filter((each) => each.end > from)) {
        const piece = text.slice(from, end).trim();
        if (countDots(piece) > mostDots(grammar)) break;
        effort.spendOn(piece);
        const read = readOne(grammar, piece, withLookaheads, head);
        if (!read) continue;
        const { lhs } = grammar.productions[grammar.itemProduction[read.item]];
        const rest = next === Infinity ? [] : readFrom(next, keepsHead ? lhs : undefined);
        if (rest) return [read, ...rest];
      }
      return null;
    });
  const items = readFrom(0);
  if (items) return { items };
  const after = boundaries.find(
    ({ end, keepsHead }) => !keepsHead && text.slice(stuck.at, end).trim() !== '',
  );
  return { stuckAt: stuck.at, piece: text.slice(stuck.at, after?.end).trim(), head: stuck.head };
}

function whyNoItem(grammar: Grammar, piece: string, keptHead?: number): string {
  const text = BRACKETS.exec(piece)?.[1] ?? piece;
  const rule = splitRule(grammar, piece) ?? splitRule(grammar, text);
  const [head, body] = rule ? [rule.head, rule.body] : [keptHead, text];
  const example = showItem(grammar, grammar.firstItem[Math.min(1, grammar.productions.length - 1)]);
  if (head === undefined || grammar.isTerminal(head))
    return `An item begins with a nonterminal of the grammar and an arrow, as in ${example}.`;
  if (countDots(body) === 0) return `It has no dot. Type one as "." or "•", as in ${example}.`;
  const cores = [body, ...cuts(body, /,/g).map(([core]) => core)];
  const readable = cores.findIndex((core) => readItemBody(grammar, head, core, false));
  if (readable === 0) return 'Give lookaheads to all the items of a set, or to none.';
  if (readable > 0)
    return 'Its lookaheads must be terminals of the grammar, and the other items need some too.';
  const words = (cores.at(1) ?? body).split(/[\s•·∙.]+/);
  const unknown = words.find((word) => 'error' in readWithEnd(grammar, word));
  if (unknown !== undefined) return `${inQuotes(unknown)} is not a symbol of the grammar.`;
  const own = grammar.productionsOf[head].map((production) => showProduction(grammar, production));
  return `The grammar has no such production. It has ${own.length > 0 ? listed(own, 'and', 6) : `none for ${grammar.labels[head]}`}.`;
}

function asSetItem(grammar: Grammar, { item, lookaheads }: TypedItem): SetItem {
  if (!lookaheads) return { item };
  const set = BitSet.empty(grammar.terminalCount);
  for (const name of lookaheads) set.add(grammar.symbol(name));
  return { item, lookaheads: set };
}

/** Items with or without braces around them. A text that reads both with lookaheads and without has them if they are expected. */
export function readItemSet(
  grammar: Grammar,
  typed: string,
  expectsLookaheads: boolean,
  effort: Effort,
): SetItem[] {
  const text = (/^\{(.*)\}$/s.exec(typed)?.[1] ?? typed).trim();
  if (/^[∅Ø]?$/.test(text)) return [];
  const failures = [];
  for (const withLookaheads of [expectsLookaheads, !expectsLookaheads]) {
    const read = readAll(grammar, text, withLookaheads, effort);
    if ('items' in read) return read.items.map((item) => asSetItem(grammar, item));
    failures.push(read);
  }
  const [{ piece, head }] = failures.sort((a, b) => b.stuckAt - a.stuckAt);
  effort.spendOn(piece);
  throw new CalculatorError(`${inQuotes(piece)} is not an item here. ${whyNoItem(grammar, piece, head)}`);
}
