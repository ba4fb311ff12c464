import type { Span } from '../../text/problem';
import { Findings } from '../common/findings';
import { C_COMMENTS, delimited, DOUBLE_QUOTED, SINGLE_QUOTED } from '../common/generators/code';
import type { GeneratorDialect } from '../common/generators/dialect';
import { type GeneratorAlternative, GeneratorFile, type GeneratorRule } from '../common/generators/file';
import { finishReading } from '../common/generators/finish';
import { type Lexicon, type Word, WordStream } from '../common/generators/words';
import type { Reading } from '../common/reading';

const LEXICON: Lexicon = [
  ...C_COMMENTS,
  ['code', delimited('{:', ':}')],
  ['name', /[\p{L}_$][\p{L}\d_$]*/uy],
  ['quoted', DOUBLE_QUOTED],
  ['quoted', SINGLE_QUOTED],
  ['directive', /%\w+/y],
  ['mark', /::=/y],
];

const DIALECT: GeneratorDialect = {
  example: 'sum ::= sum PLUS term | term ;',
  // A quoted terminal has an error of its own.
  isImplicitToken: (name) => /^['"]/.test(name),
  precedenceRules: { unrankedIsLowest: true },
};

const CODE_SECTIONS = ['action', 'parser', 'init', 'scan'];

function seesRule(words: WordStream): boolean {
  return words.seesKind('name') && words.peek(1).text === '::=';
}

/** The names of `terminal List<Item> A, B;`. What stands before the first of them is their type. */
function takeDeclaredNames(words: WordStream): Word[] {
  const names: Word[] = [];
  for (let depth = 0; !words.seesKind('end') && !words.sees(';') && !seesRule(words);) {
    const word = words.next();
    depth += word.text === '<' ? 1 : word.text === '>' ? -1 : 0;
    if (depth === 0 && word.kind === 'name' && words.sees(',', ';')) names.push(word);
  }
  return names;
}

function readDeclaration(file: GeneratorFile): void {
  const { words } = file;
  const keyword = words.take(
    'terminal',
    'non',
    'nonterminal',
    'precedence',
    'start',
    'package',
    'import',
    'class',
    ...CODE_SECTIONS,
  );
  if (!keyword) {
    words.skipStray(`A rule looks like this: ${DIALECT.example}`, () => words.sees(';') || seesRule(words));
    return;
  }
  if (CODE_SECTIONS.includes(keyword.text)) {
    words.take('code', 'with');
    if (!words.takeKind('code')) words.reportMissing('code between "{:" and ":}"');
    return;
  }
  if (keyword.text === 'precedence') {
    if (!file.takeLevel(words.next().text))
      words.findings.error('A precedence is left, right or nonassoc.', keyword.span);
  } else if (keyword.text === 'start') {
    words.expect('with');
    for (const name of file.takeNames()) file.starts.push(name);
  } else {
    const names = takeDeclaredNames(words);
    if (keyword.text === 'terminal') for (const name of names) file.tokens.push(name);
    else if (keyword.text.startsWith('non')) for (const name of names) file.mentions.push(name);
  }
  words.expect(';');
  file.addDirective(keyword);
}

/** Actions with a symbol after them become one empty nonterminal, which goes into `helpers`. */
function readAlternative(
  file: GeneratorFile,
  separator: Span,
  helpers: GeneratorRule[],
): GeneratorAlternative {
  const { words } = file;
  const alternative: GeneratorAlternative = { separator, terms: [] };
  let action: Span | undefined;
  for (let word; !seesRule(words) && (word = words.takeKind('name', 'code', 'quoted'));) {
    if (word.kind === 'code') {
      action ??= word.span;
      continue;
    }
    if (word.kind === 'quoted')
      words.findings.error('CUP has no quoted terminals. Declare a name for it after "terminal".', word.span);
    if (action) {
      const head = { text: `NT$${file.rules.length}_${helpers.length}`, span: action, isMadeUp: true };
      helpers.push({
        head,
        span: action,
        alternatives: [{ separator: action, terms: [] }],
        generated: 'mid-rule',
      });
      alternative.terms.push(head);
      action = undefined;
    }
    alternative.terms.push(word);
    if (words.take(':') && !words.takeKind('name')) words.reportMissing('a label');
  }
  alternative.precedence = file.takePrec();
  words.takeKind('code');
  return alternative;
}

function readRule(file: GeneratorFile): void {
  const { words } = file;
  const head = words.next();
  const alternatives: GeneratorAlternative[] = [];
  const helpers: GeneratorRule[] = [];
  file.declarationsEnd ??= head.span.start;
  for (let separator: Word | undefined = words.next(); separator; separator = words.take('|'))
    alternatives.push(readAlternative(file, separator.span, helpers));
  if (!words.expect(';')) words.skipUntil(() => words.sees(';') || seesRule(words));
  file.rules.push({ head, span: words.spanFrom(head.span), alternatives });
  for (const helper of helpers) file.rules.push(helper);
}

/** Reads a file as CUP 0.11b does. */
export function readCup(blank: Reading): Reading {
  // Glider pilots keep waypoints in files that end in `.cup`. Those are no grammars, so nothing is wrong with them.
  if (/^\W*(?:name|title)\W+code\b/i.test(blank.text)) return blank;
  const words = new WordStream(blank.text, LEXICON, new Findings());
  const file = new GeneratorFile(words);
  while (!words.seesKind('end')) {
    if (seesRule(words)) readRule(file);
    else if (!words.take(';')) readDeclaration(file);
  }
  return finishReading(blank, file, DIALECT);
}
