import type { JSX } from 'preact';
import type { Source } from '../../../server/src/core/grammar/table';
import { highlight } from '../state/host';
import { Symbols } from './Symbols';

/** Productions or items, each a link to its place in the editor. */
export function Sources({
  sources,
  more = 0,
}: {
  sources: readonly Source[];
  more?: number;
}): JSX.Element | null {
  if (sources.length === 0) return null;
  return (
    <ul class="sources">
      {sources.map(({ text, production }, index) => (
        <li key={index}>
          <button
            class="link code"
            title={`Show production ${production} in the editor`}
            onClick={() => highlight([production], true)}
          >
            <Symbols text={text} />
          </button>
        </li>
      ))}
      {more > 0 && <li class="muted">and {more} more</li>}
    </ul>
  );
}
