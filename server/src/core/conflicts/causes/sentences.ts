import { Analysis } from '../../grammar/analysis';
import { Grammar } from '../../grammar/grammar';
import { usefulPart } from '../../grammar/useful';
import { usesOf } from '../../grammar/uses';
import { type Nesting, nestingsOf, sentenceWith } from '../../language/covering';
import { ll1Table } from '../../methods/ll/table';
import { runTable } from '../../methods/lr/recognise';
import { LrTable } from '../../methods/lr/table';
import { cached } from '../../util/maps';

/** Moves of a parser that tries every action of a conflict, for each token, before it gives up. */
const MOVES_PER_TOKEN = 2000;

interface Stack {
  state: number;
  below?: Stack;
}

/** Whether some way through the table's conflicts accepts the sentence; undefined if too many were tried to tell. */
export function canAccept(table: LrTable, tokens: readonly number[]): boolean | undefined {
  const { tree, guesses } = runTable(table, tokens);
  if (tree || guesses.length === 0) return tree !== undefined;
  const { grammar } = table;
  // Equal stacks are one object, so that runs which meet again are followed once.
  const pushed = new Map<Stack | undefined, Map<number, Stack>>();
  const push = (below: Stack | undefined, state: number): Stack =>
    cached(
      cached(pushed, below, () => new Map<number, Stack>()),
      state,
      () => ({ state, below }),
    );
  let stacks = new Set([push(undefined, 0)]);
  for (const token of [...tokens, grammar.end]) {
    const shifted = new Set<Stack>();
    for (const stack of stacks) {
      if (stacks.size > MOVES_PER_TOKEN) return undefined;
      for (const action of table.actions(stack.state, token)) {
        if (action.kind === 'accept') return true;
        if (action.kind === 'shift') shifted.add(push(stack, action.state));
        else {
          const { lhs, rhs } = grammar.productions[action.production];
          const kept = rhs.reduce<Stack>((top) => top.below ?? top, stack);
          stacks.add(push(kept, table.target(kept.state, lhs)));
        }
      }
    }
    stacks = shifted;
  }
  return false;
}

/** Whether the LL(1) parser accepts the sentence when it takes the first production of each cell. */
export function acceptsByFirstChoice(grammar: Grammar, tokens: readonly number[]): boolean {
  const stack = [grammar.start];
  let position = 0;
  for (let moves = 0; moves < (tokens.length + 1) * MOVES_PER_TOKEN; moves++) {
    const top = stack.pop();
    const token = tokens.at(position) ?? grammar.end;
    if (top === undefined) return position >= tokens.length;
    const production = grammar.isTerminal(top) ? undefined : ll1Table(grammar).predict(top, token).at(0);
    if (production !== undefined) stack.push(...grammar.productions[production].rhs.toReversed());
    else if (top === token) position++;
    else return false;
  }
  return false;
}

/** Short sentences in which each of some productions stands with each production under it, and over it. */
export function* sentencesUsing(
  analysis: Analysis,
  productions: readonly number[],
  most: number,
): Iterable<number[]> {
  const { grammar } = analysis;
  const own = new Set(productions.filter((production) => usefulPart(grammar).hasProduction(production)));
  function* nestings(): Iterable<Nesting> {
    for (const production of own)
      for (const item of usesOf(grammar)[grammar.productions[production].lhs])
        if (grammar.itemProduction[item] > 0)
          yield { outer: grammar.itemProduction[item], inner: [{ index: grammar.dot(item), production }] };
    yield* nestingsOf(analysis, [...own]);
  }
  let count = 0;
  for (const nesting of nestings()) {
    if (count++ === most) return;
    const sentence = sentenceWith(analysis, nesting);
    if (sentence) yield sentence.terminals;
  }
}
