import assert from 'node:assert/strict';
import { openDocument } from '../../../server/src/document/document';
import { diagnose } from '../../../server/src/report/diagnostics';
import { applyEdits } from '../../../server/src/text/problem';
import { bisonText, hasBison, runBison } from '../../support/bison';
import { forAll, randomGrammars } from '../../support/random';
import { fixtureFiles } from '../syntax/check';

const problemsIn = (text) => diagnose(openDocument(text, { fileName: 'g.y' }));
const TYPED = '%union { int n; char *s; }\n%token <n> N\n%token <s> S\n%type <n> e\n';
const DANGLING = "%%\ns: 'x' | 'i' s | 'i' s 'e' s ;";
const TWINS = "%%\ns: a | b ; a: 'x' ; b: 'x'";

const TEXTS = [
  ...fixtureFiles('bison-checks', '.y').map(({ text }) => text),
  "%%\ns: 'a' { @2; } ;",
  "%%\ns: 'a' { $2; } 'b' ;",
  "%%\ns: 'a' { $$ = $1 + $0 + $-1; f(\"$9\", '$'); /* $8 */ } 'b' { $2; $3; } ;",
  "%%\ns: 'a' { a$ @ } ;",
  "%%\ne: 'n' | e '+' 'n' { $e; } ;",
  "%%\ne[r]: 'n' | e[l] '+' 'n' { $r = $l.x - $l-1; } ;",
  "%%\ns: t[u] { $t; } ; t: 'n' ;",
  "%%\ns: a.b { $a.b; } ; a.b: 'n' ;",
  "%%\ns: a a.b { $a.b; $[a.b]; } ; a.b: 'n' ; a: 'n' ;",
  "%%\ns: { $t; } t ; t: 'n' ;",
  "%%\ns: { $m = 1; }[m] t[t] { $m; } ; t: 'n' ;",
  "%%\ns: 'a' { $$ = $<n>1; $1; } ;",
  `${TYPED}%%\ne: N { $$ = 1; } N { $$ = $1; } ;`,
  `${TYPED}%%\ne: N <n>{ $$ = 1; } N { $$ = $2 + $<n>0; } | %empty | S ;`,
  `${TYPED}%%\ne: N { $$ = $0; } ;`,
  `${TYPED}%destructor { f($$); } <*>\n%%\ne: N S | e N { $1; } ;`,
  "%destructor { } <>\n%%\ns: 'a' { $$; } 'a' { $$; $1; $3; } | 'b' { } { $$; $1; $2; } | 'c' { } { $$; $1; } ;",
  "%destructor { } <>\n%%\ns: 'a' { $$; } { $$; $2; } 'b' { $$; $1; $4; } | 'c' { @$; } { $$; $1; @2; } ;",
  "%destructor { } <*>\n%%\ns: 'a' <n>{ $$; } 'a' | 'b' <n>{ } { $2; } | 'c' <n>{ } { } | 'd' { $<n>$; } 'd' ;",
  "%destructor { } <n>\n%%\ns: 'a' <n>{ } 'a' | 'b' <n>{ $$; } { $2; } ;",
  `${TYPED}%destructor { } <s> <s>\n%%\ne: N ;`,
  '%token <a> A "a"\n%type <b> "a"\n%%\ns: A ;',
  "%token A 65\n%%\ns: A 'A' ;",
  '%token A "\\q"\n%%\ns: A ;',
  '%token A "\\n\\x41\\\\"\n%%\ns: A ;',
  '%token A 1 A 2\n%%\ns: A ;',
  '%token A 9999999999\n%%\ns: A ;',
  '%token "a"\n%%\ns: "a" ;',
  '%token <a>\n%%\ns: %empty ;',
  "%define api.token.raw\n%%\ns: 'a' ;",
  "%define parse.lac full\n%define parse.lac none\n%%\ns: 'a' ;",
  "%define lr.keep-unreachable-state maybe\n%%\ns: 'a' ;",
  "%define parse.lac 3\n%%\ns: 'a' ;",
  '%skeleton "lalr1.cc"\n%define parser_class_name {p}\n%define namespace "n"\n%token_table\n%output="x"\n%%\ns: \'a\' ;',
  "%glr_parser\n%%\ns: 'a' ;",
  '%require "9.1"\n%%\ns: \'a\' ;',
  '%language "cobol"\n%%\ns: \'a\' ;',
  "%parse-param int x\n%%\ns: 'a' ;",
  "%%\ns: 'a' = { } ;",
  "%%\ns: 'a' ;\n%locations ;",
  "%%\ns: s 'a' ;",
  "%start s t\n%%\ns: 'a' ; t: t ;",
  "%glr-parser\n%%\ns: 'a' %dprec 1 %dprec 2 ;",
  `%glr-parser\n%expect-rr 0\n${DANGLING}`,
  `%glr-parser\n%expect 0\n${TWINS} ;`,
  `%glr-parser\n${TWINS} %expect-rr 1 ;`,
  `%glr-parser\n${TWINS} %expect-rr 2 ;`,
  `${TWINS} %expect 0 ;`,
  "%%\ns: %expect 1 { } 'x' | 'x' ;",
  "%%\ns: { } 'x' %expect 1 | 'x' ;",
];

