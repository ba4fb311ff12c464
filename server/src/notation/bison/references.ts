import { textAt } from '../../text/lines';
import type { Span } from '../../text/problem';
import type { ValueReference } from '../common/program';
import type { ProductionSource, Reading } from '../common/reading';
import { sigilsIn } from './code';

const REFERENCE =
  /(?:\$(?:<((?:->|[^\n>]){0,999}?(?:->|[^\n>-]))>)?|@)(\$|-?\d+|\[[A-Za-z_.][\w.-]*\]|[A-Za-z_.][\w.-]*)/y;

/** A symbol that a name in an action could mean. */
export interface Candidate {
  /** 0 is the head. */
  position: number;
  name: string;
  span: Span;
  /** Why the name does not mean it after all. */
  obstacle?: 'renamed' | 'needs-brackets' | 'out-of-sight';
}

/** The alternative in which a production's action is written, and how many of its symbols the action can see. */
export function scopeOf(reading: Reading, production: number): { source: ProductionSource; visible: number } {
  const own = reading.productions[production - 1];
  const within = own.action?.within;
  return within
    ? { source: reading.productions[within.production - 1], visible: within.position - 1 }
    : { source: own, visible: own.symbols.length };
}

/** Where the symbol at a position of an alternative is written. Position 0 is the head of its rule. */
export function spanAt(reading: Reading, source: ProductionSource, position: number): Span {
  return position === 0 ? reading.rules[source.rule].head.span : source.symbols[position - 1];
}

/** The symbols that `$written` could mean. Without brackets, `$a.b` can be the member `b` of `$a`. */
export function candidatesFor(reading: Reading, production: number, written: string): Candidate[] {
  const { source, visible } = scopeOf(reading, production);
  const isMidRule = visible < source.symbols.length;
  const isBracketed = written.startsWith('[');
  const wanted = isBracketed ? written.slice(1, -1) : written;
  const candidates: Candidate[] = [];
  const consider = (position: number, name: string, span: Span, isRenamed: boolean): void => {
    if (!wanted.startsWith(name)) return;
    if (wanted !== name && (isBracketed || !'.-'.includes(wanted[name.length]))) return;
    let obstacle: Candidate['obstacle'];
    if (isMidRule && (position === 0 || position > visible + 1)) obstacle = 'out-of-sight';
    else if (isRenamed) obstacle = 'renamed';
    else if (!isBracketed && /[.-]/.test(name)) obstacle = 'needs-brackets';
    candidates.push({ position, name, span, obstacle });
  };
  for (let position = 0; position <= source.symbols.length; position++) {
    const span = spanAt(reading, source, position);
    const local = source.localNames?.[position];
    consider(position, textAt(reading.text, span), span, local !== undefined);
    if (local) consider(position, local.name, local.span, false);
  }
  return candidates;
}

function resolveName(reading: Reading, production: number, reference: ValueReference, written: string): void {
  const { source, visible } = scopeOf(reading, production);
  const meant = candidatesFor(reading, production, written).filter(({ obstacle }) => !obstacle);
  const isBracketed = written.startsWith('[');
  reference.name = isBracketed ? written.slice(1, -1) : written.split(/[.-]/, 1)[0];
  if (meant.length !== 1) return;
  const [{ position }] = meant;
  reference.position = position === (visible < source.symbols.length ? visible + 1 : 0) ? 'result' : position;
  // What follows the name is a member or a subtraction, and belongs to the program.
  if (!isBracketed)
    reference.span.end = reference.target.end = reference.target.start + reference.name.length;
}

/** The references in a production's action, in order. `onStray` hears of each `$` or `@` that begins none. */
export function referencesOf(
  reading: Reading,
  production: number,
  onStray?: (offset: number) => void,
): ValueReference[] {
  const { text } = reading;
  const { action } = reading.productions[production - 1];
  const references: ValueReference[] = [];
  let end = 0;
  for (const start of action ? sigilsIn(text, action.span) : []) {
    if (start < end) continue;
    REFERENCE.lastIndex = start;
    const match = REFERENCE.exec(text);
    if (!match) {
      onStray?.(start);
      continue;
    }
    end = REFERENCE.lastIndex;
    const { 1: tag, 2: written } = match;
    const reference: ValueReference = {
      span: { start, end },
      target: { start: end - written.length, end },
      isLocation: text[start] === '@',
      tag,
      name: undefined,
      position: undefined,
    };
    if (written === '$') reference.position = 'result';
    else if (/^[\d-]/.test(written)) reference.position = Number(written);
    else resolveName(reading, production, reference, written);
    references.push(reference);
  }
  return references;
}
