import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { CellName } from '../../../../server/src/core/grammar/table';
import { Answer } from '../../components/Answer';
import { Grid } from '../../components/table/Grid';
import { useQuery } from '../../hooks/use-query';
import { MarkIcon } from './MarkIcon';
import { type ExerciseId, keyOf, type Sheet } from './sheet';

/** The same for every column, since a wider one would give its conflicts away. */
const CELL_WIDTH = 6;
/** A column grows with what the student writes in it, and leaves room for a mark. */
const MARK_WIDTH = 2;
const WIDEST_COLUMN = 40;

export interface SheetProps {
  exercise: ExerciseId;
  sheet: Sheet;
  selected?: CellName;
  onSelect: (cell: CellName) => void;
}

function CellInput({
  cell,
  sheet,
  takeFocus,
}: {
  cell: CellName;
  sheet: Sheet;
  takeFocus: { current: boolean };
}): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (!takeFocus.current) return;
    takeFocus.current = false;
    input.current?.focus({ preventScroll: true });
    input.current?.select();
  });
  return (
    <input
      ref={input}
      class="code"
      aria-label={`Row ${cell.row}, column ${cell.column}`}
      spellcheck={false}
      value={sheet.text(cell)}
      onInput={(event) => sheet.write(cell, event.currentTarget.value)}
      onKeyDown={(event) => {
        if (event.key === 'Enter') sheet.check();
        // Sideways keys move the caret until it reaches the edge, and then go on to the grid.
        const { selectionStart, selectionEnd, value } = event.currentTarget;
        const leftwards = event.key === 'ArrowLeft' || event.key === 'Home';
        const rightwards = event.key === 'ArrowRight' || event.key === 'End';
        if ((leftwards && selectionStart !== 0) || (rightwards && selectionEnd !== value.length))
          event.stopPropagation();
      }}
    />
  );
}

/** The method's own table, with the student's entries in the place of its cells. */
export function TableSheet({
  exercise: { method = 'slr' },
  sheet,
  selected,
  onSelect,
  columnNames,
}: SheetProps & { columnNames: readonly string[] }): JSX.Element {
  const takeFocus = useRef(false);
  return (
    <Answer of={useQuery('tableOutline', { method })} class="column fill table-sheet">
      {(outline) =>
        'missing' in outline ? null : (
          <Grid
            table={{ method }}
            outline={{
              ...outline,
              columnWidths: outline.headingWidths.map((width, column) =>
                Math.min(
                  WIDEST_COLUMN,
                  Math.max(width, CELL_WIDTH, sheet.longestIn(columnNames[column]) + MARK_WIDTH),
                ),
              ),
            }}
            memory={`practice ${method}`}
            selected={selected}
            onSelect={(cell) => {
              takeFocus.current = true;
              onSelect({ ...cell });
            }}
            drawCell={(_, cell) => {
              const mark = sheet.mark(cell)?.mark;
              const isSelected = selected && keyOf(selected) === keyOf(cell);
              return {
                class: mark,
                content: (
                  <>
                    <MarkIcon mark={mark} />
                    {isSelected ? (
                      <CellInput cell={cell} sheet={sheet} takeFocus={takeFocus} />
                    ) : (
                      sheet.text(cell)
                    )}
                  </>
                ),
              };
            }}
          />
        )
      }
    </Answer>
  );
}
