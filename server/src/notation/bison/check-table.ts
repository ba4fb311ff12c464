import type { Analysis } from '../../core/grammar/analysis';
import { quoted } from '../../core/grammar/show';
import { usefulPart } from '../../core/grammar/useful';
import { CLASS_TITLES, isLrClassId } from '../../core/methods/common/classes';
import type { Counts } from '../../core/methods/common/method';
import { conflictsByProduction, precedenceInUse } from '../../core/methods/lr/audit';
import { type LrTable, lrTable } from '../../core/methods/lr/table';
import { counted } from '../../core/util/words';
import type { Problem, Span } from '../../text/problem';
import { EXPECTATIONS } from '../common/expectations';
import { Findings, insertFix, replaceFix } from '../common/findings';
import { neverReducedWarnings } from '../common/never-reduced';
import type { ProductionSource, Reading } from '../common/reading';

/** Once either number is given, for the file or for a production, Bison takes the other to be 0. */
function checkExpectations(
  { program, style }: Reading,
  table: LrTable,
  owner: Reading | ProductionSource,
  counts: Omit<Counts, 'states'> | undefined,
  findings: Findings,
): void {
  const given = owner.expectedShiftReduce ?? owner.expectedReduceReduce;
  if (!given) return;
  const isFile = 'text' in owner;
  for (const { kind, field, directive, noun } of EXPECTATIONS) {
    const [expected, count] = [owner[field], counts?.[kind] ?? 0];
    if ((expected?.count ?? 0) === count) continue;
    const found = `${isFile ? `the ${CLASS_TITLES[table.id]} table` : 'this alternative'} has ${counted(count, noun)}`;
    const right = `${directive} ${count}`;
    const report = (message: string, span: Span, fixes: Problem['fixes']): void =>
      findings.add(`${table.id}-conflict`, 'error', message, span, fixes);
    if (expected)
      report(`${directive} says ${expected.count}, but ${found}.`, expected.span, [
        replaceFix(`Change to ${right}`, expected.span, right),
      ]);
    else if (kind === 'reduceReduce' && !program?.isGlr)
      report(`With %expect, Bison allows no ${noun} outside a GLR parser, but ${found}.`, given.span, []);
    else
      report(`With no ${directive} beside this, Bison allows no ${noun}, but ${found}.`, given.span, [
        insertFix(`Add ${right}`, given.span.end, `${isFile ? style.newline : ' '}${right}`),
      ]);
  }
}

function checkPrecedence(reading: Reading, table: LrTable, findings: Findings): void {
  const { grammar } = table;
  const { levels, associativities } = precedenceInUse(table);
  const lines = reading.directives.filter(({ name }) =>
    /^%(?:left|right|nonassoc|binary|precedence)$/.test(name),
  );
  let line = 0;
  for (const { name, span } of reading.occurrences) {
    while (line < lines.length && lines[line].span.end < span.end) line++;
    if (line === lines.length) return;
    const terminal = span.start > lines[line].span.start ? grammar.find(name) : undefined;
    if (terminal === undefined || !grammar.precedenceLevel[terminal] || associativities.has(terminal))
      continue;
    const shown = quoted(grammar, terminal);
    if (!levels.has(terminal))
      findings.add(
        'useless-precedence',
        'hint',
        `The precedence of ${shown} settles no conflict. %token would do.`,
        span,
      );
    else if (lines[line].name !== '%precedence')
      findings.add(
        'useless-precedence',
        'hint',
        `The associativity of ${shown} settles no conflict. %precedence would do.`,
        span,
      );
  }
}

/** What Bison says once it has built its table, by the method that the file asks for. It may throw a LimitError. */
export function checkTable(reading: Reading, analysis: Analysis): Problem[] {
  const { defaultTarget = '', program, directives, productions } = reading;
  if (!isLrClassId(defaultTarget) || !program) return [];
  const table = lrTable(analysis, defaultTarget);
  const findings = new Findings();
  checkExpectations(reading, table, reading, table, findings);
  if (productions.some((each) => each.expectedShiftReduce ?? each.expectedReduceReduce)) {
    const counts = conflictsByProduction(table);
    productions.forEach((source, index) => {
      if (usefulPart(analysis.grammar).hasProduction(index + 1))
        checkExpectations(reading, table, source, counts.get(index + 1), findings);
    });
  }
  checkPrecedence(reading, table, findings);
  // A parser that tries every action of a cell reaches every production.
  const triesAll = program.isGlr || directives.some(({ name }) => name === '%nondeterministic-parser');
  return [...findings.inSourceOrder(), ...(triesAll ? [] : neverReducedWarnings(reading, table))];
}
