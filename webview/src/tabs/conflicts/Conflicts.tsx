import type { JSX } from 'preact';
import type { ClassId } from '../../../../server/src/core/methods/common/classes';
import {
  capitalised,
  CLASS_IDS,
  CLASS_TITLES,
  counted,
  type QueryResult,
  USUAL_CLASS_IDS,
} from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { Notice } from '../../components/Notice';
import { Scroller } from '../../components/Scroller';
import { MethodSelect, useMethod } from '../../components/Select';
import { VerdictLine, WorkingLinks } from '../../components/Verdict';
import { useCursor } from '../../hooks/use-cursor';
import { useQuery } from '../../hooks/use-query';
import { navigate, usePlace } from '../../state/store';
import { Cause } from './Cause';
import './conflicts.css';

function OtherMethod({ method }: { method: ClassId }): JSX.Element | null {
  const { data } = useQuery('verdict', { method });
  if (data?.member !== false) return null;
  return (
    <li>
      <button class="link" onClick={() => navigate({ method })}>
        {capitalised(CLASS_TITLES[method])}
      </button>
      : {data.reason}
    </li>
  );
}

function NoConflict({ method }: { method: ClassId }): JSX.Element {
  const { data } = useQuery('verdict', { method });
  // In an empty language there is no table, and so no conflict either.
  if (!data?.member) return <VerdictLine method={method} />;
  return (
    <Scroller label="No conflict" class="fill page">
      <Notice kind="pass">
        {data.withPrecedence ? '' : `The grammar is ${CLASS_TITLES[method]}. `}
        {data.reason}{' '}
        <button class="link" onClick={() => navigate({ tab: 'tables', view: 'table' })}>
          Show the table
        </button>
        .<WorkingLinks method={method} />
      </Notice>
      <div class="other-methods">
        <h2>Methods that have conflicts</h2>
        <ul>
          {USUAL_CLASS_IDS.filter((id) => id !== method).map((id) => (
            <OtherMethod key={id} method={id} />
          ))}
        </ul>
      </div>
    </Scroller>
  );
}

function Ambiguity(): JSX.Element | null {
  const { data, current } = useQuery('ambiguity', {});
  return data && current ? <p class="muted ambiguity">{data.text}</p> : null;
}

function CauseList({ method, causes, chosen = 0, unlisted }: QueryResult<'causes'>): JSX.Element {
  useCursor(({ productions }) => {
    const isAtCursor = (cause: (typeof causes)[number]): boolean =>
      cause.productions.some((each) => productions.includes(each));
    const cause = isAtCursor(causes[chosen]) ? undefined : causes.find(isAtCursor);
    if (cause) navigate({ view: 'table', cell: cause.first });
  });
  const conflicts = causes.reduce((sum, { count }) => sum + count, 0);
  return (
    <Scroller label="Causes of conflicts" class="fill page causes">
      <h2>
        {counted(causes.length, 'cause')} of {counted(conflicts, 'conflict')}
        {unlisted > 0 && `, and ${counted(unlisted, 'more conflict')} not listed`}
      </h2>
      <Ambiguity />
      {causes.map((cause, index) => (
        <Cause
          key={JSON.stringify([method, cause.first])}
          method={method}
          cause={cause}
          isOpen={index === chosen}
        />
      ))}
    </Scroller>
  );
}

export function Conflicts(): JSX.Element {
  const method = useMethod(CLASS_IDS);
  const asked = useQuery('causes', { method, cell: usePlace('cell') });
  return (
    <>
      <div class="toolbar">
        <MethodSelect among={CLASS_IDS} />
      </div>
      <Answer of={asked} class="column fill">
        {(data) =>
          data.causes.length === 0 ? (
            <NoConflict key={data.method} method={data.method} />
          ) : (
            <CauseList {...data} />
          )
        }
      </Answer>
    </>
  );
}
