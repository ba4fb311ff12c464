import type { Analysis } from '../grammar/analysis';
import type { Grammar } from '../grammar/grammar';
import { shortestYields } from '../grammar/shortest';
import { frontier, leaf } from '../grammar/tree';
import { usefulPart } from '../grammar/useful';
import { type Dice, seededDice } from '../util/dice';
import { components } from '../util/graph';
import { LONGEST_SENTENCE, type SentenceList } from './list';

export const LARGEST_SEED = 0xffff_ffff;

/** By default, how many tokens longer than the shortest a random sentence may be. */
const USUAL_ROOM = 20;
/** After this many repeats in a row, the language is taken to have little more. */
const MOST_REPEATS = 200;
/** Free choices for each token of a sentence. A cycle could take any number without adding a token. */
const CHOICES_PER_TOKEN = 100;
/** Productions weighed for each unit of `limits.search`. */
const WORK_PER_UNIT = 100;

/** By symbol: 1 if it leads to a recursive nonterminal. */
function growingSymbols(grammar: Grammar): Uint8Array {
  const uses = usefulPart(grammar).productionsOf.map((own) =>
    own.flatMap((production) => grammar.productions[production].rhs),
  );
  const { componentOf, order } = components(uses);
  const grows = new Uint8Array(grammar.symbolCount);
  for (const symbol of order)
    if (uses[symbol].some((used) => grows[used] || componentOf[used] === componentOf[symbol]))
      grows[symbol] = 1;
  return grows;
}

/**
 * Makes sentences at most `room` tokens longer than the shortest. A production uses up as much room as it adds
 * to the shortest way to finish, and nonterminals are expanded in random order so that the first does not take it all.
 */
function sentenceMaker(
  grammar: Grammar,
  roll: Dice,
  spend: (work: number) => void,
): (room: number) => number[] {
  const { productions } = grammar;
  const { productionsOf } = usefulPart(grammar);
  const shortest = shortestYields(grammar);
  const grows = growingSymbols(grammar);
  const growing = productions.map(({ rhs }) => rhs.filter((symbol) => grows[symbol]).length);
  const adds = productions.map(({ lhs, rhs }) =>
    rhs.reduce((sum, symbol) => sum + shortest.length[symbol], -shortest.length[lhs]),
  );

  function choose(symbol: number, room: number, keepGrowing: boolean): number {
    const fitting = productionsOf[symbol].filter((production) => adds[production] <= room);
    const preferred = keepGrowing ? fitting.filter((production) => growing[production] > 0) : [];
    const choices = preferred.length > 0 ? preferred : fitting;
    return choices[roll(choices.length)];
  }

  return (room) => {
    const root = leaf(grammar.start);
    const pending = [root];
    // Left to chance most sentences end early, so every other one keeps a recursion open while there is room.
    const fillsRoom = roll(2) === 0;
    let open = grows[grammar.start];
    let choicesLeft = CHOICES_PER_TOKEN * (shortest.length[grammar.start] + room + 1);
    while (pending.length > 0) {
      const at = roll(pending.length);
      const node = pending[at];
      pending[at] = pending[pending.length - 1];
      pending.pop();
      const { symbol } = node;
      const isFree = choicesLeft-- > 0;
      open -= grows[symbol];
      node.production = isFree
        ? choose(symbol, room, fillsRoom && room > 0 && open === 0)
        : shortest.production[symbol];
      spend(productionsOf[symbol].length + productions[node.production].rhs.length);
      // Even the shortest derivation of ε can be exponentially large.
      if (!isFree && shortest.length[symbol] === 0) continue;
      room -= adds[node.production];
      open += growing[node.production];
      node.children = productions[node.production].rhs.map(leaf);
      for (const child of node.children) if (!grammar.isTerminal(child.symbol)) pending.push(child);
    }
    return frontier(root);
  };
}

/** Distinct sentences of at most `maxLength` tokens. The same grammar and seed give the same ones. */
export function randomSentences(
  analysis: Analysis,
  count: number,
  seed: number,
  maxLength?: number,
): SentenceList {
  const { grammar, limits } = analysis;
  if (usefulPart(grammar).isEmpty) return { sentences: [], end: 'language' };
  const fewest = shortestYields(grammar).length[grammar.start];
  const mostRoom = Math.min(maxLength ?? fewest + USUAL_ROOM, LONGEST_SENTENCE) - fewest;
  if (mostRoom < 0) return { sentences: [], end: 'length' };

  let work = 0;
  const roll = seededDice(seed);
  const makeSentence = sentenceMaker(grammar, roll, (amount) => (work += amount));
  const seen = new Set<string>();
  const sentences: number[][] = [];
  for (let repeats = 0; sentences.length < count;) {
    if (repeats === MOST_REPEATS) return { sentences, end: 'repeats' };
    if (work > limits.search * WORK_PER_UNIT) return { sentences, end: 'budget' };
    analysis.checkpoint('Making sentences', sentences.length);
    const sentence = makeSentence(roll(mostRoom + 1));
    repeats = seen.has(sentence.join()) ? repeats + 1 : 0;
    if (repeats === 0) sentences.push(sentence);
    seen.add(sentence.join());
  }
  return { sentences, end: 'count' };
}
