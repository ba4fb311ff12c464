// A row for each algorithm, example and exercise of the lecture notes on bottom-up parsing and precedence.
import assert from 'node:assert/strict';
import { hasConflict, naiveOperatorMatrix } from '../../support/naive-precedence';
import { lookahead } from './command';
import {
  analysed,
  assertHolds,
  assertRun,
  assertSameLanguage,
  assertTable,
  checkedMatrix,
  course,
  definitionOf,
  parsed,
  programOf,
  rowsOf,
  tight,
  transformed,
  words,
} from './results';

const CALLS = course('calls-not-precedence');

/** What each pair of neighbours gives, in full. */
const relationsOf = async (grammar, method) =>
  (await rowsOf(grammar, method, 'relations')).map((row) => row.at(-1));

/** The pairs that have several relations, such as `+<=T`. */
const clashesIn = (table) =>
  Object.entries(table)
    .flatMap(([row, cells]) =>
      Object.entries(cells).flatMap(([column, cell]) =>
        cell.length > 1 ? row + cell.join('') + column : [],
      ),
    )
    .sort();

/** The grammar after the repair for a method, which must reach the class and keep the language. */
async function repaired(grammar, method, length) {
  const result = await transformed(grammar, method);
  assert.equal((await checkedMatrix(result, method)).member, true, result);
  assertSameLanguage(result, grammar, length);
  return result;
}

describe('The notes on shift-reduce parsing', () => {
  const LISTS = course('shift-reduce');

  it('example: the stack for (id+(id+id))', async () => {
    const { steps, productions } = await parsed(course('parenthesised'), 'shift-reduce', '(id+(id+id))');
    assert.equal(productions, '2 2 2 1 1');
    assert.deepEqual(
      steps.filter(({ kind }) => kind !== 'shift').map(({ configuration }) => tight(configuration[2])),
      words('$(id $(E+(id $(E+(E+id $(E+(E+E) $(E+E) $E'),
    );
  });

  it('algorithm: the pushdown automaton, with reduce, shift and accept', async () => {
    assertHolds(
      await programOf(LISTS, 'shift-reduce'),
      `Q={q} Σ={a,c,b} Γ={S,A,a,c,b} q₀=q z₀=ε F=∅ f(q,ε,γaAc)∋(q,γS) f(q,ε,γbA)∋(q,γA) f(q,ε,γb)∋(q,γA)
       f(q,a,γ)∋(q,γa) f(q,c,γ)∋(q,γc) f(q,b,γ)∋(q,γb) f(q,ε,S)∋(q,ε)`,
    );
  });

  it('example: its moves on abbbc', () =>
    assertRun(
      LISTS,
      'shift-reduce',
      'abbbc',
      'q,abbbc$,$ q,bbbc$,$a q,bbc$,$ab q,bc$,$abb q,c$,$abbb q,c$,$abbA q,c$,$abA q,c$,$aA q,$,$aAc q,$,$S',
    ));

  const BACKTRACKING = 'S -> B a b | C a c\nA -> B A | a\nB -> a\nC -> a';

  it('example, corrected: backtracking on aab', () =>
    assertRun(
      BACKTRACKING,
      'bottom-up',
      'aab',
      `q,0,$,ε q,1,$a,/ q,1,$A,/4 q,2,$Aa,/4/ q,2,$AA,/4/4 q,3,$AAb,/4/4/ b,3,$AAb,/4/4/ b,2,$AA,/4/4
       q,2,$AB,/4/5 q,3,$ABb,/4/5/ b,3,$ABb,/4/5/ b,2,$AB,/4/5 q,2,$AC,/4/6 q,3,$ACb,/4/6/ b,3,$ACb,/4/6/
       b,2,$AC,/4/6 q,3,$Aab,/4// b,3,$Aab,/4// b,2,$Aa,/4/ b,1,$A,/4 q,1,$B,/5 q,2,$Ba,/5/ q,2,$BA,/5/4
       q,2,$A,/5/43 q,3,$Ab,/5/43/ b,3,$Ab,/5/43/ b,2,$A,/5/43 q,3,$BAb,/5/4/ b,3,$BAb,/5/4/ b,2,$BA,/5/4
       q,2,$BB,/5/5 q,3,$BBb,/5/5/ b,3,$BBb,/5/5/ b,2,$BB,/5/5 q,2,$BC,/5/6 q,3,$BCb,/5/6/ b,3,$BCb,/5/6/
       b,2,$BC,/5/6 q,3,$Bab,/5// q,3,$S,/5//1 q,4,$S$,/5//1 a,4,$S$,/5//1`,
    ));

  it('example: its reductions 5 1, and the derivation', async () => {
    const { text } = await lookahead('parse', BACKTRACKING, '--method', 'bottom-up', 'aab', '--derivation');
    assert.match(tight(text), /Productions:51\n[^]*^S.*\n⇒Bab.*\n⇒aab/m);
  });

  it('question: the automata for top-down and for bottom-up parsing begin with other stacks', async () => {
    const first = [];
    for (const machine of ['predictive', 'shift-reduce', 'll1', 'operator'])
      first.push((await parsed('S -> a S | b', machine, 'a b')).configurations[0]);
    assert.deepEqual(first, words('q,ab,S q,ab$,$ q,ab$,S$,ε q,$,ab$,ε'));
  });
});

