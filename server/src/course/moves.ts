import type { Grammar } from '../core/grammar/grammar';
import type { Move, Step, Trace } from '../core/machines/common/trace';
import { checkSize, type Entries, type Exercise, MOST_QUESTIONS, type Question, remark } from './exercise';
import { readActions, type TypedAction } from './typed-actions';

function says({ kind, number, writtenOut }: TypedAction, move: Move): boolean {
  if (move.kind === 'shift')
    return kind === 'shift' && (number === undefined || move.state === undefined || number === move.state);
  if (move.kind === 'reduce')
    return number === move.production && (kind === 'reduce' || (!kind && writtenOut === true));
  if (move.kind === 'expand')
    return number === move.production && (!kind || kind === 'expand' || kind === 'reduce');
  return kind === move.kind;
}

function answerOf({ kind, production, state }: Move): string {
  const number = kind === 'shift' ? state : kind === 'reduce' || kind === 'expand' ? production : undefined;
  return number === undefined ? kind : `${kind} ${number}`;
}

function moveQuestion(grammar: Grammar, step: Step, index: number, example: string): Question {
  const answer = answerOf(step.move);
  // At a conflict, any of the competing moves is right.
  const moves = step.choice?.options.map(({ move }) => move) ?? [step.move];
  const readMove = (text: string): Entries => {
    const actions = readActions(grammar, text);
    if (!actions) return { unreadable: `Write ${example}.` };
    const isRight = (action: TypedAction): boolean => moves.some((move) => says(action, move));
    return { entries: new Set(actions.map((action) => (isRight(action) ? answer : text))) };
  };
  return {
    name: { row: String(index), column: 'move' },
    prompt: step.cells,
    expected: new Set([answer]),
    // What follows "match" is the token, unless "match" is the head of a production.
    read: (text) => [text.replace(/^(match|pop)\b.*/i, '$1'), text].map(readMove),
    hint: () => [
      remark(
        step.cell
          ? `Look in the table at row ${step.cell.row}, column ${step.cell.column}.`
          : 'Compare the top of the stack with the next token.',
      ),
    ],
    solution: () => ({ answer, reasons: [remark(step.why)] }),
  };
}

/** The moves of a table parser. Each configuration gives away the move before it, so they are asked one by one. */
export function movesExercise(grammar: Grammar, trace: Trace, topDown: boolean): Exercise {
  checkSize(trace.stepCount, 'move', MOST_QUESTIONS);
  const example = topDown
    ? 'expand 3 (by production 3), match, accept or error'
    : 'shift, reduce 2 (by production 2), accept or error';
  return {
    instructions: `What is the next move? Write ${example}, and press Enter.`,
    columns: trace.columns.map(({ title, isDrawn = false }) => ({ title, holdsSymbols: isDrawn })),
    questions: Array.from({ length: trace.stepCount }, (_, index) =>
      moveQuestion(grammar, trace.step(index), index, example),
    ),
  };
}
