import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { CellName } from '../../../../server/src/core/grammar/table';
import type { LrClassId } from '../../../../server/src/core/methods/common/classes';
import type { QueryResult } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { Icon } from '../../components/Icon';
import { Pager, pageStart } from '../../components/Pager';
import { Scroller } from '../../components/Scroller';
import { Symbols } from '../../components/Symbols';
import { useCursor } from '../../hooks/use-cursor';
import { useQuery } from '../../hooks/use-query';
import { highlight } from '../../state/host';
import { useStored } from '../../state/store';
import './by-state.css';

const PAGE = 20;

interface RowProps {
  view: QueryResult<'stateActions'>[number];
  selected?: CellName;
  onSelect: (cell: CellName) => void;
  onGo: (state: number) => void;
  onShowAll: () => void;
}

function StateRow({ view, selected, onSelect, onGo, onShowAll }: RowProps): JSX.Element {
  const { state, generatorName, items, omittedItems, groups } = view;
  const row = String(state);
  const cursor = useCursor();
  const more = (count: number): JSX.Element | false =>
    count > 0 && (
      <button class="link" onClick={onShowAll}>
        {count} more
      </button>
    );
  return (
    <section class="state-row" data-state={state} tabIndex={-1}>
      <h2>
        State {state} {generatorName && <span class="generator">{generatorName}</span>}
      </h2>
      <div class="row-items">
        {items.map(({ text, production }) => (
          <button
            key={text}
            class={`code ${cursor.productions.includes(production) ? 'at-cursor' : ''}`}
            onClick={() => highlight([production], true)}
          >
            <Symbols text={text} />
          </button>
        ))}
        {more(omittedItems)}
      </div>
      {groups.map(({ title, entries, omitted }) => (
        <p key={title} class="row-actions">
          <span class="row-title">{title}</span>
          {entries.map(({ name, label, target, conflict }) => (
            <span key={name} class="row-entry code">
              <button
                class={conflict ? 'conflict' : ''}
                aria-pressed={selected?.row === row && selected.column === name}
                onClick={() => onSelect({ row, column: name })}
              >
                {conflict && <Icon name="warning" class="warning" />}
                <Symbols text={label} />
              </button>
              {target !== undefined && (
                <button
                  class="link"
                  aria-label={`On ${label}, go to state ${target}`}
                  onClick={() => onGo(target)}
                >
                  {target}
                </button>
              )}
            </span>
          ))}
          {more(omitted)}
        </p>
      ))}
    </section>
  );
}

interface Props extends Pick<RowProps, 'selected' | 'onSelect'> {
  method: LrClassId;
  stateCount: number;
}

/** An LR table as a list of its states, each with its kernel and only the actions that it has. */
export function ByState({ method, stateCount, selected, onSelect }: Props): JSX.Element {
  const [current, setCurrent] = useStored(`table state ${method}`, 0);
  const [inFull, setInFull] = useState<number[]>([]);
  const from = pageStart(current, PAGE, stateCount);
  const rows = useQuery('stateActions', { method, range: [from, from + PAGE], inFull });
  const list = useRef<HTMLDivElement>(null);
  const followingLink = useRef(false);
  useEffect(() => {
    if (selected) setCurrent(Number(selected.row));
  }, [selected?.row, selected?.column]);
  const isListed = rows.data?.some(({ state }) => state === current);
  useEffect(() => {
    const row = list.current?.querySelector<HTMLElement>(`[data-state="${current}"]`);
    if (!row || row.contains(document.activeElement)) return;
    // scrollIntoView would also scroll the window around the panel.
    const scroller = row.closest('.scroller');
    scroller?.scrollBy(0, row.getBoundingClientRect().top - scroller.getBoundingClientRect().top);
    if (followingLink.current) row.focus({ preventScroll: true });
    followingLink.current = false;
  }, [current, isListed]);

  return (
    <div class="column fill by-state">
      <Scroller label="States" class="fill">
        <Answer of={rows}>
          {(views) => (
            <div ref={list}>
              {views.map((view) => (
                <StateRow
                  key={view.state}
                  view={view}
                  selected={selected}
                  onSelect={onSelect}
                  onGo={(state) => {
                    followingLink.current = true;
                    setCurrent(state);
                  }}
                  onShowAll={() => setInFull([...inFull, view.state])}
                />
              ))}
            </div>
          )}
        </Answer>
      </Scroller>
      <Pager noun="states" from={from} size={PAGE} count={stateCount} firstNumber={0} onTurn={setCurrent} />
    </div>
  );
}
