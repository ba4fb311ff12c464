import assert from 'node:assert/strict';
import fc from 'fast-check';
import { conflictsIn } from '../../../server/src/core/conflicts/examples/conflicts';
import { DEFAULT_LIMITS } from '../../../server/src/core/grammar/limits';
import { MACHINES, obstacleTo } from '../../../server/src/core/machines/registry';
import { tableOf, verdictOf } from '../../../server/src/core/methods/registry';
import { tableJson } from '../../../server/src/report/views/whole-table';
import { analysisOf } from '../../support/grammars';
import { languageOf, usefulProductions } from '../../support/naive';
import { definitionOf, forAll, randomGrammars } from '../../support/random';
import { assertSound, explanationsOf } from '../explain/replay';
import { allStrings, stepsOf, tokensOf } from '../machines/support';

const NOT_STRONG = 'S -> a A a a | b A b a\nA -> b | ε';

/** The test of Aho and Ullman, which lists every local follow set. A terminal is one letter, and so a string is text. */
function byDefinition(definition, k) {
  const productions = usefulProductions(definition).filter(({ number }) => number > 0);
  const first = new Map(productions.map(({ lhs }) => [lhs, new Set()]));
  const firstOf = (symbols, after = ['']) =>
    symbols.reduceRight(
      (rests, symbol) => [
        ...new Set(
          [...(first.get(symbol) ?? [symbol])].flatMap((own) =>
            rests.map((rest) => (own + rest).slice(0, k)),
          ),
        ),
      ],
      after,
    );
  for (
    let size = -1, now = 0;
    size < now;
    now = [...first.values()].reduce((sum, set) => sum + set.size, 0)
  ) {
    size = now;
    for (const { lhs, rhs } of productions) for (const each of firstOf(rhs)) first.get(lhs).add(each);
  }
  const contexts = new Map([[`${definition.start} $`, [definition.start, ['$']]]]);
  const [follow, table, rivals] = [{}, {}, {}];
  const put = (sets, key, members) => (sets[key] = [...new Set([...(sets[key] ?? []), ...members])].sort());
  for (const [head, after] of contexts.values()) {
    put(follow, head, after);
    const row = {};
    for (const { number, rhs } of productions.filter(({ lhs }) => lhs === head)) {
      for (const lookahead of firstOf(rhs, after))
        put(row, `${head} ${[...lookahead].join(' ')}`, [String(number)]);
      rhs.forEach((symbol, index) => {
        const local = firstOf(rhs.slice(index + 1), after).sort();
        if (first.has(symbol)) contexts.set(`${symbol} ${local}`, [symbol, local]);
      });
    }
    for (const [cell, numbers] of Object.entries(row)) {
      put(table, cell, numbers);
      if (numbers.length > 1) put(rivals, cell, numbers);
    }
  }
  return { first, follow, table, rivals, contextCount: contexts.size };
}

/** Short phrases in several places, which is what tells LL(k) from strong LL(k). */
const shortPhrases = (() => {
  const side = (symbols, maxLength) => fc.array(fc.constantFrom(...symbols), { maxLength });
  const sides = (symbols, maxLength) =>
    fc.uniqueArray(side(symbols, maxLength), { minLength: 2, maxLength: 2, selector: String });
  return fc
    .tuple(side('ab', 3), side('ab', 3), side('ab', 1), sides('ab', 2), fc.constantFrom('A', 'B'))
    .map(([one, other, between, phrases, used]) =>
      definitionOf([
        ['S', ['c', 'B', ...one]],
        ['S', ['d', used, ...other]],
        ['B', ['A', ...between]],
        ...phrases.map((rhs) => ['A', rhs]),
      ]),
    );
})();

