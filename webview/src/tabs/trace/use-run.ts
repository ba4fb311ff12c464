import { useLayoutEffect, useRef } from 'preact/hooks';
import type { QueryResult } from '../../../../server/src/protocol';
import type { RunId } from '../../../../server/src/queries/trace-runs';
import { type Asked, useQuery } from '../../hooks/use-query';
import { navigate, recall, usePlace, useStored } from '../../state/store';

export type MachineView = QueryResult<'machines'>[number];
export type Outline = Extract<QueryResult<'traceOutline'>, { stepCount: number }>;
export type StepView = QueryResult<'traceStep'>;

/** The user's choices. They hold only for the run that they were made in. */
interface Progress {
  run: string;
  /** Counted from 0. Only earlier releases stored it here; it is now part of the place. */
  step?: number;
  choices: [step: number, option: number][];
}

export interface Run {
  /** The run that `outline` is about. While the user types, it is an earlier one than the sentence box shows. */
  id: RunId;
  /** The run that the sentence box shows. */
  wanted: RunId;
  outline: Asked<QueryResult<'traceOutline'>>;
  step: number;
  goTo: (step: number) => void;
  /** Takes an option at the current step and moves on. The choices after it are forgotten. */
  choose: (option: number) => void;
  /** Absent until the user has chosen. */
  undo?: () => void;
}

/** All that the parts of the tab show. */
export interface Shown {
  machine: MachineView;
  /** Of the machine's program. */
  lineCount: number;
  run: Run;
  outline: Outline;
  step?: StepView;
  /** `step` is the run's step, and not still the one before. */
  isCurrent: boolean;
}

/** The derivation that was last opened. Being sent to one again starts afresh, and a reload does not. */
let opened = recall('derivation');

export function useRecovery(): [boolean, (recover: boolean) => void] {
  return useStored('trace recovery', false);
}

export function useRun({ id: machine, recovers }: MachineView, sentence: string): Run {
  const recover = useRecovery()[0] && recovers === true;
  const form = usePlace('asText') ? ('text' as const) : ('either' as const);
  const derivation = usePlace('derivation');
  const cell = usePlace('cell');
  const placed = usePlace('step');
  const run = JSON.stringify([machine, sentence, derivation, ...(recover ? ['recover'] : [])]);
  const fresh: Progress = { run, choices: [] };
  const [stored, store] = useStored('trace progress', fresh);
  const isReopened = derivation !== undefined && derivation !== opened;
  useLayoutEffect(() => {
    opened = derivation;
    if (isReopened) store(fresh);
  }, [derivation]);

  const progress = stored.run === run && !isReopened ? stored : fresh;
  const { choices } = progress;
  const wanted = { machine, sentence, derivation, choices, recover, form };
  const outline = useQuery('traceOutline', { run: wanted, cell: derivation && cell });
  const shown = useRef({ id: wanted, step: 0 });
  if (outline.current && outline.data && 'stepCount' in outline.data) {
    const { opening, stepCount } = outline.data;
    // A link can hold anything.
    const step = placed !== undefined && Number.isInteger(placed) ? placed - 1 : (progress.step ?? opening);
    shown.current = { id: wanted, step: Math.max(0, Math.min(step, stepCount - 1)) };
  }
  const { id, step } = shown.current;
  const last = choices.at(-1);
  const goTo = (to: number, chosen = choices): void => {
    store({ run, choices: chosen });
    navigate({ step: to + 1 });
  };
  return {
    id,
    wanted,
    outline,
    step,
    goTo: (to) => goTo(to),
    choose: (option) => goTo(step + 1, [...choices.filter(([at]) => at < step), [step, option]]),
    undo: last && (() => goTo(last[0], choices.slice(0, -1))),
  };
}
