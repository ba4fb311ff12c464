import type { JSX } from 'preact';
import './number-field.css';

interface Props {
  label: string;
  /** Undefined leaves the field empty, and the choice to the server. */
  value: number | undefined;
  most: number;
  placeholder?: string;
  onChange: (value: number | undefined) => void;
}

/** A whole number from 0 to `most`, taken on Enter or on leaving the field. */
export function NumberField({ label, value, most, placeholder, onChange }: Props): JSX.Element {
  const take = (input: HTMLInputElement): void => {
    const typed = input.valueAsNumber;
    const taken = Number.isNaN(typed) ? undefined : Math.max(0, Math.min(most, Math.round(typed)));
    input.value = String(taken ?? '');
    onChange(taken);
  };
  // Uncontrolled, so that an answer that arrives does not undo the typing.
  return (
    <label class="number-field">
      {label}
      <input
        ref={(input) => {
          if (input && input !== document.activeElement) input.value = String(value ?? '');
        }}
        type="number"
        min={0}
        max={most}
        placeholder={placeholder}
        onChange={(event) => take(event.currentTarget)}
      />
    </label>
  );
}
