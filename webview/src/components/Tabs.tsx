import type { JSX } from 'preact';
import type { ChoiceProps } from './Select';
import { moveAlongRow } from './keys';

/** A row of tabs, which the arrow keys move along. */
export function Tabs<Id extends string>({ label, value, choices, onChange }: ChoiceProps<Id>): JSX.Element {
  return (
    <div class="tabs" role="tablist" aria-label={label}>
      {choices.map(({ id, title }, index) => (
        <button
          key={id}
          role="tab"
          aria-selected={id === value}
          tabIndex={id === value ? 0 : -1}
          onClick={() => onChange(id)}
          onKeyDown={(event) => moveAlongRow(event, index, (next) => onChange(choices[next].id))}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
