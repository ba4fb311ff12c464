import assert from 'node:assert/strict';
import { MACHINE_IDS, MACHINES } from '../../../server/src/core/machines/registry';
import { isClassId } from '../../../server/src/core/methods/common/classes';
import { analysisOf, courseExamples } from '../../support/grammars';
import { traceOf } from '../../support/traces';
import { course, run, stepsOf } from './support';

const tight = (text) => text.replaceAll(' ', '');
const words = (text) => text.trim().split(/\s+/);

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

  // Each configuration is written without blanks, and only as far as the notes' own are sound.
  const sequences = [
    [
      'predictive',
      'E -> E + T | T\nT -> T * F | F\nF -> i | ( E )',
      'i*i+i',
      `q,i*i+i,E q,i*i+i,E+T q,i*i+i,T+T q,i*i+i,T*F+T q,i*i+i,F*F+T q,i*i+i,i*F+T q,*i+i,*F+T q,i+i,F+T
       q,i+i,i+T q,+i,+T q,i,T q,i,F q,i,i q,ε,ε`,
    ],
    [
      'll1',
      course('expression-ll1'),
      'a*a+a',
      `q,a*a+a$,E$,ε q,a*a+a$,TE1$,1 q,a*a+a$,FT1E1$,14 q,a*a+a$,aT1E1$,148 q,*a+a$,T1E1$,148
       q,*a+a$,*FT1E1$,1485 q,a+a$,FT1E1$,1485 q,a+a$,aT1E1$,14858 q,+a$,T1E1$,14858 q,+a$,E1$,148586
       q,+a$,+TE1$,1485862 q,a$,TE1$,1485862 q,a$,FT1E1$,14858624 q,a$,aT1E1$,148586248 q,$,T1E1$,148586248
       q,$,E1$,1485862486 q,$,$,14858624863`,
    ],
    [
      'top-down',
      course('top-down-backtracking'),
      'bbaaab',
      `q,1,ε,S q,1,S1,Ab q,1,S1A1,ab b,1,S1A1,ab q,1,S1A2,bABb q,2,S1A2b,ABb q,2,S1A2bA1,aBb b,2,S1A2bA1,aBb
       q,2,S1A2bA2,bABBb q,3,S1A2bA2b,ABBb q,3,S1A2bA2bA1,aBBb q,4,S1A2bA2bA1a,BBb q,4,S1A2bA2bA1aB1,aBb
       q,5,S1A2bA2bA1aB1a,Bb q,5,S1A2bA2bA1aB1aB1,ab q,6,S1A2bA2bA1aB1aB1a,b q,7,S1A2bA2bA1aB1aB1ab,ε
       a,7,S1A2bA2bA1aB1aB1ab,ε`,
    ],
    [
      'shift-reduce',
      course('shift-reduce'),
      'abbbc',
      `q,abbbc$,$ q,bbbc$,$a q,bbc$,$ab q,bc$,$abb q,c$,$abbb q,c$,$abbA q,c$,$abA q,c$,$aA q,$,$aAc q,$,$S`,
    ],
    [
      'simple',
      course('simple-precedence'),
      'adadcbb',
      `q,$,adadcbb$,ε q,$a,dadcbb$,ε q,$ad,adcbb$,ε q,$aS,adcbb$,2 q,$aSa,dcbb$,2 q,$aSad,cbb$,2 q,$aSaS,cbb$,22
       q,$aSaSc,bb$,22 q,$aSaSA,bb$,224 q,$aSaSAb,b$,224 q,$aSS,b$,2241 q,$aSA,b$,22413 q,$aSAb,$,22413
       q,$S,$,224131`,
    ],
    [
      'slr',
      course('expression-slr'),
      'id*id',
      `$0,id*id$,ε $0id5,*id$,ε $0F3,*id$,6 $0T2,*id$,46 $0T2*7,id$,46 $0T2*7id5,$,46 $0T2*7F10,$,646 $0T2,$,3646
       $0E1,$,23646`,
    ],
  ];
  for (const [machine, text, sentence, expected] of sequences) {
    it(`${machine} goes through the configurations of ${sentence}`, () => {
      assert.deepEqual(
        stepsOf(run(text, machine, sentence)).map(({ cells }) => tight(cells.join())),
        words(expected),
      );
    });
  }

  it('bottom-up tries production 4 first, and backtracks to 5 1', () => {
    const trace = run('S -> B a b | C a c\nA -> B A | a\nB -> a\nC -> a', 'bottom-up', 'aab');
    const configurations = stepsOf(trace).map(({ cells }) => tight(cells.join()));
    const first =
      words(`q,0,$,ε q,1,$a,/ q,1,$A,/4 q,2,$Aa,/4/ q,2,$AA,/4/4 q,3,$AAb,/4/4/ b,3,$AAb,/4/4/ b,2,$AA,/4/4
      q,2,$AB,/4/5 q,3,$ABb,/4/5/ b,3,$ABb,/4/5/ b,2,$AB,/4/5 q,2,$AC,/4/6 q,3,$ACb,/4/6/ b,3,$ACb,/4/6/
      b,2,$AC,/4/6 q,3,$Aab,/4// b,3,$Aab,/4//`);
    assert.deepEqual(configurations.slice(0, first.length), first);
    assert.deepEqual(
      configurations.slice(-4),
      words('q,3,$Bab,/5// q,3,$S,/5//1 q,4,$S$,/5//1 a,4,$S$,/5//1'),
    );
    assert.deepEqual(trace.productions, [5, 1]);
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

describe('The generated programs', () => {
  const programOf = (machine, name) =>
    MACHINES[machine].program.lines(analysisOf(course(name))).map(({ text }) => tight(text));
  const assertHolds = (program, part) =>
    assert.ok(program.join(' ').includes(words(part).join(' ')), program.join('\n'));

  it('V, A, T and F: shares prefixes and endings', () => {
    assert.deepEqual(
      programOf('predictive-machine', 'predictive-machine'),
      words(`00X:A(Y),,F 04V(ε),T,F 08Y:A(Z),,F 12V(+),Y1, 16V(*),Y1,T 20Y1:A(W),T,F 24Z:V(-),, 28A(W),T,F
        32W:V(a),T, 36V((),,F 40A(Y),,F 44V()),T,F`),
    );
  });

  it('V, A, T and F: is executed with the registers of the notes', () => {
    const steps = stepsOf(run(course('predictive-machine'), 'predictive-machine', 'a+(-a)'));
    assert.deepEqual(
      steps.map(({ cells }) => cells.slice(1, 4).join()).slice(0, 21),
      words(`0,0,0 0,0,8 0,0,24 0,0,28 0,0,32 1,2,28 1,3,8 1,3,12 2,4,20 2,4,32 2,4,36 3,5,40 3,5,8 3,5,24 4,6,28
        4,6,32 5,8,28 5,9,8 5,9,12 5,9,16 5,10,40`),
    );
    assert.deepEqual(steps.at(-1).cells.slice(1, 5).map(tight), ['6', '13', '4', 'aWZ+(-aWZY)WY']);
    for (const { line, cells } of steps) assert.equal(String(4 * line), cells[3]);
  });

  it('the LL(1) machine: checks director sets, and shares the return of an empty alternative', () => {
    const program = programOf('ll1-machine', 'calls-ll1');
    assertHolds(
      program,
      'PP:callE check($)EE error EE:accept E:check(a)EA check(()EA error EA:callT callE1 return',
    );
    assertHolds(
      program,
      'E1:check(+)E1A check())E1B check(,)E1B check($)E1B error E1A:pop(+) callT callE1 E1B:return',
    );
    assertHolds(program, 'FA:pop(a) callF1 return FB:pop(() callE check())FC error FC:pop()) return');
    assertHolds(program, 'F1A:pop(() callL check())F1C error F1C:pop()) F1B:return');
  });

  it('recursive descent: has one procedure for each nonterminal, and shows the call stack', () => {
    assertHolds(
      programOf('recursive-descent', 'expression-ll1'),
      `PROCEDUREE1IS BEGIN IFheadofinput='+' THEN next; T; E1; ELSEIFheadofinput=')'OR inputisempty THEN ; ELSEerror;
       ENDIF; ENDE1;`,
    );
    const stacks = stepsOf(run(course('expression-ll1'), 'recursive-descent', '(a)')).map(
      ({ cells }) => cells[1],
    );
    assert.ok(stacks.includes('MAIN E T F E T F'));
    assert.equal(stacks.at(-1), 'MAIN');
  });
});
