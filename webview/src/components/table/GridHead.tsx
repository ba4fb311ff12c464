import type { HTMLAttributes, JSX } from 'preact';
import type { TableOutline } from '../../../../server/src/report/views/table-outline';
import { ROW_HEIGHT, type Virtual } from '../../hooks/use-virtual';
import { useSymbolClass } from '../Symbols';

type Column = Virtual['items'][number];

export function headHeight({ groups }: TableOutline): number {
  return (groups.length > 0 ? 2 : 1) * ROW_HEIGHT;
}

/** What puts a heading or a cell in its column. */
export function inColumn(
  { groups }: TableOutline,
  { index, start, size }: Column,
  className = '',
): HTMLAttributes<HTMLDivElement> {
  const startsGroup = index > 0 && groups.some(({ from }) => from === index);
  return {
    class: `cell ${startsGroup ? 'group-start' : ''} ${className}`,
    style: { left: `${start}px`, width: `${size}px` },
    'aria-colindex': index + 2,
  };
}

interface Props {
  outline: TableOutline;
  /** Of every column, in pixels. */
  widths: readonly number[];
  /** Those in sight. */
  columns: readonly (Column & { name: string; label: string })[];
  /** The column of the selected cell. */
  active?: number;
  /** The symbol under the editor's cursor. */
  atCursor?: string;
}

/** The column headings, under the names of their groups. */
export function GridHead({ outline, widths, columns, active, atCursor }: Props): JSX.Element {
  const symbolClass = useSymbolClass();
  return (
    <div class="grid-head" style={{ height: `${headHeight(outline)}px` }}>
      {outline.groups.length > 0 && (
        <div class="grid-groups" aria-hidden="true">
          <div class="cell row-heading" />
          {outline.groups.map(({ label, from, count }) => (
            <div
              key={label}
              class="group"
              style={{ width: `${widths.slice(from, from + count).reduce((a, b) => a + b)}px` }}
            >
              <span>{label}</span>
            </div>
          ))}
        </div>
      )}
      <div class="grid-row" role="row" aria-rowindex={1}>
        <div
          class="cell row-heading"
          role="columnheader"
          aria-colindex={1}
          aria-label={outline.corner || 'Row'}
        >
          {outline.corner}
        </div>
        {columns.map((column) => (
          <div
            key={column.index}
            role="columnheader"
            title={column.label}
            {...inColumn(
              outline,
              column,
              `${symbolClass(column.label)} ${column.index === active ? 'active' : ''} ${column.name === atCursor ? 'at-cursor' : ''}`,
            )}
          >
            {column.label}
          </div>
        ))}
      </div>
    </div>
  );
}
