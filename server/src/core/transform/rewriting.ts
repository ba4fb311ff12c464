import { Analysis } from '../grammar/analysis';
import type { GrammarDefinition, SymbolDefinition } from '../grammar/definition';
import { Grammar } from '../grammar/grammar';
import { LimitError } from '../util/limit';
import { counted } from '../util/words';
import { Namer, type Naming, type Purpose } from './names';
import { ownValue, type Value } from './values';

export type Symbols = readonly string[];

export interface Alternative {
  rhs: Symbols;
  precedenceOf?: string;
  /** The number of the production that it was made from, whose comments go with it. */
  source?: number;
  /** Only the moves that keep values set it, and it means nothing after any other change. */
  value?: Value;
}

/** A repair cannot work. The message is a sentence that tells the user why. */
export class CannotRepair extends Error {}

/** One line of the working, as a book would put it. */
export interface StepText {
  /** What is done to this grammar, as a heading. */
  action: string;
  /** The rule of the algorithm that is applied, and what it rests on. */
  rule: string;
}

interface RecordedStep extends StepText {
  after: State;
}

/** All that a transformation changes, so that it can go back. */
interface State {
  start: string;
  rules: Map<string, readonly Alternative[]>;
  /** For each new nonterminal, the one of the original grammar that it came from. */
  origins: Map<string, string>;
  /** By stem: the last number given to a name. */
  numbers: Map<string, number>;
  newProductions: number;
  newSymbols: number;
  /** The working so far, if it is being recorded. Going back takes its steps back too. */
  working?: {
    initial: State;
    steps: readonly RecordedStep[];
    /** How many came after those, and were only counted. */
    omitted: number;
  };
  isChangedSinceStep?: boolean;
}

const MOST_RECORDED_STEPS = 200;

/** Substitution can double the length of a right side without adding a production. */
const SYMBOLS_PER_PRODUCTION = 100;
/** Each step copies its right side, so a long one that takes many steps is charged for those that it throws away. */
const REWRITES_PER_SYMBOL = 4;

export function keyOf(symbols: Symbols): string {
  return symbols.join('\0');
}

export function withoutDuplicates(alternatives: readonly Alternative[]): Alternative[] {
  const seen = new Set<string>();
  return alternatives.filter(({ rhs }) => seen.size < seen.add(keyOf(rhs)).size);
}

function copyOf(state: State): State {
  const { rules, origins, numbers } = state;
  return { ...state, rules: new Map(rules), origins: new Map(origins), numbers: new Map(numbers) };
}

/** A grammar while it is being transformed: by names, since its symbols come and go. */
export class Rewriting {
  /** The nonterminals whose alternatives were copied into other rules, or erased from them. */
  readonly copied = new Set<string>();
  /** The rules before any change. An unchanged rule stays the same array. */
  readonly originalRules: ReadonlyMap<string, readonly Alternative[]>;
  private readonly originalAlternatives = new Set<Alternative>();
  private readonly remarks: (() => string[])[] = [];
  private readonly namer: Namer;
  private state: State;
  private analysed?: Analysis;

  constructor(
    readonly original: Analysis,
    readonly naming: Naming = { identifiers: false, written: new Set(), halfTyped: new Set() },
    /** It stops with a LimitError past this many new productions. */
    private readonly growth = original.limits.growth,
  ) {
    const { definition } = original.grammar;
    const rules = new Map(definition.nonterminals.map(({ name }): [string, Alternative[]] => [name, []]));
    definition.productions.forEach(({ lhs, rhs, precedenceOf }, index) => {
      const alternative = { rhs, precedenceOf, source: index + 1 };
      rules.get(lhs)?.push(alternative);
      this.originalAlternatives.add(alternative);
    });
    this.originalRules = new Map(rules);
    this.namer = new Namer(definition, naming);
    this.analysed = original;
    const counts = { newProductions: 0, newSymbols: 0 };
    this.state = { start: definition.start, rules, origins: new Map(), numbers: new Map(), ...counts };
  }

  /** What the user should know about the grammar as it is now. */
  get notes(): string[] {
    return [...new Set(this.remarks.flatMap((remark) => remark()))];
  }

  /** Adds to the notes. A later transformation can make a remark untrue, so it is worded only when asked for. */
  remark(describe: () => string[]): void {
    this.remarks.push(describe);
  }

  /** From here on, steps are recorded. */
  recordSteps(): this {
    this.state.working = { initial: this.save(), steps: [], omitted: 0 };
    return this;
  }

