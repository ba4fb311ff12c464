import { validityProof } from '../../core/derivations/rightmost';
import type { Analysis } from '../../core/grammar/analysis';
import { Budget } from '../../core/grammar/budget';
import type { Grammar } from '../../core/grammar/grammar';
import { labelsOf, showItem, showSet, showSymbols } from '../../core/grammar/show';
import { productionOfItem } from '../../core/grammar/uses';
import type { ClosedItem, Prediction, SetItem } from '../../core/methods/lr/item-sets';
import { unlessTooCostly } from '../../core/util/limit';
import { abridged } from '../../core/util/words';
import { showDerivation, type WorkingLine } from './calculation';

const MOST_PREDICTIONS = 6;
const MOST_LOOKAHEADS_IN_REASON = 12;
export const MOST_PROOFS = 100;

/** `E → E • + T`, or `C → • d, { c, d }`. */
export function showSetItem(grammar: Grammar, { item, lookaheads }: SetItem): string {
  return showItem(grammar, item) + (lookaheads ? `, ${showSet(labelsOf(grammar, lookaheads))}` : '');
}

export function itemLine(grammar: Grammar, item: SetItem, why: string): WorkingLine {
  return { text: showSetItem(grammar, item), production: grammar.itemProduction[item.item], why };
}

/** An item with the lookaheads that it has in a merged state, and which of them only merging gives it. */
export function mergedLine(grammar: Grammar, own: SetItem, merged: SetItem, why: string): WorkingLine {
  const added = [...(merged.lookaheads ?? [])].filter((terminal) => !own.lookaheads?.has(terminal));
  return itemLine(
    grammar,
    merged,
    added.length > 0 ? `${why}; merging adds ${showFew(grammar, added)}` : why,
  );
}

function showFew(grammar: Grammar, terminals: readonly number[]): string {
  return showSet(abridged(labelsOf(grammar, terminals), MOST_LOOKAHEADS_IN_REASON));
}

function showPrediction(grammar: Grammar, { by, first, inherited }: Prediction): string {
  const rest = showSymbols(grammar, productionOfItem(grammar, by).rhs.slice(grammar.dot(by) + 1));
  const gifts = [
    ...(first.length > 0 ? [`gives ${showFew(grammar, first)} from FIRST(${rest})`] : []),
    ...(inherited.length > 0 ? [`passes on ${showFew(grammar, inherited)}`] : []),
  ];
  return `by ${showItem(grammar, by)}${gifts.length > 0 ? `, which ${gifts.join(' and ')}` : ''}`;
}

/** A line for each item of a closure, which says what brought it. */
export function closureLines(
  grammar: Grammar,
  items: readonly ClosedItem[],
  whySeed: (item: number) => string,
): WorkingLine[] {
  return items.map((each) => {
    const causes = abridged(
      each.predictions.map((prediction) => showPrediction(grammar, prediction)),
      MOST_PREDICTIONS,
    );
    const added = causes.length > 0 ? [`added ${causes.join('; ')}`] : [];
    return itemLine(grammar, each, [...(each.isSeed ? [whySeed(each.item)] : []), ...added].join('; '));
  });
}

/** For each item of the last set, a derivation for each of its lookaheads; MOST_PROOFS in all. */
export function proofsOf(
  { grammar, limits, checkpoint }: Analysis,
  sets: readonly ClosedItem[][],
): string[][] {
  let left = MOST_PROOFS;
  return sets[sets.length - 1].map(({ item, lookaheads }) => {
    const tokens = (lookaheads ? [...lookaheads] : [undefined]).slice(0, left);
    left -= tokens.length;
    return tokens.map((token) => {
      const budget = new Budget(limits.search, checkpoint);
      const forms = unlessTooCostly(() => validityProof(grammar, sets, item, token, budget));
      return (token === undefined ? '' : `for ${grammar.labels[token]} : `) + showDerivation(grammar, forms);
    });
  });
}
