import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { QueryResult } from '../../../../server/src/protocol';
import { Action, explaining } from '../../components/Action';
import { Symbols } from '../../components/Symbols';
import { useQuery } from '../../hooks/use-query';
import { highlight } from '../../state/host';
import { navigate } from '../../state/store';
import type { Run } from './use-run';
import './row.css';

type View = NonNullable<QueryResult<'traceRow'>>;

function Cells({ method, cells, moreCells }: View): JSX.Element {
  return (
    <div class="row-cells">
      <dl class="code">
        {cells.map(({ label, entries, isInUse }) => (
          <div
            key={label}
            class={entries.length === 1 ? '' : entries.length === 0 ? 'empty' : 'conflict'}
            aria-current={isInUse ? 'step' : undefined}
          >
            <dt>
              <Symbols text={label} />
            </dt>
            <dd>
              {entries.length === 0 && 'error'}
              {entries.flatMap((entry, index) => [
                index > 0 && '/',
                <Action method={method} entry={entry} />,
              ])}
            </dd>
          </div>
        ))}
      </dl>
      {moreCells > 0 && <p class="muted">and {moreCells} more</p>}
    </div>
  );
}

/** The second cell that a reduction reads. */
function Goto({ method, goto }: View): JSX.Element | null {
  if (!goto) return null;
  const state = (number: number): JSX.Element => (
    <span class="row-state" {...explaining({ method, entry: `I${number}` })}>
      {number}
    </span>
  );
  return (
    <p class="row-goto">
      Then goto({state(goto.from)},{' '}
      <span class="code">
        <Symbols text={goto.symbol} />
      </span>
      ) = {state(goto.to)}
    </p>
  );
}

/** The row of the table that the step reads, and the state's items or the productions behind it. */
export function Row({ run }: { run: Run }): JSX.Element {
  const row = useQuery('traceRow', { run: run.id, index: run.step }).data;
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    box.current?.scrollTo(0, 0);
    box.current?.querySelector('dl > [aria-current]')?.scrollIntoView({ block: 'nearest' });
  }, [row]);
  const state = row?.state;
  return (
    <div ref={box} class="trace-in-use fill" role="region" aria-label="The row in use" tabIndex={0}>
      {row === null && <p class="muted">This step reads no row of the table.</p>}
      {row && (
        <>
          <header>
            {state === undefined ? (
              <h2>
                Row{' '}
                <span class="code">
                  <Symbols text={row.label} />
                </span>
              </h2>
            ) : (
              <>
                <h2>
                  State <span class="row-state">{state}</span>
                </h2>{' '}
                <button
                  class="link"
                  onClick={() => navigate({ tab: 'automaton', method: row.method, state })}
                >
                  In the automaton
                </button>
              </>
            )}
          </header>
          <Cells {...row} />
          <Goto {...row} />
          {row.reasons.map((reason) => (
            <p key={reason}>{reason}</p>
          ))}
          <ul class="row-lines">
            {row.lines.map(({ text, lookaheads, production, isInUse }) => (
              <li key={text} aria-current={isInUse ? 'step' : undefined}>
                <button
                  class="link code"
                  title={`Show production ${production} in the editor`}
                  onClick={() => highlight([production], true)}
                >
                  {state === undefined && `${production}. `}
                  <Symbols text={text} />
                  {lookaheads !== undefined && (
                    <>
                      ,{' '}
                      <span class="row-lookaheads">
                        <Symbols text={lookaheads} />
                      </span>
                    </>
                  )}
                </button>
              </li>
            ))}
            {row.moreLines > 0 && <li class="muted">and {row.moreLines} more</li>}
          </ul>
        </>
      )}
    </div>
  );
}
