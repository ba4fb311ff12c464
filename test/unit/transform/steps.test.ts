import assert from 'node:assert/strict';
import { DEFAULT_LIMITS } from '../../../server/src/core/grammar/limits';
import { transform, TRANSFORMATION_NAMES, TRANSFORMATIONS } from '../../../server/src/core/transform';
import { CannotRepair, Rewriting } from '../../../server/src/core/transform/rewriting';
import { transformationWorking } from '../../../server/src/report/repairs/working';
import { replayedSteps, workingView } from '../../../server/src/report/views/working';
import { analysisOf, documentOf } from '../../support/grammars';
import { usefulProductions } from '../../support/naive';
import { forAll, randomGrammars } from '../../support/random';
import { assertSameLanguage } from './support';

const limits = { ...DEFAULT_LIMITS, search: 5000 };

function run(source, name, isRecorded = true) {
  const rules = new Rewriting(analysisOf(source, limits));
  transform(isRecorded ? rules.recordSteps() : rules, TRANSFORMATIONS[name]);
  return rules;
}

const shown = (rules) =>
  workingView(rules).steps.map(({ action, lines }) => [
    action,
    ...lines.filter(({ change }) => change !== 'removed').map(({ text }) => text),
  ]);

describe('The steps of a transformation', function () {
  this.timeout(120_000);
  const grammars = randomGrammars({ length: 3 }).filter((each) => usefulProductions(each).length > 0);

  for (const name of TRANSFORMATION_NAMES) {
    it(`${name}: each keeps the language and names its rule, and the last is the result`, () => {
      let count = 0;
      const check = (definition) => {
        let plain;
        try {
          plain = run(definition, name, false);
        } catch (error) {
          if (error instanceof CannotRepair) return;
          throw error;
        }
        const steps = replayedSteps(run(definition, name));
        count += steps.length;
        for (const { rule, action, after } of steps) {
          assert.ok(rule !== '' && !/ {2}|undefined| $/.test(action), action);
          assertSameLanguage(after.grammar.definition, definition, 4);
        }
        assert.equal(plain.working, undefined);
        if (steps.length === 0) assert.ok(!plain.isChanged);
        else assert.deepEqual(steps.at(-1).after.grammar.definition, plain.grammar.definition);
      };
      forAll(grammars, check, 40);
      assert.ok(count > 0);
    });
  }

  it("are the dragon book's for indirect left recursion", () => {
    assert.deepEqual(shown(run('S -> A a | b\nA -> A c | S d | ε', 'left-recursion')), [
      ['Substitute S at the beginning of the alternatives of A', 'S → A a | b', 'A → A c | A a d | b d | ε'],
      ['Remove the direct left recursion of A', 'S → A a | b', "A → b d A' | A'", "A' → c A' | a d A' | ε"],
    ]);
  });

  it('remove the unproductive symbols before the unreachable ones, with the rounds of each set', () => {
    const rules = run('%nterm B\nS -> A B | C\nA -> b\nC -> a', 'useless');
    assert.deepEqual(shown(rules), [
      ['Remove the unproductive B', 'S → C', 'A → b', 'C → a'],
      ['Remove the unreachable A', 'S → C', 'C → a'],
    ]);
    assert.deepEqual(
      workingView(rules).steps.map(({ rule }) => /\{.*\}/.exec(rule)[0]),
      ['{ A, C }, then { A, C, S }', '{ S }, then { S, C }'],
    );
  });

  it('leave out an expansion that was taken back', () => {
    const rules = run('S -> X p | Y q\nX -> p X q | p q\nY -> p Y q q | p q q', 'left-factor');
    assert.deepEqual(
      shown(rules).map(([action]) => action),
      ['Factor p out of X', 'Factor p out of Y'],
    );
  });

  it('are bounded on a large grammar, and then show only what changes', () => {
    const text = Array.from({ length: 300 }, (_, i) => `A${i} -> A${i} a | b A${(i + 1) % 300} | c\n`).join(
      '',
    );
    const { steps, omitted } = workingView(run(text, 'left-recursion'));
    assert.deepEqual([steps.length, omitted, steps[0].lines.length, steps[0].moreRules], [200, 100, 2, 299]);
  });

  it('are shown for a file that cannot take the result, with the reason', () => {
    const { steps, canApply, notes } = transformationWorking(
      documentOf('%token N\n%%\nl: l N { f(); } | N ;\n'),
      'left-recursion',
    );
    assert.deepEqual([steps.length, canApply], [1, false]);
    assert.match(notes.join(), /action/);
  });
});
