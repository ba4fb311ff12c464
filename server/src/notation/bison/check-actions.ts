import type { GrammarDefinition } from '../../core/grammar/definition';
import { listed } from '../../core/util/words';
import { textAt } from '../../text/lines';
import type { Fix, Problem, Span } from '../../text/problem';
import { cite, Findings, insertFix, replaceFix } from '../common/findings';
import type { ParserProgram, ValueReference } from '../common/program';
import type { Reading } from '../common/reading';
import { nearestNames } from '../common/spelling-distance';
import { passedChecksOf } from './kept-rules';
import { type Candidate, candidatesFor, referencesOf, scopeOf, spanAt } from './references';

const MID_RULE = '$@';

// The mark of an alternative that has passed holds the checker's state before it, and above that the state after it.
const [TYPED, UNTYPED_USE, PASSED] = [1, 2, 4];
const STATE = TYPED | UNTYPED_USE;
const STATE_AFTER = 3;

function asReference(name: string): string {
  return /[.-]/.test(name) ? `[${name}]` : name;
}

/** Bison's checks of the actions and of the values that they pass on. */
class ActionChecker {
  private readonly findings = new Findings();
  /** By production: 1 if its action uses `$$`. */
  private readonly setsResult: Uint8Array;
  /** By position: the last production in which some action has used the value there. */
  private readonly lastUser: number[] = [];
  /** An explicit tag makes the grammar typed from there on. */
  private isTyped: boolean;
  private hasUntypedUse = false;

  constructor(
    private readonly reading: Reading,
    private readonly definition: GrammarDefinition,
    private readonly program: ParserProgram,
  ) {
    this.isTyped = program.isTyped;
    this.setsResult = new Uint8Array(reading.productions.length + 1);
  }

  /** An alternative that passed before an edit elsewhere passes again, if those before it leave the same `state`. */
  check(): Problem[] {
    const { reading, findings } = this;
    const passed = passedChecksOf(reading);
    let first = 1;
    reading.productions.forEach(({ generated }, index) => {
      if (generated) return;
      const opening = PASSED | this.state;
      if ((passed[index] & (PASSED | STATE)) === opening) this.state = passed[index] >> STATE_AFTER;
      else {
        const { count } = findings;
        this.checkAlternative(first, index + 1);
        passed[index] = findings.count === count ? opening | (this.state << STATE_AFTER) : 0;
      }
      first = index + 2;
    });
    return findings.inSourceOrder();
  }

  private get state(): number {
    return (this.isTyped ? TYPED : 0) | (this.hasUntypedUse ? UNTYPED_USE : 0);
  }

  private set state(state: number) {
    this.isTyped = (state & TYPED) !== 0;
    this.hasUntypedUse = (state & UNTYPED_USE) !== 0;
  }

  private readonly reportStray = (start: number): void => {
    const message = `This "${this.reading.text[start]}" refers to no symbol, and is copied as it is.`;
    this.findings.add('value-reference', 'warning', message, { start, end: start + 1 });
  };

  /** The productions from `first` up to the one before `holder` are its mid-rule actions. */
  private checkAlternative(first: number, holder: number): void {
    for (let production = first; production <= holder; production++) {
      if (!this.reading.productions[production - 1].action) continue;
      for (const reference of referencesOf(this.reading, production, this.reportStray))
        this.checkReference(production, reference);
    }
    this.checkDefaultAction(holder);
    for (let production = first; production < holder; production++) this.checkMidRuleValue(production);
    this.checkUnusedValues(holder);
  }

  private typeOf(name: string | undefined): string | undefined {
    return name === undefined ? undefined : this.program.values.get(name)?.type;
  }

  private shown(span: Span): string {
    return textAt(this.reading.text, span);
  }

