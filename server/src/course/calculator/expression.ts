import type { Grammar } from '../../core/grammar/grammar';
import type { SetItem } from '../../core/methods/lr/item-sets';
import { cached } from '../../core/util/maps';
import { counted, inQuotes } from '../../core/util/words';
import { cuts } from '../typed-items';
import { freeMarks, readWithEnd } from '../typed-symbols';
import { CalculatorError } from './calculation';
import { Effort, readItemSet } from './read-items';

const MOST_CHARACTERS = 2000;
const MOST_NESTED = 30;

export type SetExpression =
  | { kind: 'items'; items: SetItem[]; text: string }
  | { kind: 'state'; state: number }
  | { kind: 'closure'; of: SetExpression }
  | { kind: 'goto'; of: SetExpression; symbol: number }
  | { kind: 'valid'; symbols: number[] };

export type Expression =
  | SetExpression
  | { kind: 'handle'; symbols: number[] }
  /** `length` is the k of FIRSTk, where the name gives one. */
  | { kind: 'first'; symbols: number[]; length?: number }
  | { kind: 'follow'; nonterminal: number; length?: number };

type FunctionName = Exclude<Expression['kind'], 'items' | 'state'>;

/** Each function, and what books in other languages call it. */
const NAMES: Record<FunctionName, string[]> = {
  first: ['first', 'prim', 'primeiro'],
  follow: ['follow', 'urm'],
  closure: ['closure', 'închidere', 'inchidere', 'fecho'],
  goto: ['goto', 'salt', 'transfere'],
  valid: ['valid'],
  handle: ['handle', 'handles'],
};

const USAGE =
  'Write first(…), follow(…), closure(…), goto(…, X), valid(…) or handle(…), or a state such as I1.';
