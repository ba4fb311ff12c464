import { emptyLists } from '../util/graph';
import { type Associativity, END_NAME, type GrammarDefinition } from './definition';

/** What stands after the dot of a complete item. */
export const NO_SYMBOL = -1;

export interface Production {
  lhs: number;
  rhs: readonly number[];
  /** The terminal whose precedence it has, or NO_SYMBOL. */
  precedenceOf: number;
}

/** A production, or the symbols `from` up to but not including `to` of its right side. */
export interface Place {
  production: number;
  from?: number;
  to?: number;
}

/**
 * The augmented grammar in integers. Symbols are numbered: the terminals, the end marker, the nonterminals,
 * and last the head of production 0. The items of a production are consecutive, so `item + 1` moves the dot.
 */
export class Grammar {
  /** Bare names, as in JSON. */
  readonly names: readonly string[];
  /** The symbols as people see them. */
  readonly labels: readonly string[];
  /** The count includes the end marker. */
  readonly terminalCount: number;
  readonly symbolCount: number;
  readonly end: number;
  readonly start: number;
  readonly augmentedStart: number;
  /** The user's nonterminals: all but the augmented start. */
  readonly nonterminals: readonly number[];
  readonly productions: readonly Production[];
  /** By symbol, useless productions included. */
  readonly productionsOf: readonly (readonly number[])[];
  /** By production: its item with the dot in front. */
  readonly firstItem: Int32Array;
  readonly itemProduction: Int32Array;
  /** By item: the symbol after its dot, or NO_SYMBOL. */
  readonly itemSymbol: Int32Array;
  /** By terminal: 0 where none is declared; higher binds tighter. */
  readonly precedenceLevel: Int32Array;
  private readonly symbolsByName: ReadonlyMap<string, number>;

  constructor(readonly definition: GrammarDefinition) {
    const { terminals, nonterminals } = definition;
    const symbols = [...terminals, { name: END_NAME, label: definition.endLabel }, ...nonterminals];
    this.symbolsByName = new Map(symbols.map(({ name }, symbol) => [name, symbol]));
    const augmented = this.unusedName(definition.augmentedStart ?? `${definition.start}'`);
    const inBrackets = symbols[this.symbol(definition.start)].label?.startsWith('<');
    symbols.push({ name: augmented, label: inBrackets ? `<${augmented}>` : undefined });
    this.names = symbols.map(({ name }) => name);
    this.labels = symbols.map(({ name, label }) => label ?? name);
    this.end = terminals.length;
    this.terminalCount = this.end + 1;
    this.symbolCount = symbols.length;
    this.start = this.symbol(definition.start);
    this.augmentedStart = this.symbolCount - 1;
    this.nonterminals = nonterminals.map((_, index) => this.terminalCount + index);

    this.precedenceLevel = new Int32Array(this.terminalCount);
    definition.precedence.forEach((level, index) => {
      for (const name of level.terminals) this.precedenceLevel[this.symbol(name)] = index + 1;
    });

    this.productions = this.numberProductions();
    const productionsOf = emptyLists(this.symbolCount);
    const itemCount = this.productions.reduce((count, { rhs }) => count + rhs.length + 1, 0);
    this.firstItem = new Int32Array(this.productions.length);
    this.itemProduction = new Int32Array(itemCount);
    this.itemSymbol = new Int32Array(itemCount);
    let item = 0;
    this.productions.forEach(({ lhs, rhs }, production) => {
      productionsOf[lhs].push(production);
      this.firstItem[production] = item;
      for (let dot = 0; dot <= rhs.length; dot++, item++) {
        this.itemProduction[item] = production;
        this.itemSymbol[item] = dot < rhs.length ? rhs[dot] : NO_SYMBOL;
      }
    });
    this.productionsOf = productionsOf;
  }

  isTerminal(symbol: number): boolean {
    return symbol < this.terminalCount;
  }

  /** The symbol with this name, which must exist. */
  symbol(name: string): number {
    const symbol = this.find(name);
    if (symbol === undefined) throw new Error(`The grammar has no symbol "${name}".`);
    return symbol;
  }

  find(name: string): number | undefined {
    return this.symbolsByName.get(name);
  }

  /** How many symbols stand before the item's dot. */
  dot(item: number): number {
    return item - this.firstItem[this.itemProduction[item]];
  }

  completeItem(production: number): number {
    return this.firstItem[production] + this.productions[production].rhs.length;
  }

  associativity(level: number): Associativity {
    return this.definition.precedence[level - 1].associativity;
  }

  private unusedName(name: string): string {
    while (this.symbolsByName.has(name)) name += "'";
    return name;
  }

  private numberProductions(): Production[] {
    const productions: Production[] = [
      { lhs: this.augmentedStart, rhs: [this.start], precedenceOf: NO_SYMBOL },
    ];
    const numberOf = (name: string): number => this.symbol(name);
    // As in Bison, the last terminal decides, even if it has no precedence and an earlier one has.
    const givesPrecedence = (symbol: number): boolean =>
      symbol <= this.end && !this.definition.noDefaultPrecedence;
    this.definition.productions.forEach((written) => {
      const rhs = written.rhs.map(numberOf);
      const precedenceOf =
        written.precedenceOf === undefined ? rhs.findLast(givesPrecedence) : numberOf(written.precedenceOf);
      productions.push({ lhs: numberOf(written.lhs), rhs, precedenceOf: precedenceOf ?? NO_SYMBOL });
    });
    return productions;
  }
}
