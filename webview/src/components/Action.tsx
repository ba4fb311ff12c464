import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ClassId } from '../../../server/src/core/methods/common/classes';
import { isLrClassId } from '../../../server/src/protocol';
import { useQuery } from '../hooks/use-query';
import { Observable, useObservable } from '../state/observable';
import { Symbols } from './Symbols';
import './action.css';

const KINDS: [string, RegExp][] = [
  ['shift', /^s\d+$/],
  ['reduce', /^r\d+$/],
  ['goto', /^\d+$/],
  ['accept', /^acc$/],
];
/** In pixels, between the tip and what it is about, or the edge of the panel. */
const GAP = 6;

interface Props {
  method: ClassId;
  entry: string;
}

const pointed = new Observable<(Props & { element: Element }) | undefined>(undefined);

/** The handlers that make any element say what an entry stands for. A finger cannot hover, so it taps. */
export function explaining(
  entry: Props,
): Record<'onPointerEnter' | 'onPointerUp' | 'onPointerLeave', (event: PointerEvent) => void> {
  const show = ({ currentTarget }: PointerEvent): void => {
    pointed.value = { ...entry, element: currentTarget as Element };
  };
  return {
    onPointerEnter: show,
    onPointerUp(event) {
      if (event.pointerType === 'touch') show(event);
    },
    onPointerLeave({ pointerType }) {
      if (pointerType !== 'touch') pointed.value = undefined;
    },
  };
}

/** An entry of a parsing table. Each kind of LR action has its own outline, so they differ without their colours too. */
export function Action({ method, entry }: Props): JSX.Element {
  const kind = isLrClassId(method) ? KINDS.find(([, shape]) => shape.test(entry))?.[0] : undefined;
  return (
    <span class={`lr-action ${kind ?? ''}`} {...explaining({ method, entry })}>
      {entry}
    </span>
  );
}

/** Says what the action under the pointer is. The panel has one. */
export function ActionTip(): JSX.Element | null {
  const at = useObservable(pointed);
  const { data, current } = useQuery('entryMeaning', at && { method: at.method, entry: at.entry });
  const tip = useRef<HTMLDivElement>(null);
  const [place, setPlace] = useState<{ left: string; top: string }>();
  useEffect(() => {
    // An action that scrolls or is drawn away is never left by the pointer.
    const hide = (): void => {
      pointed.value = undefined;
    };
    const events = ['scroll', 'keydown', 'pointerdown'];
    for (const event of events) window.addEventListener(event, hide, true);
    return () => events.forEach((event) => window.removeEventListener(event, hide, true));
  }, []);
  useLayoutEffect(() => {
    if (!at || !tip.current) return;
    const { left, top, bottom } = at.element.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = tip.current;
    const fitsBelow = bottom + offsetHeight + 2 * GAP < window.innerHeight;
    setPlace({
      left: `${Math.max(GAP, Math.min(left, window.innerWidth - offsetWidth - GAP))}px`,
      top: `${fitsBelow ? bottom + GAP : top - offsetHeight - GAP}px`,
    });
  }, [at, data]);
  if (!data || !current || !at?.element.isConnected) return null;
  return (
    <div ref={tip} class="action-tip" role="tooltip" style={place}>
      <strong>{data.title}</strong>
      {data.lines.map((line, index) => (
        <div key={index} class="code">
          <Symbols text={line} />
        </div>
      ))}
    </div>
  );
}
