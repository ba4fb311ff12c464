import type { JSX } from 'preact';
import type { ClassId } from '../../../../server/src/core/methods/common/classes';
import { CLASS_IDS, CLASS_TITLES, type QueryResult } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { Icon } from '../../components/Icon';
import { Productions } from '../../components/Productions';
import { ReadingNotes } from '../../components/ReadingNotes';
import { Scroller } from '../../components/Scroller';
import { Select, useMethod } from '../../components/Select';
import { SymbolChip } from '../../components/Symbols';
import { TransformView } from '../../components/Transformations';
import { useExportables } from '../../hooks/use-exportables';
import { type Asked, useQuery } from '../../hooks/use-query';
import { navigate, usePlace, useStored } from '../../state/store';
import { ClassDiagram } from './ClassDiagram';
import { NextSteps } from './NextSteps';
import { Railroads } from './Railroads';
import './overview.css';

const AMBIGUITY_ICONS = {
  ambiguous: { name: 'warning', class: 'warning' },
  unambiguous: { name: 'check', class: 'pass' },
  undecided: { name: 'question', class: 'warning' },
};

const RULE_FORMS = [
  { id: 'diagrams', title: 'Diagrams' },
  { id: 'productions', title: 'Productions' },
] as const;

function Ambiguity({
  data,
  error,
  outdated,
  method,
}: Asked<QueryResult<'ambiguity'>> & { method: ClassId }): JSX.Element {
  const { sentence } = data ?? {};
  const isSettled =
    useQuery('verdict', { method }).data?.withPrecedence === true && data?.verdict === 'ambiguous';
  return (
    <p class="verdict-line ambiguity-line" aria-busy={outdated}>
      {data && <Icon {...AMBIGUITY_ICONS[isSettled ? 'unambiguous' : data.verdict]} />}
      <span>
        {isSettled && (
          <strong>The precedence declarations settle every conflict of {CLASS_TITLES[method]}. </strong>
        )}
        {data?.text ?? error ?? <span class="muted">Looking for a sentence with two trees…</span>}{' '}
        {sentence !== undefined && (
          <button class="link" onClick={() => navigate({ tab: 'trace', machine: 'earley', sentence })}>
            Show both
          </button>
        )}
      </span>
    </p>
  );
}

function SymbolLists(): JSX.Element {
  return (
    <Answer of={useQuery('summary', {})}>
      {(lists) => (
        <dl class="symbol-lists">
          {lists.map(({ title, labels, more }) => (
            <div key={title}>
              <dt>{title}</dt>
              <dd class="members">
                {labels.map((label, index) => (
                  <SymbolChip key={index} label={label} />
                ))}
                {more > 0 && <span class="muted">and {more} more</span>}
              </dd>
            </div>
          ))}
        </dl>
      )}
    </Answer>
  );
}

/** What the grammar is, and what to do next. */
function Summary(): JSX.Element {
  useExportables([
    { title: 'Classes', name: 'classes', subject: { kind: 'classes' } },
    { title: 'Railroad diagrams', name: 'railroad', subject: { kind: 'railroad' } },
    { title: 'Productions', name: 'productions', subject: { kind: 'productions' } },
  ]);
  const method = useMethod(CLASS_IDS);
  const ambiguity = useQuery('ambiguity', {});
  const verdict = ambiguity.current ? ambiguity.data?.verdict : undefined;
  const [form, setForm] = useStored<(typeof RULE_FORMS)[number]['id']>('rule form', 'diagrams');
  return (
    <Scroller label="Overview" class="fill page overview">
      <div>
        <ReadingNotes />
        <Ambiguity {...ambiguity} method={method} />
        <ClassDiagram
          chosen={method}
          isUnambiguous={
            verdict === undefined || verdict === 'undecided' ? undefined : verdict === 'unambiguous'
          }
        />
        <NextSteps method={method} />
      </div>
      <div>
        <div class="section-heading">
          <h2>The rules, as they were understood</h2>
          <Select label="Show the rules as" value={form} choices={RULE_FORMS} onChange={setForm} />
        </div>
        {form === 'diagrams' ? <Railroads /> : <Productions memory="overview productions" />}
        <h2>Symbols</h2>
        <SymbolLists />
      </div>
    </Scroller>
  );
}

export function Overview(): JSX.Element {
  return usePlace('transformation') === undefined ? <Summary /> : <TransformView />;
}
