/*
 * Reading again only what changed. The declarations are always read, and so is every rule that an edit touches. Any
 * other rule is copied from the earlier reading, moved to its new place and entered in the new table of symbols, just
 * as `readRule` would enter it. So all that follows from the rules is worked out as if the whole text had been scanned.
 */
import { type TextChange, textChange } from '../../text/change';
import { movedSpan, type Span } from '../../text/problem';
import type { ParserProgram, SemanticAction } from '../common/program';
import type { ProductionSource, Reading } from '../common/reading';
import { FARTHEST_PEEK } from './code';
import type { BisonFile } from './file';
import { addMidRuleSymbol, addProduction, openRule, readRule } from './rules';
import { type BisonSymbol, unaliased } from './symbols';

/** What one rule added to the lists of a file. Each list runs from the first index up to the second. */
interface RuleRecord {
  start: number;
  /** Where the next head starts. It is absent if the rule depends on more than its own text, or has a problem. */
  next: number | undefined;
  firstOccurrence: number;
  endOccurrence: number;
  firstProduction: number;
  endProduction: number;
  firstComment: number;
  endComment: number;
}

/** What the next reading needs of this one. It leads to no earlier one, which would keep every version alive. */
interface Trail {
  file: BisonFile;
  records: RuleRecord[];
  passedChecks: Uint8Array;
}

const trails = new WeakMap<Reading, Trail>();

/** By production, from 0: a mark that check-actions.ts sets, and that lasts until the rule or a type changes. */
export function passedChecksOf(reading: Reading): Uint8Array {
  return trails.get(reading)?.passedChecks ?? new Uint8Array(reading.productions.length);
}

/** How far a rule has moved in the text, among the rules and among the productions. */
interface Move {
  offset: number;
  rules: number;
  productions: number;
}

function movedAction({ span, tag, within }: SemanticAction, { offset, productions }: Move): SemanticAction {
  const action: SemanticAction = { span: movedSpan(span, offset), tag };
  if (within) action.within = { production: within.production + productions, position: within.position };
  return action;
}

function movedSource(old: ProductionSource, symbols: Span[], move: Move): ProductionSource {
  const { offset } = move;
  const separator = movedSpan(old.separator, offset);
  const span = old.span === old.separator ? separator : movedSpan(old.span, offset);
  const action = old.action && movedAction(old.action, move);
  const source: ProductionSource = { rule: old.rule + move.rules, separator, span, symbols, action };
  if (old.generated) source.generated = old.generated;
  if (old.precedenceSpan) source.precedenceSpan = movedSpan(old.precedenceSpan, offset);
  if (old.localNames)
    source.localNames = old.localNames.map(
      (local) => local && { name: local.name, span: movedSpan(local.span, offset) },
    );
  return source;
}

/** Copies rules from an earlier reading. It must be asked for them in the order of the text. */
class RuleCopier {
  private readonly change: TextChange;
  /** By the index of an earlier symbol: the one that stands for it now. */
  private readonly successors: (BisonSymbol | undefined)[];
  private readonly copied: { old: RuleRecord; firstProduction: number }[] = [];
  private cursor = 0;

  constructor(
    private readonly file: BisonFile,
    private readonly earlier: Trail,
  ) {
    this.change = textChange(earlier.file.reading.text, file.reading.text);
    this.successors = earlier.file.table.symbols.map(() => undefined);
  }

  /** Copies the rule whose head is at the scanner, and moves the scanner past it. False if it has to be read. */
  copy(): boolean {
    const { scanner } = this.file;
    const { records } = this.earlier;
    const { start, oldEnd, newEnd } = this.change;
    if (scanner.start >= start && scanner.start < newEnd) return false;
    const offset = scanner.start < start ? 0 : newEnd - oldEnd;
    const wanted = scanner.start - offset;
    while (this.cursor < records.length - 1 && records[this.cursor].start < wanted) this.cursor++;
    const old = records.at(this.cursor);
    if (old?.start !== wanted || old.next === undefined) return false;
    if (scanner.start < start && old.next + FARTHEST_PEEK > start) return false;
    // Without its colon, the next head would be one more symbol of this rule.
    if (!scanner.isHeadAt(old.next + offset)) return false;
    scanner.resumeAt(old.next + offset, this.copyRule(old, offset));
    return true;
  }

  /** Hands on which actions have passed their checks, unless the values that they work with are declared otherwise. */
  copyPassedChecks(passedChecks: Uint8Array): void {
    const [before, after] = [this.earlier.file.reading.program, this.file.reading.program];
    if (!before || !after || !this.haveSameValues(before, after)) return;
    for (const { old, firstProduction } of this.copied) {
      for (let index = old.firstProduction; index < old.endProduction; index++)
        passedChecks[firstProduction + index - old.firstProduction] = this.earlier.passedChecks[index];
    }
  }

