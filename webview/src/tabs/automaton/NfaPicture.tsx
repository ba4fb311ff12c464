import type { JSX } from 'preact';
import { Answer } from '../../components/Answer';
import { StepControls } from '../../components/StepControls';
import { useQuery } from '../../hooks/use-query';
import { navigate, useStored } from '../../state/store';
import { Picture } from './Picture';

function TableLink({ view, children }: { view: string; children: string }): JSX.Element {
  return (
    <button class="link" onClick={() => navigate({ tab: 'tables', method: 'lr0', view })}>
      {children}
    </button>
  );
}

/** The NFA of items. Each step marks the subset of its states that is one state of the LR(0) automaton. */
export function NfaPicture(): JSX.Element {
  const [wanted, setState] = useStored('subset', 0);
  const picture = useQuery('nfaPicture', {});
  const asked = useQuery('nfaSubset', picture.data && { state: wanted });
  const { state = 0, stateCount = 1, text, moved = [], closure = [], arrows = [] } = asked.data ?? {};
  const ids = (states: readonly number[]): string[] => states.map((each) => `state-${each}`);
  return (
    <>
      <Answer of={picture} class="column fill">
        {({ svg }) => (
          <Picture
            svg={svg}
            label="The NFA of items, which its table has as text."
            marks={{
              chosen: ids(closure),
              'on-path': arrows.map(([from, to]) => `edge-${from}-${to}`),
            }}
            focus={`state-${moved.at(0) ?? 0}`}
            onTurn={(by) => setState(Math.max(0, Math.min(state + by, stateCount - 1)))}
          >
            <StepControls
              step={state}
              count={stateCount}
              goTo={setState}
              isLoading={!asked.current}
              subject={svg}
            />
            <p class="picture-caption whole-line code" role="status">
              {text ?? asked.error}
            </p>
          </Picture>
        )}
      </Answer>
      <p class="legend">
        Each step marks the subset that makes one LR(0) state. As tables:{' '}
        <TableLink view="nfa">the NFA</TableLink>,{' '}
        <TableLink view="subsets">the subset construction</TableLink>.
      </p>
    </>
  );
}
