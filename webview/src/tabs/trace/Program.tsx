import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { useCharacterWidth } from '../../hooks/use-character-width';
import { useQuery } from '../../hooks/use-query';
import { useSize } from '../../hooks/use-size';
import { highlight } from '../../state/host';
import { BLOCK, rowsInSight, useRows } from './use-rows';
import type { MachineView } from './use-run';

/** In characters: a line's padding and the scrollbar. */
const LINE_MARGINS = 4;

interface Props {
  machine: MachineView;
  lineCount: number;
  current?: number;
}

/** A machine's program, transition function or rules, with the line in use marked, and repeated if it is cut off. */
export function Program({ machine, lineCount, current }: Props): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useRows(scroller, lineCount, current);
  const block = useQuery('programLines', { machine: machine.id, range: rows.range(BLOCK) }).data;
  const inUse = block?.rows.find((_, index) => block.first + index === current)?.text;
  const room = (useSize(scroller)?.width ?? Infinity) / useCharacterWidth();
  const margins = LINE_MARGINS + (machine.numbersLines ? String(lineCount).length + 2 : 0);
  return (
    <>
      <div
        ref={scroller}
        class="trace-program code"
        role="region"
        aria-label={machine.programTitle}
        tabIndex={0}
      >
        <div style={{ height: `${rows.totalSize}px`, '--digits': String(lineCount).length }}>
          {rowsInSight(rows, block).map(({ index, top, row: { text, production } }) => (
            <div
              key={index}
              class="trace-line"
              aria-current={index === current ? 'step' : undefined}
              style={{ top }}
              onClick={production === undefined ? undefined : () => highlight([production], true)}
            >
              {machine.numbersLines && <span class="number">{index + 1}</span>}
              {text}
            </div>
          ))}
        </div>
      </div>
      {inUse !== undefined && inUse.length + margins > room && (
        <p class="trace-whole-line code" aria-hidden="true">
          {inUse}
        </p>
      )}
    </>
  );
}
