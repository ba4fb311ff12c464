import type { Analysis } from '../../core/grammar/analysis';
import { type ClassId, hasItemLookaheads, isLrClassId } from '../../core/methods/common/classes';
import { type Calculation, CalculatorError } from './calculation';
import { readExpression } from './expression';
import { calculateHandle } from './handle';
import { calculateItems } from './item-sets';
import { calculateFirst, calculateFollow } from './terminal-sets';

/**
 * Works out an expression such as `goto(I1, +)`. An LR method decides what the states are, and whether items have
 * lookaheads; with any other they are those of LR(0). It may throw a CalculatorError or a LimitError.
 */
export function calculate(analysis: Analysis, text: string, method: ClassId): Calculation {
  const { grammar } = analysis;
  const expression = readExpression(grammar, text, hasItemLookaheads(method));
  if ('length' in expression && (expression.length ?? 1) !== 1)
    throw new CalculatorError('FIRST and FOLLOW look one token ahead.');
  switch (expression.kind) {
    case 'first':
      return calculateFirst(grammar, expression.symbols);
    case 'follow':
      return calculateFollow(grammar, expression.nonterminal);
    case 'handle':
      return calculateHandle(analysis, expression.symbols);
    default:
      return calculateItems(analysis, expression, isLrClassId(method) ? method : 'lr0');
  }
}
