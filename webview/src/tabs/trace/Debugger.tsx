import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Answer } from '../../components/Answer';
import { Icon } from '../../components/Icon';
import { Notice } from '../../components/Notice';
import { stepKeys } from '../../components/StepControls';
import { useExportables } from '../../hooks/use-exportables';
import { useQuery } from '../../hooks/use-query';
import { highlight } from '../../state/host';
import { Controls } from './Controls';
import { InputText } from './InputText';
import { SidePane } from './Side';
import { Steps } from './Steps';
import { Why } from './Why';
import { type MachineView, type Outline, type Run, type StepView, useRun } from './use-run';

interface Props {
  machine: MachineView;
  sentence: string;
  lineCount: number;
}

/** Only stepping moves the editor. After an edit it must stay where the user is typing. */
function useHighlight({ id }: Run, step: StepView | undefined, isCurrent: boolean): void {
  const highlighted = useRef('');
  useEffect(() => {
    const key = JSON.stringify([id, step?.index]);
    if (!isCurrent || key === highlighted.current) return;
    highlighted.current = key;
    highlight(step?.production === undefined ? [] : [step.production]);
  }, [step]);
  useEffect(() => () => highlight([]), []);
}

function Stepping({
  machine,
  lineCount,
  run,
  outline,
}: Omit<Props, 'sentence'> & { run: Run; outline: Outline }): JSX.Element {
  const asked = useQuery('traceStep', { run: run.id, index: run.step });
  const step = asked.data;
  useHighlight(run, step, asked.current);
  useExportables([
    { title: 'Trace', name: `${machine.id}-trace`, subject: { kind: 'trace', run: run.id } },
    { title: 'Parse tree', name: 'tree', subject: { kind: 'tree', run: run.id } },
  ]);
  const { verdict, missed, message, stepCount } = outline;
  const icon = verdict === 'accepted' ? 'pass' : verdict === 'limit' || missed ? 'warning' : 'error';
  const onKeyDown = stepKeys({ step: run.step, count: stepCount, goTo: run.goTo });
  return (
    <>
      <div class="verdict-line trace-outcome" role="status">
        <Icon name={icon} class={icon} />
        <div>
          {message}{' '}
          {verdict !== 'accepted' && (
            <button class="link" onClick={() => run.goTo(stepCount - 1)}>
              Go to where it stops
            </button>
          )}
        </div>
      </div>
      <InputText run={run.id} position={step?.position ?? 0} goTo={run.goTo} />
      <div onKeyDown={onKeyDown}>
        <Controls run={run} outline={outline} step={asked.current ? step : undefined} />
        <Why
          step={step}
          isConflict={machine.table !== undefined}
          onChoose={asked.current ? run.choose : undefined}
        />
      </div>
      <div class="trace-body">
        <Steps run={run} outline={outline} onKeyDown={onKeyDown} />
        <SidePane machine={machine} lineCount={lineCount} run={run} step={step} />
      </div>
    </>
  );
}

/** A machine at work on a sentence. */
export function Debugger({ machine, sentence, lineCount }: Props): JSX.Element {
  const run = useRun(machine, sentence);
  return (
    <Answer of={run.outline} class="column fill">
      {(outline) =>
        'stepCount' in outline ? (
          <Stepping machine={machine} lineCount={lineCount} run={run} outline={outline} />
        ) : (
          <>
            <Notice kind={outline.verdict === 'rejected' ? 'error' : 'warning'}>
              {outline.message}{' '}
              {outline.verdict === 'rejected' &&
                'Mend it, or empty the box to see some sentences of the language.'}
            </Notice>
            <InputText run={run.wanted} />
          </>
        )
      }
    </Answer>
  );
}
