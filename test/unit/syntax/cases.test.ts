import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from '../../../server/src/text/decode';
import { allGrammars, openDocument } from '../../../server/src/document/document';
import { diagnose } from '../../../server/src/report/diagnostics';
import { fixtures } from './check';

const folder = join(fixtures, 'reading');
const expected: Record<string, { productions?: string[]; start?: string }> = JSON.parse(
  readFileSync(join(folder, 'expected.json'), 'utf8'),
);

/** Where the expectation is in words: the messages that have to be there, and whether the file is analysed. */
const MESSAGES = {
  'abnf.abnf': [false, /ABNF/],
  'antlr.g4': [false, /ANTLR/],
  'braced-gt-rules.grammar': [false, /^4: .*braces.*not ">"/],
  'dollar-separator.grammar': [true, /"\$" is read as a terminal. Alternatives/],
  'ebnf-char-class.ebnf': [true, /"\[pq\]" is read as the optional terminal "pq".*character class/],
  'ellipsis-defeats-ebnf.ebnf': [true, /^1: This file is read as EBNF/, /^2: The range/],
  'iso-exception.ebnf': [true, /exception.*not context-free/, /read as EBNF/],
  'iso-special-sequence.ebnf': [true, /special sequence/],
  'lark.lark': [false, /Lark/],
  'lbnf.cf': [false, /LBNF/],
  'letter-epsilon.grammar': [true, /%epsilon z/],
  'menhir-library.mly': [true, /SEMI/],
  'no-arrow-tabs.grammar': [false, /^1: These rules have no arrows/],
  'several-grammars.md': [true, /holds 2 grammars/, /^4: .*[Ll]eft.recurs/, /^10: .*"pKq"/],
  'sigma-as-E-header.grammar': [true, /^1: These 4 lines are no rules/, /^6: .*%epsilon E/],
  'slash-unspaced-word.grammar': [true, /"\/" is read as a terminal/],
  'tree-sitter.json': [false, /tree-sitter/],
  'w3c-class-defeats-ebnf.ebnf': [true, /^1: This file is read as EBNF/, /character class "\[\^#x20,;\]"/],
};

async function open(name, fileName = name) {
  const { text } = await decode(readFileSync(join(folder, name)));
  const document = openDocument(text, { fileName });
  const problems = allGrammars(document).flatMap((each) => diagnose(each));
  const lines = problems.map(
    ({ span, message }) => `${text.slice(0, span.start).split('\n').length}: ${message}`,
  );
  return { document, problems, lines };
}

describe('files as other people wrote them', () => {
  for (const [name, { productions, start }] of Object.entries(expected)) {
    if (!productions) continue;
    // What is pasted into a .grammar file has no ending to tell what it is.
    for (const fileName of /\.(?:md|tex|cup)$|happy/.test(name) ? [name, 'pasted.grammar'] : [name]) {
      it(`reads ${name} as ${fileName}`, async () => {
        const { definition, problems } = (await open(name, fileName)).document.reading;
        assert.deepEqual(
          definition?.productions.map(({ lhs, rhs }) => `${lhs} -> ${rhs.join(' ') || 'ε'}`),
          productions,
        );
        assert.equal(definition.start, start);
        assert.deepEqual(
          problems.filter(({ severity }) => severity === 'error' || severity === 'warning'),
          [],
        );
      });
    }
  }

  for (const [name, [isAnalysed, ...patterns]] of Object.entries(MESSAGES)) {
    for (const fileName of /\.(?:abnf|g4|lark|md)$/.test(name) ? [name, 'pasted.grammar'] : [name]) {
      it(`names what is odd in ${name} as ${fileName}`, async () => {
        const { document, lines } = await open(name, fileName);
        assert.equal(document.analysis !== undefined, isAnalysed);
        if (!isAnalysed) assert.equal(lines.length, 1);
        for (const pattern of patterns as RegExp[])
          assert.ok(
            lines.some((line) => pattern.test(line)),
            `${pattern} in:\n${lines.join('\n')}`,
          );
      });
    }
  }

  it("finds Menhir's one conflict, and none where CUP has none", async () => {
    const conflictsOf = async (name) =>
      (await open(name)).problems.filter(({ code }) => code.endsWith('-conflict'));
    assert.equal((await conflictsOf('menhir-library.mly')).length, 1);
    assert.deepEqual(await conflictsOf('cup-precedence.cup'), []);
  });

  it('says where a control character is', () =>
    assert.rejects(open('control-character.ebnf'), /line 2, column 11/));
});
