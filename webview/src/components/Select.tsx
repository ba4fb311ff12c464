import type { JSX } from 'preact';
import type { ClassId } from '../../../server/src/core/methods/common/classes';
import { capitalised, CLASS_TITLES } from '../../../server/src/protocol';
import { useReading } from '../hooks/use-reading';
import { LAST_METHOD, navigate, usePlace, useStored } from '../state/store';
import { moveAlongRow } from './keys';

export interface Choice<Id extends string> {
  id: Id;
  title: string;
  group?: string;
}

export interface ChoiceProps<Id extends string> {
  label: string;
  value: Id;
  choices: readonly Choice<Id>[];
  onChange: (id: Id) => void;
}

const MOST_BUTTONS = 3;
/** Longer titles side by side would not fit a narrow panel. */
const MOST_CHARACTERS_IN_BUTTONS = 60;

/** Every choice in sight, as a group of radio buttons. */
export function Buttons<Id extends string>({
  label,
  value,
  choices,
  onChange,
}: ChoiceProps<Id>): JSX.Element {
  const chosen = Math.max(
    0,
    choices.findIndex(({ id }) => id === value),
  );
  return (
    <div class="choices" role="radiogroup" aria-label={label}>
      {choices.map(({ id, title }, index) => (
        <button
          key={id}
          type="button"
          role="radio"
          aria-checked={id === value}
          tabIndex={index === chosen ? 0 : -1}
          onClick={() => onChange(id)}
          onKeyDown={(event) => moveAlongRow(event, index, (next) => onChange(choices[next].id))}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

/** A few choices are buttons, and more are a drop-down. */
export function Select<Id extends string>(props: ChoiceProps<Id>): JSX.Element {
  const { choices } = props;
  const isFew =
    choices.length <= MOST_BUTTONS &&
    choices.reduce((sum, { title }) => sum + title.length, 0) <= MOST_CHARACTERS_IN_BUTTONS;
  return isFew ? <Buttons {...props} /> : <DropDown {...props} />;
}

function DropDown<Id extends string>({ label, value, choices, onChange }: ChoiceProps<Id>): JSX.Element {
  const options = (group?: string): JSX.Element[] =>
    choices
      .filter((choice) => choice.group === group)
      .map(({ id, title }) => (
        <option key={id} value={id}>
          {title}
        </option>
      ));
  return (
    <select
      aria-label={label}
      title={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value as Id)}
    >
      {[...new Set(choices.map(({ group }) => group))].map((group) =>
        group === undefined ? (
          options()
        ) : (
          <optgroup key={group} label={group}>
            {options(group)}
          </optgroup>
        ),
      )}
    </select>
  );
}

/** The first that is one of these: the choice for this grammar, its targets, the choice for another, SLR(1). */
export function useMethod<Id extends ClassId>(among: readonly Id[]): Id | 'slr' {
  const [last] = useStored<ClassId | undefined>(LAST_METHOD, undefined);
  const wishes = [usePlace('method'), ...useReading().targets, last];
  return wishes.find((wish): wish is Id => among.some((id) => id === wish)) ?? 'slr';
}

/** Chooses the method for every tab. */
export function MethodSelect({ among }: { among: readonly ClassId[] }): JSX.Element {
  return (
    <Select
      label="Method"
      value={useMethod(among)}
      choices={among.map((id) => ({ id, title: capitalised(CLASS_TITLES[id]) }))}
      onChange={(method) => navigate({ method })}
    />
  );
}
