import fc from 'fast-check';
import assert from 'node:assert/strict';
import { openDocument } from '../../../server/src/document/document';
import { passedChecksOf } from '../../../server/src/notation/bison/kept-rules';
import { withChanges } from '../../../server/src/report/changes';
import { diagnose } from '../../../server/src/report/diagnostics';
import { textChange } from '../../../server/src/text/change';
import { forAll } from '../../support/random';
import { fixtureFiles } from '../syntax/check';

const RULES = `%%
list: %empty { $$ = 0; } | list item ';' { $$ = $1 + $2; } ; // a comment
item[it]: sum[s] { $it = $s; /* } */ }
  | ID { f("}", $1); } '=' <n>{ $$ = 1; }[m] sum { $$ = $m + $5; }
  | error
sum: sum '+' sum { $$ = $1 + $3; } /* between */ | '-' sum %prec UMINUS { $$ = -$2; }
  | sum "<=" sum { $$ = $1 <= $3; } | atom ;
atom /* late */ : N | '\\050' sum ')' { $$ = $2; } ;
%type <n> pair ;
atom: '(' pair ')' { $$ = $2; g(R"x"); };pair:N N{$$=$1+$2;}
pair: %empty { $$ = 0; } ;
last: { @$; } N { $2; }
%%
int main() { return 0; }
`;
const TOKENS = `%token LE "<="\n%left "<="\n%left '+'\n%precedence UMINUS\n`;
const TYPED = `%{ int x; %}\n%union { int n; char *s; }\n%token <n> N\n%token <s> ID\n%type <n> list item sum atom\n`;
const OWN_TEXTS = [
  TYPED + TOKENS + RULES,
  `${TYPED}%destructor { free($$); } <s> <>\n${TOKENS}${RULES}`.replaceAll('\n', '\r\n'),
  `%token N ID\n${TOKENS}${RULES.replace(/%type.*|<n>/g, '')}`,
  "%%\na: b { $1; } ;\nb: c { $$; } ;\nc: d %dprec 1 | 'c' %expect 0 ;\nd: 'd' { $1; } ;\ne: a { $1; } ;\nf: e ;",
];
const FIXTURES = ['bison', 'bison-checks'].flatMap((folder) =>
  fixtureFiles(folder, '.y').map(({ text }) => text),
);

/** What opens or closes something, and can so change the meaning of text far away. */
const MARKS = String.raw`/* */ // { } " ' %% %{ %} : ; | [ ] < > \ ( R"x( )x" <% %> _( %? $ @`.split(' ');
const PHRASES = [
  ...['\n', 'N', 'ID', 'sum', 'fresh', "'('", '"<="', 'YYerror', '[name]', '%empty', '%prec N', '%dprec 2'],
  ...['{ }', '{ $$ = $1; }', '{ $<n>1; }', '{ $9; }', '<s>{ $$; }', '$<n>$;', '$1;', '/* c */', '| N N'],
  ...['fresh: N ;', 'N: ID ;', '\n%%\n', '\n#line 3\n'],
];
const DECLARATIONS = [
  ...['%glr-parser', '%token sum', '%token <s> LE', '%type <s> last', '%token PLUS "+"', '%token END 0'],
  ...['%destructor { } <*>', '%destructor { } <>', '%destructor { } N', '%define api.value.automove'],
  ...["%right '+'", '%start sum atom', '%union { int n; }'],
];

