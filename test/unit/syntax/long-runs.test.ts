import assert from 'node:assert/strict';
import { readGrammar } from '../../../server/src/notation/registry';
import { rulesOf } from './check';

describe('A document with a long run of one mark', () => {
  for (const mark of ['-', ' '])
    it(`has its rules read after a million of "${mark}"`, () => {
      const reading = readGrammar(`x ${mark.repeat(1_000_000)} x\n\n**S** -> a S | b\n`, 'a.md');
      assert.equal(rulesOf(reading), 'S: a S | b');
    });

  it('is refused past the limit of stars in a paragraph, and read with them in a fence', () => {
    const rules = `S -> ${'a *'.repeat(10_001)} b\n`;
    const { problems } = readGrammar(rules, 'a.md');
    assert.deepEqual(
      problems.map(({ code }) => code),
      ['limit'],
    );
    const fenced = readGrammar(`\`\`\`\n${rules}\`\`\`\n`, 'a.md');
    assert.equal(fenced.definition.productions[0].rhs.length, 20_003);
  });
});
