import type { CellName } from '../../../../server/src/core/grammar/table';
import type { QueryParams, QueryResult } from '../../../../server/src/protocol';
import { useQuery } from '../../hooks/use-query';
import { useStored } from '../../state/store';

export type ExerciseId = QueryParams<'exercise'>;
export type Mark = QueryResult<'practiceMarks'>['marks'][number];

/** By `keyOf` a cell. */
type Texts = Record<string, string | undefined>;

/** A student's answers to one exercise, and their marks. */
export interface Sheet {
  text(cell: CellName): string;
  /** Absent until the sheet is checked, and again once the entry is changed. */
  mark(cell: CellName): Mark | undefined;
  /** Absent until the sheet is checked. */
  totals?: QueryResult<'practiceMarks'>['totals'];
  isBlank: boolean;
  /** How many characters the longest entry of a column has. */
  longestIn(column: string): number;
  write(cell: CellName, text: string): void;
  /** Writes an entry and checks it. */
  fillIn(cell: CellName, text: string): void;
  check: () => void;
  /** Clears the sheet; or brings back what was cleared, while nothing new has been written. */
  clear: () => void;
  canRestore: boolean;
}

export function keyOf({ row, column }: CellName): string {
  return JSON.stringify([row, column]);
}

function entriesOf(texts: Texts): (CellName & { text: string })[] {
  return Object.entries(texts).map(([key, text = '']) => {
    const [row, column] = JSON.parse(key) as string[];
    return { row, column, text };
  });
}

export function useSheet(exercise: ExerciseId): Sheet {
  const [stored, store] = useStored<{ texts: Texts; checked?: Texts; cleared?: Texts }>(
    `answers ${JSON.stringify(exercise)}`,
    { texts: {} },
  );
  const { texts, checked, cleared } = stored;
  const answers = entriesOf(checked ?? {});
  const entries = entriesOf(texts);
  const { data, current } = useQuery('practiceMarks', checked && { exercise, answers });
  const marks = new Map(data?.marks.map((mark) => [keyOf(mark), mark]));
  const written = (cell: CellName, text: string): Texts => ({ ...texts, [keyOf(cell)]: text });
  const isBlank = Object.values(texts).every((text) => !text);
  return {
    text: (cell) => texts[keyOf(cell)] ?? '',
    mark(cell) {
      const mark = marks.get(keyOf(cell));
      return mark?.text === (texts[keyOf(cell)] ?? '') ? mark : undefined;
    },
    totals: current ? data?.totals : undefined,
    isBlank,
    longestIn: (name) =>
      entries.reduce((most, { column, text }) => (column === name ? Math.max(most, text.length) : most), 0),
    write: (cell, text) => store({ texts: written(cell, text), checked }),
    fillIn: (cell, text) => store({ texts: written(cell, text), checked: written(cell, text) }),
    check: () => store({ texts, checked: texts }),
    clear: () => store(isBlank && cleared ? { texts: cleared } : { texts: {}, cleared: texts }),
    canRestore: isBlank && cleared !== undefined,
  };
}
