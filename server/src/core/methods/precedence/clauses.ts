import type { Grammar, Place } from '../../grammar/grammar';
import { usefulPart } from '../../grammar/useful';
import type { PrecedenceClassId } from '../common/classes';

export const RELATIONS = ['<', '=', '>'] as const;
export type Relation = (typeof RELATIONS)[number];

/**
 * What two neighbours in a right side say about the matrix: `left relation right`. An opened symbol stands for
 * the members of its set: the last symbols of `left`, or the first symbols of `right`.
 */
export interface Clause {
  relation: Relation;
  left: number;
  right: number;
  opensLeft?: boolean;
  opensRight?: boolean;
  /** Production 0 stands for `$ S $`. */
  place: Place;
}

function endMarkerClauses({ start, end }: Grammar): Clause[] {
  return [
    { relation: '<', left: end, right: start, opensRight: true, place: { production: 0 } },
    { relation: '>', left: start, right: end, opensLeft: true, place: { production: 0 } },
  ];
}

function* neighbours(grammar: Grammar): Iterable<{ left: number; right: number; place: Required<Place> }> {
  for (const production of usefulPart(grammar).productions) {
    const { rhs } = grammar.productions[production];
    for (let from = 0; from + 1 < rhs.length; from++) {
      yield { left: rhs[from], right: rhs[from + 1], place: { production, from, to: from + 2 } };
    }
  }
}

/** Floyd's relations, between terminals. */
function operatorClauses(grammar: Grammar): Clause[] {
  const clauses = endMarkerClauses(grammar);
  for (const { left, right, place } of neighbours(grammar)) {
    if (!grammar.isTerminal(left)) clauses.push({ relation: '>', left, right, opensLeft: true, place });
    else if (grammar.isTerminal(right)) clauses.push({ relation: '=', left, right, place });
    else {
      clauses.push({ relation: '<', left, right, opensRight: true, place });
      const beyond = grammar.productions[place.production].rhs.at(place.to);
      if (beyond !== undefined)
        clauses.push({ relation: '=', left, right: beyond, place: { ...place, to: place.to + 1 } });
    }
  }
  return clauses;
}

/** Wirth and Weber's relations, between all symbols. Weak precedence has `<` between neighbours. */
function symbolClauses(grammar: Grammar, betweenNeighbours: Relation): Clause[] {
  const clauses = endMarkerClauses(grammar);
  for (const { left, right, place } of neighbours(grammar)) {
    const opensRight = !grammar.isTerminal(right);
    clauses.push({ relation: betweenNeighbours, left, right, place });
    if (opensRight) clauses.push({ relation: '<', left, right, opensRight, place });
    if (!grammar.isTerminal(left))
      clauses.push({ relation: '>', left, right, opensLeft: true, opensRight, place });
  }
  return clauses;
}

/** The two clauses of the end markers, and then those of the productions in order. */
export function clausesOf(grammar: Grammar, id: PrecedenceClassId): Clause[] {
  return id === 'operator' ? operatorClauses(grammar) : symbolClauses(grammar, id === 'weak' ? '<' : '=');
}
