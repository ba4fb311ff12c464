import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { capitalised } from '../../../../server/src/protocol';
import { Pager } from '../../components/Pager';
import { Buttons } from '../../components/Select';
import { Symbols } from '../../components/Symbols';
import { useQuery } from '../../hooks/use-query';
import { highlight } from '../../state/host';
import type { Run, StepView } from './use-run';

const SIDES = [
  { id: 'leftmost', title: 'Leftmost' },
  { id: 'rightmost', title: 'Rightmost' },
] as const;

/** The whole configuration, the output band, and the derivation as far as the current step has got. */
export function Derivation({ run, step }: { run: Run; step?: StepView }): JSX.Element | null {
  const [page, setPage] = useState<{ step: number; from: number }>();
  const from = page?.step === run.step ? page.from : undefined;
  const [side, setSide] = useState<(typeof SIDES)[number]['id']>();
  const { data } = useQuery('traceDerivation', { run: run.id, index: run.step, from, side });
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // A leftmost derivation grows at its end, and a rightmost one that is found backwards at its beginning.
    const element = scroller.current;
    element?.scrollTo(0, data?.growsAtEnd && from === undefined ? element.scrollHeight : 0);
  }, [data]);
  if (!data) return null;
  return (
    <>
      <dl class="trace-bands">
        <dt>Configuration</dt>
        <dd class="code">({step?.cells.join(', ')})</dd>
        <dt>Productions, in the order used</dt>
        <dd class="code">{data.output || 'ε'}</dd>
      </dl>
      <div
        ref={scroller}
        class="trace-derivation scroller fill"
        role="region"
        aria-label="Derivation"
        tabIndex={0}
      >
        {data.hasBothSides && (
          <Buttons
            label="Derivation"
            value={data.side}
            choices={SIDES}
            onChange={(id) => {
              setSide(id);
              setPage(undefined);
            }}
          />
        )}
        <table>
          <caption>
            {capitalised(data.side)} derivation{data.isOfWholeTree && ' of the finished tree'}
          </caption>
          <tbody class="code">
            {data.lines.map(({ before, added, after, production }, index) => (
              <tr key={index}>
                <td>{production && '⇒'}</td>
                <td>
                  <Symbols text={before} />{' '}
                  {added !== '' && (
                    <mark>
                      <Symbols text={added} />
                    </mark>
                  )}{' '}
                  <Symbols text={after} />
                </td>
                <td>
                  {production && (
                    <button
                      class="link"
                      tabIndex={-1}
                      disabled={!data.isInEditor}
                      onClick={() => highlight([production.number], true)}
                    >
                      {production.number}. <Symbols text={production.text} />
                    </button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager
        noun="forms"
        from={data.from}
        size={data.pageSize}
        count={data.count}
        onTurn={(to) => setPage({ step: run.step, from: to })}
      />
    </>
  );
}
