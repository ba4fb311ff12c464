// The notes end with eight grammars to build parsers for, and no answers.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { printGrammar } from '../../../server/src/notation/print';
import { corpusFolder } from '../../support/grammars';
import { naiveSets, tableFrom, usefulProductions } from '../../support/naive';
import { hasConflict } from '../../support/naive-precedence';
import { assertParsesAlike } from '../../support/parses-alike';
import { definitionOf as definitionFrom } from '../../support/random';
import { checkedMatrix, definitionOf, transformed } from './results';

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

/** The notes put an optional part last, in brackets. */
function grammarAt([first, last]) {
  const pasted = readFileSync(NOTES, 'utf8')
    .split('\n')
    .slice(first - 1, last)
    .join('\n');
  const plain = definitionOf(pasted).productions.flatMap(({ lhs, rhs }) =>
    (rhs.includes('[')
      ? [rhs.slice(0, rhs.indexOf('[')), rhs.filter((each) => !/^[[\]]$/.test(each))]
      : [rhs]
    ).map((side) => [lhs, side]),
  );
  return printGrammar(definitionFrom(plain));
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
      const written = grammarAt(lines);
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
