import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { LrClassId } from '../../../../server/src/core/methods/common/classes';
import type { QueryResult } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { IconButton } from '../../components/Icon';
import { StepControls } from '../../components/StepControls';
import { useQuery } from '../../hooks/use-query';
import { useSize } from '../../hooks/use-size';
import { navigate } from '../../state/store';
import { Picture } from './Picture';
import { StateList } from './StateList';

/** From this many pixels on, the chosen state stands beside the picture. */
const WIDE = 900;

interface Props {
  method: LrClassId;
  outline: QueryResult<'automatonOutline'>;
  chosen?: number;
  /** The states along a typed prefix. */
  path: readonly number[];
}

function Drawn({
  picture,
  outline,
  chosen,
  path,
}: Props & { picture: QueryResult<'automatonPicture'> }): JSX.Element {
  const { svg, notes, steps } = picture;
  /** Without one, the automaton is shown finished. */
  const [wanted, setStep] = useState<number>();
  const step = wanted !== undefined && wanted < steps.length ? wanted : undefined;
  const current = step === undefined ? undefined : steps[step];
  useEffect(() => {
    // A state that is chosen must be in the picture.
    if (step !== undefined && chosen !== undefined && steps.findIndex(({ to }) => to === chosen) > step)
      setStep(undefined);
  }, [chosen]);

  const states = current ? [...(current.from === undefined ? [] : [current.from]), current.to] : path;
  const marked = current?.to ?? chosen;
  const marks = {
    chosen: marked === undefined ? [] : [`state-${marked}`],
    'on-path': states.flatMap((state, index) => [`state-${state}`, `edge-${states[index - 1]}-${state}`]),
  };
  const inSight = current && !current.isNew ? current.from : marked;
  const hint = 'Click a state for its items. Drag to pan, and scroll to zoom.';
  return (
    <>
      <Picture
        svg={svg}
        label="The automaton, which the item sets have as text."
        marks={marks}
        focus={`state-${inSight ?? 0}`}
        step={step}
        onChoose={(state) => navigate({ state })}
        onTurn={(by) =>
          navigate({ state: Math.max(0, Math.min((chosen ?? -1) + by, outline.stateCount - 1)) })
        }
      >
        {steps.length > 0 && (
          <>
            <StepControls step={step ?? steps.length} count={steps.length + 1} goTo={setStep} subject={svg} />
            <p class="picture-caption" role="status">
              {current?.text ?? 'Play builds it, goto by goto.'}
            </p>
          </>
        )}
      </Picture>
      {(notes.length > 0 || chosen === undefined) && <p class="legend">{[...notes, hint].join(' ')}</p>}
    </>
  );
}

/** The picture of the automaton, which can be built a goto at a time, and the card of the chosen state. */
export function AutomatonPicture(props: Props): JSX.Element {
  const { method, outline, chosen } = props;
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const centre = outline.drawnWhole ? 0 : (chosen ?? 0);
  const isWide = size !== undefined && size.width >= WIDE;
  const picture = useQuery('automatonPicture', size && { method, centre, isNarrow: !isWide });
  return (
    <div ref={frame} class={`picture-and-state fill ${isWide ? 'wide' : ''}`}>
      <Answer of={picture} class="column fill">
        {(data) => <Drawn {...props} picture={data} />}
      </Answer>
      {chosen !== undefined && (
        <div class="chosen-state">
          <StateList method={method} range={[chosen, chosen + 1]} />
          <IconButton icon="close" label="Close the state" onClick={() => navigate({ state: undefined })} />
        </div>
      )}
    </div>
  );
}
