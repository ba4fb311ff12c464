import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Cell, CellName } from '../../../../server/src/core/grammar/table';
import { useCursor } from '../../hooks/use-cursor';
import { useQuery } from '../../hooks/use-query';
import { ask } from '../../state/host';
import { useStored } from '../../state/store';
import { Answer } from '../Answer';
import { Icon } from '../Icon';
import { Pager, pageStart } from '../Pager';
import { Scroller } from '../Scroller';
import { SymbolChip, Symbols } from '../Symbols';
import type { GridProps } from './Grid';
import { moveAmongMembers } from './member-keys';
import './set-list.css';

const PAGE = 50;
const MEMBERS_AT_FIRST = 30;
const LONGEST_SHORT_NAME = 16;

export interface SetListProps extends Pick<GridProps, 'table' | 'outline' | 'selected' | 'memory'> {
  /** Draws a member of a set, or the value of a plain cell, in another way than as its label. */
  drawMember?: (label: string, cell: CellName) => ComponentChildren;
}

function Members({ cell, draw }: { cell: Cell; draw: (label: string) => ComponentChildren }): JSX.Element {
  const [all, setAll] = useState(false);
  const { entries } = cell;
  const shown = all ? entries : entries.slice(0, MEMBERS_AT_FIRST);
  return (
    <div class="members">
      {entries.length === 0 && <span class="muted">∅</span>}
      {cell.conflict && (
        <span role="img" aria-label="Conflict" title="Conflict">
          <Icon name="warning" class="warning" />
        </span>
      )}
      {shown.map(draw)}
      {shown.length < entries.length && (
        <button
          class="link"
          tabIndex={-1}
          onClick={({ currentTarget }) => {
            // This button is about to go, and would take the focus with it.
            const heir =
              currentTarget.previousElementSibling?.closest('button') ??
              currentTarget.closest<HTMLElement>('.scroller');
            heir?.focus({ preventScroll: true });
            setAll(true);
          }}
        >
          {entries.length - shown.length} more
        </button>
      )}
    </div>
  );
}

/** A table whose cells are sets, a page at a time. */
export function SetList({ table, outline, selected, memory, drawMember }: SetListProps): JSX.Element {
  const [wanted, setWanted] = useStored(`${memory} page`, 0);
  const from = pageStart(wanted, PAGE, outline.rowCount);
  const page = useQuery('tableWindow', {
    table,
    rows: [from, from + PAGE],
    columns: [0, outline.columnWidths.length],
  });
  const selectedRow = useQuery('tableCell', selected && { table, cell: selected }).data?.position[0];
  const cursor = useCursor(({ head }) => {
    ask('tableHeadings', { table, row: head }).then(
      ({ row }) => row >= 0 && setWanted(row),
      () => undefined,
    );
  });
  const atCursor = useRef<HTMLTableRowElement>(null);
  useEffect(() => atCursor.current?.scrollIntoView({ block: 'nearest' }), [cursor.head, page.data?.firstRow]);
  const marked = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    if (selectedRow !== undefined) setWanted(selectedRow);
  }, [selectedRow]);
  useEffect(() => marked.current?.scrollIntoView({ block: 'nearest' }), [selected?.row, page.data?.firstRow]);

  return (
    <div class="column fill" onKeyDown={moveAmongMembers}>
      <Scroller label={outline.title} class="fill">
        <Answer of={page}>
          {({ rows, columns, cells }) => (
            <table class={`set-list ${outline.rowHeadingWidth > LONGEST_SHORT_NAME ? 'long-names' : ''}`}>
              <thead>
                <tr>
                  <th scope="col">{outline.corner}</th>
                  {columns.map(({ name, label }) => (
                    <th key={name} scope="col">
                      {label}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map((row, index) => (
                  <tr
                    key={row.name}
                    ref={
                      row.name === selected?.row ? marked : row.name === cursor.head ? atCursor : undefined
                    }
                    class={`${row.name === selected?.row ? 'marked' : ''} ${row.name === cursor.head ? 'at-cursor' : ''}`}
                  >
                    <th scope="row" class="code">
                      <Symbols text={row.label} />
                    </th>
                    {columns.map(({ name, label: heading, plain, lines }, column) => (
                      <td
                        key={name}
                        data-row={row.name}
                        data-column={name}
                        data-heading={heading}
                        class={lines ? 'lines' : undefined}
                      >
                        <Members
                          cell={cells[index][column]}
                          draw={(label) =>
                            drawMember?.(label, { row: row.name, column: name }) ??
                            (lines ? (
                              <span class="code">
                                <Symbols text={label} />
                              </span>
                            ) : plain ? (
                              <span>{label}</span>
                            ) : (
                              <SymbolChip label={label} />
                            ))
                          }
                        />
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          )}
        </Answer>
      </Scroller>
      <Pager noun="rows" from={from} size={PAGE} count={outline.rowCount} onTurn={setWanted} />
    </div>
  );
}
