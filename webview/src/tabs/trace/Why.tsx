import type { JSX } from 'preact';
import { Icon } from '../../components/Icon';
import { Move } from './Move';
import type { StepView } from './use-run';

interface Props {
  step?: StepView;
  /** What there is to say of the whole run, once it has ended. */
  remark?: string;
  /** A choice is a conflict in a table, rather than the freedom of a nondeterministic automaton. */
  isConflict: boolean;
  onChoose?: (option: number) => void;
}

function Choices({ step, isConflict, onChoose }: Props): JSX.Element | null {
  if (!step?.choice) return null;
  const { options, taken, by } = step.choice;
  const guide = isConflict ? 'for this derivation' : 'leads furthest';
  const note = { default: 'default', guide, user: 'your choice' }[by];
  const choose = (option: number, button: HTMLElement): void => {
    // The buttons go with the step, and the keyboard's focus must not go with them.
    button.closest<HTMLElement>('.trace-why')?.focus();
    onChoose?.(option);
  };
  return (
    <div class="trace-choices" role="group" aria-label="Moves to choose from">
      <span>
        <Icon name={isConflict ? 'warning' : 'git-branch'} class={isConflict ? 'warning' : ''} />{' '}
        {isConflict ? 'Conflict. Choose:' : taken < 0 ? 'Try anyway:' : 'Choose:'}
      </span>
      {options.map(({ action }, option) => (
        <button
          key={option}
          class={option === taken ? 'primary' : 'secondary'}
          onClick={(event) => choose(option, event.currentTarget)}
        >
          <span class="code">{action}</span>
          {option === taken && ` (${note})`}
        </button>
      ))}
    </div>
  );
}

/** The current move, why it is made, and the moves that could be made instead. */
export function Why(props: Props): JSX.Element {
  const { step, remark } = props;
  return (
    <div class="trace-why" tabIndex={0} role="group" aria-label="The move">
      <p aria-live="polite">
        {step && !step.choice && <Move {...step} />}{' '}
        <span class="trace-reason">
          {step?.why} {remark}
        </span>
      </p>
      <Choices {...props} />
    </div>
  );
}
