import assert from 'node:assert/strict';
import { readGrammar } from '../../../server/src/notation/registry';
import { checkFixes, checkMessages, checkReadings, problemsOf, rulesOf } from './check';

const QUOTING = 's = "(" t ")"\nt = u "+" t\nu = v "," u\n';
const QUOTED = 's: ( t ) · t: u + t · u: v , u';

describe('lines among the rules', () => {
  checkReadings([
    ['S -> T : T\nLoops:\nT -> w', 'S: T : T · T: w', 'I reading Loops:'],
    ['S -> T\n---\nT -> w', 'S: T · T: w', 'I reading ---'],
    [
      's = t t | x\n==> both must be whole numbers\nt = y | s',
      's: t t | x · t: y | s',
      'I reading ==> both must be whole numbers',
    ],
    [
      'ADD +\nSUB -\nSET =\ne := e ADD N1 | e SUB N1 | N1 SET N1',
      'e: e ADD N1 | e SUB N1 | N1 SET N1',
      'I reading ADD +\nSUB -\nSET =',
    ],
    ['bit =\n0 | 1\n;\nbits = bit bit ;', 'bit: 0 | 1 · bits: bit bit'],
    ["b : '{'b'}' | '['b']' | 'x'", 'b: { b } | [ b ] | x'],
  ]);
  checkMessages([
    ['Sum  SM = TM { "+" TM } .\nTerm  TM = "x" | "y" .', /left side .* "Term TM" is not/],
    ['<a> := <b> | x\n</b> := y\n<b> := <a>', /left side .* "<\/b>" is not/],
    ['<a> ::= <b>\n<b ::= y', /closing ">" is missing/],
    ['a: b-c | x\nb-c\nd: a', /has no arrow/],
    ['S -> Some\nSome <- lots more words here now', /write the arrow as "->", not "<-"/],
  ]);
  checkFixes([
    ['// S -> a T\n// sums\n// T -> b\n//   | c', 'out of the comments', 'S: a T · T: b | c'],
    ['/*\n * S -> a T\n * T -> b\n */', 'out of the comments', 'S: a T · T: b'],
  ]);
});

describe('a terminator that several rules depart from', () => {
  const text = 'a = b "+" c ;\nb = "(" c ")" ;\nc = d | "-" ;\nd = { e }\ne = "x" ; | "y" ;';
  it('still ends the others, with one error', () => {
    const reading = readGrammar(text);
    assert.match(rulesOf(reading), /^a: b \+ c · b: \( c \) · c: d \| - · d: e_rep/);
    assert.equal(reading.problems.filter(({ severity }) => severity === 'error').length, 1);
  });
  checkFixes([
    [text, 'End each rule', 'a: b + c · b: ( c ) · c: d | - · d: e_rep · e: x | y · e_rep: e e_rep |'],
  ]);
});

it("reads W3C's classes that begin with a blank or end with a backslash", () => {
  const reading = readGrammar('s ::= [ #x9#xA] | [^#xD\\] | "x" [a-z]');
  assert.equal(rulesOf(reading), 's: [␣#x9#xA] | [^#xD\\] | x [a-z]');
});

it('keeps EBNF on where one odd mark stands in most rules', () => {
  const reading = readGrammar('a = "(" b# ")"\nb = "[" c# "]"\nc = "{" { a# } "}"');
  assert.equal(rulesOf(reading), 'a: ( b # ) · b: [ c # ] · c: { c_rep } · c_rep: a # c_rep |');
  assert.deepEqual(problemsOf(reading), ['I reading #', 'I reading {']);
});

it('names a file for leg as a PEG, though it has a prologue and %%', () => {
  const { problems } = readGrammar('%{\nint n;\n%}\n\nsum = term "+" sum\n%%\nint main() {}', 'a.g');
  assert.deepEqual(
    problems.map(({ code }) => code),
    ['foreign-format'],
  );
});

