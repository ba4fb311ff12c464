import type { JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { useCursor } from '../hooks/use-cursor';
import { useQuery } from '../hooks/use-query';
import { useReading } from '../hooks/use-reading';
import { ROW_HEIGHT, useVirtual } from '../hooks/use-virtual';
import { highlight } from '../state/host';
import { movedBy } from './keys';
import { Symbols } from './Symbols';
import './productions.css';

const BLOCK = 64;

interface Props {
  /** The productions in use; the first is scrolled into sight. */
  marked?: readonly number[];
  memory: string;
}

/** The numbered productions. Choosing one shows it in the editor. */
export function Productions({ marked = [], memory }: Props): JSX.Element {
  const count = useReading().productionCount;
  const scroller = useRef<HTMLDivElement>(null);
  const id = useId();
  const [chosen, setChosen] = useState<number>();
  const rows = useVirtual({ scroller, count, size: ROW_HEIGHT, memory });
  const { data = [], outdated } = useQuery('productions', { range: rows.range(BLOCK) });
  const first = marked.at(0);
  useEffect(() => {
    if (first !== undefined) rows.reveal(first);
  }, [first]);

  const cursor = useCursor(({ productions }) => {
    if (productions.length > 0) rows.reveal(productions[0]);
  });

  const choose = (production: number): void => {
    setChosen(production);
    rows.reveal(production);
    highlight([production], true);
  };
  const shown = rows.items.flatMap(({ index, start }) =>
    data.filter(({ number }) => number === index).map((production) => ({ ...production, start })),
  );
  return (
    <div
      ref={scroller}
      class="productions code"
      role="listbox"
      aria-label="Productions"
      aria-busy={outdated || shown.length === 0}
      aria-activedescendant={
        shown.some(({ number }) => number === chosen) ? `${id}-${String(chosen)}` : undefined
      }
      tabIndex={0}
      onKeyDown={(event) => {
        const next = movedBy(event, chosen ?? -1, count);
        if (next !== undefined) choose(next);
      }}
    >
      <div style={{ height: `${rows.totalSize}px`, '--digits': String(count - 1).length }}>
        {shown.map(({ number, text, useless, generatorName, start }) => (
          <div
            key={number}
            ref={rows.measure}
            data-index={number}
            id={`${id}-${number}`}
            class={`production ${marked.includes(number) ? 'marked' : ''} ${useless ? 'useless' : ''} ${cursor.productions.includes(number) ? 'at-cursor' : ''}`}
            role="option"
            aria-selected={number === chosen}
            title={useless ? 'Useless: left out of the tables' : undefined}
            style={{ top: `${start}px` }}
            onClick={() => choose(number)}
          >
            <span class="number">{number}</span> <Symbols text={text} />
            {generatorName && <span class="muted"> ({generatorName})</span>}
          </div>
        ))}
      </div>
    </div>
  );
}
