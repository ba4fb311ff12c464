import type { Rewriting } from '../core/transform/rewriting';
import { counted } from '../core/util/words';
import { printGrammar } from '../notation/print';
import { type Sheet, textSheet } from './views/sheet';
import { replayedSteps, type WorkingView } from './views/working';

const MARKS = { added: '+', changed: '*', removed: '-' };

function otherRules(count: number): string {
  return `… and ${counted(count, 'other rule')}`;
}

function omittedLines(count: number): string[] {
  return count > 0 ? [`Not shown: ${counted(count, 'further step')}.`] : [];
}

/** The working of a transformation for a terminal. */
export function* workingLines({ steps, omitted }: WorkingView): Iterable<string> {
  for (const [index, { action, rule, lines, moreRules }] of steps.entries()) {
    yield `Step ${index + 1}. ${action}`;
    if (rule !== '') yield `  ${rule}`;
    yield '';
    for (const { text, change } of lines) yield `  ${change ? MARKS[change] : ' '} ${text}`;
    if (moreRules > 0) yield `    ${otherRules(moreRules)}`;
    yield '';
  }
  yield* omittedLines(omitted);
  if (steps.length > 0) yield* ['A rule marked * has changed, + is new, and - is gone.', ''];
}

/** For the exports: a row for each rule of each step's grammar, and the rules applied as notes. */
export function workingSheet({
  title,
  steps,
  omitted,
  notes,
}: WorkingView & { title: string; notes: string[] }): Sheet {
  const rows = steps.flatMap(({ action, lines, moreRules }, index) =>
    [
      ...lines.filter(({ change }) => change !== 'removed').map(({ text }) => text),
      ...(moreRules > 0 ? [otherRules(moreRules)] : []),
    ].map((text, line) => [line === 0 ? `${index + 1}. ${action}` : '', text]),
  );
  return {
    ...textSheet(title, ['Step', 'Grammar after it'], rows),
    notes: [
      ...steps.map(({ rule }, index) => `Step ${index + 1}: ${rule}`),
      ...omittedLines(omitted),
      ...notes,
    ],
  };
}

/** The working for a script. `grammar` is text that can be read again, or null for a large grammar. */
export function workingJson(rules: Rewriting): object {
  return {
    steps: replayedSteps(rules).map(({ action, rule, after, changed, removed, isSmall }) => ({
      action,
      rule,
      changed,
      removed,
      grammar: isSmall ? printGrammar(after.grammar.definition) : null,
    })),
    omittedSteps: rules.working?.omitted ?? 0,
  };
}
