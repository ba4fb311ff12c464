// A row for each algorithm, example and exercise of the lecture notes on LR(k), LR(0) and SLR.
import assert from 'node:assert/strict';
import { lookahead } from './command';
import {
  analysed,
  assertRun,
  assertTable,
  assertValue,
  course,
  itemSets,
  parsed,
  rowsOf,
  tight,
  words,
} from './results';

const PREFIX = course('prefix-lr0');
const EXPRESSIONS = course('expression-slr');
const FRESH = 'E→•+EE E→•*EE E→•a E→•b';

describe('The notes on LR(k)', () => {
  it('algorithm: the closure adds items until there are no more', async () => {
    await assertValue('S -> A x\nA -> B y\nB -> z', 'closure(S -> . A x)', 'S→•Ax A→•By B→•z');
  });

  it('example: the closures of three sets of items', async () => {
    await assertValue(PREFIX, 'closure({E ::= + • E E})', `E→+•EE ${FRESH}`);
    await assertValue(PREFIX, 'closure({E ::= +E•E / *•EE / •a})', `E→+E•E E→*•EE ${FRESH}`);
    await assertValue(PREFIX, 'closure({E ::= •b})', 'E→•b');
  });

  it('example: six values of goto, also on sets that are not closed', async () => {
    const [k1, k3] = ['{E ::= *•EE}', '{E ::= •b}'];
    await assertValue(PREFIX, `goto(${k1}, *)`, '');
    await assertValue(PREFIX, `goto(${k1}, E)`, `E→*E•E ${FRESH}`);
    await assertValue(PREFIX, `goto(closure(${k1}), +)`, `E→+•EE ${FRESH}`);
    await assertValue(PREFIX, `goto(closure(${k1}), a)`, 'E→a•');
    await assertValue(PREFIX, `goto(${k3}, E)`, '');
    await assertValue(PREFIX, `goto(${k3}, b)`, 'E→b•');
  });

  it("algorithm: the grammar is augmented with E' ::= E #, and accepts on #", async () => {
    const { configurations } = await parsed(`E' ::= E #\n${PREFIX.replace('->', '::=')}`, 'lr0', 'a');
    assert.deepEqual(configurations, words('#0,a#,ε #0a4,#,ε #0E1,#,3'));
  });

  it('example: the states e0 to e9', async () => {
    const states = await itemSets(PREFIX);
    assert.deepEqual(
      states.map(({ kernel }) => kernel.join()),
      words("E'→•E E'→E• E→+•EE E→*•EE E→a• E→b• E→+E•E E→*E•E E→+EE• E→*EE•"),
    );
    for (const [state, { closure }] of states.entries())
      assert.deepEqual(closure, [0, 2, 3, 6, 7].includes(state) ? words(FRESH) : []);
  });

  it('example, corrected: the prefix grammar is LR(0), and its complete states reduce on every token', async () => {
    assert.equal((await analysed(PREFIX, 'lr0')).member, true);
    await assertTable(
      PREFIX,
      'lr0',
      'table',
      `
      _ +  *  a  b  $   E
      0 s2 s3 s4 s5 .   1
      1 .  .  .  .  acc .
      2 s2 s3 s4 s5 .   6
      3 s2 s3 s4 s5 .   7
      4 r3 r3 r3 r3 r3  .
      5 r4 r4 r4 r4 r4  .
      6 s2 s3 s4 s5 .   8
      7 s2 s3 s4 s5 .   9
      8 r1 r1 r1 r1 r1  .
      9 r2 r2 r2 r2 r2  .`,
    );
  });

  it('example: what can follow E', () => assertValue(PREFIX, 'follow(E)', 'a b * + $'));
});