describe('classes and sequences of specifications', () => {
  checkFixes([
    [`${QUOTING}v = ['a'-'Z', '_'] "x"`, 'class as a choice', `${QUOTED} · v: v_group x · v_group: a..Z | _`],
  ]);
  checkMessages([
    [`${QUOTING}v = [ "x" ] | ? any but "y" ? // a remark`, /special sequence/],
    [`${QUOTING}v = [ "x" ] | []`, /encloses nothing/],
    [`${QUOTING}v = ['+''-'] s`, /character class, write \( '\+' \| '-' \)/],
    [`${QUOTING}v = [ "x" ] s      +`, /only marks the line/],
    [`${QUOTING}v = [ "x" ] [a-Z]`, /character class "\[a-Z\]"/],
    ['s -> digit:+ | s "+" s', /nearley/],
  ]);
});

describe('one place gets one message', () => {
  checkReadings([
    ['word -> low word | low\nlow -> a-z', 'word: low word | low · low: a - z', 'W reading -'],
    [
      's -> KEY:open s | KEY:shut | NUM | STR | END',
      's: KEY : open s | KEY : shut | NUM | STR | END',
      'I reading KEY:open',
    ],
    [
      'Call -> Console.out.put Call | Call . id | id',
      'Call: Console . out . put Call | Call . id | id',
      'I reading Console.out.put',
    ],
    [
      's -> a s | #blank#\nt -> s | #blank#',
      's: a s | # blank # · t: s | # blank #',
      'W maybe-epsilon #blank#',
    ],
    ['<a> ::= <b> <c>\n<b> = x\n<c> = y\n<d> ::= <a>', 'a: b c · b: x · c: y · d: a', 'I reading ='],
  ]);
});

describe('what only looks suspect gets no message', () => {
  checkReadings([
    ['sign -> - | !', 'sign: - | !'],
    ['value -> true | false | null', 'value: true | false | null'],
    ['op -> in | .. | at', 'op: in | .. | at'],
    ['gap -> " " | "\\t"', 'gap: ␣ | \\t'],
  ]);
});

describe('the marks of other notations', () => {
  checkReadings([
    [`${QUOTING}v = "x" _`, `${QUOTED} · v: x _`, 'I reading _'],
    [`${QUOTING}v = "x" # "y", or u`, `${QUOTED} · v: x # y , or u`, 'W maybe-comment # "y", or u'],
    ['<a> ::= <b?> x\n<b> ::= y', 'a: b? x · b: y', 'W maybe-ebnf <b?>'],
    ['<a> ::= <b | a>\n<b> ::= y', "a: < 'b' | 'a' > · b: y", 'W reading <b | a>'],
    ['<r> ::= <r>|<t>\n<r> ::= <t>\n<t> ::= x', 'r: r | t | t · t: x', 'W reading |'],
    [
      '<list> ::= <list> <item> | " "\n<item> ::= "x"',
      'list: list item | ␣ · item: x',
      'I maybe-epsilon " "',
    ],
    [
      's -> aa + t + bb\nt -> cc + u | s* + dd\nu -> ee + ff',
      's: aa + t + bb · t: cc + u | s * + dd · u: ee + ff',
      'W reading +',
    ],
  ]);
  checkMessages([
    [`${QUOTING}v = [0-9]{4}`, /"\{4\}" is no count/],
    [`${QUOTING}v = "x"* "y"? | [ s ] ? s`, /In EBNF, "\?" makes/],
    ['s = t [ "+" s ]\nt = "x" | ( s )', /these parentheses only group/],
    [`${QUOTING}v = [ "x" ] | [ \\t\\n]`, /character class "\[ \\t\\n\]"/],
    ['prog -> CLASS decl | IF stmt cond1 | WHILE args', /"decl" heads no rule/],
  ]);
  checkFixes([
    ['S -> N V 0.9 | V 0.1\nN -> n [1.0]\nV -> v 1.0', 'numbers comments', 'S: N V | V · N: n · V: v'],
    ['%ebnf\ns -> { a b }+', 'to parentheses', 's: s_group s_rep · s_group: a b · s_rep: s_group s_rep |'],
    ['s -> { item }? end', 'as plain rules', 's: s_opt end · s_opt: item |'],
    ['s -> { item }? end', 'as EBNF', 's: item_opt end · item_opt: item |'],
  ]);
});

