import { CLASS_TITLES, type ClassId } from '../../core/methods/common/classes';
import { capitalised, counted, listed } from '../../core/util/words';
import { type Sheet, textSheet } from '../views/sheet';

export interface MarkRow {
  file: string;
  /** The file holds a grammar, and no error. */
  readable: boolean;
  /** True if no difference was found, which is no proof. Null if it was not decided. */
  sameLanguage: boolean | null;
  /** Null if it was not decided, or if there is no class to be in. */
  inClass: boolean | null;
  feedback: string;
  /** Where no difference was found: every sentence of at most this many tokens was compared. */
  checkedLength?: number;
}

const FIELDS = ['file', 'readable', 'sameLanguage', 'inClass', 'feedback'] as const;

export function passes({ sameLanguage, inClass }: MarkRow, targets: readonly ClassId[]): boolean {
  return sameLanguage === true && (inClass === true || targets.length === 0);
}

/** `12 files: 9 with no fault found, 2 wrong, 1 not readable.` */
export function marksSummary(rows: readonly MarkRow[], targets: readonly ClassId[]): string {
  const outcomes = ['with no fault found', 'wrong', 'not decided', 'not readable'] as const;
  const outcomeOf = (row: MarkRow): (typeof outcomes)[number] => {
    if (!row.readable) return 'not readable';
    if (passes(row, targets)) return 'with no fault found';
    return row.sameLanguage === false || row.inClass === false ? 'wrong' : 'not decided';
  };
  const counts = outcomes.flatMap((outcome) => {
    const { length } = rows.filter((row) => outcomeOf(row) === outcome);
    return length > 0 ? [`${length} ${outcome}`] : [];
  });
  return `${counted(rows.length, 'file')}: ${counts.join(', ')}.`;
}

/** For a spreadsheet: the names and values of the JSON, with an empty field for null. */
export function marksData(rows: readonly MarkRow[]): Sheet {
  return textSheet(
    'Marks',
    FIELDS,
    rows.map((row) => FIELDS.map((field) => String(row[field] ?? ''))),
  );
}

/** For people. Without a target it has no column for the class. */
export function marksSheet(rows: readonly MarkRow[], targets: readonly ClassId[]): Sheet {
  const classes =
    targets.length > 0
      ? [
          capitalised(
            listed(
              targets.map((id) => CLASS_TITLES[id]),
              'and',
            ),
          ),
        ]
      : [];
  const cellsOf = ({ file, readable, sameLanguage, inClass, feedback }: MarkRow): string[] => {
    const word = (verdict: boolean | null): string =>
      verdict === null ? (readable ? 'not decided' : '') : verdict ? 'yes' : 'no';
    return [file, word(readable), word(sameLanguage), ...classes.map(() => word(inClass)), feedback];
  };
  return {
    ...textSheet('Marks', ['File', 'Readable', 'Same language', ...classes, 'Feedback'], rows.map(cellsOf)),
    notes: [marksSummary(rows, targets)],
  };
}
