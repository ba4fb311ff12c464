import type { ComponentChildren, JSX } from 'preact';
import { useId, useRef } from 'preact/hooks';
import type { Cell, CellName } from '../../../../server/src/core/grammar/table';
import { isLrClassId } from '../../../../server/src/protocol';
import type { TableId } from '../../../../server/src/queries/tables';
import { useCharacterWidth } from '../../hooks/use-character-width';
import { useCursor } from '../../hooks/use-cursor';
import { ROW_HEIGHT, useVirtual } from '../../hooks/use-virtual';
import { useWindowQuery } from '../../hooks/use-window-query';
import { ask } from '../../state/host';
import { Action } from '../Action';
import { Icon } from '../Icon';
import { useSymbolClass } from '../Symbols';
import { GridHead, headHeight, inColumn } from './GridHead';
import { type Selectable, useSelection } from './use-selection';
import './grid.css';

const ROW_BLOCK = 48;
const COLUMN_BLOCK = 4;
const CELL_PADDING = 16;
const NARROWEST_COLUMN = 3;

interface CellLook {
  class?: string;
  content: ComponentChildren;
}

export interface GridProps extends Selectable {
  /** Draws a cell in another way than by its entries. */
  drawCell?: (cell: Cell, name: CellName) => CellLook;
}

/** A conflict has an icon and a resolved cell its struck-out losers, so neither depends on colour. */
function plainLook({ method }: TableId, { entries, conflict, overruled }: Cell): CellLook {
  return {
    class: conflict ? 'conflict' : overruled && 'resolved',
    content: (
      <>
        {conflict && <Icon name="warning" />}
        {entries.flatMap((entry, index) => [
          index > 0 && '/',
          method === 'sets' ? entry : <Action method={method} entry={entry} />,
        ])}
        {overruled && <del>{overruled.join('/')}</del>}
      </>
    ),
  };
}

/** A state's number may also be the name of a terminal. */
function hasStateRows({ method }: TableId): boolean {
  return isLrClassId(method);
}

function spokenCell({ entries, conflict, overruled }: Cell): string | undefined {
  if (conflict) return `conflict: ${entries.join(', ')}`;
  return overruled && `${entries.join(', ') || 'error'}, resolved by precedence`;
}

/** A table of any size with sticky headings. Only the cells in sight are asked for and drawn. */
export function Grid(props: GridProps): JSX.Element {
  const { table, outline, onSelect, drawCell, memory } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const id = useId();
  const characterWidth = useCharacterWidth();
  const pixels = (characters: number): number =>
    Math.ceil(Math.max(characters, NARROWEST_COLUMN) * characterWidth) + CELL_PADDING;
  const widths = outline.columnWidths.map(pixels);
  const headingWidth = pixels(outline.rowHeadingWidth);
  const rows = useVirtual({
    scroller,
    count: outline.rowCount,
    size: ROW_HEIGHT,
    heading: headHeight(outline),
    memory: `${memory} top`,
  });
  const columns = useVirtual({
    scroller,
    count: widths.length,
    size: widths,
    horizontal: true,
    heading: headingWidth,
    memory: `${memory} left`,
  });

  const { data: block, outdated } = useWindowQuery('tableWindow', {
    table,
    rows: rows.range(ROW_BLOCK),
    columns: columns.range(COLUMN_BLOCK),
  });
  const { position, onKeyDown } = useSelection(props, block, rows, columns);

  const symbolClass = useSymbolClass();
  const cursor = useCursor(({ head, symbol }) => {
    // An exercise stays where the student is working.
    if (drawCell) return;
    ask('tableHeadings', { table, row: hasStateRows(table) ? undefined : head, column: symbol }).then(
      ({ row, column }) => {
        if (row >= 0) rows.reveal(row);
        if (column >= 0) columns.reveal(column);
      },
      () => undefined,
    );
  });

  const shownRows = rows.items.filter(({ index }) => block?.rows[index - block.firstRow]);
  const shownColumns = columns.items.filter(({ index }) => block?.columns[index - block.firstColumn]);
  const isShown =
    shownRows.some(({ index }) => index === position?.[0]) &&
    shownColumns.some(({ index }) => index === position?.[1]);

  return (
    <div
      ref={scroller}
      class="grid code"
      role="grid"
      aria-label={outline.title}
      aria-rowcount={outline.rowCount + 1}
      aria-colcount={widths.length + 1}
      aria-activedescendant={isShown ? `${id}-selected` : undefined}
      aria-busy={outdated}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div
        class="grid-content"
        style={{
          width: `${columns.totalSize}px`,
          height: `${rows.totalSize}px`,
          '--heading-width': `${headingWidth}px`,
        }}
      >
        <GridHead
          outline={outline}
          widths={widths}
          active={position?.[1]}
          atCursor={cursor.symbol}
          columns={
            block
              ? shownColumns.map((column) => ({
                  ...column,
                  ...block.columns[column.index - block.firstColumn],
                }))
              : []
          }
        />
        {block &&
          shownRows.map(({ index: row, start }) => {
            const heading = block.rows[row - block.firstRow];
            return (
              <div
                key={row}
                class="grid-row"
                role="row"
                aria-rowindex={row + 2}
                style={{ top: `${start}px` }}
              >
                <div
                  class={`cell row-heading ${row === position?.[0] ? 'active' : ''} ${
                    hasStateRows(table)
                      ? ''
                      : `${symbolClass(heading.label)} ${heading.name === cursor.head ? 'at-cursor' : ''}`
                  }`}
                  role="rowheader"
                  aria-colindex={1}
                  title={heading.label}
                >
                  {heading.label}
                </div>
                {shownColumns.map((column) => {
                  const cell = block.cells[row - block.firstRow][column.index - block.firstColumn];
                  const name = {
                    row: heading.name,
                    column: block.columns[column.index - block.firstColumn].name,
                  };
                  const look = drawCell?.(cell, name) ?? plainLook(table, cell);
                  const isSelected = row === position?.[0] && column.index === position[1];
                  return (
                    <div
                      key={column.index}
                      id={isSelected ? `${id}-selected` : undefined}
                      role="gridcell"
                      aria-selected={isSelected}
                      aria-label={drawCell ? undefined : spokenCell(cell)}
                      data-row={name.row}
                      data-column={name.column}
                      onClick={() => onSelect?.(name)}
                      {...inColumn(outline, column, look.class)}
                    >
                      {look.content}
                    </div>
                  );
                })}
              </div>
            );
          })}
      </div>
    </div>
  );
}
