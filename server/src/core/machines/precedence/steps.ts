import type { Analysis } from '../../grammar/analysis';
import { precedenceReason } from '../../grammar/precedence';
import { quoted } from '../../grammar/show';
import { usefulPart } from '../../grammar/useful';
import type { PrecedenceClassId } from '../../methods/common/classes';
import type { Relation } from '../../methods/precedence/clauses';
import { showRelation } from '../../methods/precedence/conflicts';
import { describeFault, type Fault, precedenceFaults } from '../../methods/precedence/faults';
import type { PrecedenceMatrix } from '../../methods/precedence/matrix';
import { emptyLanguageRefusal, repairWith } from '../common/refusals';
import { INPUT, OUTPUT, STACK_TOP_RIGHT, STATE } from '../common/show';
import type { Account, Move } from '../common/trace';
import type { Rejection } from '../earley/parse';

export const PRECEDENCE_COLUMNS = [STATE, STACK_TOP_RIGHT, INPUT, OUTPUT];

/** Dotted, so that they stand out from terminals such as `<` and `=`. */
const SIGNS: Record<Relation, string> = { '<': '⋖', '=': '≐', '>': '⋗' };

/** With the other faults a parser still runs, and has a choice of productions. */
const REPAIRS: Partial<Record<Fault['kind'], string>> = {
  empty: repairWith('Remove the empty productions', 'epsilon'),
  'end-marker': 'Take it out of the rule first.',
  adjacent: repairWith('Bring the grammar into operator form', 'operator-form'),
  cycle: repairWith('Remove the unit productions', 'unit'),
};

export function precedenceRefusal(analysis: Analysis, id: PrecedenceClassId): string | undefined {
  const { grammar } = analysis;
  const empty = emptyLanguageRefusal(analysis);
  if (empty) return empty;
  const fault = precedenceFaults(grammar, id).find(({ kind }) => REPAIRS[kind]);
  return (
    fault &&
    `${describeFault(grammar, fault)}. ${REPAIRS[id === 'operator' && fault.kind === 'empty' ? 'adjacent' : fault.kind] ?? ''}`
  );
}

export function shifts(matrix: PrecedenceMatrix, top: number, next: number): boolean {
  return matrix.relations(top, next).some((relation) => relation !== '>');
}

/** At an empty cell the row tells what was expected. A handle that fits no production tells nothing. */
export function rejectionByRow(
  matrix: PrecedenceMatrix,
  top: number,
  next: number,
  position: number,
  mayEnd: boolean,
): Rejection | undefined {
  const { grammar } = matrix;
  if (matrix.relations(top, next).length > 0) return undefined;
  const expected = usefulPart(grammar).terminals.filter(
    (terminal) => matrix.relations(top, terminal).length > 0 || (mayEnd && terminal === grammar.end),
  );
  return { position, expected };
}

interface Situation {
  /** The symbol of the stack whose row is read. */
  top: number;
  next: number;
  /** For a reduction: the end of the sentence that says which and why. */
  reduction?: string;
}

/** The cell in use, and why it makes the parser move as it does. */
export function precedenceReasoning(
  matrix: PrecedenceMatrix,
  { top, next, reduction = '' }: Situation,
  { kind }: Move,
): Pick<Account, 'cell' | 'why'> {
  const { grammar } = matrix;
  const cell = { row: grammar.names[top], column: grammar.names[next] };
  const relations = matrix.relations(top, next);
  const declared = matrix.resolution(top, next) ? ` (${precedenceReason(grammar, top, next)})` : '';
  const holds = (relation: Relation): string => showRelation(grammar, top, relation, next) + declared;
  const start = grammar.labels[grammar.start];
  if (kind === 'accept')
    return { cell, why: `The input has ended, and all of it has been reduced to ${start}: accept.` };
  if (kind === 'reduce') return { cell, why: `${holds('>')}, so a handle ends here: ${reduction}.` };
  if (kind === 'shift') {
    const within = relations[0] === '<' ? 'a new handle begins' : 'the handle goes on';
    return {
      cell,
      why: matrix.id === 'weak' ? `${holds('<')}: shift.` : `${holds(relations[0])}, so ${within}: shift.`,
    };
  }
  if (relations.length > 0)
    return { cell, why: `Error: ${holds('>')}, so a handle ends here, but no production fits it.` };
  return {
    cell,
    why: `Error: no relation holds between ${quoted(grammar, top)} and ${quoted(grammar, next)}${declared}.`,
  };
}

/** `$ ⋖ a ≐ S ⋖ d ⋗ b`. The symbols are the top of the stack, or if `isWhole` all of it. */
export function showRelations(
  matrix: PrecedenceMatrix,
  symbols: readonly number[],
  { next, isWhole, handleLength }: { next: number; isWhole: boolean; handleLength: number },
): Account['relations'] {
  const { grammar, id } = matrix;
  const all = [...(isWhole ? [grammar.end] : []), ...symbols, next];
  const isRelated = (symbol: number): boolean => id !== 'operator' || grammar.isTerminal(symbol);
  // Operator precedence looks through a nonterminal, which belongs to the side that is reduced first.
  const signsBefore = all.map((symbol, index) => {
    const left = all[index > 0 && isRelated(all[index - 1]) ? index - 1 : index - 2] as number | undefined;
    const right = all.at(isRelated(symbol) ? index : index + 1);
    if (left === undefined || right === undefined) return '';
    const isAcross = !isRelated(symbol) || !isRelated(all[index - 1]);
    const here = matrix
      .relations(left, right)
      .filter((relation) => !isAcross || (relation === '<') !== isRelated(symbol));
    return here.map((relation) => SIGNS[relation]).join('');
  });
  const words = all.flatMap((symbol, index) => [signsBefore[index], grammar.labels[symbol]]);
  const to = words.length - 2;
  const from = handleLength === 0 ? to : Math.max(0, to - 2 * handleLength + 1);
  const joined = (part: string[]): string => part.filter((word) => word !== '').join(' ');
  return {
    before: joined([isWhole ? '' : '…', ...words.slice(0, from)]),
    handle: joined(words.slice(from, to)),
    after: joined(words.slice(to)),
    signs: signsBefore.slice(1),
  };
}