describe('The notes on operator precedence', () => {
  const AMBIGUOUS = course('operator-ambiguous');
  const RESOLVED = course('operator-resolved');
  const matrix = (sums, products) => `
    _ + * ( ) a $
    + ${sums} < > < >
    * ${products} < > < >
    ( < < < = < .
    ) > > . > . >
    a > > . > . >
    $ < < < . < acc`;

  it('example: a grammar with F → S E D is brought into operator form', async () => {
    const written = 'E -> E + T | T\nT -> T * F | F\nF -> S E D | a\nS -> (\nD -> )';
    assert.match((await analysed(written, 'operator')).reason, /F → S E D/);
    const result = await transformed(written, 'operator-form,unit');
    for (const { rhs } of definitionOf(result).productions)
      assert.doesNotMatch(rhs.join(''), /[A-Z]{2}|^[A-Z]?$/);
    assertSameLanguage(result, AMBIGUOUS, 7);
    await assertTable(result, 'operator', 'table', matrix('> <', '> >'));
    // The notes also write one letter for E, T and F.
    assert.deepEqual(
      (await rowsOf(result, 'operator', 'skeleton')).map(([production]) => production),
      words('E→E+E E→E*E E→(E) E→a'),
    );
  });

  it('example: FIRST~ and LAST~', async () =>
    assert.deepEqual(await rowsOf(AMBIGUOUS, 'operator', 'ends'), [['F', '{(*+a}', '{)*+a}']]));

  it('example: the relations that each production gives', async () =>
    assert.deepEqual(
      await relationsOf(AMBIGUOUS, 'operator'),
      words('{)*+a}>+ +<{(*+a} {)*+a}>* *<{(*+a} (<{(*+a} (=) {)*+a}>) $<{(*+a} {)*+a}>$'),
    ));

  it('example: the matrix, with four conflicts and the accepting cell', () =>
    assertTable(AMBIGUOUS, 'operator', 'table', matrix('</> </>', '</> </>')));

  it('example: the two trees of a+a+a, of a*a*a and of a+a*a', async () => {
    const derivations = async (sentence) => {
      const { text } = await lookahead('parse', AMBIGUOUS, '--method', 'earley', sentence, '--leftmost');
      const numbersIn = (part) => Array.from(part.matchAll(/ (\d)\. . →/g), ([, number]) => number).join('');
      return text.split('Another tree').map(numbersIn).sort();
    };
    const found = [];
    for (const sentence of ['a+a+a', 'a*a*a', 'a+a*a']) found.push(await derivations(sentence));
    assert.deepEqual(found, [
      ['11444', '14144'],
      ['22444', '24244'],
      ['14244', '21444'],
    ]);
  });

  it('example: the matrix once precedence and associativity are chosen', () =>
    assertTable(RESOLVED, 'operator', 'table', matrix('> <', '> >')));

  it('example, corrected: the moves on $(a+(a+a)*a)$', async () => {
    const { steps, productions } = await parsed(RESOLVED, 'operator', '$(a+(a+a)*a)$');
    assert.equal(productions, '4 4 4 1 3 4 2 1 3');
    assert.deepEqual(
      steps.map(({ configuration }) => tight(configuration[1])),
      words(`$ $( $(a $(F $(F+ $(F+( $(F+(a $(F+(F $(F+(F+ $(F+(F+a $(F+(F+F $(F+(F $(F+(F) $(F+F $(F+F* $(F+F*a
        $(F+F*F $(F+F $(F $(F) $F`),
    );
  });

  it('exercise: a parser for for, let and call', async () => {
    const written = `%ebnf
      S -> for A to E [ step E ] | let A | call i '(' L ')'
      L -> i | i ',' L
      A -> i '=' E
      E -> i '*' E | i '**' E | i`;
    const grammar = await transformed(written, 'ebnf,operator-form');
    assertSameLanguage(grammar, written, 9);
    const { table, member } = await analysed(grammar, 'operator');
    assert.deepEqual(
      [table, member, hasConflict(table)],
      [naiveOperatorMatrix(definitionOf(grammar)), true, false],
    );
    assert.equal((await parsed(grammar, 'operator', 'for i = i to i ** i step i')).verdict, 'accepted');
    assert.equal((await parsed(grammar, 'operator', 'let i * i')).verdict, 'rejected');
  });
});

