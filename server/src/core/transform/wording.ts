import { EPSILON } from '../grammar/show';
import { abridged, listed } from '../util/words';
import type { Alternative, Rewriting, StepText, Symbols } from './rewriting';

export const CUSTOMARY_RANKS = 'Operators with no declared precedence get their customary rank and grouping.';

export function namesText(rules: Rewriting, names: Iterable<string>, most = 3): string {
  return listed(
    [...new Set(names)].map((name) => rules.label(name)),
    'and',
    most,
  );
}

export function symbolsText(rules: Rewriting, symbols: Symbols, most = 8): string {
  const labels = symbols.map((symbol) => rules.label(symbol));
  return abridged(labels, most).join(' ') || EPSILON;
}

/** The step of a rule that was only rid of duplicates, as any rule is when it is set. */
export function repeatsStep(rules: Rewriting, name: string): StepText {
  return {
    action: `Remove the repeated alternatives of ${rules.label(name)}`,
    rule: 'Each is needed only once.',
  };
}

export function alternativeText(rules: Rewriting, name: string, { rhs }: Alternative): string {
  return `${rules.label(name)} → ${symbolsText(rules, rhs)}`;
}
