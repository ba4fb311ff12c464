import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { QueryResult } from '../../../../server/src/protocol';
import { Icon } from '../../components/Icon';
import { movedBy } from '../../components/keys';
import { Symbols } from '../../components/Symbols';
import { highlight } from '../../state/host';

type Props = Pick<QueryResult<'states'>[number], 'state' | 'items'>;

/** A state's kernel, then its closure. Choosing an item shows its production in the editor. */
export function StateItems({ state, items }: Props): JSX.Element {
  const id = useId();
  const [chosen, setChosen] = useState(-1);
  const choose = (index: number): void => {
    setChosen(index);
    document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: 'nearest' });
    highlight([items[index].production], true);
  };
  const part = (isKernel: boolean): JSX.Element | false =>
    items.some(({ kernel }) => kernel === isKernel) && (
      <div
        class={`items code ${isKernel ? 'kernel' : 'closure'}`}
        role="group"
        aria-label={isKernel ? 'Kernel' : 'Closure'}
      >
        {items.map(
          ({ kernel, text, lookaheads, conflict }, index) =>
            kernel === isKernel && (
              <div
                key={index}
                id={`${id}-${index}`}
                class={`item ${conflict ? 'conflict' : ''}`}
                role="option"
                aria-selected={index === chosen}
                onClick={() => choose(index)}
              >
                {conflict && <Icon name="warning" class="warning" />}
                <Symbols text={text} />
                {lookaheads && (
                  <span class="lookaheads">
                    <Symbols text={`, { ${lookaheads.join(', ')} }`} />
                  </span>
                )}
              </div>
            ),
        )}
      </div>
    );
  return (
    <div
      role="listbox"
      aria-label={`Items of state ${state}`}
      aria-activedescendant={chosen in items ? `${id}-${chosen}` : undefined}
      tabIndex={0}
      onKeyDown={(event) => {
        const next = movedBy(event, chosen, items.length);
        if (next !== undefined) choose(next);
      }}
    >
      {part(true)}
      {part(false)}
    </div>
  );
}
