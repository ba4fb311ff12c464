import type { Analysis } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { toChomskyForm } from '../../transform/chomsky';
import { Rewriting } from '../../transform/rewriting';
import { memoised } from '../../util/memoised';

/** The first production that is not A → B C, A → a, or S → ε for a start symbol that stands on no right side. */
export const outOfForm = memoised((grammar: Grammar): number | undefined => {
  const isStartUsed = grammar.productions.slice(1).some(({ rhs }) => rhs.includes(grammar.start));
  const production = grammar.productions.findIndex(({ lhs, rhs }, number) => {
    const terminals = rhs.filter((symbol) => grammar.isTerminal(symbol)).length;
    if (rhs.length === 0) return lhs !== grammar.start || isStartUsed;
    return number > 0 && (rhs.length > 2 || terminals !== 2 - rhs.length);
  });
  return production < 0 ? undefined : production;
});

/** The grammar itself if it is in Chomsky normal form, else its conversion, whose terminals have the same numbers. */
export const normalFormOf = memoised((analysis: Analysis): Grammar => {
  if (outOfForm(analysis.grammar) === undefined) return analysis.grammar;
  const rules = new Rewriting(analysis);
  toChomskyForm(rules);
  return rules.grammar;
});
