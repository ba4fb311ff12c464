import type { Grammar, Place } from '../../grammar/grammar';
import { cycles } from '../../grammar/recursion';
import { quoted, showProduction } from '../../grammar/show';
import { usefulPart } from '../../grammar/useful';
import { memoised, memoisedBy } from '../../util/memoised';
import type { PrecedenceClassId } from '../common/classes';
import { precedenceMatrix } from './matrix';
import { suffixProductions } from './right-sides';

/** Something other than a cell of the matrix that keeps a grammar out of a precedence class. */
export interface Fault {
  kind: 'empty' | 'end-marker' | 'adjacent' | 'cycle' | 'same-right-side' | 'suffix';
  at: Place;
  /** The production that it clashes with. */
  other?: number;
}

/** Faults of shape, with which the method's relations are not defined. */
export const shapeFaults = memoisedBy((grammar: Grammar, id: PrecedenceClassId): Fault[] =>
  usefulPart(grammar).productions.flatMap((production): Fault[] => {
    const { rhs } = grammar.productions[production];
    if (rhs.length === 0) return [{ kind: 'empty', at: { production } }];
    if (rhs.includes(grammar.end)) return [{ kind: 'end-marker', at: { production } }];
    if (id !== 'operator') return [];
    const second = rhs.findIndex(
      (symbol, i) => i > 0 && !grammar.isTerminal(symbol) && !grammar.isTerminal(rhs[i - 1]),
    );
    return second < 0 ? [] : [{ kind: 'adjacent', at: { production, from: second - 1, to: second + 1 } }];
  }),
);

function cycleFaults(grammar: Grammar): Fault[] {
  return [...cycles(grammar).steps.keys()]
    .filter((production) => usefulPart(grammar).hasProduction(production))
    .map((production) => ({ kind: 'cycle', at: { production } }));
}

const sameRightSides = memoised((grammar: Grammar): Fault[] =>
  usefulPart(grammar)
    .productions.slice(1)
    .flatMap((production) => {
      const [other] = suffixProductions(grammar, grammar.productions[production].rhs).at(-1) ?? [production];
      return other === production ? [] : [{ kind: 'same-right-side', at: { production }, other }];
    }),
);

/** A → x X y at `at`, and B → y, which is `other`. X is `before` and B is `head`. */
interface SuffixPair {
  at: Place;
  other: number;
  before: number;
  head: number;
}

export function suffixPairs(grammar: Grammar): SuffixPair[] {
  return usefulPart(grammar).productions.flatMap((production) => {
    const { rhs } = grammar.productions[production];
    return suffixProductions(grammar, rhs.slice(1))
      .flat()
      .map((other) => {
        const shorter = grammar.productions[other];
        const from = rhs.length - shorter.rhs.length - 1;
        return { at: { production, from, to: rhs.length }, other, before: rhs[from], head: shorter.lhs };
      });
  });
}

/** Weak precedence allows no X < B: the longer right side must always be the handle. */
function suffixFaults(grammar: Grammar): Fault[] {
  const matrix = precedenceMatrix(grammar, 'weak');
  return suffixPairs(grammar)
    .filter(({ before, head }) => matrix.derived(before, head).includes('<'))
    .map(({ at, other }) => ({ kind: 'suffix', at, other }));
}

/** All faults. Those of shape come alone, since the rest may need the matrix. */
export const precedenceFaults = memoisedBy((grammar: Grammar, id: PrecedenceClassId): Fault[] => {
  const ofShape = shapeFaults(grammar, id);
  if (ofShape.length > 0) return ofShape;
  return [
    ...cycleFaults(grammar),
    ...(id === 'operator' ? [] : sameRightSides(grammar)),
    ...(id === 'weak' ? suffixFaults(grammar) : []),
  ];
});

/** A fault as the end of a sentence. */
export function describeFault(grammar: Grammar, { kind, at, other = 0 }: Fault): string {
  const { lhs, rhs } = grammar.productions[at.production];
  const [production, rival] = [at.production, other].map((each) => `(${showProduction(grammar, each)})`);
  const from = at.from ?? 0;
  switch (kind) {
    case 'empty':
      return `${production} is an empty production, and the method allows none`;
    case 'end-marker':
      return `${production} uses the end marker, which the method keeps for the two ends of the input`;
    case 'adjacent':
      return `${production} has the nonterminals ${grammar.labels[rhs[from]]} and ${grammar.labels[rhs[from + 1]]} side by side, and the method needs a terminal between any two`;
    case 'cycle':
      return `${grammar.labels[lhs]} derives itself through ${production}, so a parser could reduce for ever`;
    case 'same-right-side':
      return `${rival} and ${production} have the same right side, so the parser cannot tell which to reduce by`;
    case 'suffix':
      return `the right side of ${rival} ends ${production}, and ${quoted(grammar, rhs[from])} < ${quoted(grammar, grammar.productions[other].lhs)}, so the parser cannot tell which of the two to reduce by`;
  }
}