  get working(): State['working'] {
    return this.state.working;
  }

  /**
   * Ends a step, if anything has changed since the last or if it is `always` worth showing. The grammar must derive
   * what it did before. Unless steps are being recorded, this does nothing.
   */
  step(describe: () => StepText, always = false): void {
    const { state } = this;
    if (!state.working || !(state.isChangedSinceStep === true || always)) return;
    const { working } = state;
    const { steps, omitted } = working;
    state.isChangedSinceStep = false;
    state.working =
      steps.length < MOST_RECORDED_STEPS
        ? { ...working, steps: [...steps, { ...describe(), after: this.save() }] }
        : { ...working, omitted: omitted + 1 };
  }

  get start(): string {
    return this.state.start;
  }

  set start(name: string) {
    this.state.start = name;
    this.noteChange();
  }

  get nonterminals(): string[] {
    return [...this.state.rules.keys()];
  }

  get newProductions(): number {
    return this.state.newProductions;
  }

  get isChanged(): boolean {
    const { rules } = this.state;
    const differs = (name: string): boolean => rules.get(name) !== this.originalRules.get(name);
    return rules.size !== this.originalRules.size || this.nonterminals.some(differs);
  }

  /** The analysis of the grammar as it is now. */
  get analysis(): Analysis {
    const { limits, checkpoint } = this.original;
    return (this.analysed ??= new Analysis(new Grammar(this.define()), limits, checkpoint));
  }

  get grammar(): Grammar {
    return this.analysis.grammar;
  }

  isNonterminal(name: string): boolean {
    return this.state.rules.has(name);
  }

  originOf(name: string): string {
    return this.state.origins.get(name) ?? name;
  }

  /** As people see it: a new nonterminal has angle brackets if its origin has. */
  label(name: string): string {
    const { grammar } = this.original;
    const origin = this.originOf(name);
    const label = grammar.labels[grammar.symbol(origin)];
    if (origin === name) return label;
    return label === `<${origin}>` ? `<${name}>` : name;
  }

  of(name: string): readonly Alternative[] {
    return this.state.rules.get(name) ?? [];
  }

  /** The alternatives of a nonterminal, to be put into another rule. */
  copy(name: string): readonly Alternative[] {
    this.copied.add(name);
    return this.of(name);
  }

  /** What an alternative becomes when the nonterminal at `index` gives way to each of its own. */
  substitute(outer: Alternative, index: number): Alternative[] {
    const [before, after] = [outer.rhs.slice(0, index), outer.rhs.slice(index + 1)];
    const inners = this.copy(outer.rhs[index]);
    this.ensureRoom(0, inners.length * outer.rhs.length);
    return inners.map(({ rhs, precedenceOf }) => ({
      rhs: [...before, ...rhs, ...after],
      precedenceOf: outer.precedenceOf ?? precedenceOf,
      source: outer.source,
    }));
  }

  /** What an alternative computes, as long as only moves that keep values have been made. */
  valueOf({ value, source, rhs }: Alternative): Value {
    return value ?? (source === undefined ? { symbol: 0 } : ownValue(source, rhs.length));
  }

  /** The alternative that a production of the grammar as it is now stands for. */
  alternativeOf(production: number): { name: string; alternative: Alternative } {
    const { productions, productionsOf, names } = this.grammar;
    const { lhs } = productions[production];
    return { name: names[lhs], alternative: this.of(names[lhs])[productionsOf[lhs].indexOf(production)] };
  }

  /** Gives a nonterminal these alternatives, each once. */
  set(name: string, alternatives: readonly Alternative[]): void {
    this.replace(name, withoutDuplicates(alternatives));
  }

