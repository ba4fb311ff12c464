import type { ComponentChildren, JSX } from 'preact';
import { Split } from '../../components/Split';
import { stepKeys } from '../../components/StepControls';
import { Symbols } from '../../components/Symbols';
import { Controls } from './Controls';
import { MOVE_LOOKS } from './stage/moves';
import { Program } from './Program';
import { Row } from './Row';
import { Stage } from './stage/Stage';
import { Triangle } from './Triangle';
import type { Shown } from './use-run';
import { Why } from './Why';

/** The parts of the configuration that the stage does not draw. */
function Registers({ outline, step }: Shown): JSX.Element {
  return (
    <dl class="trace-registers">
      {outline.columns.slice(0, -1).map(
        ({ title, caption = title, isDrawn, hasSymbols, keep, legend }, column) =>
          !isDrawn && (
            <div key={title} title={legend}>
              <dt>{caption}</dt>
              <dd class={`code keep-${keep}`}>
                <span dir="ltr">
                  {step && (hasSymbols ? <Symbols text={step.cells[column]} /> : step.cells[column])}
                </span>
              </dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** What the machine consults for its move, if anything. */
function inUse({ machine, lineCount, run, step }: Shown): JSX.Element | false {
  if (machine.table) return <Row run={run} />;
  return lineCount > 0 && <Program machine={machine} lineCount={lineCount} current={step?.line} />;
}

/** The configuration, and the row or line in use. */
export function Configuration({ isNarrow, ...shown }: Shown & { isNarrow: boolean }): JSX.Element {
  const { machine, run, outline } = shown;
  return (
    <Split
      label={machine.table ? 'Between the machine and its row' : 'Between the machine and its program'}
      direction={isNarrow ? 'column' : 'row'}
      initial={(machine.table ?? machine.fillsTriangle) ? 68 : 56}
    >
      <>
        {machine.fillsTriangle ? (
          <Triangle run={run} />
        ) : (
          <Stage run={run.id} index={run.step} method={machine.table} tokenCount={outline.tokenCount} />
        )}
        <Registers {...shown} />
      </>
      {inUse(shown)}
    </Split>
  );
}

/** The controls and the current move with its reason, over the children. */
export function Machine({ children, ...shown }: Shown & { children?: ComponentChildren }): JSX.Element {
  const { machine, run, outline, step, isCurrent } = shown;
  return (
    <div
      class={`column ${children ? 'fill' : ''} move-${step ? MOVE_LOOKS[step.move.kind].tone : 'plain'}`}
      onKeyDown={(event) => {
        // The row and the program scroll with these keys.
        if (!(event.target as Element).closest('[role=region]'))
          stepKeys({ step: run.step, count: outline.stepCount, goTo: run.goTo })(event);
      }}
    >
      <Controls run={run} outline={outline} step={isCurrent ? step : undefined} />
      <Why
        step={step}
        remark={step?.move.kind === 'accept' ? outline.remark : undefined}
        isConflict={machine.table !== undefined}
        onChoose={isCurrent ? run.choose : undefined}
      />
      {children}
    </div>
  );
}
