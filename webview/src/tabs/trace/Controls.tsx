import type { JSX } from 'preact';
import { IconButton } from '../../components/Icon';
import { StepControls } from '../../components/StepControls';
import { Ending } from './Outcome';
import type { Outline, Run, StepView } from './use-run';

interface Props {
  run: Run;
  outline: Outline;
  /** Absent while it is on its way. */
  step?: StepView;
}

/** Playing stops at a conflict that nobody has decided. */
export function Controls({ run, outline, step }: Props): JSX.Element {
  const { goTo, undo } = run;
  return (
    <StepControls
      step={run.step}
      count={outline.stepCount}
      goTo={goTo}
      isLoading={!step}
      isBreakpoint={step?.choice?.by === 'default'}
      subject={run.id.sentence}
    >
      {outline.hasChoices && (
        <>
          <IconButton
            icon="git-branch"
            label="Go to the next choice"
            onClick={() => goTo(step?.nextChoice ?? run.step)}
          />
          <IconButton icon="discard" label="Undo the last choice" disabled={!undo} onClick={() => undo?.()} />
        </>
      )}
      <Ending run={run} outline={outline} />
    </StepControls>
  );
}
