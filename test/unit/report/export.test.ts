import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { instance } from '@viz-js/viz';
import { exporterOf } from '../../../server/src/queries/exports';
import { courseExamples, documentOf } from '../../support/grammars';

const SYMBOLS = [
  '_',
  '$',
  '#',
  '&',
  '{',
  '}',
  'ε',
  '%',
  '^',
  '~',
  '\\',
  '\\N',
  '|',
  '<b>',
  '"',
  '*',
  '[',
  ',',
  '=1+1',
  '@x',
  'ș',
  '语',
];
const AWKWARD = `%notation spaced\n<a_list> -> <a_list> + <a_list> | - <x&y> | ε\n<x&y> -> ${SYMBOLS.map((symbol) => `'${symbol.replace(/\\/g, '\\\\')}'`).join(' | ')}`;
const run = {
  machine: 'lalr',
  sentence: "- '_' + - '$' + - '#' + - '{' + - '&' + - '[' + - ',' + - '\\\\N' + - '<b>' +",
};

const SHEETS = [
  { kind: 'productions' },
  { kind: 'classes' },
  { kind: 'table', table: { method: 'sets' } },
  { kind: 'table', table: { method: 'll1', view: 'directors' } },
  { kind: 'table', table: { method: 'lalr' } },
  { kind: 'items', method: 'lalr' },
  { kind: 'trace', run },
];

async function exported(text, subject, format) {
  return [...(await exporterOf(documentOf(text), subject).write(format))].join('\n');
}

const READERS = {
  csv: (text) =>
    text
      .split('\n')
      .map((line) =>
        [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g)].map(([, quoted, bare]) =>
          (quoted?.replaceAll('""', '"') ?? bare).replace(/^'(?=[=+@-])/, ''),
        ),
      ),
  markdown: (text) =>
    text
      .split('\n')
      .filter((line) => /^\| (?!:-)/.test(line))
      .map((line) =>
        line
          .slice(2, -2)
          .split(' | ')
          .map((cell) => cell.replace(/^\*\*(.*)\*\*$/, '$1').replace(/\\(.)/g, '$1')),
      ),
  html: (text) =>
    [...text.matchAll(/<tr>(?!<th colspan)(.*)<\/tr>/g)].map(([, row]) =>
      [...row.matchAll(/<t[hd][^>]*>(.*?)<\/t[hd]>/g)].map(([, cell]) =>
        cell.replaceAll('&lt;', '<').replaceAll('&gt;', '>'),
      ),
    ),
};

