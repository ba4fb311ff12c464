import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { IconButton } from './Icon';
import { movedBy } from './keys';
import './step-controls.css';

const PLAY_INTERVAL_MS = 1100;

export interface Stepping {
  /** Counted from 0, and shown from 1. */
  step: number;
  count: number;
  goTo: (step: number) => void;
}

interface Props extends Stepping {
  /** The step is still on its way, so playing waits for it. */
  isLoading?: boolean;
  /** Playing stops when it comes to this step. */
  isBreakpoint?: boolean;
  /** Playing stops when this changes. */
  subject?: string;
  /** Stands after the counter. */
  children?: ComponentChildren;
}

/** The keys that step, for any element: the arrows, Page Up, Page Down, Home and End. */
export function stepKeys({ step, count, goTo }: Stepping): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.defaultPrevented || event.target instanceof HTMLInputElement) return;
    const to = movedBy(event, step, count) ?? movedBy(event, step, count, 'horizontal');
    if (to !== undefined) goTo(to);
  };
}

/** Playing goes on from any step, and from the last one begins again. */
function usePlaying({ step, count, goTo, isLoading, isBreakpoint, subject }: Props): [boolean, () => void] {
  const [startedAt, setStartedAt] = useState<number>();
  const isPlaying = startedAt !== undefined;
  const isLast = step >= count - 1;
  useEffect(() => setStartedAt(undefined), [subject]);
  useEffect(() => {
    if (!isPlaying || isLoading) return undefined;
    if (isLast || (isBreakpoint && step !== startedAt)) {
      setStartedAt(undefined);
      return undefined;
    }
    const timer = setTimeout(() => goTo(step + 1), PLAY_INTERVAL_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, isLoading, step, isLast]);
  const toggle = (): void => {
    const from = isLast ? 0 : step;
    if (!isPlaying) goTo(from);
    setStartedAt(isPlaying ? undefined : from);
  };
  return [isPlaying, toggle];
}

/** First, back, play, forward, last and a slider, for anything that has steps. */
export function StepControls(props: Props): JSX.Element {
  const { step, count, goTo, children } = props;
  const [isPlaying, togglePlaying] = usePlaying(props);
  const button = (icon: string, label: string, to: number): JSX.Element => (
    <IconButton
      icon={icon}
      label={label}
      disabled={to === step || to < 0 || to >= count}
      onClick={() => goTo(to)}
    />
  );
  return (
    <div class="step-controls" role="group" aria-label="Stepping" onKeyDown={stepKeys(props)}>
      <div class="step-buttons">
        {button('debug-reverse-continue', 'First step', 0)}
        {button('arrow-left', 'Step back', step - 1)}
        <IconButton
          icon={isPlaying ? 'debug-pause' : 'play'}
          label={isPlaying ? 'Pause' : 'Play'}
          onClick={togglePlaying}
        />
        {button('arrow-right', 'Step forward', step + 1)}
        {button('debug-continue', 'Last step', count - 1)}
      </div>
      <input
        type="range"
        aria-label="Step"
        min={1}
        max={count}
        value={step + 1}
        onInput={(event) => goTo(event.currentTarget.valueAsNumber - 1)}
      />
      <span class="step-counter" style={{ minWidth: `${2 * String(count).length + 3}ch` }}>
        {step + 1} of {count}
      </span>
      {children}
    </div>
  );
}
