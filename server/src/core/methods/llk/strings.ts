import type { Analysis } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { EPSILON, labelsOf } from '../../grammar/show';
import type { Heading } from '../../grammar/table';
import { LimitError } from '../../util/limit';
import { counted, stringInQuotes } from '../../util/words';

/** Up to k terminals, one to a UTF-16 unit, so that such strings can be compared, cut and sorted as text. */
export type Tokens = string;

const MOST_TERMINALS = 1 << 16;
const MOST_STRINGS = 2_000_000;
const CHECK_EVERY = 1 << 15;

export function tokensOf(terminals: readonly number[]): Tokens {
  return String.fromCharCode(...terminals);
}

export function terminalsOf(tokens: Tokens): number[] {
  return tokens.split('').map((unit) => unit.charCodeAt(0));
}

/** `a b`, or `ε`. */
export function showTokens(grammar: Grammar, tokens: Tokens): string {
  return labelsOf(grammar, terminalsOf(tokens)).join(' ') || EPSILON;
}

export function quotedTokens(grammar: Grammar, tokens: Tokens): string {
  return stringInQuotes(labelsOf(grammar, terminalsOf(tokens)));
}

export function tokensHeading(grammar: Grammar, tokens: Tokens): Heading {
  const names = terminalsOf(tokens).map((terminal) => grammar.names[terminal]);
  return {
    name: names.map((name) => (name.includes(' ') ? JSON.stringify(name) : name)).join(' '),
    label: showTokens(grammar, tokens),
  };
}

/** The arithmetic of sets of strings cut to k tokens. It ends with a LimitError once it has handled too many. */
export class Strings {
  private handled = 0;
  private nextCheckpoint = 0;
  private readonly end: Tokens;

  constructor(
    private readonly analysis: Analysis,
    private readonly k: number,
  ) {
    if (analysis.grammar.terminalCount > MOST_TERMINALS)
      throw new LimitError(`LL(${k}) has a limit of ${counted(MOST_TERMINALS, 'terminal')}`);
    this.end = tokensOf([analysis.grammar.end]);
  }

  spend(count = 1): void {
    this.handled += count;
    if (this.handled > MOST_STRINGS)
      throw new LimitError(
        `LL(${this.k}) would pass its limit of ${counted(MOST_STRINGS, 'lookahead string')}`,
      );
    if (this.handled < this.nextCheckpoint) return;
    this.nextCheckpoint = this.handled + CHECK_EVERY;
    this.analysis.checkpoint('Lookahead strings', this.handled);
  }

  /** Whether nothing that follows it can be seen. */
  isFull(tokens: Tokens): boolean {
    return tokens.length === this.k || tokens.endsWith(this.end);
  }

  /** The first k tokens of each string of `left` followed by each of `right`. */
  joined(left: ReadonlySet<Tokens>, right: ReadonlySet<Tokens>): Set<Tokens> {
    const joined = new Set<Tokens>();
    if (right.size === 0) return joined;
    const cuts: ReadonlySet<Tokens>[] = [right];
    this.spend(left.size);
    for (const head of left) {
      if (this.isFull(head)) {
        joined.add(head);
        continue;
      }
      const tails = (cuts[head.length] ??= this.cut(right, this.k - head.length));
      this.spend(tails.size);
      for (const tail of tails) joined.add(head + tail);
    }
    return joined;
  }

  private cut(set: ReadonlySet<Tokens>, length: number): Set<Tokens> {
    this.spend(set.size);
    return new Set(Array.from(set, (tokens) => tokens.slice(0, length)));
  }
}

export function inOrder(grammar: Grammar, set: Iterable<Tokens>): string[] {
  return [...set].sort().map((tokens) => showTokens(grammar, tokens));
}
