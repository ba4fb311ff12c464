import type { JSX } from 'preact';
import type { LrClassId } from '../../../../server/src/core/methods/common/classes';
import type { QueryResult } from '../../../../server/src/protocol';
import { IconButton } from '../../components/Icon';
import { Symbols } from '../../components/Symbols';
import { ask } from '../../state/host';
import { navigate, usePlace } from '../../state/store';
import { type Merge, MergedStates } from './MergedStates';
import { StateItems } from './StateItems';

interface Props {
  method: LrClassId;
  view: QueryResult<'states'>[number];
  merge?: Merge;
  onShowAll: () => void;
}

/** One item set: where it comes from, its kernel, its closure and its transitions. */
export function StateCard({ method, view, merge, onShowAll }: Props): JSX.Element {
  const { state, origin, items, transitions, conflicts, shortened } = view;
  const chosen = usePlace('state') === state;
  const showInTable = async (): Promise<void> => {
    const { row, column } = await ask('tableCellAt', { table: { method }, row: state, column: 0 });
    navigate({
      tab: 'tables',
      method,
      view: 'table',
      cell: { row, column: conflicts.at(0)?.name ?? column },
    });
  };
  return (
    <section
      class={`state ${chosen ? 'chosen' : ''} ${conflicts.length > 0 ? 'conflict' : ''}`}
      data-state={state}
      tabIndex={-1}
    >
      <header>
        <h2 class="code">
          I{state}{' '}
          <span class="origin">
            = {origin}
            {view.generatorName && ` · ${view.generatorName}`}
          </span>
        </h2>
        <IconButton
          icon="table"
          label={`Show state ${state} in the table`}
          onClick={() => void showInTable().catch(() => undefined)}
        />
      </header>
      {conflicts.length > 0 && (
        <p class="state-conflicts">
          <strong>Conflict</strong> on{' '}
          <span class="code">
            {conflicts
              .slice(0, 8)
              .map(({ label }) => label)
              .join(' ')}
          </span>
          {conflicts.length > 8 && ` and ${conflicts.length - 8} more`}
        </p>
      )}
      <StateItems state={state} items={items} />
      {merge && <MergedStates {...merge} />}
      {(transitions.length > 0 || shortened) && (
        <p class="transitions">
          {transitions.map(({ label, target }) => (
            <button
              key={target}
              class="link code"
              aria-label={`On ${label}, go to state ${target}`}
              onClick={() => navigate({ state: target })}
            >
              on <Symbols text={label} />: I{target}
            </button>
          ))}
          {shortened && (
            <button class="link" onClick={onShowAll}>
              Shortened. Show all
            </button>
          )}
        </p>
      )}
    </section>
  );
}
