import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { QueryResult } from '../../../../server/src/protocol';
import type { RunId } from '../../../../server/src/queries/trace-runs';
import { useQuery } from '../../hooks/use-query';
import { post } from '../../state/host';
import { navigate } from '../../state/store';
import './input-text.css';

/** The part in sight is asked for again only after this many tokens. */
const PAGE = 100;

export type InputView = QueryResult<'traceInput'>;

/** Real text as its tokens, with every error marked, and the next one if the machine is running. */
function Tokens({ pieces, position }: Pick<InputView, 'pieces'> & { position?: number }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const mark = box.current?.querySelector<HTMLElement>(
      position === undefined ? '.faulty' : '[aria-current]',
    );
    if (box.current && mark)
      box.current.scrollTop = mark.offsetTop - (box.current.clientHeight - mark.offsetHeight) / 2;
  }, [pieces, position]);
  return (
    <div ref={box} class="input-tokens code" role="region" aria-label="The text as tokens" tabIndex={0}>
      {pieces.map(({ text, token, terminal, error }, index) =>
        token === undefined && error === undefined ? (
          text
        ) : (
          <span
            key={index}
            class={`input-token ${error === undefined ? '' : 'faulty'} ${text === '' ? 'end' : ''}`}
            aria-current={token !== undefined && token === position ? 'step' : undefined}
            title={error ?? terminal}
          >
            {text || terminal}
            {text !== '' && terminal !== undefined && terminal !== text && terminal.slice(1, -1) !== text && (
              <sub>{terminal}</sub>
            )}
          </span>
        ),
      )}
    </div>
  );
}

interface Props {
  input: InputView;
  position?: number;
  listsErrors?: boolean;
  goTo?: (step: number) => void;
}

function Errors({ input: { errors }, goTo }: Props): JSX.Element {
  return (
    <ol class="input-errors" aria-label="Errors" tabIndex={0}>
      {errors.map(({ line, column, message, step }, index) => {
        const place = `Line ${line}, column ${column}`;
        return (
          <li key={index}>
            {goTo && step !== undefined ? (
              <button class="link" onClick={() => goTo(step)}>
                {place}
              </button>
            ) : (
              place
            )}
            : {message}
          </li>
        );
      })}
    </ol>
  );
}

/** The part of the input around a token, or else around its first error. */
export function useInput(run: RunId, position?: number): InputView | undefined {
  const around = position === undefined ? undefined : position - (position % PAGE);
  return useQuery('traceInput', { run, around }).data;
}

export function hasText(input: InputView | undefined): input is InputView {
  return input !== undefined && input.pieces.length > 0;
}

/** Offers the other reading of a sentence that has two. */
export function OtherReading({ input }: { input?: InputView }): JSX.Element | null {
  if (!input?.couldBeText) return null;
  return (
    <p class="input-note muted">
      This was read as the names of terminals.{' '}
      <button class="link" onClick={() => navigate({ asText: true })}>
        Read it as real text
      </button>
    </p>
  );
}

/** The input as tokens, its errors, and how it was read. */
export function InputText({ input, position, listsErrors, goTo }: Props): JSX.Element {
  const { pieces, errors, guessNote } = input;
  return (
    <div class="input-text column fill">
      <Tokens pieces={pieces} position={position} />
      {listsErrors && errors.length > 0 && <Errors input={input} goTo={goTo} />}
      {guessNote !== undefined && (
        <p class="input-note muted">
          {guessNote}{' '}
          <button class="link" onClick={() => post({ type: 'writePatterns' })}>
            Write the patterns into the grammar
          </button>
        </p>
      )}
    </div>
  );
}
