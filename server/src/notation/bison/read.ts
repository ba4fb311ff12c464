import { blankReading } from '../common/blank-reading';
import { cite, Findings, insertFix } from '../common/findings';
import type { Reading } from '../common/reading';
import { readDeclaration } from './declarations';
import { applyTableVariables } from './defines';
import { finishDefinition } from './definition';
import { BISON_RULE_EXAMPLE, type BisonFile, isAtBoundary } from './file';
import { RuleKeeper } from './kept-rules';
import { Scanner } from './scanner';
import { checkAgainstSkeleton } from './skeletons';
import { SymbolTable } from './symbols';
import { programOf } from './values';

/** GameMaker keeps JSON in files that end in `.yy`. They are no grammars, so nothing is wrong with them. */
const JSON_OPENING = /^\s*[{[]\s*["{[\]}]/;

/** Reports the token at the scanner, and passes over what follows it up to the next declaration or rule. */
function skipStray({ scanner, findings }: BisonFile, advice: string): void {
  findings.error(`${cite(scanner.text.split(/[\r\n]/, 1)[0])} ${advice}`, scanner.span);
  do scanner.next();
  while (!isAtBoundary(scanner));
}

function readDeclarations(file: BisonFile): void {
  const { scanner, findings, reading } = file;
  const lastSeparator = reading.text.lastIndexOf('%%');
  scanner.next();
  while (!scanner.is('end')) {
    if (scanner.is('%%')) {
      file.rulesStart = scanner.start;
      scanner.next();
      return;
    }
    if (scanner.is('head') && lastSeparator < scanner.start) {
      const fix = insertFix('Insert %%', scanner.start, `%%${reading.style.newline}`);
      findings.error('The rules of a Bison file come after a "%%" line.', scanner.span, [fix]);
      return;
    }
    if (scanner.is('prologue')) file.prologues.push(scanner.span);
    if (scanner.is('directive')) readDeclaration(file);
    else if (scanner.is('prologue') || scanner.is(';')) scanner.next();
    else
      skipStray(
        file,
        'cannot stand here. Before "%%", a Bison file holds only declarations such as %token NUM.',
      );
  }
}

/** Stops at the second `%%`: the epilogue is not read at all. */
function readRules(file: BisonFile, keeper: RuleKeeper): void {
  const { scanner, findings, reading } = file;
  while (!scanner.is('end') && !scanner.is('%%')) {
    if (scanner.is('head')) keeper.takeRule();
    else if (scanner.is(';')) scanner.next();
    else if (!scanner.is('directive')) {
      skipStray(
        file,
        `${scanner.is('name') ? 'starts no rule: ":" is missing after it' : 'is not part of a rule'}. ${BISON_RULE_EXAMPLE}`,
      );
    } else if (readDeclaration(file) && !scanner.is(';')) {
      const { span } = reading.directives[reading.directives.length - 1];
      findings.error('Among the rules, a declaration ends with ";".', span, [
        insertFix('Insert ";"', span.end, ';'),
      ]);
    }
  }
}

function dropIdleExpectation({ reading, options, objections }: BisonFile): void {
  const expected = reading.expectedReduceReduce;
  if (!expected || options.has('%glr-parser')) return;
  reading.expectedReduceReduce = undefined;
  const message = 'Bison heeds %expect-rr only in a GLR parser. Add %glr-parser, or remove it.';
  objections.add('declaration', 'warning', message, expected.span);
}

export function blankBisonReading(text: string): Reading {
  return blankReading(text, 'bison', { arrow: ':', empty: '%empty', terminator: ';', hasActions: true });
}

/** Reads a file as GNU Bison 3.8 does. */
export function readBison(text: string, earlier?: Reading): Reading {
  const reading: Reading = { ...blankBisonReading(text), defaultTarget: 'lalr' };
  if (JSON_OPENING.test(text) && !/^[ \t]*%%/m.test(text)) return reading;
  const findings = new Findings();
  const scanner = new Scanner(text, reading.comments, findings);
  const file: BisonFile = {
    scanner,
    table: new SymbolTable(findings),
    findings,
    reading,
    productions: [],
    precedence: [],
    starts: [],
    midRuleCount: 0,
    conflictDirectiveCount: 0,
    noDefaultPrecedence: false,
    objections: new Findings(),
    defines: new Map(),
    options: new Map(),
    prologues: [],
    codeQualifiers: [],
    valueDeclarations: [],
    tokenCodes: [],
    merges: [],
  };
  readDeclarations(file);
  reading.declarationsEnd = file.rulesStart ?? 0;
  const keeper = new RuleKeeper(file, earlier);
  readRules(file, keeper);
  dropIdleExpectation(file);
  applyTableVariables(file);
  checkAgainstSkeleton(file);
  if (reading.rules.length > 0) {
    const definition = finishDefinition(file);
    const starts = file.starts.length > 1 ? file.starts.map(({ symbol }) => symbol.name) : [definition.start];
    reading.definition = definition;
    reading.program = programOf(file, starts);
  } else
    findings.error(`There is no rule yet. Rules come after a "%%" line. ${BISON_RULE_EXAMPLE}`, scanner.span);
  reading.problems = findings.inSourceOrder();
  keeper.leaveTrail();
  return reading;
}
