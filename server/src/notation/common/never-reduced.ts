import { neverReduced } from '../../core/methods/lr/audit';
import type { LrTable } from '../../core/methods/lr/table';
import type { Problem } from '../../text/problem';
import { Findings } from './findings';
import type { Reading } from './reading';

export function neverReducedWarnings(reading: Reading, table: LrTable): Problem[] {
  const findings = new Findings();
  const cause =
    table.conflictCount === 0
      ? 'the precedence declarations always choose another action'
      : 'conflicts are settled against it';
  for (const production of neverReduced(table)) {
    const { span, generated } = reading.productions[production - 1];
    const subject = generated === 'mid-rule' ? 'runs this action' : 'reduces by this alternative';
    findings.add('never-reduced', 'warning', `The parser never ${subject}, because ${cause}.`, span);
  }
  return findings.inSourceOrder();
}
