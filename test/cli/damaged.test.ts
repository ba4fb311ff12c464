import assert from 'node:assert/strict';
import { build } from '../../scripts/bundle/build';
import { readGrammar } from '../../server/src/notation/registry';
import { applyEdits } from '../../server/src/text/problem';
import { lookahead } from '../support/cli';

const doubts = (text) =>
  readGrammar(text).problems.filter(({ message }) => message.includes('wrong encoding'));

before(() => build());

describe('A grammar that went through the wrong code page', () => {
  it('fails check as Windows PowerShell saves it, in UTF-16', () => {
    const damaged = Buffer.from('\ufeffS -> a S b | ╬╡\r\n', 'utf16le');
    const { status, stdout } = lookahead(['check', 'a.grammar'], { files: { 'a.grammar': damaged } });
    assert.equal(status, 1);
    assert.match(stdout, /^a\.grammar:1:14: warning: "╬╡" looks like "ε" in the wrong encoding\. .*--output/);
  });

  for (const [damaged, meant] of [
    ...['╬╡', '╬Á', 'Îµ', 'Оµ', '?', '??', '蔚', 'ﾎｵ', '琯', '庰'].map((epsilon) => [
      `S -> a A | ${epsilon}\nA -> b | ${epsilon}`,
      'S -> a A | ε\nA -> b | ε',
    ]),
    ['S ΓåÆ a S | ╬╗', 'S → a S | λ'],
    ['S â†’ a S | b', 'S → a S | b'],
    ['S тЖТ a S | b', 'S → a S | b'],
    ['S -> S Γêº p | caf├⌐', 'S -> S ∧ p | café'],
  ]) {
    it(`gets a warning, whose fix restores it: ${damaged.split('\n')[0]}`, () => {
      const found = doubts(damaged);
      assert.deepEqual([...new Set(found.map(({ severity }) => severity))], ['warning']);
      assert.equal(
        applyEdits(
          damaged,
          found.flatMap(({ fixes }) => fixes[0].edits),
        ),
        meant,
      );
    });
  }

  it('is told of nothing else in a damaged word', () => {
    assert.deepEqual(
      readGrammar('S -> S p | caf├⌐').problems.map(({ message }) => message.split('.')[0]),
      ['"├⌐" looks like "é" in the wrong encoding'],
    );
  });

  it('is told of damage inside a stretch that another message names', () => {
    assert.equal(doubts('E -> E + n { print(caf├⌐) } | n').length, 1);
  });

  it('gets only a note where "?" stands among other operators', () => {
    assert.deepEqual(
      doubts('R -> a Op\nOp -> * | + | ?').map(({ severity }) => severity),
      ['information'],
    );
  });

  for (const text of [
    "S -> a | '?'",
    "S -> a | '╬╡'",
    '%token ?\nS -> a | ?',
    'S -> a ? b | ?',
    'S -> ? | ε',
    'S -> a // ╬╡',
    'S -> так | выражение | ação | Îşi | größe | 表达式 | αβ',
  ]) {
    it(`is not this one: ${JSON.stringify(text)}`, () => assert.deepEqual(doubts(text), []));
  }
});
