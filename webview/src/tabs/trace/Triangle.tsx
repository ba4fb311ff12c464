import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { useQuery } from '../../hooks/use-query';
import type { Run } from './use-run';
import './triangle.css';

/** CYK's table as the current step leaves it: each cell stands over the tokens that it is about. */
export function Triangle({ run }: { run: Run }): JSX.Element | null {
  const view = useQuery('traceTriangle', { run: run.id, index: run.step }).data;
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => {
    scroller.current
      ?.querySelector('.cyk-cell.filled')
      ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [view]);
  if (!view) return null;
  const { tokens, rows, isWhole, width } = view;
  if (tokens.length === 0) return <p class="page muted">The empty sentence has no triangle.</p>;
  return (
    <>
      <div ref={scroller} class="cyk scroller fill" role="group" aria-label="CYK triangle" tabIndex={0}>
        <div class="cyk-rows code" style={{ '--characters': width, '--count': tokens.length }}>
          {rows.map((cells, row) => (
            <div key={row} class="cyk-row">
              {cells.map(({ name, isReached, entries, role = '' }) => (
                <div key={name} class={`cyk-cell ${role} ${isReached ? '' : 'ahead'}`}>
                  <small
                    title={`${name} holds what derives tokens ${name.slice(2, -1).replace(',', ' to ')}`}
                  >
                    {name.slice(2, -1)}
                  </small>
                  {entries.map(({ label, step, isUsed }) => (
                    <button
                      key={step}
                      class={isUsed ? 'nonterminal used' : 'nonterminal'}
                      title={`Why ${label} is in ${name}: step ${step + 1}`}
                      tabIndex={-1}
                      onClick={() => run.goTo(step)}
                    >
                      {label}
                    </button>
                  ))}
                  {isReached && entries.length === 0 && <span class="muted">∅</span>}
                </div>
              ))}
            </div>
          ))}
          <div class="cyk-row cyk-sentence">
            {tokens.map(({ label, number, role = '' }) => (
              <div key={number} class={`cyk-token terminal ${role}`}>
                {label}
              </div>
            ))}
          </div>
        </div>
      </div>
      {!isWhole && (
        <p class="legend">
          Only tokens {tokens[0].number} to {tokens[tokens.length - 1].number} are drawn. The export has all.
        </p>
      )}
    </>
  );
}