describe('The notes on LR(0)', () => {
  const NESTED = 'S -> a S b | c';

  it('algorithm, corrected: the canonical collection, by closure and goto', async () => {
    assert.deepEqual(
      (await itemSets(NESTED)).map(({ origin, kernel, closure }) =>
        [origin, ...kernel, ...closure].join(' '),
      ),
      [
        "I0=closure(S'→•S) S'→•S S→•aSb S→•c",
        "I1=goto(I0,S) S'→S•",
        'I2=goto(I0,a) S→a•Sb S→•aSb S→•c',
        'I3=goto(I0,c) S→c•',
        'I4=goto(I2,S) S→aS•b',
        'I5=goto(I4,b) S→aSb•',
      ],
    );
  });

  it('algorithm: the table with one action column, and its conflicts', async () => {
    await assertTable(
      NESTED,
      'lr0',
      'one-action',
      `
      _ action S a b c
      0 s      1 2 . 3
      1 acc    . . . .
      2 s      4 2 . 3
      3 r2     . . . .
      4 s      . . 5 .
      5 r1     . . . .`,
    );
    assert.equal((await rowsOf(EXPRESSIONS, 'lr0', 'one-action'))[2][1], 's/r2');
    assert.equal((await analysed(EXPRESSIONS, 'lr0')).member, false);
  });

  it('algorithm: the parser, which writes each reduction at the front of its output', async () => {
    await assertRun(
      NESTED,
      'lr0',
      'a c b',
      '$0,acb$,ε $0a2,cb$,ε $0a2c3,b$,ε $0a2S4,b$,2 $0a2S4b5,$,2 $0S1,$,12',
    );
    assert.equal((await parsed(NESTED, 'lr0', 'a b')).verdict, 'rejected');
  });
});

