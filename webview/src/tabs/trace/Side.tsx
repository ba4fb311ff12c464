import type { ComponentChildren, JSX } from 'preact';
import type { ClassId } from '../../../../server/src/core/methods/common/classes';
import { CLASSES, counted, isLrClassId } from '../../../../server/src/protocol';
import { ParseTree } from '../../components/ParseTree';
import { Tabs } from '../../components/Tabs';
import { TableView } from '../../components/table/TableView';
import { useQuery } from '../../hooks/use-query';
import { useStored } from '../../state/store';
import { Ambiguity } from './Ambiguity';
import { Derivation } from './Derivation';
import { hasText, InputText, type InputView } from './InputText';
import { Program } from './Program';
import { Steps } from './Steps';
import type { Run, Shown, StepView } from './use-run';

/** `machine` is the machine's table. */
type SideId = 'steps' | 'machine' | 'program' | 'tree' | 'derivation' | 'text' | 'ambiguity';

function WholeTable({ method, step }: { method: ClassId; step?: StepView }): JSX.Element {
  const table = { method, view: step?.view ?? CLASSES[method].traceView };
  const outline = useQuery('tableOutline', isLrClassId(method) ? undefined : table).data;
  return (
    <>
      <TableView table={table} selected={step?.cell} memory="trace table" />
      {outline && 'legend' in outline && <p class="legend">{outline.legend}</p>}
    </>
  );
}

function WholeTree({ run }: { run: Run }): JSX.Element | null {
  const tree = useQuery('traceTree', { run: run.id, index: run.step }).data;
  if (!tree) return null;
  if (tree.nodes.length === 0 && !tree.tooLarge) return <p class="muted">There is no tree at this step.</p>;
  return <ParseTree tree={tree} label="The tree so far" />;
}

interface Props extends Shown {
  input?: InputView;
  /** The steps have no pane of their own. */
  withSteps: boolean;
  /** Stands after the tabs. */
  children: ComponentChildren;
}

/** What goes with the machine, one at a time: its steps, its whole table and tree, the derivation, the text. */
export function SidePane({
  machine,
  lineCount,
  run,
  outline,
  step,
  input,
  withSteps,
  children,
}: Props): JSX.Element {
  const [stored, setSide] = useStored<SideId>('trace side', 'steps');
  const ambiguity = useQuery('ambiguousTrees', { sentence: run.id.sentence, form: run.id.form }).data;
  const treeCount = ambiguity?.trees.length ?? 0;
  const errorCount = run.id.recover ? (input?.errors.length ?? 0) : 0;
  const sides: { id: SideId; title: string; view: JSX.Element | false | undefined }[] = [
    { id: 'steps', title: 'Steps', view: withSteps && <Steps run={run} outline={outline} /> },
    {
      id: 'machine',
      title: 'Table',
      view: machine.table && <WholeTable method={machine.table} step={step} />,
    },
    {
      id: 'program',
      title: machine.programTitle ?? '',
      // A machine without a table has its program beside its picture.
      view: machine.table && lineCount > 0 && (
        <Program machine={machine} lineCount={lineCount} current={step?.line} />
      ),
    },
    { id: 'derivation', title: 'Derivation', view: <Derivation run={run} step={step} /> },
    { id: 'tree', title: 'Tree', view: <WholeTree run={run} /> },
    {
      id: 'text',
      title: errorCount > 0 ? `Text: ${counted(errorCount, 'error')}` : 'Text',
      view: hasText(input) && (
        <InputText
          input={input}
          position={step?.position ?? 0}
          listsErrors={errorCount > 0}
          goTo={run.goTo}
        />
      ),
    },
    {
      id: 'ambiguity',
      title: `Ambiguous: ${treeCount}${ambiguity?.more ? '+' : ''} trees`,
      view: ambiguity && treeCount > 0 && (
        <Ambiguity {...ambiguity} canFollow={machine.table !== undefined} />
      ),
    },
  ];
  const choices = sides.filter(({ view }) => view);
  const { id, title, view } = choices.find((side) => side.id === stored) ?? choices[0];
  return (
    <div class="trace-side column fill">
      <div class="views">
        <Tabs label="Beside the machine" value={id} choices={choices} onChange={setSide} />
        {children}
      </div>
      <div class="column fill" role="tabpanel" aria-label={title}>
        {view}
      </div>
    </div>
  );
}
