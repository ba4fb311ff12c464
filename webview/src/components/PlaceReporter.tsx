import { useLayoutEffect } from 'preact/hooks';
import type { Place } from '../../../client/src/portable/link';
import { post, shownDocument } from '../state/host';
import { useObservable } from '../state/observable';
import { useStored } from '../state/store';

const KEYS: (keyof Place)[] = [
  'tab',
  'method',
  'view',
  'cell',
  'state',
  'machine',
  'sentence',
  'asText',
  'derivation',
  'step',
  'transformation',
  'exercise',
  'trace recovery',
  'trace progress',
];

/** Keeps the host told of where the panel is, so that it can make a link to there even while the panel is hidden. */
export function PlaceReporter(): null {
  const uri = useObservable(shownDocument)?.uri;
  const values = KEYS.map((key) => useStored<unknown>(key, undefined)[0]);
  useLayoutEffect(() => {
    const place = Object.fromEntries(KEYS.map((key, index) => [key, values[index]]));
    if (uri !== undefined) post({ type: 'place', uri, place });
  }, [uri, ...values]);
  return null;
}
