import assert from 'node:assert/strict';
import { CLASS_IDS, CLASS_TITLES } from '../../server/src/core/methods/common/classes';
import { verdictOf } from '../../server/src/core/methods/registry';
import { inventGrammar } from '../../server/src/course/invent/invent';
import { diagnose } from '../../server/src/report/diagnostics';
import { documentOf } from '../support/grammars';

const SEEDS = [0, 1, 2, 3, 4, 5, 6, 0xffff_ffff];

describe('a new grammar to practise on', () => {
  for (const target of CLASS_IDS) {
    for (const outside of [false, true]) {
      it(`${outside ? 'just outside' : 'in'} ${target}: reads back small, without a doubt, and as it says`, () => {
        const made = SEEDS.map((seed) => inventGrammar({ target, outside, seed }));
        for (const { text, rules, classes } of made) {
          const document = documentOf(text);
          const { analysis } = document;
          const written = rules
            .trim()
            .split('\n')
            .flatMap((rule) => rule.split(' -> ')[1].split(' | '));
          const read = analysis.grammar.definition.productions.map(({ rhs }) => rhs.join(' ') || 'ε');
          assert.deepEqual(read, written, text);
          assert.ok(read.length <= 8, text);
          assert.equal(verdictOf(analysis, target).member, !outside, text);
          for (const claim of classes.split(', but ')) {
            const id = CLASS_IDS.find((each) => CLASS_TITLES[each] === claim.replace('not ', ''));
            assert.equal(verdictOf(analysis, id).member, !claim.startsWith('not '), text);
          }
          const others = diagnose(document).filter(
            ({ code }) => !outside || !/-conflict$|left-recursion/.test(code),
          );
          assert.deepEqual(others, [], text);
        }
        assert.ok(new Set(made.map(({ rules }) => rules)).size >= SEEDS.length / 2);
        assert.deepEqual(inventGrammar({ target, outside, seed: SEEDS[1] }), made[1]);
      });
    }
  }
});
