import { Fragment, type JSX } from 'preact';
import type { QueryResult } from '../../../../server/src/protocol';
import { navigate } from '../../state/store';

const MOST_LINKS = 12;

export type Merge = NonNullable<QueryResult<'mergedStates'>>[number];

/** The LR(1) states that an LALR(1) state stands for, as links to them. */
export function MergedStates({ parts, newConflicts }: Merge): JSX.Element | null {
  if (parts.length === 0) return null;
  return (
    <p class="merged-states">
      {parts.length > 1 ? 'Merges' : 'Is'} LR(1) {parts.length > 1 ? 'states' : 'state'}{' '}
      {parts.slice(0, MOST_LINKS).map((state, index) => (
        <Fragment key={state}>
          {index > 0 && ', '}
          <button
            class="link code"
            aria-label={`Show LR(1) state I${state}`}
            onClick={() => navigate({ method: 'lr1', state })}
          >
            I{state}
          </button>
        </Fragment>
      ))}
      {parts.length > MOST_LINKS && ` and ${parts.length - MOST_LINKS} more`}
      {newConflicts.length > 0 &&
        `. None of them has the conflict on ${newConflicts.join(' ')}: merging makes it.`}
    </p>
  );
}
