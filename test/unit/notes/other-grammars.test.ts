// The notes end with eight grammars to build parsers for, and no answers.
import assert from 'node:assert/strict';
import { naiveSets, tableFrom, usefulProductions } from '../../support/naive';
import { hasConflict } from '../../support/naive-precedence';
import { STATEMENTS } from '../transform/other-grammars';
import { checkedMatrix, definitionOf, parsed, transformed } from './results';

/** A sentence of each, which is none without its last token. */
const SENTENCES = {
  'a logical IF': 'n IF ( i + i EQ i ) i = n i + i',
  'IF and MOVE': 'if i + i is lt i semi i := i else next sentence',
  'Boolean expressions': 'if not i or ( i and i ) then i := i else i := not i',
  'indexed variables': 'if i + i ( i , i ) then i = i else i ( i ) = i + i',
  'a DO loop': 'n DO n i = n , i , n',
  'LET, FOR and CALL': 'FOR i = i - i TO ( i + i ) * i STEP i / i',
  'a CALL with expressions': 'CALL i ( i + i , ( i - i ) / i )',
  'a Pascal program':
    'PROGRAM id VAR id , id colon INTEGER BEGIN READ ( id ) semi FOR id := int TO id DO BEGIN id := id DIV int END END.',
};

function isLl1(definition) {
  const productions = usefulProductions(definition);
  const { follow, firstThen } = naiveSets(definition, productions);
  const entriesOf = ({ lhs, rhs, number }) =>
    firstThen(rhs, follow.get(lhs)).map((token) => [lhs, token, number]);
  return !hasConflict(tableFrom(productions.flatMap(entriesOf)));
}

describe("The notes' other grammars", function () {
  this.timeout(120_000);

  for (const [name, rules] of Object.entries(STATEMENTS)) {
    it(`exercise: an LL(1) parser and a weak precedence parser for ${name}`, async () => {
      const written = rules.replaceAll('; ', '\n');
      const grammars = { ll1: await transformed(written, 'll1'), weak: await transformed(written, 'weak') };
      assert.ok(isLl1(definitionOf(grammars.ll1)), grammars.ll1);
      assert.ok((await checkedMatrix(grammars.weak, 'weak')).member, grammars.weak);
      for (const [method, grammar] of Object.entries(grammars)) {
        assert.equal((await parsed(grammar, method, SENTENCES[name])).verdict, 'accepted');
        assert.equal(
          (await parsed(grammar, method, SENTENCES[name].replace(/ \S+$/, ''))).verdict,
          'rejected',
        );
      }
    });
  }
});