  private checkReference(production: number, reference: ValueReference): void {
    const { reading, findings } = this;
    const { position, span, tag, name, isLocation } = reference;
    if (tag !== undefined && this.hasUntypedUse)
      findings.add(
        'value-type',
        'error',
        'This value has a type, but earlier ones have none. Give all of them types, or none.',
        span,
      );
    if (tag !== undefined) this.isTyped = true;
    if (name !== undefined) this.checkName(production, reference);
    if (position === undefined) return;
    const { visible, source } = scopeOf(reading, production);
    if (position !== 'result' && (position > visible || position < -(2 ** 31))) {
      const where = visible < source.symbols.length ? 'before this action' : 'in this alternative';
      const count =
        visible === 0 ? 'is no symbol' : visible === 1 ? 'is only 1 symbol' : `are only ${visible} symbols`;
      findings.add(
        'value-reference',
        'error',
        `${this.shown(span)} is out of range: there ${count} ${where}.`,
        span,
      );
    } else if (!isLocation) this.checkValue(production, reference, position);
  }

  private checkValue(production: number, { span, tag }: ValueReference, position: number | 'result'): void {
    const { findings, definition } = this;
    const holder = this.reading.productions[production - 1].action?.within?.production ?? production;
    const symbol =
      position === 'result'
        ? definition.productions[production - 1].lhs
        : definition.productions[holder - 1].rhs[position - 1];
    if (tag === undefined && this.typeOf(symbol) === undefined) {
      if (this.isTyped) findings.add('value-type', 'error', this.untypedMessage(span, symbol), span);
      else this.hasUntypedUse = true;
    }
    if (position === 'result') this.setsResult[production] = 1;
    else if (position > 0) {
      if (this.program.movesValues && this.lastUser[position] === holder) {
        const message = `$${position} is used again after api.value.automove has moved it.`;
        findings.add('value-reference', 'warning', message, span);
      }
      this.lastUser[position] = holder;
    }
  }

  private untypedMessage(span: Span, symbol: string | undefined): string {
    const shown = this.shown(span);
    const tagged = `$<type>${shown.slice(1)}`;
    if (symbol === undefined)
      return `${shown} lies below this rule, so its type is unknown. Write ${tagged}.`;
    if (symbol.startsWith(MID_RULE))
      return `${shown} is the value of a mid-rule action, which has no type. Write ${tagged}.`;
    return `${shown} has no type, because none is declared for ${cite(symbol)}. Declare one with %type <…>.`;
  }

