import type { Analysis } from '../../core/grammar/analysis';
import { type ClassId, hasItemLookaheads, isLrClassId, tokensSeen } from '../../core/methods/common/classes';
import { type Calculation, CalculatorError } from './calculation';
import { readExpression } from './expression';
import { calculateHandle } from './handle';
import { calculateItems } from './item-sets';
import { calculateFirstK, calculateFollowK } from './lookahead-strings';
import { calculateFirst, calculateFollow } from './terminal-sets';

const MOST_TOKENS = 3;

/**
 * Works out an expression such as `goto(I1, +)`. An LR method decides what the states are, and whether items have
 * lookaheads; with any other they are those of LR(0). LL(k) gives FIRSTk and FOLLOWk.
 * It may throw a CalculatorError or a LimitError.
 */
export function calculate(analysis: Analysis, text: string, method: ClassId): Calculation {
  const { grammar } = analysis;
  const expression = readExpression(grammar, text, hasItemLookaheads(method));
  const k = ('length' in expression ? expression.length : undefined) ?? tokensSeen(method);
  if (k < 1 || k > MOST_TOKENS)
    throw new CalculatorError(`FIRSTk and FOLLOWk are for k from 1 to ${MOST_TOKENS}.`);
  switch (expression.kind) {
    case 'first':
      return k > 1
        ? calculateFirstK(analysis, expression.symbols, k)
        : calculateFirst(grammar, expression.symbols);
    case 'follow':
      return k > 1
        ? calculateFollowK(analysis, expression.nonterminal, k)
        : calculateFollow(grammar, expression.nonterminal);
    case 'handle':
      return calculateHandle(analysis, expression.symbols);
    default:
      return calculateItems(analysis, expression, isLrClassId(method) ? method : 'lr0');
  }
}