describe('symbols that are cut or joined against their author', () => {
  checkReadings([
    [
      'page -> <?start body ?>\nbody -> text',
      'page: <? start body ?> · body: text',
      'I reading <?start',
      'I reading ?>',
    ],
    ['List -> Item List`\nItem -> id', 'List: Item List ` · Item: id', 'I reading List`'],
    ['S -> a S b | £', 'S: a S b | £', 'I maybe-epsilon £'],
    ['Op -> + | | | -', 'Op: + | | | -', 'W reading |'],
    ['Op -> × | +', 'Op: × | +'],
    ['S -> a B\nB -> b\nSB -> a', 'S: a B · B: b · SB: a', 'W reading SB'],
    ['S -> a NB\nNB -> B\nB -> b', 'S: a NB · NB: B · B: b'],
    [
      "Decl -> 'kind' Kind | '=' kind\nKind -> id",
      'Decl: kind Kind | = kind · Kind: id',
      'W undefined-symbol kind',
    ],
    ['sym -> a | b | c | d | e | f | _', 'sym: a | b | c | d | e | f | _'],
  ]);
  checkMessages([
    [`${QUOTING}v = [ "x" ] "y" |`, /Nothing follows this "\|"/],
    [`${QUOTING}v = [ "x" ] <any mark but "!">`, /<any mark but "!">' heads no rule/],
    ['a: b | c\ntwo words: a', /"two words" is not/],
  ]);
  for (const [text, rules] of [
    [`${QUOTING}v = [ "x" ] | /* none */`, 'v: x_opt |'],
    [`${QUOTING}v = [ "x" ] (*old, "y" *)`, 'v: x_opt'],
    [`Either this | or else whatever follows later\n${QUOTING}v = [ "x" ]`, 'v: x_opt'],
  ]) {
    it(`${JSON.stringify(text)} is EBNF with nothing to doubt`, () => {
      const reading = readGrammar(text);
      assert.equal(rulesOf(reading), `${QUOTED} · ${rules.replace('x_opt', 'v_opt')} · v_opt: x |`);
      for (const { message } of reading.problems) assert.match(message, /read as EBNF|is skipped/);
    });
  }
});

describe('informal writing', () => {
  checkReadings([
    ['<s> =:: a <t>\n<t> =:: b', 's: :: a t · t: :: b', 'W reading ::'],
    ['M -> a M | epsi', 'M: a M | epsi', 'W maybe-epsilon epsi'],
    ['s -> a t\n(* about t and s *)\nt -> b', 's: a t · t: b'],
    ['hex -> 0-F', 'hex: 0 - F', 'W reading -'],
    ['s -> id\nid -> /[a - z]+/', 's: id · id: /[a␣-␣z]+/', 'I reading /[a - z]+/'],
    ['s ::= a\n<s> ::= b', 's: a | b', 'I reading <s>'],
    ['hue -> { red, green, blue }', 'hue: { red , green , blue }', 'W reading { red, green, blue }'],
    ['a = "on" b\nb = "off" c\nc = "up" % a', 'a: on b · b: off c · c: up % a', 'I reading %'],
    ['S -> a | | b\nT -> S | ε', 'S: a | | b · T: S |', 'I reading |'],
    ['S -> a | | b', 'S: a | | b'],
    ['list = item~+ end', 'list: item ~+ end', 'I reading item~+'],
    ['s: -> a t\nt: -> b', 's: -> a t · t: -> b', 'W reading ->'],
    ['bit: one of 0 1', 'bit: one of 0 1', 'W reading one of'],
    ['NOTE: this is quite old.\ns: a s | b', 's: a s | b', 'I reading NOTE: this is quite old.'],
    ['e -> t | u\nt -> x\n// again\ne -> u\nu -> y', 'e: t | u · t: x · e: u · u: y', 'I reading e'],
    [
      's -> a # then a " mark follows',
      's: a # then a " mark follows',
      'W maybe-comment # then a " mark follows',
    ],
    ['e -> e `|` t | `IF` `//` e\nt -> `e`', "e: e | t | IF // e · t: 'e'"],
    ["e -> e `+' e | `(' e `)'", 'e: e + e | ( e )'],
    ['s ::=\n"a" s | t\nt\n::=\nb c', 's: a s | t · t: b c'],
    ['e -> ` e | x', 'e: ` e | x', 'I reading `'],
    ['Call -> Name | Lambda\nName -> id Name | ε', 'Call: Name | · Name: id Name |', 'I reading Lambda'],
    ['L -> a L | lambda', 'L: a L |'],
    [
      's -> A s      -Not done\n | B      -Not done\n | C      -Not done',
      's: A s - Not done | B - Not done | C - Not done',
      'I maybe-comment -Not done',
    ],
    ['S:\n | A b\n | c\nA:\n | d\n | f', 'S: | A b | c · A: | d | f', 'I reading |'],
    ['S:\n | S A\nA:\n | A d', 'S: | S A · A: | A d'],
    ['v -> "int" | "real" | "text" | "=" text', 'v: int | real | text | = text', 'I reading text'],
    ['Type -> id\nTypeDecl -> type id Type', 'Type: id · TypeDecl: type id Type'],
    [`s -> ${'TOKEN '.repeat(12)}END\n\n  s`, `s: ${'TOKEN '.repeat(12)}END s`, 'I reading s'],
    ['Only some words\nand then more', '', 'E syntax Only some words'],
    ['c -> c1 ; c2 | skip now', 'c: c1 ; c2 | skip now', 'W undefined-symbol c1'],
    ['E -> E1 + E2\nE1 -> id x', 'E: E1 + E2 · E1: id x', 'W undefined-symbol E2'],
    ['s -> say ""word""', 's: say word', 'I reading ""', 'I reading ""'],
    ['loop -> WHILE c DO ... DONE', 'loop: WHILE c DO ... DONE', 'I reading ...'],
    ['s -> LPAR s RPAR | NUM (NUM)', 's: LPAR s RPAR | NUM ( NUM )', 'I reading ('],
    ['s -> if c then s (else s) | go', 's: if c then s ( else s ) | go', 'I maybe-ebnf (else s)'],
    ['s -> op s | id\nop -> // every sign', 's: op s | id · op:', 'I reading // every sign'],
    ['s -> gap id\ngap -> // nothing', 's: gap id · gap:'],
    [
      's -> <id> <(> s <)> | <num> <*> <str>',
      's: id < ( > s < ) > | num <*> str',
      'I reading <id>',
      'W reading <(>',
    ],
    ['<f> ::= <f> <=> <f> | p', 'f: f <=> f | p'],
    ['s -> id (, id)_', 's: id ( , id ) _', 'W reading _'],
    ['s -> t\n2. Terms and Factors\nt -> id', 's: t · t: id', 'I reading 2. Terms and Factors'],
    [
      's -> t "+" ;\nt -> "x" ;\nThese bind tighter than those:\n  | 1. ! -',
      's: t + · t: x',
      'I reading These bind tighter than those:\n  | 1. ! -',
    ],
  ]);
  checkFixes([
    [
      's ::= "(", t, ")"\nt ::= [ "+" ] s | "-"',
      'Remove the commas',
      's: ( t ) · t: t_opt s | - · t_opt: + |',
    ],
    ['c -> c1 ; c2 | skip now', 'Remove the digits', 'c: c ; c | skip now'],
    ['<s> -> <(> <s> <)> | <s> <||> <s> | <<>', 'in place of the brackets', 's: ( s ) | s || s | <'],
    [
      'e -> e + e prec = 1 | e * e prec = 2 | - e prec = 3 | id',
      'numbers comments',
      'e: e + e | e * e | - e | id',
    ],
  ]);
  checkMessages([
    ['S -> a\n2. Signed number -> b', /"Signed number" is not: a name of several words/],
    ['s -> x\nsome-list(item) -> item', /no type and no parameters/],
    ['Y -> a/*F', /put a blank between them/],
    ['S -> OPEN SHUT\nOPEN, SHUT -> x', /give each name a rule of its own/],
    ['/*\n#S ::= a T\n#T ::= b\n*/\none: x\ntwo: x\nthree: x\nfour: x\nfive: x\nsix: x', /are in comments/],
  ]);
});

describe('documents', () => {
  const all = (reading) => [reading, ...(reading.others ?? [])].map(rulesOf);
  for (const [text, fileName, ...rules] of [
    ['$$\n[\\text{e}] \\to \\text{[e]} + [e] \\mid a[i]\n$$', 'a.md', 'e: e + e | a [ i ]'],
    ['$R \\to R$ \\verb!|! $T$', 'a.tex', 'R: R | T'],
    ['`S ->` then else', 'a.md', 'S: then else'],
    ['\\makebox[2cm]{$<a>$} $\\to x <a> \\mid y$', 'a.tex', 'a: x a | y'],
    [
      '| Name | Syntax | Meaning |\n|---|---|---|\n| call | `NAME args` | A call |\n| args | `LIST` | Its arguments |',
      'a.md',
      'call: NAME args · args: LIST',
    ],
    ['1. `S -> a S | T` no need to change this\n2. `T -> b`', 'a.md', 'S: a S | T · T: b'],
    [
      '$$\n\\begin{array}{l}\nS \\to\n\\begin{array}{l}\n a S\n \\\\|\n b\n\\end{array}\n\\\\ ---------- \\\\\nT \\to c\n\\end{array}\n$$',
      'a.md',
      'S: a S | b · T: c',
    ],
    ['$\\nt{sum} \\to \\nt{sum} + \\kw{\\textbf{one}} \\mid \\kw{one}$', 'a.tex', 'sum: sum + one | one'],
    ['\\begin{minted}{text}\nS -> a_1 S | b\n\\end{minted}', 'a.tex', 'S: a_1 S | b'],
    [
      '\\maketitle\n\n\\item \\verb|e : e PLUS t|\n\n\\item \\verb!e : t!\n\n\\item \\lstinline{t : N}',
      'a.tex',
      'e: e PLUS t | t · t: N',
    ],
    ['\\begin{grammar}\n<a> ::= $x$\n% \\alt $y$\n\\alt $z$\n\\end{grammar}', 'a.tex', 'a: x | z'],
    [
      '$$\n[\\text{S}] \\to \\{[\\text{S}^*]\\} \\mid \\text{([S])} \\mid a[\\text{[S]}]\n$$',
      'a.md',
      'S: { S * } | ( S ) | a [ S ]',
    ],
    [
      '    Top ::= word gap word\n\nTokens:\n\n    gap := "_" | sp\n\n    sp := "." | gap\n\n    word := sp | "w"',
      'a.md',
      'Top: word gap word · gap: _ | sp · sp: . | gap · word: sp | w',
    ],
    [
      '```\nE -> E + T | T\nT -> n\n```\n\nAn example:\n\n1. `E` -> `T` -> `n`\n2. `T` -> `n`',
      'a.md',
      'E: E + T | T · T: n',
    ],
  ]) {
    it(JSON.stringify(text), () => assert.deepEqual(all(readGrammar(text, fileName)), rules));
  }

  it('name an unknown command once', () => {
    const reading = readGrammar('$S \\to \\foo S \\mid \\foo$', 'a.tex');
    assert.equal(problemsOf(reading).filter((problem) => problem === 'W reading \\foo').length, 1);
  });
});