/** Each kind of warning, by Bison's words for it. */
const WARNINGS = {
  'unused-value': /unused value|unset value/,
  'never-reduced': /useless in parser/,
  deprecated: /deprecated directive/,
  'value-type': /type clash on default|empty rule for typed/,
  'value-reference': /stray '[$@]|misleading reference|duplicated symbol name/,
  'useless-precedence': /useless (precedence|associativity)/,
  'missing-empty': /empty rule without/,
};

function assertAsBison(text) {
  const problems = problemsIn(text);
  const { accepts, stderr } = runBison(text, '-fsyntax-only', '-Wprecedence', '-Wempty-rule');
  assert.equal(
    problems.every(({ severity }) => severity !== 'error'),
    accepts,
    `${text}\n${stderr}`,
  );
  if (!accepts) return;
  for (const [code, words] of Object.entries(WARNINGS)) {
    const theirs = stderr.split('\n').filter((line) => line.includes('warning:') && words.test(line));
    assert.equal(
      problems.filter((each) => each.code === code).length,
      theirs.length,
      `${code} in\n${text}\n${stderr}`,
    );
  }
}

(hasBison ? describe : describe.skip)("Bison's checks, against Bison", () => {
  it('refuse the same files, and warn as often of the rest', () => TEXTS.forEach(assertAsBison));

  it('find the same useless rules and precedences in random grammars', () =>
    forAll(
      randomGrammars({ precedence: true, terminals: 4 }),
      (definition) => assertAsBison(bisonText(definition)),
      120,
    ));

  it('have fixes after which Bison no longer says so', () => {
    let fixed = 0;
    for (const text of TEXTS) {
      const fixable = problemsIn(text).filter(({ fixes }) => fixes);
      if (fixable.length === 0) continue;
      const after = applyEdits(
        text,
        fixable.flatMap(({ fixes }) => fixes[0].edits),
      );
      const { accepts, stderr } = runBison(after, '-fsyntax-only');
      assert.ok(accepts && !stderr.includes('fix-its'), `${after}\n${stderr}`);
      fixed++;
    }
    assert.ok(fixed >= 10);
  });

  it('warn of what Bison refuses only when it writes the parser', () => {
    const heads = [
      '%define parse.error loud',
      '%define parse.eror verbose',
      '%define api.namespace {a}',
      '%define api.value.type variant',
      '%define api.value.type {int}\n%union { int n; }',
      '%code imports { }',
      '%language "c++"\n%define api.pure',
      '%language "c++"\n%define api.namespace {a}\n%define api.value.type variant\n%code requires { }',
      '%define api.pure full\n%define parse.error detailed\n%define parse.trace',
    ];
    for (const text of heads.map((head) => `${head}\n%%\ns: 'a' ;`))
      assert.deepEqual(
        problemsIn(text).map(({ severity }) => severity),
        runBison(text).accepts ? [] : ['warning'],
        text,
      );
  });
});

describe("Bison's checks", () => {
  it('point at the fault, and leave the grammar whole', () => {
    const text = "%%\nsum: 'n' | sum '+' 'n' { $$ = $1 + $4; } ;";
    const document = openDocument(text);
    const [{ code, span }, ...others] = diagnose(document);
    assert.deepEqual([code, text.slice(span.start, span.end), others], ['value-reference', '$4', []]);
    assert.equal(document.analysis.grammar.definition.isPartial, undefined);
  });

  it('heed %expect whatever the targets are', () => {
    const problems = diagnose(openDocument(`%expect 3\n${DANGLING}`, { targets: [] }));
    assert.deepEqual(
      problems.map(({ severity, fixes }) => [severity, fixes[0].edits[0].text]),
      [['error', '%expect 1']],
    );
  });

  it("say nothing of GameMaker's JSON", () =>
    assert.deepEqual(
      diagnose(openDocument('{\n  "name": "obj",\n  "tags": [],\n}', { fileName: 'obj.yy' })),
      [],
    ));
});
