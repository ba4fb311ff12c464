import { usefulPart } from '../../grammar/useful';
import { cached } from '../../util/maps';
import type { Counts } from '../common/method';
import type { LrTable } from './table';

/** The useful productions that the parser never reduces by, because another action wins each of their cells. */
export function neverReduced(table: LrTable): number[] {
  const { grammar, collection, origin } = table;
  const { reductionStart, reductionProductions } = collection;
  const isReduced = new Uint8Array(grammar.productions.length);
  const contested = new Set(table.conflictTerminals.keys());
  for (let state = 0; state < table.stateCount; state++) {
    if (table.collectionResolutions.has(origin[state])) contested.add(state);
    if (contested.has(state)) continue;
    for (let i = reductionStart[origin[state]]; i < reductionStart[origin[state] + 1]; i++)
      isReduced[reductionProductions[i]] = 1;
  }
  for (const state of contested) {
    for (const production of table.reductions(state)) {
      const tokens = table.lookaheadsOf(state, production);
      for (let token = tokens.next(0); token >= 0 && !isReduced[production]; token = tokens.next(token + 1)) {
        const winner = table.actions(state, token).at(0);
        const isError = table.resolutions(state, token).some(({ outcome }) => outcome === 'error');
        if (!isError && winner?.kind === 'reduce' && winner.production === production)
          isReduced[production] = 1;
      }
    }
  }
  return usefulPart(grammar).productions.filter((production) => production > 0 && !isReduced[production]);
}

/** By production, for those that have any: its conflicts with a shift, and with each other reduction. */
export function conflictsByProduction(table: LrTable): Map<number, Omit<Counts, 'states'>> {
  const counts = new Map<number, Omit<Counts, 'states'>>();
  for (const { state, terminal } of table.conflicts()) {
    const actions = table.actions(state, terminal);
    const shifts = Number(actions[0].kind !== 'reduce');
    for (const action of actions) {
      if (action.kind !== 'reduce') continue;
      const own = cached(counts, action.production, () => ({ shiftReduce: 0, reduceReduce: 0 }));
      own.shiftReduce += shifts;
      own.reduceReduce += actions.length - shifts - 1;
    }
  }
  return counts;
}

/** The terminals whose level settles some cell, and those whose associativity does. Dropped states count too. */
export function precedenceInUse(table: LrTable): { levels: Set<number>; associativities: Set<number> } {
  const { productions, precedenceLevel } = table.grammar;
  const used = { levels: new Set<number>(), associativities: new Set<number>() };
  for (const resolutions of table.collectionResolutions.values()) {
    for (const { terminal, production } of resolutions) {
      const { precedenceOf } = productions[production];
      const isSameLevel = precedenceLevel[precedenceOf] === precedenceLevel[terminal];
      (isSameLevel ? used.associativities : used.levels).add(terminal).add(precedenceOf);
    }
  }
  return used;
}
