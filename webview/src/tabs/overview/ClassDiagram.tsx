import type { JSX } from 'preact';
import type { ClassId } from '../../../../server/src/core/methods/common/classes';
import {
  capitalised,
  CLASS_IDS,
  CLASS_TITLES,
  CLASSES,
  type QueryResult,
} from '../../../../server/src/protocol';
import { Icon } from '../../components/Icon';
import { VerdictIcon } from '../../components/Verdict';
import { type Asked, useQuery } from '../../hooks/use-query';
import { useReading } from '../../hooks/use-reading';
import { navigate } from '../../state/store';
import { type Inclusion, INCLUSIONS, zonesOf } from './inclusion';
import './class-diagram.css';

type Verdict = Asked<QueryResult<'verdict'>>;

interface Props {
  chosen: ClassId;
  /** Undefined while it is not known. */
  isUnambiguous?: boolean;
}

/** The rules alone place a grammar: with declarations, an ambiguous one has an LR parser. */
function isInside({ data }: Verdict): boolean | undefined {
  return data?.withPrecedence ? false : (data?.member ?? undefined);
}

function Pin(): JSX.Element {
  return <Icon name="star-full" class="pin" />;
}

function ClassButton({
  id,
  verdict,
  chosen,
}: {
  id: ClassId;
  verdict?: Verdict;
  chosen: ClassId;
}): JSX.Element {
  const { data, error, outdated } = verdict ?? {};
  return (
    <button
      class="class-name"
      data-method={id}
      aria-pressed={id === chosen}
      aria-busy={outdated}
      title={data ? `${data.title}: ${data.answer}. ${data.reason}` : error}
      onClick={() => navigate({ method: id })}
    >
      {data?.withPrecedence ? (
        <Icon name="pass" class="info" />
      ) : data ? (
        <VerdictIcon member={data.member} />
      ) : (
        verdict && !error && <Icon name="loading" class="codicon-modifier-spin" />
      )}
      {capitalised(CLASS_TITLES[id])}
      {data && (
        <span class="unseen">: {data.withPrecedence ? 'with precedence declarations' : data.answer}</span>
      )}
    </button>
  );
}

function Nest({ label, rings, outside, band, chosen, isUnambiguous }: Inclusion & Props): JSX.Element {
  // The rings never change, so neither does the order of these hooks.
  const verdicts = rings.map((id) => useQuery('verdict', id === 'unambiguous' ? undefined : { method: id }));
  const bandVerdict = useQuery('verdict', { method: band.id });
  const inside = rings.map((id, index) => (id === 'unambiguous' ? isUnambiguous : isInside(verdicts[index])));
  const inBand = isInside(bandVerdict);
  const [first, last] = zonesOf(inside);
  const isExact = first === last && inBand !== undefined;
  const place = {
    gridColumn: `${first + 1} / ${last + 2}`,
    gridRow: inBand === undefined ? '2 / 4' : inBand ? '3' : '2',
  };
  return (
    <div class="nest" role="group" aria-label={label} style={{ '--rings': rings.length }}>
      {rings.map((id, index) => (
        <div
          key={id}
          class={`ring ${inside[index] ? 'member' : ''}`}
          style={{ gridColumn: `1 / ${index + 2}`, '--depth': rings.length - 1 - index }}
        />
      ))}
      <div class={`band ${inBand ? 'member' : ''}`} style={{ gridColumn: `1 / ${band.within + 2}` }} />
      {[...rings, undefined].map((id, index) => (
        <div key={index} class="ring-name" style={{ gridColumn: String(index + 1) }}>
          {id === undefined || id === 'unambiguous' ? (
            capitalised(id ?? outside)
          ) : (
            <ClassButton id={id} verdict={verdicts[index]} chosen={chosen} />
          )}
        </div>
      ))}
      <div class="band-name" style={{ gridColumn: String(band.within + 1) }}>
        <ClassButton id={band.id} verdict={bandVerdict} chosen={chosen} />
      </div>
      <div class={`here ${isExact ? '' : 'unsure'}`} style={place} aria-hidden="true">
        {isExact ? <Pin /> : '?'}
      </div>
    </div>
  );
}

/** The classes as sets inside one another, with a star where this grammar is. Choosing one makes it the method. */
export function ClassDiagram(props: Props): JSX.Element {
  const { chosen } = props;
  // A generator makes no precedence parser, so for its files the room goes to the conflicts.
  const isBrief = useReading().isForGenerator && CLASSES[chosen].family !== 'precedence';
  const isUndrawn = (id: ClassId): boolean =>
    CLASSES[id].isOnRequest === true || (isBrief && CLASSES[id].family === 'precedence');
  const isRinged = useQuery('verdict', { method: chosen }).data?.withPrecedence;
  return (
    <section class="class-diagram" aria-label="Classes">
      <div class="nests">
        {INCLUSIONS.filter(({ band }) => !isUndrawn(band.id)).map((inclusion) => (
          <Nest key={inclusion.label} {...inclusion} {...props} />
        ))}
      </div>
      <p class="diagram-key muted">
        <span>
          <Pin /> This grammar. Click a class for why, and for fixes.
        </span>
        {isRinged && (
          <span>
            <Icon name="pass" class="info" /> Only with the precedence declarations.
          </span>
        )}
        <span>
          Check another:{' '}
          {CLASS_IDS.filter(isUndrawn).map((id) => (
            <ClassButton key={id} id={id} chosen={chosen} />
          ))}
        </span>
      </p>
    </section>
  );
}
