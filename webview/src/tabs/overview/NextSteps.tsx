import type { JSX } from 'preact';
import type { ClassId } from '../../../../server/src/core/methods/common/classes';
import { CLASS_TITLES, counted, type QueryResult, WARNING_BY_DEFAULT } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { Transformations } from '../../components/Transformations';
import { VerdictLine } from '../../components/Verdict';
import { useCauseDetail } from '../../hooks/use-cause-detail';
import { useCursor } from '../../hooks/use-cursor';
import { useQuery } from '../../hooks/use-query';
import { useReading } from '../../hooks/use-reading';
import { post } from '../../state/host';
import { navigate } from '../../state/store';

/** Each costs a search for its fixes. */
const MOST_CAUSES = 3;

interface CauseProps {
  method: ClassId;
  cause: QueryResult<'causes'>['causes'][number];
}

function BestFix({ method, cause: { first: cell } }: CauseProps): JSX.Element {
  const params = { method, cell, answers: {} };
  const { data, error, current } = useQuery('causeFixes', params);
  const fix = data?.fixes.at(0);
  if (!fix)
    return (
      <p class="muted">
        {error ?? (current ? (data?.remarks.at(0) ?? 'No fix was found.') : 'Trying rewrites…')}
      </p>
    );
  return (
    <div class="best-fix" aria-busy={!current}>
      {fix.byHand === undefined && (
        <button
          class="primary"
          aria-label={`Apply: ${fix.title}`}
          disabled={!current}
          onClick={() => post({ type: 'applyFix', params: { ...params, title: fix.title } })}
        >
          Apply
        </button>
      )}
      <span>
        <strong>{fix.byHand === undefined ? fix.title : `By hand: ${fix.title}`}.</strong>{' '}
        <span class="muted">{fix.notes.join(' ')}</span>
      </span>
    </div>
  );
}

function CauseCard({ method, cause }: CauseProps): JSX.Element {
  const { span, line, first, productions } = cause;
  const { title, summary } = useCauseDetail(method, cause);
  const isAtCursor = useCursor().productions.some((each) => productions.includes(each));
  return (
    <section class={`cause-card ${isAtCursor ? 'at-cursor' : ''}`} aria-label={`${title}, line ${line}`}>
      <header>
        <h3>{title}</h3>
        <button class="link" onClick={() => post({ type: 'goTo', ...span })}>
          Line {line}
        </button>
        <button
          class="link"
          onClick={() => navigate({ tab: 'conflicts', method, view: 'table', cell: first })}
        >
          Example and all fixes
        </button>
      </header>
      <p>{summary}</p>
      <BestFix method={method} cause={cause} />
    </section>
  );
}

function Causes({ method }: { method: ClassId }): JSX.Element {
  return (
    <Answer of={useQuery('causes', { method })}>
      {(found) => (
        <>
          {found.causes.slice(0, MOST_CAUSES).map((cause) => (
            <CauseCard
              key={JSON.stringify([found.method, cause.first])}
              method={found.method}
              cause={cause}
            />
          ))}
          {found.causes.length > MOST_CAUSES && (
            <p>
              <button class="link" onClick={() => navigate({ tab: 'conflicts', method })}>
                {counted(found.causes.length - MOST_CAUSES, 'more cause')}
              </button>
            </p>
          )}
        </>
      )}
    </Answer>
  );
}

/** Another method that warns in the editor. */
function OtherGoal({ method }: { method: ClassId }): JSX.Element | null {
  if (useQuery('verdict', { method }).data?.member !== false) return null;
  return (
    <button class="secondary" onClick={() => navigate({ method })}>
      See why it is not {CLASS_TITLES[method]}
    </button>
  );
}

/** The verdict of the chosen method, and then either the causes to remove or what to do with the parser. */
export function NextSteps({ method }: { method: ClassId }): JSX.Element {
  const { data } = useQuery('verdict', { method });
  const { targets } = useReading();
  const member = data?.id === method ? data.member : null;
  return (
    <section class="next-steps" aria-label="What next">
      <VerdictLine method={method} />
      {member === false && <Causes key={method} method={method} />}
      <div class="next-buttons">
        <button
          class={member ? 'primary' : 'secondary'}
          onClick={() => navigate({ tab: 'tables', method, view: 'table' })}
        >
          Show the table
        </button>
        {member && (
          <button class="secondary" onClick={() => navigate({ tab: 'trace', machine: method })}>
            Trace a sentence
          </button>
        )}
        {member &&
          (targets.length > 0 ? targets : WARNING_BY_DEFAULT).map((id) => <OtherGoal key={id} method={id} />)}
        <Transformations />
      </div>
    </section>
  );
}
