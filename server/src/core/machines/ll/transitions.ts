import type { Grammar } from '../../grammar/grammar';
import { showSymbols } from '../../grammar/show';
import { usefulPart } from '../../grammar/useful';
import { TUPLE_LINES, tupleLines } from '../common/pushdown';
import type { Move, ProgramLine } from '../common/trace';

/** By symbol: the productions for each lookahead, in the order of the table's columns. */
type Rows<Lookahead> = readonly ReadonlyMap<Lookahead, readonly number[]>[];

/** An LL table as a pushdown automaton: a line for each filled cell, one for each terminal, and last the error. */
export class Transitions<Lookahead> {
  private readonly firstLines: number[] = [];
  private readonly firstPop: number;
  private written?: ProgramLine[];

  constructor(
    private readonly grammar: Grammar,
    private readonly rows: Rows<Lookahead>,
    private readonly show: (lookahead: Lookahead) => string,
  ) {
    let line = TUPLE_LINES;
    for (const symbol of usefulPart(grammar).nonterminals) {
      this.firstLines[symbol] = line;
      line += rows[symbol].size;
    }
    this.firstPop = line;
  }

  get lines(): readonly ProgramLine[] {
    return (this.written ??= this.write());
  }

  /** The line of a move that is made with this symbol on top of the stack. */
  lineOf(top: number, lookahead: Lookahead, { kind }: Move): number {
    const { terminals } = usefulPart(this.grammar);
    if (kind === 'expand') return this.firstLines[top] + [...this.rows[top].keys()].indexOf(lookahead);
    return this.firstPop + (kind === 'error' ? terminals.length : terminals.indexOf(top));
  }

  private write(): ProgramLine[] {
    const { grammar } = this;
    const { labels, end } = grammar;
    const { nonterminals, terminals } = usefulPart(grammar);
    const pair = (production: number): string =>
      `(q, ${showSymbols(grammar, grammar.productions[production].rhs)})`;
    return [
      ...tupleLines(grammar, {
        states: ['q', 'a', 'e'],
        terminals,
        nonterminals,
        bottom: `${labels[grammar.start]}  with ${labels[end]} under it`,
        finals: ['a'],
        accepts: 'in this state. Only pop reads a token; replace looks ahead',
      }),
      ...nonterminals.flatMap((symbol) =>
        Array.from(this.rows[symbol], ([lookahead, productions]) => ({
          text: `f(q, ${this.show(lookahead)}, ${labels[symbol]}) = { ${productions.map(pair).join(', ')} }  replace ${productions.join(' or ')}`,
          production: productions.length === 1 ? productions[0] : undefined,
        })),
      ),
      ...terminals.map((symbol) => ({
        text: `f(q, ${labels[symbol]}, ${labels[symbol]}) = ${symbol === end ? '{ (a, ε) }  accept' : '{ (q, ε) }  pop'}`,
      })),
      { text: 'f(q, x, X) = { (e, ε) }  error, in every other case' },
    ];
  }
}
