import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SetKind } from '../../../../server/src/core/grammar/rounds';
import type { CellName } from '../../../../server/src/core/grammar/table';
import type { QueryParams } from '../../../../server/src/protocol';
import type { TableId } from '../../../../server/src/queries/tables';
import { Detail } from '../../components/Detail';
import { Notice } from '../../components/Notice';
import { ReasonChain } from '../../components/ReasonChain';
import { Select } from '../../components/Select';
import { FindInTable } from '../../components/table/FindInTable';
import { TableView } from '../../components/table/TableView';
import { useExportables } from '../../hooks/use-exportables';
import { useQuery } from '../../hooks/use-query';
import { useStored } from '../../state/store';
import { Calculator } from './Calculator';
import { Rounds } from './Rounds';
import { SETS_VIEW } from './stored';
import './sets.css';

const SETS = { method: 'sets' } as const;

const VIEWS = [
  { id: 'result', title: 'Sets' },
  { id: 'rounds', title: 'Round by round' },
  { id: 'calculator', title: 'Calculator' },
] as const;
const KINDS = (['Nullable', 'FIRST', 'FOLLOW'] as const).map((id) => ({ id, title: id }));

const LENGTHS = [
  { id: 'sets', title: 'k = 1' },
  { id: 'll2', title: 'k = 2' },
  { id: 'll3', title: 'k = 3' },
] as const;

type Member = QueryParams<'whyMember'>;

function FinishedSets({ found }: { found?: CellName }): JSX.Element {
  const [chosen, choose] = useStored<Member | undefined>('chosen member', undefined);
  const { data: why, outdated } = useQuery('whyMember', chosen);
  const outline = useQuery('tableOutline', SETS).data;
  const drawMember = (label: string, { row, column }: CellName): JSX.Element => {
    const member = { nonterminal: row, set: column as SetKind, label };
    const pressed =
      chosen?.nonterminal === row &&
      chosen.set === column &&
      (column === 'Nullable' || chosen.label === label);
    return (
      <button
        class={`member ${column === 'Nullable' ? 'plain' : 'symbol terminal'}`}
        title="Why?"
        tabIndex={-1}
        aria-pressed={pressed}
        onClick={() => choose(pressed ? undefined : member)}
      >
        {label}
      </button>
    );
  };
  return (
    <>
      {outline && 'remark' in outline && outline.remark !== undefined && <Notice>{outline.remark}</Notice>}
      <div class="column snug">
        <TableView table={SETS} selected={found} memory="sets" drawMember={drawMember} />
      </div>
      {why ? (
        <Detail
          label="Why"
          header={<h2>{why.question}</h2>}
          outdated={outdated}
          onClose={() => choose(undefined)}
        >
          <ReasonChain reasons={why.reasons} />
          {why.moreReasons > 0 && <p class="muted">and {why.moreReasons} more</p>}
        </Detail>
      ) : (
        <p class="legend">
          Choose a member, or a yes or no, to see why; the arrow keys move between them. FIRST holds terminals
          only: books that put ε in it do so exactly for the nullable nonterminals.
        </p>
      )}
    </>
  );
}

/** FIRSTk and FOLLOWk. */
function LongerSets({ table, found }: { table: TableId; found?: CellName }): JSX.Element {
  const outline = useQuery('tableOutline', table).data;
  return (
    <>
      <TableView table={table} selected={found} memory="sets" />
      {outline && 'legend' in outline && <p class="legend">{outline.legend}</p>}
    </>
  );
}

export function Sets(): JSX.Element {
  const [found, setFound] = useState<CellName>();
  const [view, setView] = useStored<SetKind | 'result' | 'calculator'>(SETS_VIEW, 'result');
  const set = view === 'result' || view === 'calculator' ? undefined : view;
  const [method, setMethod] = useStored<(typeof LENGTHS)[number]['id']>('sets length', 'sets');
  const longer = view === 'result' && method !== 'sets' ? { method, view: 'sets' } : undefined;
  useExportables([
    longer
      ? { title: 'FIRSTk and FOLLOWk', name: `${method}-sets`, subject: { kind: 'table', table: longer } }
      : { title: 'Nullable, FIRST and FOLLOW', name: 'sets', subject: { kind: 'table', table: SETS } },
  ]);
  return (
    <>
      <div class="toolbar">
        <Select
          label="View"
          value={set ? 'rounds' : view}
          choices={VIEWS}
          onChange={(id) => setView(id === 'rounds' ? (set ?? 'FIRST') : id)}
        />
        {set && <Select label="Set" value={set} choices={KINDS} onChange={setView} />}
        {view === 'result' && (
          <Select label="Tokens of lookahead" value={method} choices={LENGTHS} onChange={setMethod} />
        )}
        {view === 'result' && (
          <FindInTable table={longer ?? SETS} placeholder="Find a nonterminal" onFound={setFound} />
        )}
      </div>
      {view === 'result' &&
        (longer ? <LongerSets table={longer} found={found} /> : <FinishedSets found={found} />)}
      {set && <Rounds key={set} set={set} />}
      {view === 'calculator' && <Calculator />}
    </>
  );
}
