import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { CellName } from '../../../../server/src/core/grammar/table';
import { CLASS_IDS, isLrClassId } from '../../../../server/src/protocol';
import { BesideProductions, ProductionsButton } from '../../components/BesideProductions';
import { ConflictSteps } from '../../components/ConflictSteps';
import { Notice } from '../../components/Notice';
import { MethodSelect, Select, useMethod } from '../../components/Select';
import { VerdictLine } from '../../components/Verdict';
import { FindInTable } from '../../components/table/FindInTable';
import { TableView } from '../../components/table/TableView';
import { useExportables } from '../../hooks/use-exportables';
import { useQuery } from '../../hooks/use-query';
import { ask, highlight } from '../../state/host';
import { navigate, usePlace, useStored } from '../../state/store';
import { ByState } from './ByState';
import { CellDetail } from './CellDetail';

/** Past this many states a grid is nearly all blank cells, so the table is listed by state unless the user chooses. */
const MOST_STATES_IN_GRID = 200;
const FORMS = [
  { id: 'grid', title: 'Grid' },
  { id: 'states', title: 'By state' },
] as const;

export function Tables(): JSX.Element {
  const method = useMethod(CLASS_IDS);
  const view = usePlace('view') ?? 'table';
  const cell = usePlace('cell');
  const table = { method, view };
  const views = useQuery('tableViews', { method }).data ?? [];
  const answer = useQuery('tableOutline', table).data;
  const outline = answer && !('missing' in answer) ? answer : undefined;
  const lrMethod = outline && isLrClassId(method) && view === 'table' ? method : undefined;
  const automaton = useQuery('automatonOutline', lrMethod && { method: lrMethod }).data;
  const [chosenForm, setForm] = useStored<(typeof FORMS)[number]['id'] | undefined>('table form', undefined);
  const form = chosenForm ?? (outline && outline.rowCount > MOST_STATES_IN_GRID ? 'states' : 'grid');
  const isByState = lrMethod !== undefined && form === 'states';
  const findWhat =
    lrMethod && automaton?.generator
      ? `Find 12, id, ${automaton.generator} state 12`
      : 'Find a state or symbol';
  useExportables(
    outline
      ? [
          {
            title: outline.title,
            name: view === 'table' ? method : `${method}-${view}`,
            subject: { kind: 'table', table },
          },
        ]
      : [],
  );
  const asked = useQuery('tableCell', cell && { table, cell });
  const detail = asked.data?.reasons.length ? asked.data : undefined;

  const productions = [
    ...new Set(detail?.reasons.flatMap(({ sources }) => sources.map((each) => each.production))),
  ];
  // Only a choice moves the editor. After an edit it must stay where the user is typing.
  const justChosen = useRef(false);
  useEffect(() => {
    if (!cell) highlight([]);
    else if (justChosen.current && asked.current) highlight(productions, true);
    if (asked.current) justChosen.current = false;
  }, [asked.data, cell === undefined]);

  const choose = (chosen: CellName | null): void => {
    if (!chosen) return;
    justChosen.current = true;
    if (asked.current && JSON.stringify(chosen) === JSON.stringify(cell)) asked.retry();
    navigate({ cell: chosen });
  };
  const step = (backwards: boolean): void =>
    void ask('nextConflict', { table, from: cell, backwards }).then(choose, () => undefined);

  return (
    <>
      <div class="toolbar">
        <MethodSelect among={CLASS_IDS} />
        {views.length > 1 && (
          <Select
            label="View"
            value={view}
            choices={views}
            onChange={(id) => navigate({ method, view: id })}
          />
        )}
        {lrMethod && <Select label="Form" value={form} choices={FORMS} onChange={setForm} />}
        <FindInTable
          key={`${method} ${view}`}
          table={table}
          from={cell}
          placeholder={isLrClassId(method) ? findWhat : 'Find a symbol'}
          onFound={choose}
        />
        <ProductionsButton isList={outline?.layout === 'list'} />
      </div>
      {/* The reason why there is no table says the verdict too. */}
      {!(answer && 'missing' in answer && view === 'table') && (
        <div class="verdict-and-steps">
          <VerdictLine method={method} />
          {outline !== undefined && outline.conflictCount > 0 && <ConflictSteps onStep={step} />}
        </div>
      )}
      {outline?.remark !== undefined && <Notice>{outline.remark}</Notice>}
      <BesideProductions marked={productions} memory="table productions" isList={outline?.layout === 'list'}>
        {isByState ? (
          <ByState
            key={method}
            method={lrMethod}
            stateCount={outline?.rowCount ?? 0}
            selected={cell}
            onSelect={choose}
          />
        ) : (
          <TableView table={table} selected={cell} onSelect={choose} memory="tables" />
        )}
      </BesideProductions>
      {detail ? (
        <CellDetail method={method} inParsingTable={view === 'table'} detail={detail} />
      ) : (
        outline && (
          <p class="legend">
            {isByState
              ? 'Choose a symbol to see why, or the number after it to go to that state.'
              : outline.legend}{' '}
            {!isByState && outline.layout === 'grid' && view !== 'functions' && 'Choose a cell to see why.'}
          </p>
        )
      )}
    </>
  );
}
