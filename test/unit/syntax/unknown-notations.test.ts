import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readGrammar } from '../../../server/src/notation/registry';
import { applyEdits } from '../../../server/src/text/problem';
import { checkFixes, checkMessages, checkReadings, problemsOf, rulesOf } from './check';

const EBNF = 's = "(" t ")" | [ u ]\nt = u "+" t\n';
const EBNF_READ = 's: ( t ) | u_opt · t: u + t';
const EBNF_NOTE = 'I reading [';
const SUMS = 'sum: sum "+" term | term\nterm: atom "*" term | atom\natom: "n"\n';
const SUMS_READ = 'sum: sum + term | term · term: atom * term | atom · atom: n';

describe('a notation that no doubt knows', () => {
  const rules = [
    ['block', '->', 'begin', 'stmts', 'end'],
    ['stmts', '->', 'stmt', ';', 'stmts', '|', 'stmt'],
    ['stmt', '->', 'id', ':=', 'expr', '|', 'block'],
    ['expr', '->', 'expr', '+', 'id', '|', '(', 'expr', ')', '|', 'id'],
  ];
  const textOf = (lines) => lines.map((line) => line.join(' ')).join('\n');

  it('leaves a plain grammar without a word', () => {
    assert.deepEqual(problemsOf(readGrammar(textOf(rules))), []);
  });

  it('is pointed at wherever its sign stands among symbols, and can be kept as it is read', () => {
    const marks = (pool, maxLength) =>
      fc.array(fc.constantFrom(...pool), { maxLength }).map((each) => each.join(''));
    const sign = fc
      .tuple(marks('+-*:!?^&', 1), fc.constantFrom(...'@#$~`§¶†°'), marks('+-*:!?^&@', 1))
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(sign, fc.nat(3), fc.nat(), fc.boolean(), (written, row, place, isTight) => {
        const at = 2 + (place % (rules[row].length - 1));
        const word = rules[row][at];
        const marked =
          isTight && /^\w/.test(word ?? '')
            ? rules[row].with(at, written + word)
            : rules[row].toSpliced(at, 0, written);
        const text = textOf(rules.with(row, marked));
        const start = textOf([...rules.slice(0, row), [...marked.slice(0, at), '']]).length;
        const { problems } = readGrammar(text);
        assert.ok(
          problems.some(({ span }) => span.start <= start && start < span.end),
          text,
        );
        const keep = problems
          .flatMap(({ fixes }) => fixes ?? [])
          .filter(({ title }) => /^Keep .* %token/.test(title));
        for (const { edits } of keep)
          assert.equal(rulesOf(readGrammar(applyEdits(text, edits))), rulesOf(readGrammar(text)), text);
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe('marks in unusual places', () => {
  checkReadings([
    ['stmt -> call ; |--> loop\nloop -> do stmt', 'stmt: call ; | --> loop · loop: do stmt', 'I reading -->'],
    ['type -> type -> type | int', 'type: type -> type | int'],
    ['call -> id ( call ) \\ \ncall -> id', 'call: id ( call ) \\ | id', 'I reading \\'],
    ['list -> item *\nitem -> id', 'list: item * · item: id', 'I reading *'],
    ['post -> post post * | post + | id', 'post: post post * | post + | id'],
    ['S -> a S a | a # a', 'S: a S a | a # a'],
    ['v -> w | "a".v | "a"\nw -> "b" | "c"', 'v: w | a . v | a · w: b | c', 'I reading .'],
    ['<s> ::= 1#<t>\n<t> ::= x', 's: 1 # t · t: x', 'I reading 1#<t>'],
    ['term -> -u term | num', 'term: - u term | num', 'I reading -u'],
    ['val -> 3.14 val | 3 | 14', 'val: 3 . 14 val | 3 | 14', 'I reading 3.14'],
    ['val -> TYPE:IF val | TYPE | IF', 'val: TYPE : IF val | TYPE | IF', 'I reading TYPE:IF'],
    ['val -> Op= val | x', 'val: Op = val | x', 'I reading Op='],
    ['term -> -term | num-num | id=term', 'term: - term | num - num | id = term'],
  ]);
  checkFixes([['term -> -u term | num', 'Quote each such word', 'term: -u term | num']]);
});

describe('terminals with unusual names', () => {
  checkReadings([
    ["S -> c'o': S | k", "S: c' o' : S | k", "I reading c'"],
    ["<e> ::= '<e>' | x", 'e: <e> | x', "I reading '<e>'"],
    ["<e> ::= '<br>' <e> | x", 'e: <br> e | x'],
    ['name -> "[a-z]+" name | "x"', 'name: [a-z]+ name | x', 'I reading "[a-z]+"'],
    ['set -> set id | _empty_set_', 'set: set id | _empty_set_', 'I maybe-epsilon _empty_set_'],
    ['name -> r"abc" name | id', 'name: r abc name | id', 'W reading r'],
    ['set -> set id | nonempty', 'set: set id | nonempty'],
  ]);
  checkMessages([['model -> %begin id %end', /^%end is read as the end marker/]]);
});

describe('unusual EBNF', () => {
  checkReadings([
    [
      `${EBNF}u = ( | "a" | "b" )`,
      `${EBNF_READ} · u: u_group · u_opt: u | · u_group: | a | b`,
      EBNF_NOTE,
      'I reading |',
    ],
    [`${EBNF}u = "f" t( s t )`, `${EBNF_READ} · u: f t s t · u_opt: u |`, EBNF_NOTE, 'I maybe-ebnf ( s t )'],
    [
      `${EBNF}u = s+t`,
      `${EBNF_READ} · u: s s_rep t · u_opt: u | · s_rep: s s_rep |`,
      EBNF_NOTE,
      'I reading s+t',
    ],
    [`${EBNF}u = U+00A0`, `${EBNF_READ} · u: U+00A0 · u_opt: u |`, EBNF_NOTE, 'I reading U+00A0'],
    [`${EBNF}u = r'[0-9]+'`, `${EBNF_READ} · u: r'[0-9]+' · u_opt: u |`, EBNF_NOTE, "I reading r'[0-9]+'"],
    [
      `${EBNF}u = [[:alpha:]_]`,
      `${EBNF_READ} · u: [[:alpha:]_] · u_opt: u |`,
      EBNF_NOTE,
      'I reading [[:alpha:]_]',
    ],
    [
      `${EBNF}u = "<" ? any text ? ">"`,
      `${EBNF_READ} · u: < ?␣any␣text␣? > · u_opt: u |`,
      EBNF_NOTE,
      'I reading ? any text ?',
    ],
    [
      `${EBNF}u = "<" ? s t ? ">"`,
      `${EBNF_READ} · u: u_opt2 s t_opt > · u_opt: u | · u_opt2: < | · t_opt: t |`,
      EBNF_NOTE,
    ],
  ]);
});

describe('one message in place of several guesses', () => {
  checkReadings([
    [`${SUMS}Remarks:`, `${SUMS_READ} · Remarks:`, 'W reading Remarks:'],
    [`${SUMS}node->next = head`, `${SUMS_READ} · node: next = head`, 'W reading node->'],
    [`${SUMS}blank: // nothing`, `${SUMS_READ} · blank:`],
    [
      `${EBNF}u = [stop^]+`,
      `${EBNF_READ} · u: u_opt2 u_rep · u_opt: u | · u_opt2: stop ^ | · u_rep: u_opt2 u_rep |`,
      EBNF_NOTE,
      'W reading [stop^]+',
    ],
    ['%left + 10\n%left - 10\nE -> E + E | E - E | a', 'E: E + E | E - E | a', 'W reading 10'],
  ]);
  checkFixes([[`${SUMS}node->next = head`, 'Make it a comment', SUMS_READ]]);
});

describe('lines that may be no rules', () => {
  checkMessages([
    ['S -> a S | b\ninput <- aab', /^This line is left out\. If it is a rule, .* If not, start it with \/\//],
    ['S -> a T\nT <- b S', /^This line is not a rule: write the arrow as "->"/],
    ['S -> a S | b\nswap \\x ( y ) -> y', /is not\. If the line is a remark or an example/],
    ['S -> a S | b\nif statement -> S', /goes in angle brackets/],
  ]);
});

describe('a file of which few lines are read', () => {
  checkReadings([
    ['X-i=E\nE-E+T\nE-T\nT-i', '', 'E syntax -'],
    ['# S = sentence\n# NP = noun phrase\n1 S NP VP\n1 NP Det N\n1 VP V NP\n2 VP V', '', 'E syntax S NP VP'],
    ['Name - Ana\nGroup - 3\nS = a b', 'S: a b', 'I reading Name - Ana\nGroup - 3'],
    [
      'V = {\n  <s>,\n  <t>\n}\nP = {\n  <s> -> a <t>\n  <t> -> b\n}',
      's: a t · t: b',
      'I reading V = {\n  <s>,\n  <t>\n}\nP = {',
    ],
    [
      'Terminal:ID,PLUS\nVariable:Sum,Term\n%%\nSum:Sum PLUS Term\nSum:Term\nTerm:ID',
      'Sum: Sum PLUS Term | Term · Term: ID',
      'I reading Terminal:ID,PLUS\nVariable:Sum,Term\n%%',
    ],
  ]);
  checkFixes([['X-i=E\nE-E+T\nE-T\nT-i', 'Change it to ->', 'X: i = E · E: E + T | T · T: i']]);
  checkMessages([
    [
      `sum\nsum = term\n${'term\n( sum )\n[ term ]\n;;\n'.repeat(3)}`,
      /^Hardly any line of this text is a rule/,
    ],
    ['Sum = Term (. total = 0; .) { "+" Term } .', /^This is a Coco\/R grammar/],
    ["S[NUM=?n] -> NP[NUM=?n] VP\nVP -> 'runs'", /^This is a feature grammar for NLTK/],
    ['{\n  parserClass="a.B"\n}\nfile ::= item*', /^This is a Grammar-Kit grammar/],
  ]);

  it('keeps rules that use each other, however long the table after them', () => {
    const table = 'sum n\nterm n sum\natom n term\nrest atom\nsum atom\n';
    assert.equal(readGrammar(SUMS + table).definition.productions.length, 5);
  });
});

describe('what only resembles those', () => {
  checkReadings([
    [
      'variable = first, rest;\nfirst = "a", "b";\nrest = "c";',
      'variable: first rest · first: a b · rest: c',
      'I reading ,',
    ],
  ]);
  checkMessages([['$S \\to a \\index$', /"\\index" is not known/, 'a.tex']]);

  it('keeps two grammars apart when the first ends with an empty rule', () => {
    const reading = readGrammar('S -> a A\nA ->\n\nNow compare with this one.\n\nS -> b', 'a.md');
    assert.deepEqual([reading, ...reading.others].map(rulesOf), ['S: a A · A:', 'S: b']);
  });
});

describe('LaTeX inside quotes', () => {
  it('is read as what it prints', () => {
    const text =
      "\\begin{grammar}\n<a> ::= `\\textless=' <a> \\alt `\\_'\n\\todo[inline]{check this}\n\\end{grammar}";
    const { definition } = readGrammar(text, 'a.tex');
    assert.deepEqual(
      definition.productions.map(({ rhs }) => rhs),
      [['<=', 'a'], ['_']],
    );
  });
});

describe('whatever stands where ε would', () => {
  const TAIL = 'E -> T X\nT -> id\nX -> + T X | ';
  const TAIL_READ = 'E: T X · T: id · X: + T X | ';
  checkReadings([
    ...['-', '.', '0', 'ep', 'nil'].map((word) => [TAIL + word, TAIL_READ + word, `I maybe-epsilon ${word}`]),
    ['list -> "x" list | "ε"', 'list: x list | ε', 'I maybe-epsilon "ε"'],
    ['S -> a A\nA -> b A | c', 'S: a A · A: b A | c'],
    ['sum -> sum + unit | unit\nunit -> - unit | atom', 'sum: sum + unit | unit · unit: - unit | atom'],
    ['S -> ( R\nR -> S R | )', 'S: ( R · R: S R | )'],
  ]);
});

describe('what ends each alternative', () => {
  checkFixes([
    ['S -> NP VP 1\nNP -> she 2\nVP -> runs 1', 'numbers comments', 'S: NP VP · NP: she · VP: runs'],
    ['S -> a S .3 | b 0.7', 'numbers comments', 'S: a S | b'],
    ['E -> E + T r1\nE -> T r2\nT -> id r3', 'Make them comments', 'E: E + T | T · T: id'],
    ['E -> E + T : sum\nE -> T : one term\nT -> id : name', 'Make them comments', 'E: E + T | T · T: id'],
  ]);
  checkReadings([
    ['S -> 0 S 1 | 1 S 0 | 0 1', 'S: 0 S 1 | 1 S 0 | 0 1'],
    ['S -> S 0 | S 1 | S S 1 | ε', 'S: S 0 | S 1 | S S 1 |'],
  ]);
});

describe('alternatives without bars', () => {
  checkFixes([
    [
      'list -> item list or item\nitem -> id or num',
      'Change every "or"',
      'list: item list | item · item: id | num',
    ],
    ['noun -> dog, cat, man', 'Put "|" between them', 'noun: dog | cat | man'],
  ]);
  checkReadings([
    ['cond -> cond or term\ncond -> term\nterm -> id or id', 'cond: cond or term | term · term: id or id'],
    ['digit -> 1 to 9', 'digit: 1 to 9', 'W reading to'],
    ['digit -> 0123456789', 'digit: 0123456789', 'I reading 0123456789'],
  ]);
});

describe('optional parts', () => {
  checkReadings([
    ['stmt -> return expr opt ;\nexpr -> id', 'stmt: return expr opt ; · expr: id', 'I reading opt'],
    ['NP -> (Det) N\nDet -> the\nN -> dog', 'NP: ( Det ) N · Det: the · N: dog', 'I reading (Det)'],
    ['List -> (List) List | ε', 'List: ( List ) List |'],
  ]);
});

describe('text around and inside rules', () => {
  checkReadings([
    [`(*\nset := a table\n*)\n${SUMS}`, SUMS_READ],
    ["name -> 'John’s' | 'x'", 'name: John’s | x'],
    ['a b\n%%\nS : a S\nS : eps', 'S: a S |', 'I reading a b\n%%'],
    [
      '<s> ::= <s> x (si el lenguaje soporta) | y',
      's: s x ( si el lenguaje soporta ) | y',
      'W maybe-comment (si el lenguaje soporta)',
    ],
    ['<s> ::= (depende del lenguaje)', 's: ( depende del lenguaje )', 'I reading depende del lenguaje'],
  ]);
  checkMessages([
    [
      '<<a>> -> x <<bcd>>\n<<bcd>> -> y\n<<bcd>> -> z\n<<bcd>> -> w\n\nSome words.\n\nE -> E + id',
      /one pair of angle brackets/,
      'a.md',
    ],
    ['top ::= body\n\nbody ::=\n\nitem top\n\nitem ::= x', /more of the rule above/, 'a.md'],
    [
      '<s> -> <t> x\n\nText.\n\n<s> -> y <u>\n\nText.\n\n<s> -> <t>\n<t> -> z',
      /"t" has rules only in another grammar/,
      'a.md',
    ],
  ]);
});

describe('marks that go against the habits of their file', () => {
  checkReadings([
    ['S->aA|b A->c', 'S: a A | b · A: c', 'I reading aA', 'I reading ->'],
    ['sum -> t_id t_+ sum | t_( sum t_)', 'sum: t_id t_ + sum | t_ ( sum t_ )', 'I reading t_+'],
    ['tag -> a | b | c | d | e1 | f | g | <|h', 'tag: a | b | c | d | e1 | f | g | < | h', 'I reading |'],
    [
      'list -> item list (done) | empty (done)\nitem -> id (done)',
      'list: item list ( done ) | empty ( done ) · item: id ( done )',
      'W maybe-comment (done)',
      'I maybe-epsilon empty',
    ],
  ]);
  checkFixes([
    [
      's = "if" t "then" s,\n  "go" [ t ]\nt = "x"',
      'Change each to "|"',
      's: if t then s | go t_opt · t: x · t_opt: t |',
    ],
    ['top = head body\nhead ::= a\nbody ::= b', 'Change to ::=', 'top: head body · head: a · body: b'],
    ['S -> a S | b\n<t>=&&', 'Change to ->', 'S: a S | b · t: &&'],
  ]);
  checkMessages([
    [
      'top -> item top | x\n\nIt is done in this way: item -> y',
      /skipped as prose, so "item" has no rule/,
      'a.md',
    ],
  ]);
});

describe('a line that is left out', () => {
  checkFixes([['S -> a S\n(old) 12\n  | c', 'Make the lines comments', 'S: a S']]);
  checkReadings([
    ['S -> a S | b\ninput: aab', 'S: a S | b', 'I reading input: aab'],
    [
      '+-------+\n| TITLE |\n+-------+\nS -> a',
      'S: a',
      'I reading +-------+\n| TITLE |\n+-------+',
      'I reading | TITLE |',
    ],
    ['S -> a S\n(old) 12\n  | c', 'S: a S', 'I reading (old) 12', 'I reading | c'],
    ['S -> a S | b\nU - c', 'S: a S | b', 'E syntax U - c'],
    ['S -> a S | b\nNew <- old thing', 'S: a S | b', 'E syntax New <- old thing'],
    ['a ::= b\nb ::= c d\nc = d x\n  d = "y" a', 'a: b · b: c d · c: d x · d: y a', 'I reading ='],
  ]);
  checkMessages([
    ['s = "a" t;\nt = "b";\nlong rule name = "c" t;', /"long rule name" is not: a name of several words/],
  ]);
});

describe('more that would pass in silence', () => {
  checkReadings([
    ['eof : ? end of input ?', 'eof: ?␣end␣of␣input␣?', 'I reading ? end of input ?'],
    ['S -> ? A b ?\nA -> a', 'S: ? A b ? · A: a'],
    ['<t> ::= "name" <name>', 't: name name', 'I reading "name"', 'W undefined-symbol <name>'],
    ['cmd -> nil | id = cmd | cmd cmd', 'cmd: nil | id = cmd | cmd cmd', 'I maybe-epsilon nil'],
    ['lit -> nil | true | false | num', 'lit: nil | true | false | num'],
    ['s := a | b\n# second\ns := c | d', 's: a | b | c | d', 'I reading s'],
  ]);
  checkFixes([
    ['E -> E + T    E.val = T.val\n  | T    E.val = 1\nT -> id', 'semantic rules', 'E: E + T | T · T: id'],
  ]);

  it('keeps the lines under an arrow in the grammar environment, and formulas in terminals', () => {
    const tex = "\\begin{grammar}\n<e> ::=\n    x\n  \\alt <e> `$\\sim$'\n\\end{grammar}";
    assert.equal(rulesOf(readGrammar(tex, 'a.tex')), 'e: x | e ~');
  });
});

describe('a file that names its punctuation, or quotes nothing', () => {
  checkReadings([
    ['set -> name, eq, set | name COMMA set', 'set: name , eq , set | name COMMA set', 'I reading ,'],
    ['text -> "Name" | Name\nName -> id', "text: 'Name' | Name · Name: id", 'I reading "Name"'],
    ['op -> += | |= | -=', 'op: += | | = | -=', 'W reading |='],
    [
      'word -> char word | char\nchar -> any char',
      'word: char word | char · char: any char',
      'I reading any char',
    ],
  ]);
});

describe('known notations in small doses', () => {
  checkReadings([
    ['s = s, op, s | t;\nop = "+";\nt = "x";', 's: s , op , s | t · op: + · t: x', 'I reading ,'],
    ['s ::= | a s\n      | b', 's: | a s | b', 'I reading |'],
    ['s ::= | a s | b', 's: | a s | b'],
    ['<c> ::= any ASCII character', 'c: any ASCII character', 'I reading any ASCII character'],
    [`${EBNF}u = "x" | ( s )`, `${EBNF_READ} · u: x | s · u_opt: u |`, EBNF_NOTE, 'I maybe-ebnf ( s )'],
    ['S -> a T\n-\nT -> b', 'S: a T · T: b', 'I reading -'],
    ['op ->\n    -\n  | +', 'op: - | +'],
  ]);
  checkMessages([['s -> a t\n  -- | b t\nt -> c', /^"--" starts no comment/]]);
  checkFixes([
    ['top\n  | item top\n  | item\nitem\n  | x', 'Change each first', 'top: item top | item · item: x'],
  ]);

  for (const name of ['[\\text{s}]', '\\text{s}'])
    it(`keeps ${name} in the second column of cases, and drops a remark there`, () => {
      const rows = `\\text{go} & ${name} \\\\\n\\text{stop} & \\text{at the end}`;
      const tex = `$$\n${name} \\to \\begin{cases}\n${rows}\n\\end{cases}\n$$`;
      assert.equal(rulesOf(readGrammar(tex, 'a.md')), 's: go s | stop');
    });
});
