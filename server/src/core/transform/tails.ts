import { showRelation } from '../methods/precedence/conflicts';
import { precedenceMatrix } from '../methods/precedence/matrix';
import { cached } from '../util/maps';
import { type Alternative, keyOf, type Rewriting } from './rewriting';

/**
 * Begins a right side at `symbol` wherever it follows `before`: A → α X Y β becomes A → α X N, with N → Y β or with
 * N → Y alone. Then X < Y holds, and X = Y no longer does. A production B → Y β becomes B → N, to keep the right
 * sides apart. `parts` has the N of each right side that was split off before.
 */
function splitTail(
  rules: Rewriting,
  [before, symbol]: readonly string[],
  width: number,
  parts: Map<string, string>,
): void {
  const isPart = new Set(parts.values());
  for (const name of new Set([...rules.nonterminals, ...isPart])) {
    const own = rules.of(name).map((alternative): Alternative => {
      let { rhs } = alternative;
      for (let from = rhs.length - 1; from > 0; from--) {
        if (rhs[from] !== symbol || rhs[from - 1] !== before) continue;
        const symbols = rhs.slice(from, from + width);
        const part = cached(parts, keyOf(symbols), () => rules.add(name, 'numbered'));
        if (!isPart.has(part)) rules.set(part, [{ rhs: symbols }]);
        isPart.add(part);
        rhs = rhs.toSpliced(from, symbols.length, part);
      }
      return rhs === alternative.rhs ? alternative : { ...alternative, rhs };
    });
    rules.set(name, own);
  }
  // A part may have been split in its turn.
  parts.clear();
  for (const part of isPart) parts.set(keyOf(rules.of(part)[0].rhs), part);
  for (const name of rules.nonterminals)
    rules.rewriteAll(name, (each) => {
      const part = parts.get(keyOf(each.rhs));
      return part === undefined || part === name ? undefined : [{ ...each, rhs: [part] }];
    });
}

/**
 * Makes a weak precedence grammar simple precedence. Its only conflicts there are X = Y against X < Y, and splitting
 * off each whole tail always removes them (after Aho and Ullman). Splitting off Y alone is neater, but may not.
 */
export function splitTails(rules: Rewriting, extent: 'symbol' | 'tail'): void {
  const { grammar } = rules;
  const parts = new Map<string, string>();
  for (const { left, right } of precedenceMatrix(grammar, 'simple').conflicts()) {
    splitTail(rules, [grammar.names[left], grammar.names[right]], extent === 'symbol' ? 1 : Infinity, parts);
    const tail = extent === 'symbol' ? 'Y' : 'Y β';
    rules.step(() => ({
      action: `Begin a right side at the ${grammar.labels[right]} after ${grammar.labels[left]}`,
      rule: `Both ${showRelation(grammar, left, '=', right)} and ${showRelation(grammar, left, '<', right)} hold. A → α X Y β becomes A → α X N${extent === 'symbol' ? ' β' : ''} with N → ${tail}, and any B → ${tail} becomes B → N. Then only X < Y holds.`,
    }));
  }
}
