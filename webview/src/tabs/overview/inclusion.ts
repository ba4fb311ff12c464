import type { ClassId } from '../../../../server/src/core/methods/common/classes';

/** Classes that each lie inside the next, and one more that crosses them. */
export interface Inclusion {
  label: string;
  rings: readonly (ClassId | 'unambiguous')[];
  /** What to call the grammars that are in no ring. */
  outside: string;
  /** It lies inside the ring with the index `within`, which may be the outside. */
  band: { id: ClassId; within: number };
}

export const INCLUSIONS: readonly Inclusion[] = [
  {
    label: 'LL and LR classes',
    rings: ['lr0', 'slr', 'lalr', 'lr1', 'unambiguous'],
    outside: 'Ambiguous',
    band: { id: 'll1', within: 3 },
  },
  {
    label: 'Precedence classes',
    rings: ['simple', 'weak'],
    outside: '',
    band: { id: 'operator', within: 2 },
  },
];

/** The first and the last zone that a grammar may lie in, given whether it is in each ring. Zone 0 is the innermost. */
export function zonesOf(isInside: readonly (boolean | undefined)[]): [number, number] {
  const first = isInside.lastIndexOf(false) + 1;
  const last = isInside.indexOf(true, first);
  return [first, last < 0 ? isInside.length : last];
}
