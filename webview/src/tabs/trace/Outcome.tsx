import type { JSX } from 'preact';
import { Icon } from '../../components/Icon';
import type { Outline, Run } from './use-run';

function iconOf({ verdict, missed }: Outline): string {
  return verdict === 'accepted' ? 'pass' : verdict === 'limit' || missed ? 'warning' : 'error';
}

/** Why the sentence was not accepted. It stands under the sentence, since it is about that and not about a step. */
export function Rejection({ outline }: { outline: Outline }): JSX.Element {
  const icon = iconOf(outline);
  return (
    <div class={outline.verdict === 'accepted' ? 'unseen' : `trace-rejection ${icon}`} role="status">
      <Icon name={icon} class={icon} />
      <div class="trace-outcome">{outline.message}</div>
    </div>
  );
}

/** The end of the slider: how the run ends, in the future tense until it has. */
export function Ending({ run, outline }: { run: Run; outline: Outline }): JSX.Element {
  const { verdict, message, stepCount } = outline;
  const isThere = run.step === stepCount - 1;
  const [future, past] = {
    accepted: ['Will accept', 'Accepted'],
    rejected: ['Will reject', 'Rejected'],
    limit: ['Will stop', 'Stopped'],
  }[verdict];
  const icon = iconOf(outline);
  return (
    <button
      class={`trace-ending ${icon} ${isThere ? 'reached' : ''}`}
      title={`Step ${stepCount}: ${message}`}
      onClick={() => run.goTo(stepCount - 1)}
    >
      <Icon name={icon} class={isThere ? icon : ''} /> {isThere ? past : future}
    </button>
  );
}
