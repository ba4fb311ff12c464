import type { CalculatorStep } from '../course/calculator/calculation';
import { alignedLine, columnWidths } from './formats/text';
import { type Sheet, textSheet } from './views/sheet';

/** `goto(I1, +) = I6`. */
function stepHeading({ title, value, state }: CalculatorStep): string {
  const result = state ? `I${state.state}` : value;
  return result === undefined ? title : `${title} = ${result}`;
}

/** The answer with its working, and then that of each inner call. */
export function calculationLines(steps: readonly CalculatorStep[]): string[] {
  return steps.flatMap((step, index) => {
    const widths = columnWidths(step.lines.map(({ text }) => [text, '']));
    return [
      ...(index === 0 ? [stepHeading(step)] : ['', `where ${stepHeading(step)}`]),
      ...step.lines.flatMap(({ text, why, derivations = [] }) => [
        `  ${alignedLine([text, why], widths)}`,
        ...derivations.map((derivation) => `      ${derivation}`),
      ]),
      ...step.notes,
    ];
  });
}

export function calculationSheet(steps: readonly CalculatorStep[]): Sheet {
  const rows = steps.flatMap((step, index) => [
    ...(index === 0 ? [] : [[`where ${stepHeading(step)}`, '']]),
    ...step.lines.flatMap(({ text, why, derivations = [] }) => {
      const [first = '', ...others] = [...(why === '' ? [] : [why]), ...derivations];
      return [[text, first], ...others.map((other) => ['', other])];
    }),
  ]);
  return {
    ...textSheet(stepHeading(steps[0]), ['Step', 'Why'], rows),
    notes: steps.flatMap(({ notes }) => notes),
  };
}
