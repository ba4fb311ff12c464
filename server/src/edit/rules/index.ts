import type { Rewriting } from '../../core/transform/rewriting';
import type { ActionCarrier } from '../../notation/common/carrier';
import { addDirectives } from '../../notation/common/insertions';
import type { Reading } from '../../notation/common/reading';
import type { Edit } from '../../text/problem';
import { intactConstructs } from './constructs';
import { ntermEdits, startEdits } from './directives';
import { composed, minimal } from './edit-lists';
import { renumbering } from './numbering';
import { Placement } from './placement';
import { CannotWrite, readBack } from './read-back';
import { ruleEdits } from './rule-edits';
import { Spelling } from './spelling';
import { writerOf } from './writer';

/** The subsets of a few lines, smallest first. */
function subsets(lines: readonly string[]): string[][] {
  return lines
    .reduce<string[][]>((sets, line) => [...sets, ...sets.map((set) => [...set, line])], [[]])
    .sort((a, b) => a.length - b.length);
}

/**
 * The edits that make a text say what a transformation made of it. They are given only if the edited text reads
 * back as exactly that; failing that it tries directives, then blanks between all symbols and no EBNF.
 */
export function editsFor(
  reading: Reading,
  rules: Rewriting,
  expandsEbnf = false,
  carrier?: ActionCarrier,
): Edit[] {
  const { style, text } = reading;
  const writer = writerOf(reading);
  if (!carrier) writer.guard(reading, rules);
  for (const isPlain of style.unspaced || style.ebnf ? [false, true] : [false]) {
    const constructs =
      style.ebnf && (isPlain || expandsEbnf) ? new Set<string>() : intactConstructs(reading, rules);
    const spelling = new Spelling(reading, rules, constructs, isPlain);
    const placement = new Placement(reading, rules, spelling, constructs, carrier);
    const ofRules = [
      ...ruleEdits(reading, rules, placement),
      ...startEdits(reading, rules, spelling),
      ...ntermEdits(reading, rules),
      ...(carrier?.declarationEdits() ?? []),
    ];
    const precautions = writer.precautions(reading, rules.grammar.definition, (name) =>
      spelling.symbol(name),
    );
    for (const lines of subsets(precautions)) {
      rules.original.checkpoint('Reading the result', lines.length);
      const edits = [addDirectives(reading, lines), ...ofRules];
      const result = readBack(reading, edits, rules.grammar.definition, constructs);
      if (result) return minimal(text, composed(edits, renumbering(reading, result)));
    }
  }
  throw new CannotWrite();
}