const CALL = /^(\p{L}+)_?(\d*)\s*\((.*)$/su;
const STATE = /^[Iise]?_?(\d{1,9})$/;

function withPlainDigits(text: string): string {
  return text.replace(/^\p{L}+[₀-₉]+/u, (name) => name.normalize('NFKC'));
}

function readCall(text: string): { name: FunctionName; length?: number; inside: string } | undefined {
  const [, word = '', digits = '', rest = ''] = CALL.exec(withPlainDigits(text)) ?? [];
  const name = (Object.keys(NAMES) as FunctionName[]).find((each) =>
    NAMES[each].includes(word.toLowerCase()),
  );
  if (!name) return undefined;
  if (!rest.endsWith(')')) throw new CalculatorError(`${word}(… must end with its closing ")".`);
  return { name, length: digits === '' ? undefined : Number(digits), inside: rest.slice(0, -1).trim() };
}

function readString(grammar: Grammar, text: string): number[] {
  const read = readWithEnd(grammar, text);
  if ('symbols' in read) return read.symbols;
  const word = text.split(/\s+/).find((each) => 'error' in readWithEnd(grammar, each)) ?? text;
  throw new CalculatorError(
    word === grammar.labels[grammar.augmentedStart]
      ? `${word} is only the head of production 0. Use the start symbol, ${grammar.labels[grammar.start]}.`
      : `${inQuotes(word)} is not a symbol of the grammar.`,
  );
}

/** Books write a stack after an end marker, and a form between two. */
function withoutEndMarkers(grammar: Grammar, symbols: number[]): number[] {
  const rest = symbols[0] === grammar.end ? symbols.slice(1) : symbols;
  return rest.at(-1) === grammar.end ? rest.slice(0, -1) : rest;
}

function attempt<T>(work: () => T): T | CalculatorError {
  try {
    return work();
  } catch (error) {
    if (error instanceof CalculatorError) return error;
    throw error;
  }
}

class SetReader {
  /** Brackets and commas can be terminals, so a part of the text may be tried more than once. */
  private readonly known = new Map<string, SetExpression | CalculatorError>();
  private readonly effort = new Effort();

  constructor(
    private readonly grammar: Grammar,
    private readonly expectsLookaheads: boolean,
  ) {}

  read(text: string, depth = 0): SetExpression {
    if (depth > MOST_NESTED)
      throw new CalculatorError(`At most ${MOST_NESTED} calls can stand in each other.`);
    const read = cached(this.known, text, () => attempt(() => this.readNew(text, depth)));
    if (read instanceof CalculatorError) throw read;
    return read;
  }

  private readNew(text: string, depth: number): SetExpression {
    const { grammar } = this;
    const state = STATE.exec(withPlainDigits(text));
    if (state) return { kind: 'state', state: Number(state[1]) };
    const call = readCall(text);
    if (!call)
      return { kind: 'items', items: readItemSet(grammar, text, this.expectsLookaheads, this.effort), text };
    const { name, inside } = call;
    if (name === 'closure') return { kind: name, of: this.read(inside, depth + 1) };
    if (name === 'goto') return this.readGoto(inside, depth);
    if (name !== 'valid')
      throw new CalculatorError(`${name}(…) gives no items, so it cannot stand in another call.`);
    const symbols = readString(grammar, inside);
    return { kind: name, symbols: symbols[0] === grammar.end ? symbols.slice(1) : symbols };
  }

  /** The last comma that has a set before it and symbols after it. Several symbols are one goto after another. */
  private readGoto(inside: string, depth: number): SetExpression {
    let failure: CalculatorError | undefined;
    for (const [set, after] of cuts(inside, /,/g).reverse()) {
      if (set.trim() === '' || after.trim() === '') continue;
      const read = attempt(() => {
        const symbols = readString(this.grammar, after);
        if (symbols.length === 0) throw new CalculatorError('goto moves over a symbol, and ε is none.');
        if (depth + symbols.length > MOST_NESTED)
          throw new CalculatorError(`goto moves over at most ${MOST_NESTED} symbols. Use valid(…) for more.`);
        const from = this.read(set.trim(), depth + symbols.length);
        return symbols.reduce((of, symbol): SetExpression => ({ kind: 'goto', of, symbol }), from);
      });
      if (!(read instanceof CalculatorError)) return read;
      failure ??= read;
    }
    throw (
      failure ?? new CalculatorError('goto needs a set of items, a comma and a symbol, as in goto(I0, X).')
    );
  }
}

export function readExpression(grammar: Grammar, typed: string, expectsLookaheads: boolean): Expression {
  if (typed.length > MOST_CHARACTERS)
    throw new CalculatorError(
      `The expression is past the limit of ${counted(MOST_CHARACTERS, 'character')}.`,
    );
  // Some books end the input with #.
  const marked = freeMarks(grammar, '#') === '' ? typed : typed.replaceAll('#', grammar.labels[grammar.end]);
  const text = marked.trim().replace(/\\(?:bullet|cdot)(?![a-z])|[●⋅]/g, '•');
  const call = readCall(text);
  if (!call && !STATE.test(withPlainDigits(text))) {
    const word = CALL.exec(text)?.[1];
    throw new CalculatorError(
      word === undefined ? USAGE : `There is no function ${inQuotes(word)}. ${USAGE}`,
    );
  }
  if (call?.name === 'handle')
    return { kind: 'handle', symbols: withoutEndMarkers(grammar, readString(grammar, call.inside)) };
  if (call?.name === 'first')
    return { kind: 'first', symbols: readString(grammar, call.inside), length: call.length };
  if (call?.name !== 'follow') return new SetReader(grammar, expectsLookaheads).read(text);
  const isAugmented = call.inside === grammar.labels[grammar.augmentedStart];
  const symbols = isAugmented ? [grammar.augmentedStart] : readString(grammar, call.inside);
  if (symbols.length !== 1 || grammar.isTerminal(symbols[0]))
    throw new CalculatorError(
      `FOLLOW is of one nonterminal, as in follow(${grammar.labels[grammar.start]}).`,
    );
  return { kind: 'follow', nonterminal: symbols[0], length: call.length };
}
