import assert from 'node:assert/strict';
import { MACHINE_IDS, MACHINES } from '../../../server/src/core/machines/registry';
import { isClassId } from '../../../server/src/core/methods/common/classes';
import { analysisOf, courseExamples } from '../../support/grammars';
import { traceOf } from '../../support/traces';
import { course, run, stepsOf } from './support';

describe('The machines on the course examples', () => {
  for (const { name, text, expected } of courseExamples) {
    it(`${name}: every machine that fits gives the expected derivations`, () => {
      const analysis = analysisOf(text);
      const isUnit = (production) => {
        const { rhs } = analysis.grammar.productions[production];
        return rhs.length === 1 && !analysis.grammar.isTerminal(rhs[0]);
      };
      for (const id of MACHINE_IDS) {
        const needs = isClassId(id)
          ? id
          : ['ll1-machine', 'recursive-descent'].includes(id)
            ? 'll1'
            : undefined;
        if (needs && !expected.member[needs]) continue;
        for (const [sentence, parse] of Object.entries(expected.sentences ?? {})) {
          const trace = traceOf(analysis, id, sentence);
          if (trace.verdict === 'refused' && !needs) continue;
          if (id === 'predictive-machine' && trace.missed) continue;
          assert.equal(trace.verdict, parse ? 'accepted' : 'rejected', `${id}: ${sentence}`);
          if (!parse?.leftmost || (name.startsWith('operator') && !needs)) continue;
          const order = MACHINES[id].family === 'Bottom-up' ? parse.reductions : parse.leftmost;
          assert.deepEqual(
            trace.productions,
            order.filter((each) => id !== 'operator' || !isUnit(each)),
            `${id}: ${sentence}`,
          );
        }
      }
    });
  }

  it('slr goes through the configurations of id*id', () => {
    assert.deepEqual(
      stepsOf(run(course('expression-slr'), 'slr', 'id*id')).map(({ cells }) =>
        cells.join().replaceAll(' ', ''),
      ),
      `$0,id*id$,ε $0id5,*id$,ε $0F3,*id$,6 $0T2,*id$,46 $0T2*7,id$,46 $0T2*7id5,$,46 $0T2*7F10,$,646 $0T2,$,3646
       $0E1,$,23646`.split(/\s+/),
    );
  });

  for (const [machine, name, sentence, productions] of [
    ['operator', 'operator-resolved', '(a+(a+a)*a)', [4, 4, 4, 1, 3, 4, 2, 1, 3]],
    ['operator', 'lr1-not-lalr', 'b c e', [5, 4]],
    ['operator', 'lr1-not-lalr', 'a c e', [6, 3]],
    ['weak', 'weak-precedence', 'a*(a+a)', [6, 4, 6, 4, 2, 6, 4, 1, 5, 3, 2]],
    ['predictive-machine', 'predictive-machine', 'a+(-a)', [1, 2, 6, 7, 8, 4, 5, 7]],
  ]) {
    it(`${machine} gives ${productions.join(' ')} for ${sentence}`, () => {
      assert.deepEqual(run(course(name), machine, sentence).productions, productions);
    });
  }

  it('V, A, T and F: shows the line that IMP points to', () => {
    for (const { line, cells } of stepsOf(run(course('predictive-machine'), 'predictive-machine', 'a+(-a)')))
      assert.equal(String(4 * line), cells[3]);
  });

  it('shows the relations on the stack, and the handle', () => {
    const { relations } = run(course('simple-precedence'), 'simple', 'adcb').step(6);
    assert.deepEqual(relations, {
      before: '$ ⋖',
      handle: 'a ≐ S ≐ A ≐ b',
      after: '⋗ $',
      signs: ['⋖', '≐', '≐', '≐', '⋗'],
    });
  });
});