  /** Replaces alternatives of a nonterminal by what `step` gives, and those in turn, until it gives nothing. */
  rewriteAll(name: string, step: (alternative: Alternative) => Alternative[] | undefined): void {
    const given = this.of(name);
    const finished: Alternative[] = [];
    const pending = given.toReversed();
    let rewritten = 0;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const replacements = step(next);
      if (replacements) rewritten += next.rhs.length;
      else finished.push(next);
      for (const each of replacements?.reverse() ?? []) pending.push(each);
      const symbols = Math.max(next.rhs.length, rewritten / REWRITES_PER_SYMBOL);
      this.ensureRoom(finished.length + pending.length - given.length, symbols);
    }
    if (finished.length !== given.length || finished.some((each, i) => each !== given[i]))
      this.set(name, finished);
  }

  keep(name: string, passes: (alternative: Alternative) => boolean): void {
    this.replace(name, this.of(name).filter(passes));
  }

  delete(name: string): void {
    this.replace(name, []);
    this.state.rules.delete(name);
    this.noteChange();
  }

  /** Adds a nonterminal with no alternatives yet, named after `from`, or `wanted` if that is given. */
  add(from: string, purpose: Purpose, wanted?: string): string {
    const { rules, origins, numbers } = this.state;
    const origin = this.originOf(from);
    // The name of a mid-rule action or of Bison's joint start symbol is not one to build on.
    const stem = (wanted ?? origin).replace(/'+$/, '').replace(/^[$@]+/, 'M');
    const isFree = (name: string): boolean => this.namer.isFree(name) && !origins.has(name);
    let name = (wanted === undefined ? this.namer.customary(stem, purpose) : [stem]).find(isFree);
    while (name === undefined || !isFree(name)) {
      numbers.set(stem, (numbers.get(stem) ?? 0) + 1);
      name = this.namer.numbered(stem, numbers.get(stem) ?? 0);
    }
    origins.set(name, origin);
    rules.set(name, []);
    this.noteChange();
    return name;
  }

  /** Stops the work if this many more productions and symbols are past the budget. */
  ensureRoom(productions: number, symbols = 0): void {
    const { growth } = this;
    const { newProductions, newSymbols } = this.state;
    this.original.checkpoint('Productions made', newProductions);
    const setting = 'the setting lookahead.limits.growth';
    if (newProductions + productions > growth)
      throw new LimitError(`it would make more than ${counted(growth, 'production')} (${setting})`);
    if (newSymbols + symbols > growth * SYMBOLS_PER_PRODUCTION) {
      const most = counted(growth * SYMBOLS_PER_PRODUCTION, 'symbol');
      throw new LimitError(`it would write more than ${most} (${SYMBOLS_PER_PRODUCTION} times ${setting})`);
    }
  }

  /** A copy that can be changed without changing this one. The two share their alternatives. */
  fork(): Rewriting {
    const copy = Object.create(Rewriting.prototype) as Rewriting;
    return Object.assign(copy, this, {
      state: copyOf(this.state),
      copied: new Set(this.copied),
      remarks: [...this.remarks],
    });
  }

  /** Takes over the grammar of a fork. */
  adopt(fork: Rewriting): void {
    this.restore(fork.state);
    for (const name of fork.copied) this.copied.add(name);
  }

  save(): State {
    return copyOf(this.state);
  }

  restore(state: State): void {
    this.state = copyOf(state);
    this.analysed = undefined;
  }

  private noteChange(): void {
    this.analysed = undefined;
    this.state.isChangedSinceStep = true;
  }

  private replace(name: string, alternatives: readonly Alternative[]): void {
    const before = this.of(name);
    if (before.length === alternatives.length && before.every((each, i) => each === alternatives[i])) return;
    this.count(before, -1);
    this.count(alternatives, 1);
    this.state.rules.set(name, alternatives);
    this.noteChange();
    this.ensureRoom(0);
  }

  private count(alternatives: readonly Alternative[], sign: number): void {
    for (const alternative of alternatives) {
      if (this.originalAlternatives.has(alternative)) continue;
      this.state.newProductions += sign;
      this.state.newSymbols += sign * alternative.rhs.length;
    }
  }

  /** A new start symbol comes first, and any other new nonterminal right after its origin. */
  private define(): GrammarDefinition {
    const { definition } = this.original.grammar;
    const { start } = this;
    const families = new Map(definition.nonterminals.map(({ name }): [string, string[]] => [name, []]));
    const first = families.has(start) ? [] : [start];
    for (const name of this.nonterminals)
      if (name !== first[0]) families.get(this.originOf(name))?.push(name);
    const names = [...first, ...[...families.values()].flat()];
    const symbol = (name: string): SymbolDefinition =>
      this.label(name) === name ? { name } : { name, label: this.label(name) };
    return {
      ...definition,
      start,
      nonterminals: names.map(symbol),
      productions: names.flatMap((lhs) =>
        this.of(lhs).map(({ rhs, precedenceOf }) => ({
          lhs,
          rhs: [...rhs],
          ...(precedenceOf !== undefined && { precedenceOf }),
        })),
      ),
      ...(definition.augmentedStart !== undefined && { augmentedStart: `${start}'` }),
    };
  }
}