describe('an exported table', () => {
  for (const [format, read] of Object.entries(READERS)) {
    it(`reads back from ${format} as the course's table`, async () => {
      for (const { text, expected } of courseExamples) {
        for (const [method, table] of Object.entries(expected.tables)) {
          const [columns, ...rows] = read(await exported(text, { kind: 'table', table: { method } }, format));
          const filled = (cells) =>
            cells.flatMap((cell, i) => (i > 0 && cell ? [[columns[i], cell.split(/\/| or /)]] : []));
          assert.deepEqual(
            Object.fromEntries(
              rows.flatMap((row) => (filled(row).length ? [[row[0], Object.fromEntries(filled(row))]] : [])),
            ),
            // The course's matrices leave out the cell that accepts.
            method === 'operator' ? { ...table, $: { ...table.$, $: ['acc'] } } : table,
          );
        }
      }
    });
  }

  it('begins no CSV field as a formula', async () => {
    for (const subject of SHEETS) {
      const fields = (await exported(AWKWARD, subject, 'csv')).match(/"(?:[^"]|"")*"|[^,\n]+/g);
      assert.deepEqual(
        fields.filter((field) => /^"?\s*[=+@-]/.test(field)),
        [],
      );
    }
    assert.equal(
      await exported('S -> + | - | =', { kind: 'table', table: { method: 'll1' } }, 'csv'),
      ",'+,'-,'=,$\nS,1,2,3,",
    );
  });

  it('keeps symbols as text in Markdown and HTML', async () => {
    for (const subject of SHEETS) {
      const rows = (await exported(AWKWARD, subject, 'markdown'))
        .split('\n')
        .filter((line) => line.startsWith('|'));
      const unescaped = rows.map((line) => line.replace(/\\./g, '').replaceAll('**', ''));
      assert.equal(new Set(unescaped.map((line) => line.split('|').length)).size, 1);
      assert.doesNotMatch(unescaped.join(''), /[<*_[&$~`]/);
      assert.doesNotMatch(await exported(AWKWARD, subject, 'html'), /<b>|<a_list|&y/);
    }
  });
});

describe('an exported picture', () => {
  const textsOf = (svg) =>
    [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) =>
      text
        .trim()
        .replaceAll('&lt;', '<')
        .replaceAll('&gt;', '>')
        .replaceAll('&amp;', '&')
        .replaceAll('&#39;', "'")
        .replaceAll('&quot;', '"')
        .replaceAll('&#45;', '-'),
    );
  const { labels } = documentOf(AWKWARD).analysis.grammar;

  it('of the automaton has every symbol on an edge, as it is written, on a white ground', async () => {
    const svg = await exported(AWKWARD, { kind: 'automaton', method: 'lr0' }, 'svg');
    assert.deepEqual(
      labels.slice(0, -1).filter((label) => !textsOf(svg).includes(label)),
      ['$'],
    );
    assert.match(
      svg,
      /^<svg[^>]*xmlns="http:\/\/www.w3.org\/2000\/svg".*<rect width="100%" height="100%" fill="white"/s,
    );
    assert.doesNotMatch(svg, /var\(|currentColor/);
  });

  it('of a tree has the same labels in our SVG as Graphviz draws from our DOT', async () => {
    const ours = textsOf(await exported(AWKWARD, { kind: 'tree', run }, 'svg'));
    const dot = await exported(AWKWARD, { kind: 'tree', run }, 'dot');
    assert.deepEqual(
      textsOf((await instance()).renderString(dot, { format: 'svg' })).sort(),
      ours.toSorted(),
    );
    assert.ok(ours.includes("'<b>'") && ours.includes('ε'));
  });

  it('of a tree nests in forest as the tree does', async () => {
    const forest = await exported('S -> a S b | ε', { kind: 'derivation', productions: [1, 2] }, 'latex');
    const brackets = forest.split(/\\(?:begin|end)\{forest\}/)[1].replace(/\\\w+|[{}\s]/g, '');
    assert.equal(brackets, '[S[a][S[]][b]]');
  });
});

describe('the report', () => {
  it('has every class and a picture, and refers to nothing outside itself', async () => {
    const html = await exported(AWKWARD, { kind: 'report', title: '<i>.grammar' }, 'html');
    for (const part of [
      '&lt;i&gt;.grammar',
      'LL(1) table',
      'LR(1) item sets',
      'no weak precedence relations',
      '<svg',
    ])
      assert.ok(html.includes(part), part);
    assert.doesNotMatch(html, /<i>|<b>|<script|src=|href="[^#]/);
  });
});

describe('exported LaTeX', () => {
  const hasLatex = spawnSync('kpsewhich', ['forest.sty']).status === 0;

  const many = (count, member) => Array.from({ length: count }, (_, i) => member(i)).join(' | ');
  const table = (method) => ({ kind: 'table', table: { method } });
  const paper = (method, isKey, sentence?) => ({ kind: 'worksheet', worksheet: { method, isKey, sentence } });
  const tall = { kind: 'derivation', productions: [...Array(30).fill(1), 2] };

  it('is refused for a tree that is too large for TeX', async () => {
    const productions = [...Array(300).fill(1), 2];
    await assert.rejects(exported('S -> S | a', { ...tall, productions }, 'latex'), /too large for LaTeX/);
  });

  for (const [name, text, subject] of [
    ...[...SHEETS, { kind: 'tree', run }].map((each) => [
      JSON.stringify(each.table ?? each.kind),
      AWKWARD,
      each,
    ]),
    ['a worksheet', AWKWARD, paper('lalr', false, "- '_' + - '$'")],
    ['an answer key', AWKWARD, paper('ll1', true, 'ε')],
    [
      'a key with long names',
      `S -> ${'x'.repeat(150)} S | ${many(30, (i) => `token${i}`)}`,
      paper('slr', true),
    ],
    ['a set longer than a page', `S -> ${many(900, (i) => `token${i}`)}`, table('sets')],
    ['a name wider than the page', `S -> ${'x'.repeat(150)} | b`, table('ll1')],
    ['a wide conflict', `S -> ${many(80, (i) => `a b${i}`)}`, table('ll1')],
    [
      'pages of conflicts',
      `S -> ${many(70, (i) => `A${i}`)}\n${many(70, (i) => `A${i} -> a | a b`).replaceAll('| A', '\nA')}`,
      table('ll1'),
    ],
    ['letters given by code point', `S -> ${many(20, (i) => `语法${i}`)}`, table('ll1')],
    ['a tree taller than the page', 'S -> S | a', tall],
  ]) {
    it(`compiles, within the page and with no letter lost: ${name}`, async function () {
      if (!hasLatex) this.skip();
      assertCompiles(await exported(text, subject, 'latex'));
    });
  }

  it('can be pasted into a report, a table with its productions', async function () {
    const text = 'S -> a S b | ε';
    const snippets = [
      await exported(text, table('slr'), 'latex-snippet'),
      await exported(text, { kind: 'derivation', productions: [1, 2] }, 'latex-snippet'),
    ];
    assert.match(snippets[0], /\{r1\}[^]*\{1\. S .* a S b\}/);
    if (!hasLatex) this.skip();
    const packages = snippets.map((snippet) => /^% Needs (.*)/.exec(snippet)[1]).join('');
    assertCompiles(
      `\\documentclass{report}${packages}\\begin{document}Before.\n${snippets.join('\n')}\nAfter.\\end{document}`,
    );
  });

  function assertCompiles(source) {
    const cwd = mkdtempSync(join(tmpdir(), 'lookahead-latex-'));
    writeFileSync(join(cwd, 'a.tex'), source);
    const { status } = spawnSync(
      'pdflatex',
      ['-halt-on-error', '-interaction=batchmode', '-no-shell-escape', 'a.tex'],
      { cwd },
    );
    const log = readFileSync(join(cwd, 'a.log'), 'utf8');
    rmSync(cwd, { recursive: true });
    assert.deepEqual([status, log.match(/^(?:!|Overfull|Missing character).*/gm)], [0, null]);
  }
});
