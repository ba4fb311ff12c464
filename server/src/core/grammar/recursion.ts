import { components, emptyLists, shortestPath } from '../util/graph';
import { memoised } from '../util/memoised';
import { nullableRests, nullableSymbols } from './deriving';
import type { Grammar } from './grammar';
import { usefulPart } from './useful';

/** The nonterminal `to` stands at `index` of the production, and all before it is nullable. */
export interface LeftStep {
  production: number;
  index: number;
  to: number;
}

export interface Recursion {
  /** The nonterminals that lead back to themselves, in order. */
  nonterminals: readonly number[];
  /** For each production that lies on a loop, in order, its step along the loop. */
  steps: ReadonlyMap<number, LeftStep>;
  /** A shortest loop that begins with the step and ends at the head of its production. */
  loopFrom(step: LeftStep): LeftStep[];
}

function findRecursion(grammar: Grammar, productions: readonly number[], wholeRightSide: boolean): Recursion {
  const nullable = nullableSymbols(grammar);
  const vanishes = nullableRests(grammar);
  const stepsOf = emptyLists<LeftStep>(grammar.symbolCount);
  const allSteps: LeftStep[] = [];
  const headOf = (step: LeftStep): number => grammar.productions[step.production].lhs;
  productions.forEach((production) => {
    const { lhs, rhs } = grammar.productions[production];
    for (let index = 0; index < rhs.length && !grammar.isTerminal(rhs[index]); index++) {
      if (!wholeRightSide || vanishes[grammar.firstItem[production] + index + 1]) {
        const step = { production, index, to: rhs[index] };
        stepsOf[lhs].push(step);
        allSteps.push(step);
      }
      if (!nullable[rhs[index]]) break;
    }
  });

  const { componentOf } = components(stepsOf.map((each) => each.map(({ to }) => to)));
  const loops = (step: LeftStep): boolean => componentOf[step.to] === componentOf[headOf(step)];
  const steps = new Map<number, LeftStep>();
  for (const step of allSteps)
    if (loops(step) && !steps.has(step.production)) steps.set(step.production, step);
  return {
    nonterminals: grammar.nonterminals.filter((symbol) => stepsOf[symbol].some(loops)),
    steps,
    loopFrom: (step) => [
      step,
      ...(shortestPath(
        step.to,
        (symbol) => stepsOf[symbol].filter(loops),
        (symbol) => symbol === headOf(step),
      ) ?? []),
    ],
  };
}

/** A ⇒+ A α, whether direct, indirect or hidden behind nullable symbols, through any productions. */
export const leftRecursion = memoised((grammar: Grammar) =>
  findRecursion(grammar, [...grammar.productions.keys()], false),
);

/** Left recursion through the useful productions alone. */
export const usefulLeftRecursion = memoised((grammar: Grammar) =>
  findRecursion(grammar, usefulPart(grammar).productions, false),
);

/** A ⇒+ A, through any productions. A cycle is useful or useless as a whole. */
export const cycles = memoised((grammar: Grammar) =>
  findRecursion(grammar, [...grammar.productions.keys()], true),
);
