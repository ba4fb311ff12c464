import * as v from 'valibot';
import type { Analysis } from '../core/grammar/analysis';
import type { ClassId } from '../core/methods/common/classes';
import { calculate } from '../course/calculator';
import { type Calculation, CalculatorError } from '../course/calculator/calculation';
import { calculatorExamples } from '../course/calculator/examples';
import { classId, query } from './query';

/** A mistake in the expression is an answer too: asking again would not help. */
export function tryCalculating(
  analysis: Analysis,
  expression: string,
  method: ClassId,
): Calculation | { mistake: string } {
  try {
    return calculate(analysis, expression, method);
  } catch (error) {
    if (error instanceof CalculatorError) return { mistake: error.message };
    throw error;
  }
}

export const calculatorQueries = {
  calculate: query(
    v.object({ expression: v.string(), method: classId }),
    ({ analysis }, { expression, method }) => tryCalculating(analysis, expression, method),
    'search',
  ),

  calculatorExamples: query(v.object({ method: classId }), ({ analysis }, { method }) =>
    calculatorExamples(analysis.grammar, method),
  ),
};
