import type { Reading } from '../../notation/common/reading';
import { readGrammar } from '../../notation/registry';
import { textAt } from '../../text/lines';
import { readEdited } from './read-edited';

/** Each construct takes a reading of the whole text. */
const MOST_CONSTRUCTS = 1000;

/** Rules among markup are never edited in place. */
function withoutMarkup(reading: Reading): Reading {
  const plainRules = reading.embedding?.plainRules;
  const isEdited = reading.problems.some(({ code }) => code === 'maybe-ebnf');
  return plainRules !== undefined && isEdited ? readGrammar(plainRules) : reading;
}

/** Applies the fix "Rewrite it as plain rules" wherever it is offered, and gives the constructs as they were written. */
export function withPlainRules(written: Reading): { reading: Reading; constructs: string[] } {
  let reading = withoutMarkup(written);
  const constructs: string[] = [];
  while (constructs.length < MOST_CONSTRUCTS) {
    const doubt = reading.problems.find(({ fixes }) => fixes?.at(0)?.expandsEbnf);
    const edited = doubt?.fixes && readEdited(reading, doubt.fixes[0].edits);
    if (!edited) break;
    constructs.push(textAt(reading.text, doubt.span));
    reading = edited;
  }
  return { reading, constructs };
}
