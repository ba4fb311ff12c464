// A row for each algorithm, example and exercise of the lecture notes on top-down parsing.
import assert from 'node:assert/strict';
import { lookahead } from './command';
import {
  analysed,
  assertHolds,
  assertRules,
  assertRun,
  assertSameLanguage,
  assertTable,
  assertValue,
  course,
  parsed,
  programOf,
  rowsOf,
  tight,
  transformed,
  words,
} from './results';

const RECURSIVE = 'E -> E + T | T\nT -> T * F | F\nF -> i | ( E )';
const EXPRESSIONS = course('expression-ll1');
const CALLS = course('calls-ll1');

const directorSets = async (grammar) => (await rowsOf(grammar, 'll1', 'directors')).map(([, set]) => set);

describe('The notes on predictive parsing', () => {
  it('example: the stack and the input for id+(id*id)', async () => {
    const grammar = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> id | ( E )";
    const { configurations } = await parsed(grammar, 'predictive', 'id+(id*id)');
    assert.deepEqual(
      configurations.map((each) => each.slice('q,'.length)),
      words(`id+(id*id),E id+(id*id),TE' id+(id*id),FT'E' id+(id*id),idT'E' +(id*id),T'E' +(id*id),E' +(id*id),+TE'
        (id*id),TE' (id*id),FT'E' (id*id),(E)T'E' id*id),E)T'E' id*id),TE')T'E' id*id),FT'E')T'E' id*id),idT'E')T'E'
        *id),T'E')T'E' *id),*FT'E')T'E' id),FT'E')T'E' id),idT'E')T'E' ),T'E')T'E' ),E')T'E' ),)T'E' ε,T'E' ε,E' ε,ε`),
    );
  });

  it('example: the pushdown automaton of the expression grammar', async () => {
    assert.deepEqual(
      (await programOf(RECURSIVE, 'predictive')).slice(1),
      words(`Q={q} Σ={+,*,i,(,)} Γ={E,T,F,+,*,i,(,)} q₀=q z₀=E F=∅
        f(q,ε,E)={(q,E+T),(q,T)} f(q,ε,T)={(q,T*F),(q,F)} f(q,ε,F)={(q,i),(q,(E))}
        f(q,+,+)={(q,ε)} f(q,*,*)={(q,ε)} f(q,i,i)={(q,ε)} f(q,(,()={(q,ε)} f(q,),))={(q,ε)} f(q,ε,ε)={(q,ε)}`),
    );
  });

  it('example: its moves on i*i+i', () =>
    assertRun(
      RECURSIVE,
      'predictive',
      'i*i+i',
      `q,i*i+i,E q,i*i+i,E+T q,i*i+i,T+T q,i*i+i,T*F+T q,i*i+i,F*F+T q,i*i+i,i*F+T q,*i+i,*F+T q,i+i,F+T
       q,i+i,i+T q,+i,+T q,i,T q,i,F q,i,i q,ε,ε`,
    ));

  it('algorithm: the two conditions, no left recursion and no common beginning', async () => {
    const { leftRecursive } = await analysed('S -> A a | b\nA -> S c | d\nB -> b', 'll1');
    assert.deepEqual(leftRecursive, ['A', 'S']);
    const { diagnostics } = await analysed('%target ll1\nS -> a b | a c', 'll1');
    assert.match(diagnostics[0].message, /begin with "?a/);
  });

  for (const [title, grammar, names, result] of [
    ['algorithm: removing left recursion', 'A -> A α | β', 'left-recursion', "A -> β A'\nA' -> α A' | ε"],
    [
      'example: left recursion in E → E + T',
      '%token T\nE -> E + T | T',
      'left-recursion',
      "E -> T E'\nE' -> + T E' | ε",
    ],
    ['algorithm: left factoring', 'A -> α β | α γ', 'left-factor', "A -> α A'\nA' -> β | γ"],
    [
      'example: factoring if … endif, a fragment without a sentence',
      'C -> if t then C endif | if t then C else C endif',
      'left-factor',
      "C -> if t then C C'\nC' -> endif | else C endif",
    ],
    [
      'example: two left-recursive alternatives',
      'A -> A c | A a | b',
      'left-recursion',
      "A -> b A'\nA' -> a A' | c A' | ε",
    ],
    [
      'example: factoring, then left recursion',
      'A -> a b | a c | A a',
      'left-factor,left-recursion',
      "A -> a A' A''\nA'' -> a A'' | ε\nA' -> b | c",
    ],
  ])
    it(title, async () => assertRules(await transformed(grammar, names), result));

  it('exercise: the automaton of prefix expressions, and its moves on / * id id - id id', async () => {
    const grammar = 'E -> + E E | - E E | * E E | / E E | id';
    assertHolds(
      await programOf(grammar, 'predictive'),
      'z₀=E F=∅ f(q,ε,E)={(q,+EE),(q,-EE),(q,*EE),(q,/EE),(q,id)}',
    );
    const { configurations, productions } = await parsed(grammar, 'predictive', '/ * id id - id id');
    assert.equal(productions, '4 3 5 5 2 5 5');
    assert.deepEqual(
      configurations.map((each) => each.split(',')[2]),
      words('E /EE EE *EEE EEE idEE EE idE E -EE EE idE E id ε'),
    );
  });
});

describe('The notes on the machine with V, A, T and F', () => {
  const GRAMMAR = course('predictive-machine');

  it('example: which alternatives can begin with each token', () =>
    assertTable(
      GRAMMAR,
      'll1',
      'table',
      `
      _ -     a     (
      X 1     1     1
      Y 2/3/4 2/3/4 2/3/4
      Z 5     6     6
      W .     7     8`,
    ));

  it('example: the program', async () => {
    assert.deepEqual(
      await programOf(GRAMMAR, 'predictive-machine'),
      words(`00X:A(Y),,F 04V(ε),T,F 08Y:A(Z),,F 12V(+),Y1, 16V(*),Y1,T 20Y1:A(W),T,F 24Z:V(-),, 28A(W),T,F
        32W:V(a),T, 36V((),,F 40A(Y),,F 44V()),T,F`),
    );
  });

  it('example, corrected: ISI, ISO, IMP and the output for a+(-a)', async () => {
    const { steps } = await parsed(GRAMMAR, 'predictive-machine', 'a+(-a)');
    assert.deepEqual(
      steps.map(({ configuration }) => configuration.slice(1, 4).join()).slice(0, 21),
      words(`0,0,0 0,0,8 0,0,24 0,0,28 0,0,32 1,2,28 1,3,8 1,3,12 2,4,20 2,4,32 2,4,36 3,5,40 3,5,8 3,5,24 4,6,28
        4,6,32 5,8,28 5,9,8 5,9,12 5,9,16 5,10,40`),
    );
    assert.deepEqual(steps.at(-1).configuration.slice(1, 5).map(tight), ['6', '13', '4', 'aWZ+(-aWZY)WY']);
  });

  it('algorithm: a call that fails puts the input and the output back', async () => {
    const { steps, productions } = await parsed(
      'S -> A | B\nA -> a b\nB -> a c',
      'predictive-machine',
      'a c',
    );
    const positions = steps
      .map(({ configuration }) => configuration[1])
      .filter((each, at, all) => each !== all[at - 1]);
    assert.deepEqual(
      [positions, productions, tight(steps.at(-1).configuration[4])],
      [['0', '1', '0', '1', '2'], '2 4', 'acB'],
    );
  });
});

describe('The notes on top-down parsing with backtracking', () => {
  const GRAMMAR = course('top-down-backtracking');

  it('algorithm: the rules 2 to 7', async () => {
    const rulesOn = async (sentence) =>
      (await parsed('S -> a b | a c', 'top-down', sentence)).steps
        .flatMap(({ action }) => /^\((.*?)\)/.exec(action)?.[1] ?? [])
        .join(' ');
    assert.equal(await rulesOn('a c'), '2 3 4 5.1 5.2 3 3 7');
    assert.equal(await rulesOn('a a'), '2 3 4 5.1 5.2 3 4 5.1 5.3 6');
  });

  it('example, corrected: the configurations for bbaaab', () =>
    assertRun(
      GRAMMAR,
      'top-down',
      'bbaaab',
      `q,1,ε,S q,1,S1,Ab q,1,S1A1,ab b,1,S1A1,ab q,1,S1A2,bABb q,2,S1A2b,ABb q,2,S1A2bA1,aBb b,2,S1A2bA1,aBb
       q,2,S1A2bA2,bABBb q,3,S1A2bA2b,ABBb q,3,S1A2bA2bA1,aBBb q,4,S1A2bA2bA1a,BBb q,4,S1A2bA2bA1aB1,aBb
       q,5,S1A2bA2bA1aB1a,Bb q,5,S1A2bA2bA1aB1aB1,ab q,6,S1A2bA2bA1aB1aB1a,b q,7,S1A2bA2bA1aB1aB1ab,ε
       a,7,S1A2bA2bA1aB1aB1ab,ε`,
    ));

  // A derives n times b and then n + 1 times a, so a third a must follow bbaa.
  it('exercise: bbaabab is rejected, after both alternatives of S', async () => {
    const { verdict, configurations } = await parsed(GRAMMAR, 'top-down', 'bbaabab');
    assert.deepEqual([verdict, configurations.at(-1)], ['rejected', 'e,1,ε,S']);
    assert.ok(configurations.includes('b,5,S2A2bA2bA1aB1aB1,ac'));
  });
});

describe('The notes on LL(1)', () => {
  const NULLABLE = course('nullable-ll1');

  it('example, corrected: the table of S → a S A c', () =>
    assertTable(
      NULLABLE,
      'll1',
      'table',
      `
      _ a b c $
      S 1 2 2 2
      A . 3 4 .`,
    ));

  it('example: its moves on aabcc', async () => {
    const { steps, productions } = await parsed(NULLABLE, 'll1', 'aabcc');
    assert.equal(productions, '1 1 2 3 4 4');
    assert.deepEqual(
      steps.map(({ configuration }) => tight(configuration[2])),
      words('S$ aSAc$ SAc$ aSAcAc$ SAcAc$ AcAc$ bAcAc$ AcAc$ cAc$ Ac$ c$ $'),
    );
  });

  it('algorithm: FIRST of a string, and FOLLOW', async () => {
    await assertValue(EXPRESSIONS, 'first(T E1)', '( a');
    await assertValue(EXPRESSIONS, 'first(T1 E1 ))', '* + )');
    await assertValue(EXPRESSIONS, 'follow(T1)', '+ ) $');
  });

  it('example: the expression grammar without left recursion', async () =>
    assertRules(await transformed(course('weak-precedence'), 'll1'), EXPRESSIONS));

  it('example, corrected: the director sets D1 to D8', async () =>
    assert.deepEqual(await directorSets(EXPRESSIONS), words('{(a} {+} {$)} {(a} {*} {$)+} {(} {a}')));

  it('example: the three intersections are empty', async () => {
    const rows = await rowsOf(EXPRESSIONS, 'll1', 'disjoint');
    assert.deepEqual(
      rows.map((row) => row.slice(1).join()),
      words('{+},{$)},{} {*},{$)+},{} {(},{a},{}'),
    );
    assert.equal((await analysed(EXPRESSIONS, 'll1')).member, true);
  });

  it('example: the table with pop and accept rows', () =>
    assertTable(
      EXPRESSIONS,
      'll1',
      'pop-rows',
      `
      _  a  (  )  +  *  $
      E  R1 R1 .  .  .  .
      E1 .  .  R3 R2 .  R3
      T  R4 R4 .  .  .  .
      T1 .  .  R6 R6 R5 R6
      F  R8 R7 .  .  .  .
      a  P  .  .  .  .  .
      (  .  P  .  .  .  .
      )  .  .  P  .  .  .
      +  .  .  .  P  .  .
      *  .  .  .  .  P  .
      $  .  .  .  .  .  A`,
    ));

  it('algorithm: the transition function, with replace, pop, accept and error', async () => {
    assertHolds(
      await programOf('S -> a S | ε', 'll1'),
      'f(q,a,S)={(q,aS)} f(q,$,S)={(q,ε)} f(q,a,a)={(q,ε)} f(q,$,$)={(a,ε)} f(q,x,X)={(e,ε)}',
    );
  });

  it('example, corrected: the moves on a*a+a', () =>
    assertRun(
      EXPRESSIONS,
      'll1',
      'a*a+a',
      `q,a*a+a$,E$,ε q,a*a+a$,TE1$,1 q,a*a+a$,FT1E1$,14 q,a*a+a$,aT1E1$,148 q,*a+a$,T1E1$,148
       q,*a+a$,*FT1E1$,1485 q,a+a$,FT1E1$,1485 q,a+a$,aT1E1$,14858 q,+a$,T1E1$,14858 q,+a$,E1$,148586
       q,+a$,+TE1$,1485862 q,a$,TE1$,1485862 q,a$,FT1E1$,14858624 q,a$,aT1E1$,148586248 q,$,T1E1$,148586248
       q,$,E1$,1485862486 q,$,$,14858624863`,
    ));

  const STATEMENTS = `S -> if C then ( S ) I1
    I1 -> else S | ε
    S -> repeat S until C | F := F
    C -> F C1
    C1 -> < F | <= F
    F -> i F1
    F1 -> ( L ) | ε
    L -> i L1
    L1 -> , i L1 | ε`;

  it('exercise, corrected: statements with an optional else, rewritten for LL(1)', async () => {
    const written = `%ebnf
      S -> if C then '(' S ')' [ else S ] | repeat S until C | F ':=' F
      C -> F '<' F | F '<=' F
      F -> i | i '(' L ')'
      L -> i | L ',' i`;
    assertRules((await transformed(written, 'ebnf,ll1')).replace(/\b\w+_opt\b/g, 'I1'), STATEMENTS);
  });

  it('exercise: their 14 director sets', async () => {
    assert.deepEqual(
      await directorSets(STATEMENTS),
      words('{if} {else} {$)until} {repeat} {i} {i} {<} {<=} {i} {(} {$):=<<=thenuntil} {i} {,} {)}'),
    );
  });

  it('algorithm: LL(k) decides by k tokens where one is not enough', async () => {
    const grammar = 'S -> a b | a c d | a c S';
    const members = [];
    for (const method of ['ll1', 'll2', 'll3']) members.push((await analysed(grammar, method)).member);
    assert.deepEqual(members, [false, false, true]);
    assert.deepEqual((await analysed(grammar, 'll3')).table, {
      S: { 'a b $': ['1'], 'a c d': ['2'], 'a c a': ['3'] },
    });
    assert.equal((await parsed(grammar, 'll3', 'a c a b')).productions, '3 1');
  });
});

describe('The notes on the LL(1) machine', () => {
  it('example: expressions with calls, rewritten for LL(1)', async () =>
    assertRules(await transformed(course('calls-not-precedence'), 'll1'), CALLS));

  it('example, corrected: the director sets D1 to D13', async () =>
    assert.deepEqual(
      await directorSets(CALLS),
      words('{(a} {+} {$),} {(a} {*} {$)+,} {a} {(} {(} {$)*+,} {(a} {,} {)}'),
    ));

  it('example: their table', () =>
    assertTable(
      CALLS,
      'll1',
      'table',
      `
      _  +  *  a  (  )  ,  $
      E  .  .  1  1  .  .  .
      E1 2  .  .  .  3  3  3
      T  .  .  4  4  .  .  .
      T1 6  5  .  .  6  6  6
      F  .  .  7  8  .  .  .
      F1 10 10 .  9  10 10 10
      L  .  .  11 11 .  .  .
      L1 .  .  .  .  13 12 .`,
    ));

  it('example: the program', async () => {
    assert.deepEqual(
      await programOf(CALLS, 'll1-machine'),
      words(`PP:callE check($)EE error EE:accept
        E:check(a)EA check(()EA error EA:callT callE1 return
        E1:check(+)E1A check())E1B check(,)E1B check($)E1B error E1A:pop(+) callT callE1 E1B:return
        T:check(a)TA check(()TA error TA:callF callT1 return
        T1:check(*)T1A check(+)T1B check())T1B check(,)T1B check($)T1B error T1A:pop(*) callF callT1 T1B:return
        F:check(a)FA check(()FB error FA:pop(a) callF1 return FB:pop(() callE check())FC error FC:pop()) return
        F1:check(()F1A check(+)F1B check(*)F1B check())F1B check(,)F1B check($)F1B error
        F1A:pop(() callL check())F1C error F1C:pop()) F1B:return
        L:check(a)LA check(()LA error LA:callE callL1 return
        L1:check(,)L1A check())L1B error L1A:pop(,) callL L1B:return`),
    );
  });

  it('exercise: the program for four operators and calls', async () => {
    const written =
      'E -> E + T | E - T | T\nT -> T * F | T / F | F\nF -> a | a ( L ) | ( E )\nL -> E | E , L';
    const grammar = await transformed(written, 'll1');
    assertSameLanguage(grammar, written, 6);
    assertHolds(
      await programOf(grammar, 'll1-machine'),
      `E':check(+)E'A check(-)E'B check())E'C check(,)E'C check($)E'C error
       E'A:pop(+) callT callE' return E'B:pop(-) callT callE' E'C:return`,
    );
    assert.equal((await parsed(grammar, 'll1-machine', 'a(a-a,a)/a')).verdict, 'accepted');
    assert.equal((await parsed(grammar, 'll1-machine', 'a(a,)')).verdict, 'rejected');
  });
});

describe('The notes on recursive descent', () => {
  it('example: the procedures MAIN, E, E1 and F', async () => {
    const program = await programOf(EXPRESSIONS, 'recursive-descent');
    assertHolds(
      program,
      `PROCEDUREMAINIS BEGIN E; IFinputisempty THENaccept; ELSEerror; ENDIF; ENDMAIN;
       PROCEDUREEIS BEGIN IFheadofinput='('OR headofinput='a' THEN T; E1; ELSEerror; ENDIF; ENDE;
       PROCEDUREE1IS BEGIN IFheadofinput='+' THEN next; T; E1; ELSEIFheadofinput=')'OR inputisempty THEN ; ELSEerror;
       ENDIF; ENDE1;`,
    );
    assertHolds(
      program,
      `PROCEDUREFIS BEGIN IFheadofinput='(' THEN next; E; IFheadofinput=')' THENnext; ELSEerror; ENDIF;
       ELSEIFheadofinput='a' THEN next; ELSEerror; ENDIF; ENDF;`,
    );
  });

  it('exercise: the procedures T and T1', async () => {
    assertHolds(
      await programOf(EXPRESSIONS, 'recursive-descent'),
      `PROCEDURETIS BEGIN IFheadofinput='('OR headofinput='a' THEN F; T1; ELSEerror; ENDIF; ENDT;
       PROCEDURET1IS BEGIN IFheadofinput='*' THEN next; F; T1;
       ELSEIFheadofinput='+'OR headofinput=')'OR inputisempty THEN ; ELSEerror; ENDIF; ENDT1;`,
    );
  });

  it('exercise: the call stack for (a)', async () => {
    const { steps } = await parsed(EXPRESSIONS, 'recursive-descent', '(a)');
    const stacks = steps.map(({ configuration }) => tight(configuration[1]).replace('MAIN', '.'));
    assert.deepEqual(
      stacks.filter((stack, at) => stack !== stacks[at - 1]),
      words(
        '. .E .ET .ETF .ETFE .ETFET .ETFETF .ETFET .ETFETT1 .ETFET .ETFE .ETFEE1 .ETFE .ETF .ET .ETT1 .ET .E .EE1 .E .',
      ),
    );
  });

  it('question: why left recursion rules out top-down parsing', async () => {
    const { text } = await lookahead('parse', RECURSIVE, '--method', 'top-down', 'i');
    assert.match(text, /E is left-recursive \(E → E \+ T\), so .* for ever without reading a token/);
  });
});
