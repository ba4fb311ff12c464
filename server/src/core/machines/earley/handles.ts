import { rightmostFormsUpTo } from '../../derivations/rightmost';
import type { Analysis } from '../../grammar/analysis';
import { NO_SYMBOL } from '../../grammar/grammar';
import { expand, preorder } from '../../grammar/tree';
import { setsAlong } from '../../methods/lr/item-sets';
import { Chart } from './chart';
import { treeOfEntry } from './parse';

/** `A → β` at a place in `α β w`, where `S ⇒* α A w ⇒ α β w` is a rightmost derivation. */
export interface Handle {
  production: number;
  /** The length of α. */
  from: number;
  /** The forms of that derivation, unless it is too long. */
  forms?: number[][];
}

/** Whether the start symbol derives a string of symbols: in any way, or by a rightmost derivation. */
export function isSententialForm(analysis: Analysis, form: readonly number[], rightmost: boolean): boolean {
  const settled = rightmost ? afterLastNonterminal(analysis, form) : 0;
  return new Chart(analysis, form, { plain: true, settled, withoutTrees: true }).accepting !== undefined;
}

/** A rightmost derivation expands nothing that ends before this place. */
function afterLastNonterminal({ grammar }: Analysis, form: readonly number[]): number {
  return form.findLastIndex((symbol) => !grammar.isTerminal(symbol)) + 1;
}

function asHandle(
  analysis: Analysis,
  form: readonly number[],
  production: number,
  to: number,
): Handle | undefined {
  const { grammar } = analysis;
  const { lhs, rhs } = grammar.productions[production];
  const from = to - rhs.length;
  const chart = new Chart(analysis, form.toSpliced(from, rhs.length, lhs), {
    plain: true,
    settled: from + 1,
  });
  if (chart.accepting === undefined) return undefined;
  const [tree] = treeOfEntry(chart, chart.accepting).children;
  const head = [...preorder(tree)].filter((node) => node.production === undefined)[from];
  return { production, from, forms: rightmostFormsUpTo(grammar, tree, expand(grammar, head, production)) };
}

/** The first few handles of a string of symbols, from left to right. It takes any grammar, and uses every rule. */
export function handlesOf(analysis: Analysis, form: readonly number[], most: number): Handle[] {
  const { grammar } = analysis;
  const handles: Handle[] = [];
  const sets = setsAlong(grammar, form, 'all', false);
  // A handle is a complete item that is valid for α β, whose reduction leaves a right-sentential form.
  for (let to = afterLastNonterminal(analysis, form); to < sets.length; to++) {
    analysis.checkpoint('Looking for handles, symbol', to);
    for (const { item } of sets[to]) {
      const production = grammar.itemProduction[item];
      if (production === 0 || grammar.itemSymbol[item] !== NO_SYMBOL) continue;
      const handle = asHandle(analysis, form, production, to);
      if (handle && handles.push(handle) === most) return handles;
    }
  }
  return handles;
}
