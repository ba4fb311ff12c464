import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ClassId } from '../../../../server/src/core/methods/common/classes';
import { counted, type QueryResult } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { Icon } from '../../components/Icon';
import { useCauseDetail } from '../../hooks/use-cause-detail';
import { post } from '../../state/host';
import { navigate } from '../../state/store';
import { Examples } from './Examples';
import { Fixes } from './Fixes';

interface Props {
  method: ClassId;
  cause: QueryResult<'causes'>['causes'][number];
  isOpen: boolean;
}

/** A line for a cause, and when it is open, what it does, its fixes and its examples. */
export function Cause({ method, cause, isOpen }: Props): JSX.Element {
  const { first, span, line, count } = cause;
  const { asked, title, summary } = useCauseDetail(method, cause, isOpen);
  const section = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (isOpen) section.current?.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }, [isOpen]);
  return (
    <section ref={section} class="cause" aria-label={`${title}, line ${line}`}>
      <header>
        <button
          class="cause-title"
          aria-expanded={isOpen}
          onClick={() => navigate({ view: 'table', cell: first })}
        >
          <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} />
          <strong>{title}</strong>
          <span class="muted">{counted(count, 'conflict')}</span>
        </button>
        <button
          class="link"
          title="Go to the place to change"
          onClick={() => post({ type: 'goTo', ...span })}
        >
          Line {line}
        </button>
      </header>
      <p class="summary">{summary}</p>
      {isOpen && (
        <>
          {asked.data === undefined && asked.error === undefined && (
            <p class="muted searching">Looking for examples…</p>
          )}
          <Answer of={asked}>
            {(detail) =>
              detail && (
                <>
                  {detail.details.length > 0 && <p class="details">{detail.details.join(' ')}</p>}
                  <p class="consequence">
                    <strong>If it stays:</strong> {detail.consequence}
                  </p>
                  <Fixes method={method} cell={first} />
                  <Examples detail={detail} />
                </>
              )
            }
          </Answer>
        </>
      )}
    </section>
  );
}