const place = fc.nat(9999).map((share) => (text) => Math.floor((text.length * share) / 9999));
const spliced = (text, at, length, addition) => text.slice(0, at) + addition + text.slice(at + length);
const nextOf = (pattern, text, at) => at + Math.max(0, text.slice(at).search(pattern));
const edit = (...parts) => fc.tuple(...parts.slice(0, -1)).map((args) => parts.at(-1).bind(null, ...args));
const anyEdit = fc.oneof(
  edit(place, fc.constantFrom(...MARKS), (at, mark, text) => spliced(text, at(text), 0, mark)),
  edit(place, (at, text) => spliced(text, nextOf(/[:;{}"'%*]/, text, at(text)), 1, '')),
  edit(place, fc.nat(60), (at, length, text) => spliced(text, at(text), length, '')),
  edit(place, place, (to, from, text) => spliced(text, to(text), 0, text.substr(from(text), 50))),
  edit(fc.constantFrom(...DECLARATIONS), (line, text) => `${line}\n${text}`),
  {
    weight: 4,
    arbitrary: edit(place, fc.constantFrom(...PHRASES), (at, phrase, text) =>
      spliced(text, nextOf(/\s/, text, at(text)), 0, ` ${phrase} `),
    ),
  },
  { weight: 3, arbitrary: fc.constant((text, history) => history.at(-2) ?? text) },
);

const open = (text, previous?, baseline?) => openDocument(text, { fileName: 'g.y', baseline }, previous);

function assertAsFromScratch([first, ...later]) {
  let document = open(first, undefined, first);
  diagnose(document);
  const firstReading = structuredClone(document.reading);
  const { reading } = document;
  for (const text of later) {
    document = open(text, document, first);
    const scratch = { ...open(text), baseline: { text: first, read: () => open(first) } };
    assert.deepEqual(document.reading, scratch.reading);
    assert.deepEqual(withChanges(document, diagnose(document)), withChanges(scratch, diagnose(scratch)));
  }
  assert.deepEqual(reading, firstReading, 'an earlier reading is left as it was');
}

describe('Reading a Bison file again', () => {
  it('gives the reading and the diagnostics of a first reading, after any edits', () =>
    forAll(
      fc.tuple(
        fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...OWN_TEXTS) }, fc.constantFrom(...FIXTURES)),
        fc.array(anyEdit, { minLength: 2, maxLength: 8 }),
      ),
      ([text, edits]) => {
        const history = [text];
        for (const change of edits) history.push(change(history.at(-1), history));
        assertAsFromScratch(history);
      },
      200,
    ));

  it('sees what an edit changes far from itself', () => {
    const filler = "x: 'x' ;\ny: 'y' ;\nz: 'z' ;\nw: 'w' ;\n";
    const pairs = [
      [`%%\na: 'a'\nb${' '.repeat(30)}: 'b' ;`, `%%\na: 'a'\nb${' '.repeat(30)} 'b' ;`],
      [`%%\na: 'a'\nb /* c\n: 'b' ;\n${filler}`, `%%\na: 'a'\nb /* c\n: 'b' ;\n${filler}*/`],
      [`%%\na: {R"x"}b:c ;\n${filler}`, `%%\na: {R"x"}b:c( ;\n${filler}`],
      [`%%\na: x { $1; } ;\nb: y { $1; } ;\n${filler}`, `%%\na: x { $<n>1; } ;\nb: y { $1; } ;\n${filler}`],
      [`%%\na: x { $$; } y ;\n${filler}`, `%destructor { } <>\n%%\na: x { $$; } y ;\n${filler}`],
      [`%%\na: x { $1; $1; } ;\n${filler}`, `%define api.value.automove\n%%\na: x { $1; $1; } ;\n${filler}`],
      [`%glr-parser\n%%\na: x %dprec 1 ;\n${filler}`, `%%\na: x %dprec 1 ;\n${filler}`],
    ];
    for (const [one, other] of pairs) assertAsFromScratch([one, other, one]);
  });

  it('neither scans nor checks the rules that an edit leaves alone', () => {
    const text = `%%\n${Array.from({ length: 50 }, (_, i) => `r${i}: 'a' r${i + 1} { $$ = $2; } ;\n`).join('')}r50: 'b' ;`;
    const before = open(text);
    diagnose(before);
    const { reading } = open(text.replace('r26 {', "r26 'c' {"), before);
    assert.equal(reading.productions[10], before.reading.productions[10]);
    const unchecked = [...passedChecksOf(reading).entries()].filter(([, mark]) => !mark).map(([at]) => at);
    assert.deepEqual(unchecked, [24, 25, 50]);
  });

  it('finds the one stretch in which two texts differ', () =>
    forAll(
      fc.array(fc.string({ unit: fc.constantFrom('a', 'b', 'a'.repeat(9000)) }), { minLength: 2 }),
      ([a, b]) => {
        let [start, oldEnd, newEnd] = [0, a.length, b.length];
        while (start < Math.min(oldEnd, newEnd) && a[start] === b[start]) start++;
        while (start < Math.min(oldEnd, newEnd) && a[oldEnd - 1] === b[newEnd - 1])
          [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
        assert.deepEqual(textChange(a, b), { start, oldEnd, newEnd });
      },
      50,
    ));
});
