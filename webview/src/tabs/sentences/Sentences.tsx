import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { type Choice, Select } from '../../components/Select';
import { post } from '../../state/host';
import { navigate, remember, usePlace, useStored } from '../../state/store';
import { chooseOther, COMPARED, Comparison, MARKED } from './Comparison';
import { RandomSentences, ShortestSentences } from './Lists';
import './sentences.css';

type ViewId = 'shortest' | 'random' | 'comparison';

const VIEWS: (Choice<ViewId> & { View: () => JSX.Element })[] = [
  { id: 'shortest', title: 'Shortest', View: ShortestSentences },
  { id: 'random', title: 'Random', View: RandomSentences },
  { id: 'comparison', title: 'Comparison', View: Comparison },
];

export function Sentences(): JSX.Element {
  const [id, setId] = useStored<ViewId>('sentences view', 'shortest');
  const compareWith = usePlace('compareWith');
  const answers = usePlace('answers');
  // Taken out of the place, so that each new grammar brings the comparison to the front just once.
  useLayoutEffect(() => {
    if (!compareWith && !answers) return;
    remember(COMPARED, compareWith);
    remember(MARKED, answers);
    setId('comparison');
    navigate({ compareWith: undefined, answers: undefined });
  }, [compareWith, answers]);
  const { View } = VIEWS.find((view) => view.id === id) ?? VIEWS[0];
  return (
    <>
      <div class="toolbar">
        <Select label="Show" value={id} choices={VIEWS} onChange={setId} />
        <div class="tools end sentence-commands">
          <button class="secondary" onClick={chooseOther}>
            Compare with…
          </button>
          <button
            class="secondary"
            onClick={() => post({ type: 'command', command: 'lookahead.generateParser' })}
          >
            Generate a parser…
          </button>
        </div>
      </div>
      <View />
    </>
  );
}