describe('The notes on simple precedence', () => {
  const GRAMMAR = course('simple-precedence');

  it('algorithm: no empty production, and no two equal right sides', async () => {
    assert.match((await analysed('S -> a S | ε', 'simple')).reason, /S → ε/);
    assert.match((await analysed('S -> a A | b B\nA -> c\nB -> c', 'simple')).reason, /same right side/);
  });

  it('example: FIRST+ and LAST+', async () =>
    assert.deepEqual(await rowsOf(GRAMMAR, 'simple', 'ends'), [
      ['S', '{ad}', '{bd}'],
      ['A', '{Sacd}', '{Sbcd}'],
    ]));

  it('example: the relations =, < and >', async () =>
    assert.deepEqual(
      await relationsOf(GRAMMAR, 'simple'),
      words('a=S a<{ad} S=A S<{Sacd} {bd}>{Sacd} A=b {Sbcd}>b $<{ad} {bd}>$'),
    ));

  it('example: the matrix', () =>
    assertTable(
      GRAMMAR,
      'simple',
      'table',
      `
      _ S A a b c d $
      S < = < > < < .
      A . . . = . . .
      a = . < . . < .
      b > . > > > > >
      c . . . > . . .
      d > . > > > > >
      $ . . < . . < .`,
    ));

  it('example: the function f', () =>
    assertTable(
      GRAMMAR,
      'simple',
      'shift-reduce',
      `
      _  a      b      c      d      $
      S  shift  reduce shift  shift  .
      A  .      shift  .      .      .
      a  shift  .      .      shift  .
      b  reduce reduce reduce reduce reduce
      c  .      reduce .      .      .
      d  reduce reduce reduce reduce reduce
      $  shift  .      .      shift  .
      $S shift  reduce shift  shift  acc`,
    ));

  it('example: the eight values of g', async () =>
    assert.deepEqual(
      (await rowsOf(GRAMMAR, 'simple', 'reduce')).map(
        ([top, below, production]) => top.replace('β', below) + parseInt(production),
      ),
      words('{$Sa}aSAb1 {$Sa}d2 {S}S3 {S}c4'),
    ));

  it('example, corrected: the moves on adadcbb', () =>
    assertRun(
      GRAMMAR,
      'simple',
      'adadcbb',
      `q,$,adadcbb$,ε q,$a,dadcbb$,ε q,$ad,adcbb$,ε q,$aS,adcbb$,2 q,$aSa,dcbb$,2 q,$aSad,cbb$,2 q,$aSaS,cbb$,22
       q,$aSaSc,bb$,22 q,$aSaSA,bb$,224 q,$aSaSAb,b$,224 q,$aSS,b$,2241 q,$aSA,b$,22413 q,$aSAb,$,22413
       q,$S,$,224131`,
    ));

  it('algorithm: a conflict of = with < or with > is repaired by a new nonterminal', async () => {
    for (const [grammar, clash] of [
      ['S -> a A\nA -> A b | c', 'a<=A'],
      ['S -> A b\nA -> a A | c', 'A=>b'],
    ]) {
      assert.deepEqual(clashesIn((await checkedMatrix(grammar, 'simple')).table), [clash]);
      await repaired(grammar, 'simple', 6);
    }
  });

  it('exercise, corrected: the relations of expressions with calls', async () => {
    const relations = await relationsOf(CALLS, 'simple');
    for (const relation of words(
      'E=+ +=T {)FTa}>+ +<{(FTa} T=* *=F {)Fa}>* *<{(a} a=( (=L L=) (<{(EFTa} {)EFLTa}>) (=E E=) E=, ,=L ,<{(EFTa} $<{(EFTa} {)FTa}>$',
    ))
      assert.ok(relations.includes(relation), relation);
  });

  it('exercise, corrected: their matrix has four conflicts', async () =>
    assert.deepEqual(
      clashesIn((await checkedMatrix(CALLS, 'simple')).table),
      words('(<=E +<=T E=>) L=>)').sort(),
    ));

  it('exercise, corrected: with P, S and D for +, ( and ), it is still not a simple precedence grammar', async () => {
    const grammar =
      'E -> E P T | T\nT -> T * F | F\nF -> a ( L ) | S E D | a\nL -> E | E , L\nS -> (\nD -> )\nP -> +';
    const { table, member } = await checkedMatrix(grammar, 'simple');
    assert.equal(member, false);
    for (const clash of words('E<>) L=>) P<=T S<=E')) assert.ok(clashesIn(table).includes(clash), clash);
  });

  it('exercise: other methods do parse its language', async () => {
    assert.equal((await analysed(await transformed(CALLS, 'll1'), 'll1')).member, true);
    assert.equal(
      (await parsed(await repaired(CALLS, 'weak', 7), 'weak', 'a(a+a,(a))*a')).verdict,
      'accepted',
    );
  });
});

