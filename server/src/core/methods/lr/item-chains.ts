import { type Grammar, NO_SYMBOL } from '../../grammar/grammar';
import { IntList } from '../../util/int-list';
import type { Closure } from './closure';

/** The items of a closure, chained by the symbol after their dot. Items are given by their index in the closure. */
export class ItemChains {
  /** The first `count` entries are the symbols, in the order in which they first stand after a dot. */
  readonly symbols: Int32Array;
  count = 0;
  /** By symbol. */
  readonly first: Int32Array;
  /** By index; -1 at the end of a chain. */
  readonly next: Int32Array;
  /** The complete items, in the order of their productions. */
  readonly complete = new IntList();
  private readonly last: Int32Array;
  /** A bit set, which gives the symbols in their own order without sorting. */
  private readonly present: Int32Array;

  constructor(private readonly grammar: Grammar) {
    this.symbols = new Int32Array(grammar.symbolCount);
    this.first = new Int32Array(grammar.symbolCount);
    this.last = new Int32Array(grammar.symbolCount);
    this.next = new Int32Array(grammar.itemSymbol.length);
    this.present = new Int32Array((grammar.symbolCount + 31) >>> 5);
  }

  /** Chains the items whose symbol is at least `least`, and is not `skipped`. */
  chain({ items, size }: Closure, least: number, skipped: number): void {
    const { symbols, first, next, last, present, complete } = this;
    const { itemSymbol } = this.grammar;
    for (let i = 0; i < this.count; i++) present[symbols[i] >>> 5] = 0;
    let count = 0;
    complete.length = 0;
    for (let index = 0; index < size; index++) {
      const symbol = itemSymbol[items[index]];
      if (symbol === NO_SYMBOL) complete.push(index);
      if (symbol < least || symbol === skipped) continue;
      if ((present[symbol >>> 5] & (1 << symbol)) === 0) {
        present[symbol >>> 5] |= 1 << symbol;
        symbols[count++] = symbol;
        first[symbol] = index;
      } else next[last[symbol]] = index;
      last[symbol] = index;
      next[index] = -1;
    }
    this.count = count;
    if (complete.length > 1) this.sortComplete(items);
  }

  private sortComplete(items: Int32Array): void {
    const { values, length } = this.complete;
    values.subarray(0, length).sort((a, b) => items[a] - items[b]);
  }

  /** Puts `symbols` in the order of their numbers. */
  sortSymbols(): void {
    const { symbols, present, count } = this;
    if (count < 2) return;
    for (let index = 0, sorted = 0; sorted < count; index++) {
      for (let word = present[index]; word !== 0; word &= word - 1) {
        symbols[sorted++] = (index << 5) + 31 - Math.clz32(word & -word);
      }
    }
  }
}
