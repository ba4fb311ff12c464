import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../../../server/src/protocol';
import type { SentenceListView } from '../../../../server/src/report/views/sentences';
import { Answer } from '../../components/Answer';
import { Notice } from '../../components/Notice';
import { NumberField } from '../../components/NumberField';
import { Scroller } from '../../components/Scroller';
import { Symbols } from '../../components/Symbols';
import { movedBy } from '../../components/keys';
import { type Asked, useQuery } from '../../hooks/use-query';
import { LARGEST_SEED, LONGEST_SENTENCE, MOST_SENTENCES } from '../../state/limits';
import { navigate, useStored } from '../../state/store';

const BATCH = 50;

/** One tab stop: the arrow keys move along the sentences. */
function Rows({ sentences }: Pick<SentenceListView, 'sentences'>): JSX.Element {
  const [focused, setFocused] = useState(0);
  return (
    <div class="sentence-list">
      {sentences.map(({ text, length }, index) => (
        <button
          key={index}
          title="Trace this sentence"
          tabIndex={index === Math.min(focused, sentences.length - 1) ? 0 : -1}
          onFocus={() => setFocused(index)}
          onClick={() => navigate({ tab: 'trace', sentence: text })}
          onKeyDown={(event) => {
            const next = movedBy(event, index, sentences.length);
            if (next !== undefined)
              (event.currentTarget.parentElement?.children[next] as HTMLElement).focus();
          }}
        >
          <span class="code">
            <Symbols text={text} />
          </span>
          <span class="muted">{counted(length, 'token')}</span>
        </button>
      ))}
    </div>
  );
}

interface ListProps {
  label: string;
  asked: Asked<SentenceListView>;
  count: number;
  setCount: (count: number) => void;
}

function List({ label, asked, count, setCount }: ListProps): JSX.Element {
  return (
    <>
      <Scroller label={label} class="fill">
        <Answer of={asked}>
          {({ sentences, note }) => (
            <>
              <Rows sentences={sentences} />
              {note !== undefined ? (
                <Notice kind={sentences.length === 0 ? 'warning' : 'info'}>{note}</Notice>
              ) : count < MOST_SENTENCES ? (
                <button class="link more-sentences" onClick={() => setCount(count + BATCH)}>
                  Show {BATCH} more
                </button>
              ) : (
                <Notice>
                  For more, run <span class="code">lookahead sentences</span> in a terminal.
                </Notice>
              )}
            </>
          )}
        </Answer>
      </Scroller>
      <p class="legend">
        Click a sentence to trace it, or{' '}
        <button class="link" onClick={() => navigate({ tab: 'trace' })}>
          try one of your own
        </button>
        .
      </p>
    </>
  );
}

export function ShortestSentences(): JSX.Element {
  const [count, setCount] = useStored('shortest count', BATCH);
  const asked = useQuery('shortestSentences', { count });
  return <List label="Shortest sentences" {...{ asked, count, setCount }} />;
}

export function RandomSentences(): JSX.Element {
  const [count, setCount] = useStored('random count', BATCH);
  const [seed, setSeed] = useStored('random seed', 1);
  const [maxLength, setMaxLength] = useStored<number | undefined>('random length', undefined);
  const asked = useQuery('randomSentences', { count, seed, maxLength });
  return (
    <>
      <div class="toolbar sentence-options">
        <NumberField
          label="Seed"
          value={seed}
          most={LARGEST_SEED}
          placeholder="1"
          onChange={(typed) => setSeed(typed ?? 1)}
        />
        <button class="link" onClick={() => setSeed((seed + 1) % (LARGEST_SEED + 1))}>
          Next seed
        </button>
        <NumberField
          label="Up to length"
          value={maxLength}
          most={LONGEST_SENTENCE}
          placeholder="auto"
          onChange={setMaxLength}
        />
      </div>
      <List label="Random sentences" {...{ asked, count, setCount }} />
    </>
  );
}