describe('The notes on weak precedence', () => {
  const GRAMMAR = course('weak-precedence');

  it('algorithm: a conflict of < with > is repaired by a new nonterminal', async () => {
    const grammar = 'S -> a b | A b c\nA -> d a';
    assert.deepEqual(clashesIn((await checkedMatrix(grammar, 'weak')).table), ['a<>b']);
    await repaired(grammar, 'weak', 5);
  });

  it('example, corrected: the relations', async () =>
    assert.deepEqual(
      await relationsOf(GRAMMAR, 'weak'),
      words('E<+ {)FTa}>+ +<T +<{(FTa} T<* {)Fa}>* *<F *<{(a} (<E (<{(EFTa} E<) {)FTa}>) $<{(EFTa} {)FTa}>$'),
    ));

  it('example, corrected: no right side is nested in another', async () =>
    assert.deepEqual(
      (await rowsOf(GRAMMAR, 'weak', 'suffixes')).map((row) => row.slice(2).join()),
      ['+<E,met', '*<T,met'],
    ));

  it('example: the matrix', () =>
    assertTable(
      GRAMMAR,
      'weak',
      'table',
      `
      _ E T F a ( ) + * $
      E . . . . . < < . .
      T . . . . . > > < >
      F . . . . . > > > >
      a . . . . . > > > >
      ( < < < < < . . . .
      ) . . . . . > > > >
      + . < < < < . . . .
      * . . < < < . . . .
      $ < < < < < . . . .`,
    ));

  it('example: f, and g with the longest right sides first', async () => {
    const [e, t] = await rowsOf(GRAMMAR, 'weak', 'shift-reduce');
    assert.deepEqual([e.join(), t.join()], ['E,shift,,,shift,,', 'T,reduce,shift,,reduce,,reduce']);
    assert.deepEqual(
      (await rowsOf(GRAMMAR, 'weak', 'reduce')).map(([top, production]) => top + parseInt(production)),
      words('E+T1 T*F3 (E)5 T2 F4 a6'),
    );
  });

  it('example, corrected: the moves on a*(a+a), and the rightmost derivation', async () => {
    const { steps, productions } = await parsed(GRAMMAR, 'weak', 'a*(a+a)');
    assert.equal(productions, '6 4 6 4 2 6 4 1 5 3 2');
    assert.deepEqual(
      steps.map(({ configuration }) => tight(configuration[1])),
      words(
        '$ $a $F $T $T* $T*( $T*(a $T*(F $T*(T $T*(E $T*(E+ $T*(E+a $T*(E+F $T*(E+T $T*(E $T*(E) $T*F $T $E',
      ),
    );
    const { text } = await lookahead('parse', GRAMMAR, '--method', 'weak', 'a*(a+a)', '--derivation');
    assert.match(tight(text), /^⇒T\b.*\n⇒T\*F.*\n⇒T\*\(E\).*\n⇒T\*\(E\+T\)/m);
  });

  const fortran = (call, factor) =>
    `S -> ${call}\nP -> E | P , E\nE -> T | E + T | E - T\nT -> F | T * F | T / F\nF -> ${factor}`;
  const CALL = fortran('call i ( P )', 'i | i ( E )');

  it("exercise, corrected: the matrix of FORTRAN's CALL has one conflict", async () =>
    assert.deepEqual(clashesIn((await checkedMatrix(CALL, 'weak')).table), ['E<>)']));

  // The notes check the nesting after the operators and the comma, and miss the new one: X → ( E ends in P → E.
  it('exercise, corrected: a nonterminal for ( E removes the conflict, and nests one right side in another', async () => {
    const grammar = fortran('call i ( P )', 'i | i X )\nX -> ( E');
    const { table, member } = await checkedMatrix(grammar, 'weak');
    assert.deepEqual([clashesIn(table), member], [[], false]);
    const broken = (await rowsOf(grammar, 'weak', 'suffixes')).filter((row) => row[3] !== 'met');
    assert.deepEqual(
      broken.map((row) => row[2]),
      ['(<P'],
    );
  });

  it('exercise: a weak precedence parser for it accepts the call of polinom', async () => {
    const grammar = await repaired(CALL, 'weak', 10);
    assert.equal((await parsed(grammar, 'weak', 'call i(i+i/i,i(i*i(i)),i)')).verdict, 'accepted');
  });

  it('exercise: CALL with a label, and lists as the arguments of functions', async () => {
    const grammar = fortran('call i ( P ) | n call i ( P )', 'i | i ( P )');
    assert.equal((await checkedMatrix(grammar, 'weak')).member, true);
    assert.equal((await parsed(grammar, 'weak', 'n call i(i(i,i))')).verdict, 'accepted');
  });

  it("exercise: Pascal's statements, whose rule for comments nothing uses", async () => {
    const written = `%ebnf
      S -> if E then '(' S ')' [ else S ] | repeat S until E | F ':=' F
      E -> F '<' F | F '<=' F
      F -> i | i '(' L ')'
      L -> i | i ',' L
      Comment -> '</' { character } '/>'`;
    assert.ok(
      (await analysed(written, 'weak')).diagnostics.some(
        ({ code, message }) => code === 'unreachable' && message.includes('Comment'),
      ),
    );
    const grammar = await repaired(await transformed(written, 'ebnf,useless,epsilon'), 'weak', 10);
    assert.equal(
      (await parsed(grammar, 'weak', 'if i < i then ( i := i ( i , i ) ) else i := i')).verdict,
      'accepted',
    );
  });
});
