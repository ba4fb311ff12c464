import type { Declarations } from '../../core/transform/declare';
import { type Alternative, Rewriting } from '../../core/transform/rewriting';
import type { AnalysedDocument } from '../../document/document';
import type { Handwriting } from '../../notation/common/handwriting';
import type { ProductionSource, Reading } from '../../notation/common/reading';
import { handwritingOf, notationOf } from '../../notation/registry';
import { namingOf } from '../rules/spelling';

/** The lines that a fix changes, without their actions. */
export interface HandLines {
  before: string[];
  after: string[];
}

interface Body {
  symbols: string;
  precedence?: string;
}

/** Writes the rules that a rewrite changes, in the syntax of the file's generator. */
class HandWriter {
  private readonly hand: Handwriting;
  /** The nonterminals that the text has no rule for: instances such as `list(x)`, helpers and actions. */
  private readonly madeUp = new Map<string, ProductionSource['generated']>();
  /** The nonterminals that are to get a rule of their own, each with the name to write. */
  private readonly fresh = new Map<string, string>();
  private readonly shown = new Set<string>();

  constructor(
    private readonly reading: Reading,
    private readonly rules: Rewriting,
    /** The precedence level of each terminal that has one, after the fix. */
    private readonly ranks: ReadonlyMap<string, number>,
  ) {
    this.hand = handwritingOf(reading);
    const isExpanded = notationOf(reading).handwriting !== undefined;
    reading.productions.forEach(({ generated }, index) => {
      if (generated === 'mid-rule' || (generated && isExpanded))
        this.madeUp.set(rules.original.grammar.definition.productions[index].lhs, generated);
    });
    const all = [...new Set([...rules.originalRules.keys(), ...rules.nonterminals])];
    const pending = all.filter((name) => rules.of(name) !== rules.originalRules.get(name));
    for (const name of pending) {
      if (this.shown.has(name) || this.madeUp.get(name) === 'mid-rule') continue;
      this.shown.add(name);
      if (!isExpanded || !rules.isNonterminal(name)) continue;
      if (!this.isWritten(name)) this.fresh.set(name, this.identifierFor(name));
      // An instance cannot be defined anew, so all that use it must use its replacement.
      if (this.madeUp.has(name))
        pending.push(...all.filter((user) => rules.of(user).some(({ rhs }) => rhs.includes(name))));
      const rewritten = rules.of(name).filter((each) => !this.isKept(name, each));
      pending.push(...rewritten.flatMap(({ rhs }) => rhs.filter((used) => this.hasNoSpelling(used))));
    }
    this.shown = new Set(all.filter((name) => this.shown.has(name)));
  }

  get newNonterminals(): string[] {
    return [...this.fresh.values()];
  }

  lines(): HandLines {
    const { rules } = this;
    const names = [...this.shown];
    return {
      before: names.flatMap((name) =>
        this.isWritten(name) ? this.rule(name, rules.originalRules.get(name) ?? [], () => true) : [],
      ),
      after: names.flatMap((name) => this.rule(name, rules.of(name), (each) => this.isKept(name, each))),
    };
  }

  private isWritten(name: string): boolean {
    return this.rules.originalRules.has(name) && !this.madeUp.has(name);
  }

  private hasNoSpelling(name: string): boolean {
    return this.madeUp.get(name) === 'ebnf' && (!name.includes('(') || name.includes('__anonymous'));
  }

  /** `list(expr)` becomes `list_expr`. Menhir and Lemon want a small letter first, unless the file shows otherwise. */
  private identifierFor(name: string): string {
    const { written } = namingOf(this.reading);
    const plain = name
      .replace(/__anonymous_\d+/g, 'part')
      .replace(/[^\p{L}\d_]+/gu, '_')
      .replace(/_$/, '');
    const isSmall = this.reading.rules.every(({ head }) => !/^\p{Lu}/u.test(head.name));
    const stem = (isSmall ? plain.toLowerCase() : plain).replace(/_+/g, '_');
    const taken = new Set(this.fresh.values());
    const isTaken = (each: string): boolean =>
      written.has(each) || taken.has(each) || (each !== name && this.rules.isNonterminal(each));
    let identifier = stem;
    for (let number = 2; isTaken(identifier); number++) identifier = `${stem}${number}`;
    return identifier;
  }

  private sourceOf({ source }: Alternative): ProductionSource | undefined {
    return source === undefined ? undefined : this.reading.productions[source - 1];
  }

  /** Whether all the productions of the written alternative that this one comes from stay as they are. */
  private isKept(name: string, alternative: Alternative): boolean {
    const start = this.sourceOf(alternative)?.separator.start;
    const originals = this.isWritten(name) ? (this.rules.originalRules.get(name) ?? []) : [];
    const siblings = originals.filter((each) => this.sourceOf(each)?.separator.start === start);
    const isIntact = (each: Alternative): boolean =>
      this.rules.of(name).includes(each) && !each.rhs.some((used) => this.fresh.has(used));
    return siblings.includes(alternative) && siblings.every(isIntact);
  }

