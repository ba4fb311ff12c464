import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Answer } from '../../components/Answer';
import { IconButton } from '../../components/Icon';
import { Notice } from '../../components/Notice';
import { Split } from '../../components/Split';
import { type Exportable, useExportables } from '../../hooks/use-exportables';
import { useQuery } from '../../hooks/use-query';
import { useSize } from '../../hooks/use-size';
import { highlight } from '../../state/host';
import { hasText, InputText, OtherReading, useInput } from './InputText';
import { Configuration, Machine } from './Machine';
import { Rejection } from './Outcome';
import { SidePane } from './Side';
import { Steps } from './Steps';
import { type MachineView, type Run, type Shown, type StepView, useRun } from './use-run';

/** In pixels. From `WIDE` on the steps stand beside the machine, and from `TALL` on they have a pane under it. */
const [NARROW, WIDE, TALL] = [480, 1000, 820];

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

function Stepping(props: Omit<Shown, 'step' | 'isCurrent'>): JSX.Element {
  const { machine, run, outline } = props;
  const { data: step, current: isCurrent } = useQuery('traceStep', { run: run.id, index: run.step });
  const shown = { ...props, step, isCurrent };
  const input = useInput(run.id, step?.position ?? 0);
  useHighlight(run, step, isCurrent);
  const triangle: Exportable = {
    title: 'Triangle',
    name: 'triangle',
    subject: { kind: 'triangle', run: run.id },
  };
  useExportables([
    ...(machine.fillsTriangle ? [triangle] : []),
    { title: 'Trace', name: `${machine.id}-trace`, subject: { kind: 'trace', run: run.id } },
    { title: 'Parse tree', name: 'tree', subject: { kind: 'tree', run: run.id } },
    { title: 'Leftmost derivation', name: 'leftmost', subject: { kind: 'leftmost', run: run.id } },
    { title: 'Rightmost derivation', name: 'rightmost', subject: { kind: 'rightmost', run: run.id } },
  ]);
  const [isEnlarged, setEnlarged] = useState(false);
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const { width = 0, height = 0 } = size ?? {};
  const isWide = width >= WIDE && width > height;
  const hasStepsPane = isWide || height >= TALL;
  return (
    <div ref={frame} class="column fill">
      <Rejection outline={outline} />
      <OtherReading input={input} />
      {isEnlarged && <Machine {...shown} />}
      {size && (
        <Split
          label="Between the machine and the steps"
          direction={isWide ? 'row' : 'column'}
          initial={isWide ? 56 : hasStepsPane ? 50 : 69}
        >
          {!isEnlarged && (
            <Machine {...shown}>
              <Configuration {...shown} isNarrow={width < NARROW} />
            </Machine>
          )}
          <Split label="After the steps" direction={isWide && isEnlarged ? 'row' : 'column'} initial={45}>
            {hasStepsPane && <Steps run={run} outline={outline} />}
            <SidePane {...shown} input={input} withSteps={!hasStepsPane}>
              <IconButton
                icon={isEnlarged ? 'screen-normal' : 'screen-full'}
                label="Enlarge"
                pressed={isEnlarged}
                onClick={() => setEnlarged(!isEnlarged)}
              />
            </SidePane>
          </Split>
        </Split>
      )}
    </div>
  );
}

/** A sentence on which the machine could not begin. */
function Unread({ run, verdict, message }: { run: Run; verdict: string; message: string }): JSX.Element {
  const input = useInput(run.wanted);
  return (
    <>
      <Notice kind={verdict === 'rejected' ? 'error' : 'warning'}>
        {message}{' '}
        {verdict === 'rejected' && 'Mend it, or empty the box to see some sentences of the language.'}
      </Notice>
      <OtherReading input={input} />
      {hasText(input) && <InputText input={input} listsErrors={run.wanted.recover} />}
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
          <Unread run={run} {...outline} />
        )
      }
    </Answer>
  );
}