describe('The notes on SLR', () => {
  const FACTORS = 'F→•(E) F→•id';
  const TERMS = `T→•T*F T→•F ${FACTORS}`;
  const SUMS = `E→•E+T E→•T ${TERMS}`;

  it('example: the four items of A → X Y Z, and the one of A → ε', async () => {
    assert.deepEqual(
      (await rowsOf('A -> X Y Z | ε\nX -> x\nY -> y\nZ -> z', 'lr0', 'nfa'))
        .map(([, item]) => item)
        .filter((item) => item.startsWith('A→')),
      words('A→•XYZ A→X•YZ A→XY•Z A→XYZ• A→•'),
    );
  });

  it("example: the closure of E' → . E", () =>
    assertValue(EXPRESSIONS, "closure({[E' → .E]})", `E'→•E ${SUMS}`));

  it('algorithm: the items of a state are its kernel and the rest', async () => {
    const { kernel, closure } = (await itemSets(EXPRESSIONS))[4];
    assert.deepEqual([kernel, closure], [['F→(•E)'], words(SUMS)]);
  });

  it('example: goto on +', () => assertValue(EXPRESSIONS, "goto({[E'→E.], [E→E.+T]}, +)", `E→E+•T ${TERMS}`));

  it('example: the collection I0 to I11', async () => {
    assert.deepEqual(
      (await itemSets(EXPRESSIONS)).map(({ origin, kernel, closure }) =>
        [origin, ...kernel, ...closure].join(' '),
      ),
      [
        `I0=closure(E'→•E) E'→•E ${SUMS}`,
        "I1=goto(I0,E) E'→E• E→E•+T",
        'I2=goto(I0,T) E→T• T→T•*F',
        'I3=goto(I0,F) T→F•',
        `I4=goto(I0,() F→(•E) ${SUMS}`,
        'I5=goto(I0,id) F→id•',
        `I6=goto(I1,+) E→E+•T ${TERMS}`,
        `I7=goto(I2,*) T→T*•F ${FACTORS}`,
        'I8=goto(I4,E) F→(E•) E→E•+T',
        'I9=goto(I6,T) E→E+T• T→T•*F',
        'I10=goto(I7,F) T→T*F•',
        'I11=goto(I8,)) F→(E)•',
      ],
    );
  });

  it('example: the automaton that goto makes of them', async () => {
    const { text } = await lookahead('export', EXPRESSIONS, 'automaton', '--format', 'dot');
    assert.deepEqual(
      Array.from(
        text.matchAll(/(\d+) -> (\d+) .*?label=[<"](.+?)[>"]/g),
        ([, from, to, label]) => from + tight(label) + to,
      ).sort(),
      words(
        '0E1 0T2 0F3 0(4 0id5 1+6 2*7 4E8 4T2 4F3 4(4 4id5 6T9 6F3 6(4 6id5 7F10 7(4 7id5 8)11 8+6 9*7',
      ).sort(),
    );
  });

  it('algorithm: the NFA whose states are the items', async () => {
    assert.deepEqual(
      (await rowsOf('S -> a S | b', 'lr0', 'nfa')).map((row) => row.join()),
      words(
        "0,S'→•S,S,1,{25} 1,S'→S•,,,{} 2,S→•aS,a,3,{} 3,S→a•S,S,4,{25} 4,S→aS•,,,{} 5,S→•b,b,6,{} 6,S→b•,,,{}",
      ),
    );
  });

  it('algorithm: the subset construction gives the canonical collection', async () => {
    const numbers = new Map((await rowsOf(EXPRESSIONS, 'lr0', 'nfa')).map(([state, item]) => [item, state]));
    const subsetOf = ({ kernel, closure }) =>
      `{${[...kernel, ...closure]
        .map((item) => numbers.get(item))
        .sort()
        .join('')}}`;
    assert.deepEqual(
      (await rowsOf(EXPRESSIONS, 'lr0', 'subsets')).map((row) => row[3]),
      (await itemSets(EXPRESSIONS)).map(subsetOf),
    );
  });

  it('example: the valid items of E + T *, each with a rightmost derivation', async () => {
    await assertValue(EXPRESSIONS, 'valid(E + T *)', `T→T*•F ${FACTORS}`);
    const lines = tight((await lookahead('eval', EXPRESSIONS, 'valid(E+T*)')).text).split('\n');
    assert.deepEqual(
      lines.slice(0, 7),
      words(`valid(E+T*)=I7 T→T*•F E'⇒E⇒E+T⇒E+T*F F→•(E) E'⇒E⇒E+T⇒E+T*F⇒E+T*(E) F→•id E'⇒E⇒E+T⇒E+T*F⇒E+T*id`),
    );
  });

  it('algorithm: a complete valid item is the handle', () =>
    assertValue(EXPRESSIONS, 'handle(E + T * F * id)', 'T→T*F'));

  it('example: FOLLOW(E), and the SLR table', async () => {
    await assertValue(EXPRESSIONS, 'follow(E)', '$ + )');
    await assertTable(
      EXPRESSIONS,
      'slr',
      'table',
      `
      _  id +  *  (  )   $   E T F
      0  s5 .  .  s4 .   .   1 2 3
      1  .  s6 .  .  .   acc . . .
      2  .  r2 s7 .  r2  r2  . . .
      3  .  r4 r4 .  r4  r4  . . .
      4  s5 .  .  s4 .   .   8 2 3
      5  .  r6 r6 .  r6  r6  . . .
      6  s5 .  .  s4 .   .   . 9 3
      7  s5 .  .  s4 .   .   . . 10
      8  .  s6 .  .  s11 .   . . .
      9  .  r1 s7 .  r1  r1  . . .
      10 .  r3 r3 .  r3  r3  . . .
      11 .  r5 r5 .  r5  r5  . . .`,
    );
  });

  it('algorithm: a cell with two actions, in a grammar that is unambiguous all the same', async () => {
    const { member, table } = await analysed(course('lalr-not-slr'), 'slr');
    assert.deepEqual([member, table[2]['=']], [false, ['s6', 'r5']]);
    const { text } = await lookahead('explain', course('lalr-not-slr'), '--method', 'slr', '--json');
    assert.equal(JSON.parse(text).verdict, 'unambiguous');
  });
});
