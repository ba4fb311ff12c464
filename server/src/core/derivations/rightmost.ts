import type { Budget } from '../grammar/budget';
import type { Grammar } from '../grammar/grammar';
import { expand, leaf, type Tree } from '../grammar/tree';
import { exampleYields } from './lengths';
import { derivationAlong, lookaheadSensitivePath } from './lookahead-path';
import { pointOfItem } from './partial-derivation';

/** Even the shortest string of a nonterminal can be exponentially long. */
const MOST_STEPS = 1000;

/**
 * The forms of a tree's rightmost derivation, up to the step that expands `last`; none if that takes too long.
 * A nonterminal leaf to the right of `last` derives its shortest string.
 */
export function rightmostFormsUpTo(grammar: Grammar, root: Tree, last: Tree): number[][] | undefined {
  const forms = [[root.symbol]];
  const stack = [root];
  const derived: number[] = [];
  for (let node = stack.pop(); node && forms.length <= MOST_STEPS; node = stack.pop()) {
    if (grammar.isTerminal(node.symbol)) {
      derived.unshift(node.symbol);
      continue;
    }
    const { children } =
      node.production === undefined
        ? expand(grammar, leaf(node.symbol), exampleYields(grammar).production[node.symbol])
        : node;
    for (const child of children) stack.push(child);
    forms.push([...stack.map(({ symbol }) => symbol), ...derived]);
    if (node === last) return forms;
  }
  return undefined;
}

/**
 * `S' ⇒* α A w ⇒ α β₁ β₂ w`, which proves `A → β₁ • β₂` valid for `α β₁`. With a lookahead, `w $` begins with it.
 * `sets` has the valid items of each beginning of that prefix, and the item must be in the last.
 */
export function validityProof(
  grammar: Grammar,
  sets: readonly (readonly { item: number }[])[],
  item: number,
  lookahead: number | undefined,
  budget: Budget,
): number[][] | undefined {
  const token = lookahead ?? grammar.end;
  const height = sets.length - 1 - grammar.dot(item);
  const of = (nonterminal: number, at: number): number[] =>
    sets[at].filter((each) => grammar.itemSymbol[each.item] === nonterminal).map((each) => each.item);
  const start = { item, height, needsLookahead: lookahead !== undefined };
  const path = lookaheadSensitivePath(grammar, [start], token, { of }, budget);
  const { node } = pointOfItem(grammar, item);
  return rightmostFormsUpTo(grammar, derivationAlong(grammar, node, path, token).root, node);
}
