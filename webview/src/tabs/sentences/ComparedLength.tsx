import type { JSX } from 'preact';
import { NumberField } from '../../components/NumberField';
import { LONGEST_SENTENCE } from '../../state/limits';
import { useStored } from '../../state/store';

export function useComparedLength(): [number | undefined, (length: number | undefined) => void] {
  return useStored<number | undefined>('compared length', undefined);
}

export function ComparedLength(): JSX.Element {
  const [length, setLength] = useComparedLength();
  return (
    <NumberField
      label="Up to length"
      value={length}
      most={LONGEST_SENTENCE}
      placeholder="auto"
      onChange={setLength}
    />
  );
}
