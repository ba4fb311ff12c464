import type { CellName, Reason } from '../core/grammar/table';
import { LimitError } from '../core/util/limit';
import { counted } from '../core/util/words';

export const EXERCISE_KINDS = ['nullable', 'first', 'follow', 'items', 'table', 'moves'] as const;
export type ExerciseKind = (typeof EXERCISE_KINDS)[number];

/** What a typed answer says, as entries in any order; or why it cannot be read. */
export type Entries = { entries: ReadonlySet<string> } | { unreadable: string };

export interface AnswerDifference {
  missing: string[];
  wrong: string[];
}

export interface Question {
  name: CellName;
  /** `FIRST(E)`, `I6 = goto(I1, +)`, or the texts of a configuration. A grid's own headings are its prompts. */
  prompt: string[];
  /** The label of the symbol that the prompt is about, with which it ends but for a bracket. */
  symbol?: string;
  expected: ReadonlySet<string>;
  /** Each way to understand the text. It is right if any of them is. */
  read(text: string): Entries[];
  /** Points to what is amiss, without saying the answer. */
  hint(difference: AnswerDifference): Reason[];
  solution(): { answer: string; reasons: Reason[] };
}

export interface Exercise {
  instructions: string;
  /** The parts of a prompt, where it has several. */
  columns?: { title: string; holdsSymbols: boolean }[];
  questions: Question[];
}

interface Marking extends AnswerDifference {
  /** `missing` is for a blank that should be filled, and for an answer that is right as far as it goes. */
  mark: 'right' | 'wrong' | 'missing';
  unreadable?: string;
}

export function mark(question: Question, text: string): Marking {
  const markings = question.read(text.trim()).map((reading): Marking => {
    if ('unreadable' in reading) return { mark: 'wrong', missing: [], wrong: [], ...reading };
    const missing = [...question.expected].filter((entry) => !reading.entries.has(entry));
    const wrong = [...reading.entries].filter((entry) => !question.expected.has(entry));
    return { mark: wrong.length > 0 ? 'wrong' : missing.length > 0 ? 'missing' : 'right', missing, wrong };
  });
  return (
    markings.find((each) => each.mark === 'right') ?? markings.find((each) => !each.unreadable) ?? markings[0]
  );
}

export function remark(text: string): Reason {
  return { text, sources: [] };
}

/** Nobody fills in a real language's tables by hand. */
export function checkSize(count: number, noun: string, most: number): void {
  if (count <= most) return;
  throw new LimitError(
    `This exercise would have ${counted(count, noun)}, and the most is ${counted(most, noun)}. Practise on a smaller grammar.`,
  );
}

export const MOST_QUESTIONS = 300;
