import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { QueryResult } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { Pager, pageStart } from '../../components/Pager';
import { useCursor } from '../../hooks/use-cursor';
import { useQuery } from '../../hooks/use-query';
import { ask, highlight } from '../../state/host';
import { useStored } from '../../state/store';

const PAGE = 24;

interface Props {
  diagram: QueryResult<'railroads'>['diagrams'][number];
  isMarked: boolean;
  onFollow: (symbol: number) => void;
}

function Diagram({ diagram: { position, label, productions, svg }, isMarked, onFollow }: Props): JSX.Element {
  const canvas = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    canvas.current?.replaceChildren(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
  }, [svg]);
  return (
    <figure class={`railroad ${isMarked ? 'at-cursor' : ''}`} data-position={position}>
      <figcaption>
        <button
          class="link code nonterminal"
          title="Show the rule in the editor"
          onClick={() => highlight(productions, true)}
        >
          {label}
        </button>
      </figcaption>
      <div
        ref={canvas}
        role="img"
        aria-label={`Railroad diagram of ${label}`}
        onClick={({ target }) => {
          const box = (target as Element).closest<SVGElement>('.nonterminal');
          if (box) onFollow(Number(box.dataset.symbol));
        }}
      />
    </figure>
  );
}

/** A railroad diagram for each rule. A nonterminal's box leads to its own. */
export function Railroads(): JSX.Element {
  const [from, setFrom] = useStored('railroad page', 0);
  const [sought, setSought] = useState<{ position: number; scrolls: boolean }>();
  const asked = useQuery('railroads', { range: [from, from + PAGE] });
  const count = asked.data?.count ?? 0;
  const list = useRef<HTMLDivElement>(null);
  const seek = (head: string | number, scrolls: boolean): void =>
    void ask('railroadPosition', { head }).then(
      (position) => {
        setSought({ position, scrolls });
        if (position >= 0) setFrom(pageStart(position, PAGE, Infinity));
      },
      () => undefined,
    );
  useCursor(({ head }) => {
    // Whoever reads the verdicts while typing is not taken away from them.
    const isBeingRead = (list.current?.getBoundingClientRect().top ?? Infinity) < window.innerHeight / 2;
    if (head === undefined) setSought(undefined);
    else seek(head, isBeingRead);
  });
  useLayoutEffect(() => {
    if (count > 0 && from >= count) setFrom(pageStart(from, PAGE, count));
  }, [count]);
  useLayoutEffect(() => {
    if (sought?.scrolls)
      list.current
        ?.querySelector(`[data-position="${sought.position}"]`)
        ?.scrollIntoView({ block: 'nearest' });
  }, [sought, asked.data?.diagrams.at(0)?.position]);

  return (
    <div ref={list}>
      <Answer of={asked} class="railroads">
        {({ diagrams }) =>
          diagrams.map((diagram) => (
            <Diagram
              key={diagram.name}
              diagram={diagram}
              isMarked={diagram.position === sought?.position}
              onFollow={(symbol) => seek(symbol, true)}
            />
          ))
        }
      </Answer>
      <Pager noun="rules" from={from} size={PAGE} count={count} onTurn={setFrom} />
    </div>
  );
}
