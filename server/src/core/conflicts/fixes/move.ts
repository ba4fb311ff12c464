import type { Naming } from '../../transform/names';
import { Rewriting } from '../../transform/rewriting';
import type { Use } from '../../transform/unfold';
import { alternativeText } from '../../transform/wording';

/** One rewrite that keeps the language. */
export interface FixMove {
  /** What it does, to begin a title. */
  title: string;
  apply(rules: Rewriting): void;
  /** Its alternatives say how their values are computed, so actions can follow them. */
  keepsValues: boolean;
  /** Pairs of productions that it takes for one, and whose actions must therefore be the same. */
  equates?: [number, number][];
  /** The productions that it drops, with their actions. */
  drops?: number[];
  /** Where it settles an ambiguity: a sentence on the meaning that it chooses. */
  assumes?: string;
  /** It is the usual cure, and is tried before smaller edits. */
  isUsual?: boolean;
  /** It is a whole search for a grammar in the class, whose notes say why it found none. */
  isRecipe?: boolean;
}

/** What the search needs to know of the text that a grammar came from. */
export interface FixSetting {
  naming: Naming;
  /** By the nonterminal of a mid-rule action: its code, and whether that would mean the same anywhere. */
  actions: ReadonlyMap<string, { code: string; isPortable: boolean }>;
  /** The rewrites keep their working. */
  recordsSteps?: boolean;
}

export function dropMove(rules: Rewriting, production: number): FixMove {
  const { name, alternative } = rules.alternativeOf(production);
  return {
    title: `Remove ${alternativeText(rules, name, alternative)}`,
    apply: (each) => each.keep(name, (other) => other !== alternative),
    keepsValues: true,
    drops: alternative.source === undefined ? [] : [alternative.source],
    isUsual: true,
  };
}

/** A use that an item of the grammar as it is now stands before. */
export function useAt(rules: Rewriting, item: number): Use {
  const { grammar } = rules;
  return { ...rules.alternativeOf(grammar.itemProduction[item]), index: grammar.dot(item) };
}
