import type { JSX } from 'preact';
import { CLASS_IDS } from '../../../server/src/protocol';
import { useExportables } from '../hooks/use-exportables';
import { useQuery } from '../hooks/use-query';
import { post } from '../state/host';
import { navigate, usePlace } from '../state/store';
import { Answer } from './Answer';
import { Notice } from './Notice';
import { Scroller } from './Scroller';
import { Select, useMethod } from './Select';
import { Working } from './Working';

/** The way into the working of the transformations, beginning with the one that aims at the chosen method. */
export function Transformations(): JSX.Element {
  const method = useMethod(CLASS_IDS);
  const transformation = method === 'operator' ? 'operator-form' : method;
  return (
    <button class="secondary" onClick={() => navigate({ tab: 'overview', transformation })}>
      Transform step by step
    </button>
  );
}

/** One transformation, or the first if none has the wanted name: its steps to read, and its result to apply. */
export function TransformView(): JSX.Element {
  const offered = useQuery('transformations', {}).data ?? [];
  const wanted = usePlace('transformation');
  const name = (offered.find((each) => each.name === wanted) ?? offered.at(0))?.name;
  const asked = useQuery('transformationSteps', name && { name });
  const working = asked.data?.name === name ? asked.data : undefined;
  useExportables(name ? [{ title: 'Steps', name: `${name}-steps`, subject: { kind: 'steps', name } }] : []);
  const canApply = asked.current && working?.canApply === true;
  return (
    <>
      <div class="toolbar">
        <Select<string>
          label="Transformation"
          value={name ?? ''}
          choices={offered.map((each) => ({ id: each.name, title: each.title }))}
          onChange={(transformation) => navigate({ transformation })}
        />
        <button
          class="primary"
          aria-disabled={!canApply}
          onClick={() =>
            canApply && post({ type: 'applyTransformation', name: working.name, title: working.title })
          }
        >
          Apply
        </button>
        <button class="link" onClick={() => navigate({ tab: 'overview' })}>
          Back to the overview
        </button>
      </div>
      <Scroller key={name} label={`Steps of ${name ?? 'the transformation'}`} class="fill page">
        <Answer of={{ ...asked, data: working }}>
          {({ steps, omitted, notes, isSuccess }) => (
            <>
              {notes.length > 0 && <Notice kind={isSuccess ? 'pass' : 'warning'}>{notes.join(' ')}</Notice>}
              <Working steps={steps} omitted={omitted} />
            </>
          )}
        </Answer>
      </Scroller>
    </>
  );
}