describe('LL(k)', function () {
  this.timeout(120_000);

  for (const [text, ...members] of [
    ['S -> a S | b', true, true, true],
    ['S -> a b | a c', false, true, true],
    ['S -> a b c | a b d', false, false, true],
    [NOT_STRONG, false, true, true],
    ['S -> A | B\nA -> a A b | 0\nB -> a B b b | 1', false, false, false],
    ['E -> E + id | id', false, false, false],
  ])
    it(`places ${text.replaceAll('\n', '; ')}`, () => {
      const analysis = analysisOf(text);
      assert.deepEqual(
        ['ll1', 'll2', 'll3'].map((id) => verdictOf(analysis, id).member),
        members,
      );
    });

  it('says when the strong table is not enough, and parses all the same', () => {
    const analysis = analysisOf(NOT_STRONG);
    const table = tableOf(analysis, 'll2');
    assert.deepEqual(tableJson(table).A, { 'a a': ['4'], 'b a': ['3', '4'], 'b b': ['3'] });
    assert.match(table.remark, /LL\(2\) but not strong LL\(2\)/);
    assert.match(table.reasons(1, 2).at(-1).text, /Only the strong table has this conflict/);
    assert.match(verdictOf(analysis, 'll2').reason, /not strong LL\(2\).*"b a" does not decide/);
    assert.equal(verdictOf(analysis, 'll3').strong, true);
    const trace = MACHINES.ll2.run(analysis, tokensOf(analysis, 'b b a'));
    assert.deepEqual([trace.message, trace.productions], ['Accepted.', [2, 4]]);
    assert.match(trace.step(2).why, /the rest of the stack rules out 3/);
  });

  it('blames the token at fault, and not the one at which it stops', () => {
    const analysis = analysisOf('S -> a b c | a b d');
    assert.equal(
      MACHINES.ll3.run(analysis, tokensOf(analysis, 'a b b')).message,
      'Rejected at token 3, "b": expected "c" or "d".',
    );
  });

  it('keeps apart the columns of terminals with blanks in their names', () => {
    const { columns } = tableOf(analysisOf("S -> 'a b' c | a 'b c'"), 'll2');
    assert.deepEqual(
      columns.map(({ name }) => name),
      ['"a b" c', 'a "b c"'],
    );
  });

  it('stops at its limit', () => {
    const terminals = Array.from({ length: 200 }, (_, index) => ['T', [`t${index}`]]);
    const analysis = analysisOf(definitionOf([['S', [...'TTTx']], ['S', [...'TTTy']], ...terminals]));
    assert.equal(verdictOf(analysis, 'll3').member, null);
    assert.match(tableOf(analysis, 'll3').missing, /limit of 2,000,000 lookahead strings/);
    assert.equal(obstacleTo(analysis, 'll3').verdict, 'limit');
  });

  for (const k of [2, 3]) {
    const id = `ll${k}`;
    it(`${id} has the sets, tables, conflicts and verdict of the definition, and sound examples`, () => {
      let notStrong = 0;
      forAll(
        fc.oneof(randomGrammars({ terminals: 2, length: 3 }), shortPhrases),
        (definition) => {
          const analysis = analysisOf(definition, { ...DEFAULT_LIMITS, search: 2000 });
          const strong = tableOf(analysis, id);
          if ('missing' in strong) return;
          const naive = byDefinition(definition, k);
          const sets = tableJson(tableOf(analysis, id, 'sets'));
          const tight = (members) => members.map((each) => each.replace(/[ ε]/g, '')).sort();
          for (const [name, first] of naive.first) {
            assert.deepEqual(tight(sets[name][`FIRST${k}`]), [...first].sort());
            assert.deepEqual(tight(sets[name][`FOLLOW${k}`]), naive.follow[name]);
          }
          const cells = Object.entries(tableJson(strong)).flatMap(([row, own]) =>
            Object.entries(own).map(([column, entries]) => [`${row} ${column}`, entries.toSorted()]),
          );
          assert.deepEqual(Object.fromEntries(cells), naive.table);
          const conflicts = Array.from(conflictsIn(analysis, id), ({ cell, llk }) => [
            `${cell.row} ${cell.column}`,
            llk.productions.map(String).sort(),
          ]);
          assert.deepEqual(Object.fromEntries(conflicts), naive.rivals);
          const { member } = verdictOf(analysis, id);
          assert.equal(member, Object.keys(naive.rivals).length === 0);
          assert.equal(verdictOf(analysis, id).strong, strong.conflictCount === 0);
          const full = tableOf(analysis, id, 'full');
          assert.deepEqual([full.rows.length, full.conflictCount === 0], [naive.contextCount, member]);
          for (const table of [strong, full])
            for (const [row, column] of table.conflicts()) assert.ok(table.reasons(row, column).length > 1);
          for (const entry of explanationsOf(analysis, id).slice(0, 4)) assertSound(analysis, id, entry);
          if (!member || strong.conflictCount === 0) return;

          notStrong++;
          const language = languageOf(definition, 8);
          for (const sentence of [...language, ...allStrings(definition, 3)]) {
            const trace = MACHINES[id].run(analysis, tokensOf(analysis, sentence));
            assert.equal(trace.verdict === 'accepted', language.has(sentence), sentence);
            assert.ok(stepsOf(trace).every(({ choice }) => !choice));
          }
        },
        200,
      );
      assert.ok(notStrong > 0, 'no grammar was LL(k) without being strong');
    });
  }
});
