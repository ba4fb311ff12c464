// The notes end with eight grammars to build parsers for, and no answers.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusFolder } from '../../support/grammars';
import { naiveSets, tableFrom, usefulProductions } from '../../support/naive';
import { hasConflict } from '../../support/naive-precedence';
import { assertParsesAlike } from '../../support/parses-alike';
import { assertRules, checkedMatrix, definitionOf, transformed } from './results';

const NOTES = join(corpusFolder, '..', 'course', 'notes', 'top-down-and-precedence.ro.txt');
/** The first and the last line of each grammar under "Alte gramatici". */
const OTHER_GRAMMARS = [
  [3278, 3290],
  [3294, 3308],
  [3314, 3324],
  [3328, 3338],
  [3342, 3354],
  [3358, 3371],
  [3375, 3385],
  [3389, 3423],
];

/** As pasted, with LaTeX and with optional parts in brackets. */
async function grammarAt([first, last]) {
  const lines = readFileSync(NOTES, 'utf8').split('\n');
  const grammar = await transformed(lines.slice(first - 1, last).join('\n'), 'ebnf');
  assert.ok(
    definitionOf(grammar).terminals.every(({ name }) => name !== '['),
    grammar,
  );
  return grammar;
}

function isLl1(definition) {
  const productions = usefulProductions(definition);
  const { follow, firstThen } = naiveSets(definition, productions);
  const entriesOf = ({ lhs, rhs, number }) =>
    firstThen(rhs, follow.get(lhs)).map((token) => [lhs, token, number]);
  return !hasConflict(tableFrom(productions.flatMap(entriesOf)));
}

describe("The notes' other grammars", function () {
  this.timeout(120_000);

  for (const [index, lines] of OTHER_GRAMMARS.entries()) {
    it(`exercise: parsers of LL(1), weak and simple precedence for number ${index + 1}`, async function () {
      if (!existsSync(NOTES)) this.skip();
      const written = await grammarAt(lines);
      for (const id of ['ll1', 'weak', 'simple']) {
        const grammar = await transformed(written, id);
        assert.ok(
          id === 'll1' ? isLl1(definitionOf(grammar)) : (await checkedMatrix(grammar, id)).member,
          grammar,
        );
        assertParsesAlike(written, grammar, id);
      }
    });
  }
});

describe('An optional part in a grammar with markup', () => {
  for (const text of ['$S \\to a [ b ]$', '- **S** -> a [ b ]', '$S \\to a [ b ]$\n\nBefore:\n\n$S \\to c$'])
    it(`becomes plain rules: ${JSON.stringify(text)}`, async () =>
      assertRules(await transformed(text, 'ebnf'), 'S -> a S_opt\nS_opt -> b | ε'));
});