  private spell(name: string): string {
    if (this.madeUp.get(name) === 'mid-rule') return this.hand.action;
    const { grammar } = this.rules.original;
    const isKnown = this.rules.isNonterminal(name) || grammar.find(name) !== undefined;
    return this.fresh.get(name) ?? (isKnown ? this.rules.label(name) : name);
  }

  private bodyOf({ rhs, precedenceOf }: Alternative): Body {
    const needed = precedenceOf ?? (this.hand.ranksByFirst ? this.lastOverFirst(rhs) : undefined);
    return {
      symbols: rhs.map((name) => this.spell(name)).join(' '),
      precedence: needed === undefined ? undefined : this.spell(needed),
    };
  }

  /** The last terminal, by which the fix was checked, where the generator would go by one of another level. */
  lastOverFirst(rhs: readonly string[]): string | undefined {
    const last = rhs.findLast((name) => !this.rules.isNonterminal(name));
    const rank = this.ranks.get(last ?? '');
    const first = rhs.find((name) => this.ranks.has(name)) ?? '';
    return rank === undefined || rank === this.ranks.get(first) ? undefined : last;
  }

  private rule(name: string, own: readonly Alternative[], isKept: (each: Alternative) => boolean): string[] {
    const { hand, reading } = this;
    const { arrow, empty, terminator = '' } = reading.style;
    const seen = new Set<number>();
    const bodies = own.flatMap((alternative): Body[] => {
      const source = this.sourceOf(alternative);
      if (!source?.written || !isKept(alternative)) return [this.bodyOf(alternative)];
      return seen.size < seen.add(source.separator.start).size ? [source.written] : [];
    });
    const head = this.spell(name);
    return bodies.map(({ symbols, precedence }, index) => {
      const mark = precedence === undefined ? '' : hand.mark(precedence);
      const opening = index === 0 ? `${head} ${arrow}` : `${' '.repeat(head.length + arrow.length)}|`;
      const parts = hand.repeatsHead
        ? [head, arrow, symbols + terminator, mark]
        : [opening, symbols || empty, mark, index === bodies.length - 1 ? terminator : ''];
      return parts.filter((part) => part !== '').join(' ');
    });
  }
}

function ranksOf(levels: readonly (readonly string[])[]): Map<string, number> {
  return new Map(levels.flatMap((names, rank) => names.map((name) => [name, rank] as const)));
}

export function rewriteByHand({ reading, analysis }: AnalysedDocument, rules: Rewriting): HandLines {
  const ranks = ranksOf(analysis.grammar.definition.precedence.map(({ terminals }) => terminals));
  const writer = new HandWriter(reading, rules, ranks);
  const { before, after } = writer.lines();
  return {
    before,
    after: [...(handwritingOf(reading).declare?.([], writer.newNonterminals) ?? []), ...after],
  };
}

export function declarationsByHand(
  { reading, analysis }: AnalysedDocument,
  { levels, precs }: Declarations,
): HandLines {
  const { grammar } = analysis;
  const hand = handwritingOf(reading);
  const ranks = ranksOf(levels.map(({ terminals, added }) => [...terminals, ...added]));
  const rules = new Rewriting(analysis, namingOf(reading));
  const plain = new HandWriter(reading, rules, ranks);
  const marked = (each: Alternative): Alternative => {
    const precedenceOf = precs.get(each.source ?? 0);
    if (precedenceOf !== undefined) return { ...each, precedenceOf };
    if (!hand.ranksByFirst || reading.productions[(each.source ?? 0) - 1].precedenceSpan) return each;
    // A terminal that gains a precedence would take over the productions in which it comes first.
    const first = each.rhs.find((name) => ranks.has(name));
    const isTakenOver =
      each.precedenceOf === undefined
        ? plain.lastOverFirst(each.rhs) !== undefined
        : first !== each.precedenceOf;
    return isTakenOver ? { ...each } : each;
  };
  for (const name of rules.nonterminals) rules.set(name, rules.of(name).map(marked));
  const writer = new HandWriter(reading, rules, ranks);
  const { before, after } = writer.lines();

  const label = (name: string): string => grammar.labels[grammar.find(name) ?? -1] ?? name;
  const lines = (isNew: boolean): string[] =>
    levels.flatMap(({ associativity, terminals, added }) => {
      // Happy's %shift is read as a level, which no line declares.
      const names = [...terminals, ...(isNew ? added : [])].filter(
        (name) => name !== grammar.definition.precedenceRules?.alwaysYields,
      );
      return names.length > 0 ? hand.level(associativity, names.map(label)) : [];
    });
  const made = [...new Set(precs.values())].filter((name) => grammar.find(name) === undefined);
  return {
    before: [...lines(false), ...before],
    after: [...(hand.declare?.(made, writer.newNonterminals) ?? []), ...lines(true), ...after],
  };
}