  private checkName(production: number, { span, target, position, name = '' }: ValueReference): void {
    const { reading, findings } = this;
    const written =
      /^\[[^\]]*\]|^[\w.-]+/.exec(reading.text.slice(target.start, target.end + 200))?.[0] ?? name;
    const candidates = candidatesFor(reading, production, written);
    const shown = this.shown(span);
    const meant = candidates.filter(({ obstacle }) => !obstacle);
    if (position !== undefined) {
      const other = candidates.find(({ obstacle }) => obstacle);
      if (other) {
        const message = `${shown} means ${this.numbered(meant[0])}, though it looks like ${other.name} at ${this.numbered(other)}.`;
        findings.add('value-reference', 'warning', message, span);
      }
    } else if (meant.length > 1) {
      const choices = listed(
        meant.map((each) => this.numbered(each)),
        'or',
      );
      const message = `${shown} is ambiguous: it could be ${choices}. Use the number, or give the symbol a [name] of its own.`;
      findings.add('value-reference', 'error', message, span);
    } else {
      const [why, fixes] = this.whyUnknown(production, target, name, candidates.at(0));
      findings.add('value-reference', 'error', `${shown} ${why}`, span, fixes);
    }
  }

  private numbered({ position }: Candidate): string {
    return position === 0 ? '$$' : `$${position}`;
  }

  private whyUnknown(production: number, target: Span, name: string, near?: Candidate): [string, Fix[]] {
    const { source, visible } = scopeOf(this.reading, production);
    const change = (old: string, meant: string): Fix[] => {
      const end = this.reading.text[target.start] === '[' ? target.end : target.start + old.length;
      return [replaceFix(`Change to ${meant}`, { start: target.start, end }, asReference(meant))];
    };
    if (near?.obstacle === 'out-of-sight')
      return ['is out of reach: a mid-rule action sees only the symbols before it.', []];
    if (near) {
      const meant = source.localNames?.[near.position]?.name ?? near.name;
      const why =
        near.obstacle === 'renamed' ? 'names a symbol that has another name here' : 'needs brackets';
      return [`${why}. Write ${asReference(meant)}.`, change(near.name, meant)];
    }
    const names = Array.from(
      { length: visible + 1 },
      (_, position) =>
        source.localNames?.[position]?.name ?? this.shown(spanAt(this.reading, source, position)),
    ).slice(visible < source.symbols.length ? 1 : 0);
    const unique = names.filter(
      (each) => /^[\w.]/.test(each) && names.indexOf(each) === names.lastIndexOf(each),
    );
    const meant = nearestNames([name], unique).get(name);
    const why = 'names no symbol of this alternative.';
    return meant === undefined ? [why, []] : [`${why} Did you mean ${meant}?`, change(name, meant)];
  }

  private checkDefaultAction(production: number): void {
    const { action, span, symbols, separator } = this.reading.productions[production - 1];
    const { lhs, rhs } = this.definition.productions[production - 1];
    if (rhs.length === 0 && span === separator)
      this.findings.add('missing-empty', 'hint', 'This alternative is empty. Say so with %empty.', span, [
        insertFix(
          'Insert %empty',
          span.end,
          /\s/.test(this.reading.text.charAt(span.end)) ? ' %empty' : ' %empty ',
        ),
      ]);
    const type = action ? undefined : this.typeOf(lhs);
    if (type === undefined) return;
    const first = this.typeOf(rhs.at(0));
    if (rhs.length === 0)
      this.findings.add(
        'value-type',
        'warning',
        `${cite(lhs)} has the type <${type}>, but this empty alternative gives it no value. Add an action that sets $$.`,
        span,
      );
    else if (first !== type) {
      const other = `${cite(this.shown(symbols[0]))} has ${first === undefined ? 'none' : `<${first}>`}`;
      const message = `With no action, $$ = $1 is assumed, but ${cite(lhs)} has the type <${type}> and ${other}. Add an action.`;
      this.findings.add('value-type', 'warning', message, span);
    }
  }

  /** A mid-rule action comes under a default destructor once its value is set or used. */
  private checkMidRuleValue(production: number): void {
    const { program, findings } = this;
    const { action, span } = this.reading.productions[production - 1];
    if (!action?.within) return;
    const { position, production: holder } = action.within;
    const [isSet, isUsed] = [this.setsResult[production] === 1, this.lastUser[position] === holder];
    const value = program.values.get(this.definition.productions[production - 1].lhs);
    const hasDefault = value?.type === undefined ? program.destroysUntyped : program.destroysTyped;
    if (!value?.destructor && !(hasDefault && (isSet || isUsed))) return;
    const warn = (message: string): void => findings.add('unused-value', 'warning', message, span);
    if (!isSet) warn('This mid-rule action does not set $$, though a %destructor may be run on its value.');
    if (!isUsed)
      warn(`$${position} is never used. This mid-rule action's value has a %destructor, so it may leak.`);
  }

  /** A value with a destructor is the action's to free, so one that the action never mentions is a leak. */
  private checkUnusedValues(production: number): void {
    const { action, span, symbols } = this.reading.productions[production - 1];
    const { lhs, rhs } = this.definition.productions[production - 1];
    // The default action uses $$ and $1.
    for (let position = action ? 0 : 2; position <= rhs.length; position++) {
      const name = position === 0 ? lhs : rhs[position - 1];
      const isUsed = position === 0 ? this.setsResult[production] : this.lastUser[position] === production;
      if (isUsed || !this.program.values.get(name)?.destructor || name.startsWith(MID_RULE)) continue;
      const message =
        position === 0
          ? `The action does not set $$, though ${cite(lhs)} has a %destructor that may be run on it.`
          : `$${position} is never used. ${cite(name)} has a %destructor, so its value may leak.`;
      this.findings.add('unused-value', 'warning', message, position === 0 ? span : symbols[position - 1]);
    }
  }
}

export function checkActions(reading: Reading): Problem[] {
  const { definition, program } = reading;
  return definition && program ? new ActionChecker(reading, definition, program).check() : [];
}