  private haveSameValues(before: ParserProgram, after: ParserProgram): boolean {
    return (
      before.movesValues === after.movesValues &&
      before.destroysTyped === after.destroysTyped &&
      before.destroysUntyped === after.destroysUntyped &&
      this.earlier.file.table.symbols.every((symbol) => {
        const successor = this.successors[symbol.index];
        if (!successor) return true;
        const was = before.values.get(unaliased(symbol).name);
        const is = after.values.get(unaliased(successor).name);
        return was?.type === is?.type && !was?.destructor === !is?.destructor;
      })
    );
  }

  /** Gives the end of the rule. */
  private copyRule(old: RuleRecord, offset: number): number {
    const { file } = this;
    const { reading, table } = file;
    const before = this.earlier.file.reading;
    const head = table.occurrences.length;
    const move = {
      offset,
      rules: reading.rules.length - this.cursor,
      productions: file.productions.length - old.firstProduction,
    };
    this.copied.push({ old, firstProduction: file.productions.length });
    for (let index = old.firstComment; index < old.endComment; index++)
      reading.comments.push(movedSpan(before.comments[index], offset));
    this.copyOccurrences(old, offset);
    const rule = openRule(file, head, movedSpan(before.rules[this.cursor].span, offset));
    this.copyProductions(old, move, head, rule.productions);
    return rule.span.end;
  }

  private copyOccurrences({ firstOccurrence, endOccurrence }: RuleRecord, offset: number): void {
    const { table, reading } = this.file;
    const { occurrences, written } = this.earlier.file.table;
    for (let at = firstOccurrence; at < endOccurrence; at++) {
      const { index, form } = written[at];
      const span = movedSpan(occurrences[at].span, offset);
      const symbol = (this.successors[index] ??= table.enter(reading.text, span, form));
      table.addOccurrence(symbol, span, occurrences[at].role);
    }
  }

  private copyProductions(old: RuleRecord, move: Move, head: number, numbers: number[]): void {
    const { file, successors } = this;
    const { occurrences, written } = file.table;
    const { productions, reading } = this.earlier.file;
    const successorOf = (symbol: BisonSymbol): BisonSymbol => successors[symbol.index] as BisonSymbol;
    const staysPut = move.offset === 0 && move.rules === 0 && move.productions === 0;
    let use = head;
    const spanOfNext = (symbol: BisonSymbol): Span => {
      if (symbol.form === 'generated') return symbol.span;
      do use++;
      while (occurrences[use].role !== 'use');
      return occurrences[use].span;
    };
    for (let index = old.firstProduction; index < old.endProduction; index++) {
      const { lhs, rhs: oldRhs, precedenceOf } = productions[index];
      const rhs = oldRhs.map(successorOf);
      const oldSource = reading.productions[index];
      const source = staysPut ? oldSource : movedSource(oldSource, rhs.map(spanOfNext), move);
      if (source.generated && source.action) {
        successors[lhs.index] = addMidRuleSymbol(file, source.action);
        addProduction(file, { lhs: successorOf(lhs), rhs, precedenceOf: undefined }, source);
        continue;
      }
      const precedence = precedenceOf && {
        symbol: successorOf(precedenceOf.symbol),
        span: movedSpan(precedenceOf.span, move.offset),
      };
      numbers.push(addProduction(file, { lhs: written[head], rhs, precedenceOf: precedence }, source));
    }
  }
}

/** Takes a file's rules from an earlier reading where it can, and leaves a trail for the next. */
export class RuleKeeper {
  private readonly records: RuleRecord[] = [];
  private readonly copier?: RuleCopier;

  constructor(
    private readonly file: BisonFile,
    earlier?: Reading,
  ) {
    const trail = earlier && trails.get(earlier);
    this.copier = trail && new RuleCopier(file, trail);
  }

  /** Takes the rule whose head is at the scanner. */
  takeRule(): void {
    const { file } = this;
    const { scanner, table, productions, reading } = file;
    const doubts = this.doubts;
    const { start } = scanner;
    const firstOccurrence = table.occurrences.length;
    const firstProduction = productions.length;
    const firstComment = reading.comments.length;
    if (!this.copier?.copy()) readRule(file);
    this.records.push({
      start,
      next: scanner.is('head') && this.doubts === doubts ? scanner.start : undefined,
      firstOccurrence,
      endOccurrence: table.occurrences.length,
      firstProduction,
      endProduction: productions.length,
      firstComment,
      endComment: reading.comments.length,
    });
  }

  /** To be called once the reading is complete. */
  leaveTrail(): void {
    const { file, records } = this;
    const passedChecks = new Uint8Array(file.productions.length);
    this.copier?.copyPassedChecks(passedChecks);
    trails.set(file.reading, { file, records, passedChecks });
  }

  private get doubts(): number {
    const { findings, objections, conflictDirectiveCount } = this.file;
    return findings.count + objections.count + conflictDirectiveCount;
  }
}
