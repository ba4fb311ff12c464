/** Each kind of conflict, with the directive that foretells its number and the field of a reading that holds it. */
export const EXPECTATIONS = [
  { kind: 'shiftReduce', field: 'expectedShiftReduce', directive: '%expect', noun: 'shift/reduce conflict' },
  {
    kind: 'reduceReduce',
    field: 'expectedReduceReduce',
    directive: '%expect-rr',
    noun: 'reduce/reduce conflict',
  },
] as const;
