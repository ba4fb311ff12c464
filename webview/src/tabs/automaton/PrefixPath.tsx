import { Fragment, type JSX } from 'preact';
import type { QueryResult } from '../../../../server/src/protocol';
import { Notice } from '../../components/Notice';
import { SymbolChip } from '../../components/Symbols';
import { navigate } from '../../state/store';
import { showInCalculator } from '../sets/stored';

/** The states that a typed prefix passes through. */
export function PrefixPath({
  path: { states, labels, error },
}: {
  path: QueryResult<'prefixPath'>;
}): JSX.Element {
  return (
    <div class="prefix-path">
      <Notice kind={error === undefined ? 'pass' : 'warning'}>
        {states.map((state, index) => (
          <Fragment key={index}>
            {index > 0 && <SymbolChip label={labels[index - 1]} />}{' '}
            <button class="link code" onClick={() => navigate({ state })}>
              I{state}
            </button>{' '}
          </Fragment>
        ))}
        <div>
          {error ?? `A viable prefix. The items of I${states[states.length - 1]} are valid for it.`}{' '}
          {error === undefined && (
            <button class="link" onClick={() => showInCalculator(`valid(${labels.join(' ')})`)}>
              Why?
            </button>
          )}
        </div>
      </Notice>
    </div>
  );
}
