import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { QueryParams, QueryResult } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { Working } from '../../components/Working';
import { useQuery } from '../../hooks/use-query';
import { post } from '../../state/host';

type Found = NonNullable<QueryResult<'causeFixes'>>;
type Answers = QueryParams<'causeFixes'>['answers'];

const LINE_CLASSES: Partial<Record<string, string>> = { '+': 'added', '-': 'removed', '@': 'muted' };

function Question({
  question: { id, trees, taken, isAnswered },
  onAnswer,
}: {
  question: Found['questions'][number];
  onAnswer: (answers: Answers) => void;
}): JSX.Element {
  return (
    <div class="question" role="radiogroup" aria-label={`${trees.reduce} or ${trees.shift}`}>
      {(['reduce', 'shift'] as const).map((meaning) => (
        <label key={meaning} class="code">
          <input
            type="radio"
            name={id}
            checked={taken === meaning}
            onChange={() => onAnswer({ [id]: meaning })}
          />{' '}
          {trees[meaning]}
        </label>
      ))}
      {!isAnswered && <span class="muted">assumed</span>}
    </div>
  );
}

/** The search is made again for them, so they are asked for only once they are opened. */
function FixSteps(params: QueryParams<'fixSteps'>): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const asked = useQuery('fixSteps', isOpen ? params : undefined);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>The steps</summary>
      <Answer of={asked}>{(working) => working && <Working {...working} />}</Answer>
    </details>
  );
}

function Fix({
  fix: { title, notes, diff, byHand, hasSteps },
  params,
  isFirst,
  onApply,
}: {
  fix: Found['fixes'][number];
  params: QueryParams<'causeFixes'>;
  isFirst: boolean;
  onApply?: () => void;
}): JSX.Element {
  return (
    <section class="fix" aria-label={title}>
      <header>
        <h4>{title}</h4>
        {byHand === undefined && (
          <button class={isFirst ? 'primary' : 'secondary'} disabled={!onApply} onClick={onApply}>
            Apply
          </button>
        )}
      </header>
      {byHand !== undefined && <p>Write this one by hand. {byHand}</p>}
      {notes.length > 0 && <p class="muted">{notes.join(' ')}</p>}
      <details open={isFirst}>
        <summary>{byHand === undefined ? 'The change' : 'The rules, without their actions'}</summary>
        <pre class="code diff" tabIndex={0}>
          {diff.map((line, index) => (
            <div key={index} class={LINE_CLASSES[line.charAt(0)]}>
              {line || ' '}
            </div>
          ))}
        </pre>
      </details>
      {hasSteps && <FixSteps {...params} title={title} />}
    </section>
  );
}

/** The checked fixes of a cause, under the choices of meaning that they rest on. */
export function Fixes({ method, cell }: Omit<QueryParams<'causeFixes'>, 'answers'>): JSX.Element {
  const [answers, setAnswers] = useState<Answers>({});
  const asked = useQuery('causeFixes', { method, cell, answers });
  // An answer decides which questions come after it.
  const answer = ({ questions }: Found, index: number, given: Answers): void =>
    setAnswers({
      ...Object.fromEntries(questions.slice(0, index).map(({ id, taken }) => [id, taken])),
      ...given,
    });
  return (
    <section class="fixes" aria-label="Fixes">
      <h3>Fixes</h3>
      {asked.data === undefined && asked.error === undefined && (
        <p class="muted searching">Trying rewrites…</p>
      )}
      <Answer of={asked}>
        {(found) =>
          found && (
            <>
              {found.questions.length > 0 && <p>Which do you mean?</p>}
              {found.questions.map((question, index) => (
                <Question
                  key={question.id}
                  question={{
                    ...question,
                    taken: (answers as Partial<Answers>)[question.id] ?? question.taken,
                  }}
                  onAnswer={(given) => answer(found, index, given)}
                />
              ))}
              {found.fixes.map((fix, index) => (
                <Fix
                  key={fix.title}
                  fix={fix}
                  params={{ method, cell, answers }}
                  isFirst={index === 0}
                  onApply={
                    asked.current
                      ? () => post({ type: 'applyFix', params: { method, cell, answers, title: fix.title } })
                      : undefined
                  }
                />
              ))}
              {found.remarks.length > 0 && <p class="remarks">{found.remarks.join(' ')}</p>}
            </>
          )
        }
      </Answer>
    </section>
  );
}
