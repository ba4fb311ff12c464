import type { JSX } from 'preact';
import type { ClassId } from '../../../server/src/core/methods/common/classes';
import { useQuery } from '../hooks/use-query';
import { navigate, usePlace } from '../state/store';
import { Icon } from './Icon';

export function VerdictIcon({ member }: { member: boolean | null }): JSX.Element {
  if (member === null) return <Icon name="question" class="warning" />;
  return member ? <Icon name="check" class="pass" /> : <Icon name="close" class="error" />;
}

/** Links to the views that hold the working behind a verdict, but for the one on show. */
export function WorkingLinks({ method }: { method: ClassId }): JSX.Element {
  const { data = [], current } = useQuery('tableViews', { method });
  const [tab, view] = [usePlace('tab'), usePlace('view')];
  const views = data.filter(({ id, isWorking }) => current && isWorking && (tab !== 'tables' || id !== view));
  return (
    <>
      {views.length > 0 && ' The working: '}
      {views.map(({ id, title }, index) => (
        <span key={id}>
          {index > 0 && ', '}
          <button class="link" onClick={() => navigate({ tab: 'tables', method, view: id })}>
            {title.toLowerCase()}
          </button>
        </span>
      ))}
    </>
  );
}

/** One line: whether the grammar is in the class, and why. */
export function VerdictLine({ method }: { method: ClassId }): JSX.Element {
  const { data, outdated } = useQuery('verdict', { method });
  return (
    <p class="verdict-line" role="status" aria-busy={outdated}>
      {data?.id === method && (
        <>
          <VerdictIcon member={data.member} />
          <span>
            <strong>
              {data.title}: {data.answer}.
            </strong>{' '}
            {data.reason}
            <WorkingLinks method={method} />
          </span>
        </>
      )}
    </p>
  );
}
