import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { QueryResult } from '../../../server/src/protocol';

interface Reading extends Pick<QueryResult<'reading'>, 'productionCount' | 'targets' | 'isForGenerator'> {
  /** By label. */
  symbolKinds: ReadonlyMap<string, 'terminal' | 'nonterminal'>;
}

export const ShownReading = createContext<Reading>({
  productionCount: 0,
  targets: [],
  isForGenerator: false,
  symbolKinds: new Map(),
});

export function shownReading({
  productionCount,
  targets,
  isForGenerator,
  labels,
  terminalCount,
}: QueryResult<'reading'>): Reading {
  const kinds = labels.map(
    (label, symbol) => [label, symbol < terminalCount ? 'terminal' : 'nonterminal'] as const,
  );
  return { productionCount, targets, isForGenerator, symbolKinds: new Map(kinds) };
}

/** What every view knows of the grammar without asking. */
export function useReading(): Reading {
  return useContext(ShownReading);
}
