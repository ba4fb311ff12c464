import type { CellName } from '../../core/grammar/table';
import type { ClassId } from '../../core/methods/common/classes';
import type { AnswerFile } from '../../course/answer-file';
import type { ExerciseKind } from '../../course/exercise';

export type TabId =
  'overview' | 'sets' | 'tables' | 'automaton' | 'trace' | 'conflicts' | 'sentences' | 'practice';

/** A place in the panel. Whatever it leaves out stays as the user left it. */
export interface PanelTarget {
  tab?: TabId;
  method?: ClassId;
  /** Which of the method's tables. */
  view?: string;
  /** A cell of that table, or in the conflicts tab the conflict in it. */
  cell?: CellName;
  /** A state of the automaton. */
  state?: number;
  machine?: string;
  sentence?: string;
  /** The sentence is real text, even if it could be the names of terminals. */
  asText?: boolean;
  /** Makes a trace follow this leftmost derivation, and stop at the conflict in `cell`. */
  derivation?: number[];
  /** The step of the trace, counted from 1 as it is shown. Without it a trace opens at its first step or its error. */
  step?: number;
  /** In the overview's place: the steps of the transformation with this name. */
  transformation?: string;
  /** The other grammar of a comparison. */
  compareWith?: { name: string; text: string };
  /** A class's files, to be marked with the shown grammar as the reference. */
  answers?: AnswerFile[];
  exercise?: ExerciseKind;
  /** The document is new, so what is stored under its name, such as `Untitled-1`, was about another. */
  isNew?: boolean;
  /** Opens the export menu. */
  exporting?: boolean;
}
