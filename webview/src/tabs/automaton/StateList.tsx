import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { LrClassId } from '../../../../server/src/core/methods/common/classes';
import type { QueryResult } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { useCharacterWidth } from '../../hooks/use-character-width';
import { useQuery } from '../../hooks/use-query';
import { usePlace } from '../../state/store';
import { StateCard } from './StateCard';

const CARD_MARGINS = 20;

/** The characters that three items in four fit into, with their lookaheads. */
function usualLength(views: QueryResult<'states'>): number {
  const lengths = views
    .flatMap(({ items }) => items.map(({ text, lookaheads = [] }) => [text, ...lookaheads].join(', ').length))
    .sort((a, b) => a - b);
  return lengths.at(Math.floor(lengths.length * 0.75)) ?? 0;
}

/** The item sets of a range of states. The chosen one is brought into sight. */
export function StateList({ method, range }: { method: LrClassId; range: [number, number] }): JSX.Element {
  const [inFull, setInFull] = useState<number[]>([]);
  const states = useQuery('states', { method, range, inFull });
  const merges = useQuery('mergedStates', method === 'lalr' ? { range } : undefined).data;
  const characterWidth = useCharacterWidth();
  const chosen = usePlace('state');
  const list = useRef<HTMLDivElement>(null);
  const followingLink = useRef(false);
  const isListed = states.data?.some(({ state }) => state === chosen);
  useEffect(() => {
    const card = list.current?.querySelector<HTMLElement>('.chosen');
    card?.scrollIntoView({ block: 'nearest' });
    // The keyboard goes where a transition leads, but stays in the prefix box while that is typed in.
    if (followingLink.current) card?.focus({ preventScroll: true });
    if (card) followingLink.current = false;
  }, [chosen, isListed]);

  return (
    <Answer of={states}>
      {(views) => (
        <div
          ref={list}
          class="states"
          style={{ '--item-width': `${usualLength(views) * characterWidth + CARD_MARGINS}px` }}
          onClick={({ target }) =>
            (followingLink.current = (target as Element).matches('.transitions .code'))
          }
        >
          {views.map((view) => (
            <StateCard
              key={view.state}
              method={method}
              view={view}
              merge={merges?.find(({ state }) => state === view.state)}
              onShowAll={() => setInFull([...inFull, view.state])}
            />
          ))}
        </div>
      )}
    </Answer>
  );
}
