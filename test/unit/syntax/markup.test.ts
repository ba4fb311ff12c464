import assert from 'node:assert/strict';
import { allGrammars, openDocument } from '../../../server/src/document/document';
import { format } from '../../../server/src/edit/text/format';
import { rename } from '../../../server/src/edit/text/rename';
import { readGrammar } from '../../../server/src/notation/registry';
import { diagnose } from '../../../server/src/report/diagnostics';
import { actionsAt } from '../../../server/src/report/repairs';
import { ACTION_KINDS } from '../../../server/src/report/repairs/offer';
import { applyEdits } from '../../../server/src/text/problem';
import { forAll, randomGrammars } from '../../support/random';
import { applyFix, rulesOf } from './check';

const all = (reading) => [reading, ...(reading.others ?? [])].map(rulesOf);

describe('markup', () => {
  for (const [text, ...grammars] of [
    [String.raw`$S' \to S\$$` + '\n' + String.raw`$S \to a S \mid \varepsilon$`, 'S: a S |'],
    [
      String.raw`\(E \rightarrow E^{\prime} \; \texttt{|} \; \textbf{id}\)` +
        '\n' +
        String.raw`\(E' \rightarrow x\)`,
      "E: E' | id · E': x",
    ],
    ['$$\n\\begin{array}{rcl}\nS & \\to & a\\,S \\\\\n  & \\mid & b\n  c\n\\end{array}\n$$', 'S: a S | b c'],
    [
      '\\begin{align*}\n[\\text{s}] &\\to \\begin{cases}\n a [\\text{s}] & \\text{why} \\\\\n b \\\\\n\\end{cases}\n\\end{align*}',
      's: a s | b',
    ],
    ['S $\\to$ a S $\\mid$ $\\epsilon$', 'S: a S |'],
    ['<pre>\n&lt;s&gt; ::= <b>if</b> &lt;s&gt; | x<sub>1</sub>\n</pre>', 's: if s | x_1'],
    ['> <b> ::= <p> x | <b> y\n> <p> ::= z', 'b: p x | b y · p: z'],
    ['> E -> E*T|T*F\n> T -> x\n> F -> [y](z)', 'E: E * T | T * F · T: x · F: [ y ] ( z )'],
    ['| Head | | Body |\n|--|--|--|\n| S | → | a S |\n| | \\| | b |', 'S: a S | b'],
    ['```\nS -> a\n```\n\n| | a | b |\n|--|--|--|\n| S | S -> a | S -> b |', 'S: a'],
    [
      '```\ns = t "+" s | t\n```\nNote: terms.\n\n```\nt = "x"\n```\n\n```sh\nmake = yes\n```',
      's: t + s | t · t: x',
    ],
    ['```\nS -> a\n```\n\n```\nE -> b\n```\n\n```\nS -> c\n```', 'S: a', 'E: b', 'S: c'],
    ['```\nE -> b\n```\n\n```grammar\nS -> c\n```', 'S: c'],
    ['Mine:\n\n```yacc\n%token A\n%%\ns: A s | A ;\n```', 's: A s | A'],
    // None of these is markup.
    ['S -> $ E $ | a $\nE -> $ b', "S: '$' E '$' | a '$' · E: '$' b"],
    ['<doc> ::= <p> <br>\n<p> ::= a <br>\n<br> ::= n', 'doc: p br · p: a br · br: n'],
    ['/*\n```\nE -> b\n```\n*/\nS -> `a', 'S: ` a'],
  ]) {
    it(JSON.stringify(text), () => assert.deepEqual(all(readGrammar(text)), grammars));
  }

  it('warns of a LaTeX command that it does not know', () => {
    const { problems } = readGrammar(String.raw`$S \to \kw a$`);
    assert.ok(problems.some(({ severity, message }) => severity === 'warning' && message.includes('\\kw')));
  });

  const WRITERS: Record<string, (rules: [string, string[]][]) => string> = {
    inline: (rules) =>
      rules
        .map(([lhs, rhs], at) => `${at + 1}. $${lhs} \\to ${rhs.join(' \\, ') || '\\epsilon'}$`)
        .join('\n'),
    align: (rules) =>
      `Given\n\n\\begin{align}\n${rules.map(([lhs, rhs]) => `  ${lhs} &\\rightarrow ${rhs.join('~') || '\\lambda'}`).join(' \\\\\n')}\n\\end{align}\n`,
    quote: (rules) =>
      rules
        .map(
          ([lhs, rhs]) =>
            `> **${lhs}** &rarr; ${rhs.map((name) => `*${name}*`).join(' ') || '&epsilon;'}<br>`,
        )
        .join('\r\n'),
    table: (rules) =>
      `Rule | Why\n--|--\n${rules.map(([lhs, rhs]) => `\`${lhs} -> ${rhs.join(' ') || 'ε'}\` | because`).join('\n')}`,
  };
  for (const [name, write] of Object.entries(WRITERS)) {
    it(`reads any grammar written as ${name}, keeps its positions, and converts it without losing a word`, () => {
      forAll(
        randomGrammars(),
        ({ productions }) => {
          const text = write(productions.map(({ lhs, rhs }) => [lhs, rhs]));
          const reading = readGrammar(text);
          assert.deepEqual(reading.definition?.productions, productions);
          for (const { name, span } of reading.occurrences)
            assert.equal(text.slice(span.start, span.end), name);
          const converted = readGrammar(applyFix(text, 'Convert to plain rules'));
          assert.equal(converted.embedding, undefined);
          assert.deepEqual(converted.definition, reading.definition);
          for (const word of text.match(/Given|because|Why/g) ?? []) assert.ok(converted.text.includes(word));
        },
        40,
      );
    });
  }
});

describe('edits in a document', () => {
  const actionsOn = (text, word) => {
    const start = text.indexOf(word);
    const request = {
      span: { start, end: start },
      kinds: [...ACTION_KINDS],
      isAutomatic: false,
      canResolve: false,
    };
    return actionsAt(openDocument(text), request);
  };

  it('are refused where they would break the markup, and the only fix is to convert', () => {
    const text = '$E \\to E  + T \\mid T$\n$T \\to \\text{id} \\mid U$\n';
    const reading = readGrammar(text);
    assert.throws(() => rename(reading, 1, 'Sum'), /cannot keep the LaTeX.*Convert to plain rules/);
    assert.deepEqual(
      format(reading, (part) => part.length),
      [],
    );
    for (const word of ['E', 'E  +', 'U'])
      for (const { title, edits } of actionsOn(text, word))
        if (edits) assert.equal(title, 'Convert to plain rules');
  });

  it('add no declaration or pattern to markup, or to the file of another generator', () => {
    const cup = 'terminal id, P;\nnon terminal E;\nE ::= E P E | id ;';
    const marked = '> %target slr\n> E -> E + E | id\n';
    for (const [text, word] of [
      [cup, 'E P'],
      [marked, 'E +'],
      [marked, 'id'],
    ])
      assert.deepEqual(
        actionsOn(text, word).filter(({ edits, title }) => edits && !title.startsWith('Convert')),
        [],
      );
    assert.ok(
      actionsOn(marked.replace(/^> /gm, ''), 'E +').some(({ edits }) => edits?.[0]?.text.includes('%left')),
    );
  });

  it('work in a fence whatever ends its lines', () => {
    const text = '```\r\nS -> S a | b\r\n```\r\n';
    const fixed = actionsOn(text, 'S a').flatMap(({ edits }) =>
      edits?.length ? applyEdits(text, edits) : [],
    );
    assert.ok(fixed.some((each) => rulesOf(readGrammar(each)) === "S: b S' · S': a S' |"));
    for (const each of fixed) assert.doesNotMatch(each, /\r(?!\n)|(?<!\r)\n/);
    assert.equal(rulesOf(readGrammar(text.replaceAll('\n', ''))), 'S: S a | b');
  });

  it('stay inside the fence of their own grammar', () => {
    const [before, after] = ['One:\n\n```\nS -> S a | b\n```\n\nTwo:\n\n```\n', '\n```\n'];
    const text = `${before}S -> S c | d${after}`;
    const fixed = actionsOn(text, 'S c').flatMap(({ edits }) =>
      edits?.length ? applyEdits(text, edits) : [],
    );
    assert.ok(
      fixed.some((each) => all(readGrammar(each))[1] === "S: d S' · S': c S' |"),
      fixed.join('\n---\n'),
    );
    for (const each of fixed) assert.ok(each.startsWith(before) && each.endsWith(after), each);
    assert.equal(
      applyEdits(text, rename(readGrammar(text), text.indexOf('S a'), 'L')),
      text.replace('S -> S a', 'L -> L a'),
    );
  });

  it('are checked against their own grammar, not against the first', () => {
    const text = '```\n%target slr\nS -> a\n```\n\n```\n%target slr\nE -> E + E | id\n```\n';
    const declared = actionsOn(text, 'E + E').find(({ title }) => title.startsWith('Declare %left'));
    assert.equal(applyEdits(text, declared!.edits!), text.replace('%target slr\nE', '%left +\n$&'));
    const other = text.replace('S -> a', 'S -> S S | a');
    assert.ok(actionsOn(other, 'E + E').some(({ title }) => title === declared!.title));
  });

  it('convert one grammar of several into a fence', () => {
    const text = 'One:\n\n$S \\to a$\n\nTwo:\n\n$S \\to b$\n';
    assert.equal(applyFix(text, 'Convert'), 'One:\n\n```\nS → a\n```\n\nTwo:\n\n$S \\to b$\n');
  });
});

describe('a handout in the editor', () => {
  const problemsOf = (text) =>
    allGrammars(openDocument(text, { fileName: 'week.md', onlyMarked: true }))
      .flatMap((each) => diagnose(each))
      .map(({ code }) => code);

  it('is left alone without a marked fence', () =>
    assert.deepEqual(problemsOf('```\nS -> S a\n```\n$E \\to E$'), []));

  it('has each marked fence checked by itself', () =>
    assert.deepEqual(
      problemsOf('```grammar\nS -> a\nU -> b\n```\n\n1. Next\n\n   ```grammar\n   S -> a B\n   ```\n'),
      ['unreachable', 'undefined-symbol'],
    ));
});
