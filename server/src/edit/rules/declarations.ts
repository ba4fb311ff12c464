import type { GrammarDefinition } from '../../core/grammar/definition';
import type { Declarations } from '../../core/transform/declare';
import { addDirectives, insertion } from '../../notation/common/insertions';
import { maskedText } from '../../notation/common/masked-text';
import type { Reading } from '../../notation/common/reading';
import { handwritingOf } from '../../notation/registry';
import { lineEnd, lineStart } from '../../text/lines';
import type { Edit } from '../../text/problem';
import { madeUpNames } from './constructs';
import { minimal } from './edit-lists';
import { CannotWrite, readBack } from './read-back';
import { writtenSymbol } from './spelling';
import { writerOf } from './writer';

/** For each level that gains terminals, what is written: `%left + -`. */
export function declarationLines(reading: Reading, { levels }: Declarations): (string | undefined)[] {
  return levels.map(({ associativity, added }) =>
    added.length === 0
      ? undefined
      : handwritingOf(reading).level(
          associativity,
          added.map((name) => writtenSymbol(reading, name) ?? name),
        ),
  );
}

/** Adds precedence declarations. No rule is rewritten, so actions are safe. */
export function declarationEdits(
  reading: Reading,
  definition: GrammarDefinition,
  declarations: Declarations,
): Edit[] {
  // This refuses a text that is never edited.
  writerOf(reading);
  const { levels, precs } = declarations;
  const { newline } = reading.style;
  const masked = maskedText(reading);
  const written = reading.directives.filter(({ name }) =>
    /^%(?:left|right|nonassoc|binary|precedence)$/.test(name),
  );
  if (written.length !== definition.precedence.length) throw new CannotWrite();
  const opening = reading.directives.filter(({ span }) => span.end < reading.rules[0].span.start);
  const edits = declarationLines(reading, declarations).flatMap((line, index): Edit[] => {
    if (line === undefined) return [];
    const { declared } = levels[index];
    if (declared !== undefined) return [insertion(written[declared].span.end, line.replace(/^\S+/, ''))];
    const next = levels.slice(index).find((level) => level.declared !== undefined)?.declared;
    if (next !== undefined) return [insertion(lineStart(masked, written[next].span.start), line + newline)];
    const last = written.at(-1) ?? (reading.declarationsEnd === undefined ? opening.at(-1) : undefined);
    return [
      last ? insertion(lineEnd(masked, last.span.end), newline + line) : addDirectives(reading, [line]),
    ];
  });
  for (const [production, name] of precs)
    edits.push(insertion(reading.productions[production - 1].span.end, ` %prec ${name}`));
  const intended = {
    ...definition,
    precedence: levels.map(({ associativity, terminals, added }) => ({
      associativity,
      terminals: [...terminals, ...added],
    })),
    productions: definition.productions.map((each, i) => ({
      ...each,
      precedenceOf: precs.get(i + 1) ?? each.precedenceOf,
    })),
  };
  if (!readBack(reading, edits, intended, madeUpNames(reading))) throw new CannotWrite();
  return minimal(reading.text, edits);
}
