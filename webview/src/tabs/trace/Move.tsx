import type { JSX } from 'preact';
import { Icon } from '../../components/Icon';
import { Symbols } from '../../components/Symbols';
import { MOVE_LOOKS } from './stage/moves';
import type { StepView } from './use-run';

/** A move in a few words, with its sign: `reduce 2: E → T`. */
export function Move({ action, move }: Pick<StepView, 'action' | 'move'>): JSX.Element {
  const { tone, icon } = MOVE_LOOKS[move.kind];
  const colon = move.production === undefined ? -1 : action.indexOf(': ');
  return (
    <span class={`trace-action code move-${tone}`}>
      <Icon name={icon} />
      <b>{colon < 0 ? action : action.slice(0, colon + 1)}</b>
      {colon >= 0 && <Symbols text={action.slice(colon + 1)} />}
    </span>
  );
}
