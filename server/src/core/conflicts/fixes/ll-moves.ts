import { restBeginning } from '../../derivations/lengths';
import { nullableSymbols } from '../../grammar/deriving';
import { usesOf } from '../../grammar/uses';
import { type Ll1Conflict, ll1Table } from '../../methods/ll/table';
import { isFactorable, leftFactor } from '../../transform/left-factor';
import { recursiveGroups, removeLeftRecursion } from '../../transform/left-recursion';
import { rewriteIntoLevels } from '../../transform/levels';
import { operatorsOf } from '../../transform/operators';
import { Rewriting } from '../../transform/rewriting';
import { absorb, endingWith } from '../../transform/unfold';
import { isPlainlyRedundant } from '../causes/redundant';
import { CUSTOMARY_RANKS, namesText } from '../../transform/wording';
import { dropMove, type FixMove } from './move';

/** A longer loop is tried only with each of its nonterminals last. */
const MOST_PERMUTED = 4;
const MOST_ROWS = 3;

function ordersOf(names: readonly string[]): string[][] {
  if (names.length < 2) return [[...names]];
  return names.toReversed().flatMap((last) => {
    const others = names.filter((name) => name !== last);
    return (names.length > MOST_PERMUTED ? [others] : ordersOf(others)).map((order) => [...order, last]);
  });
}

function recursionMoves(rules: Rewriting, group: readonly string[]): FixMove[] {
  const title = `Remove left recursion from ${namesText(rules, group)}`;
  const removals = ordersOf(group).map((order): FixMove => ({
    title,
    apply: (each) => removeLeftRecursion(each, group[0], order),
    keepsValues: false,
    isUsual: true,
  }));
  const levels = group
    .filter((name) => operatorsOf(rules, name).length > 0)
    .map((name): FixMove => ({
      title: `Rewrite ${rules.label(name)} into precedence levels without left recursion`,
      assumes: CUSTOMARY_RANKS,
      apply(each) {
        rewriteIntoLevels(each, name);
        for (const level of each.nonterminals)
          if (each.originOf(level) === each.originOf(name)) removeLeftRecursion(each, level);
      },
      keepsValues: false,
    }));
  return [...removals, ...levels];
}

/** For `N → ε` against a token that follows N: what follows N is pulled into it, where factoring can see it. */
function followerMoves(rules: Rewriting, name: string, terminal: number): FixMove[] {
  const { grammar } = rules;
  const followers = [...endingWith(rules, [name])]
    .flatMap((each) => usesOf(grammar)[grammar.symbol(each)])
    .filter((item) => restBeginning(grammar, item + 1, terminal) !== undefined);
  return [...new Set(followers.map((item) => grammar.names[grammar.itemSymbol[item + 1]]))].map(
    (follower) => ({
      title: `Take ${rules.label(follower)} into ${rules.label(name)} and left-factor`,
      apply(each) {
        for (const made of absorb(each, name, follower)) leftFactor(each, made);
      },
      keepsValues: false,
    }),
  );
}

/** The rewrites that could remove some conflicts of the LL(1) table. */
export function llMoves(rules: Rewriting, cells: readonly Ll1Conflict[]): FixMove[] {
  const { grammar } = rules.analysis;
  const rows = new Map(cells.toReversed().map(({ nonterminal, terminal }) => [nonterminal, terminal]));
  return [...rows]
    .reverse()
    .slice(0, MOST_ROWS)
    .flatMap(([nonterminal, terminal]): FixMove[] => {
      const name = grammar.names[nonterminal];
      const drops = ll1Table(grammar)
        .predict(nonterminal, terminal)
        .reverse()
        .filter((each) => isPlainlyRedundant(rules.analysis, each))
        .map((production) => dropMove(rules, production));
      const group = recursiveGroups(grammar).find((each) => each.includes(name));
      if (group) return [...drops, ...recursionMoves(rules, group)];
      const factoring: FixMove = {
        title: `Left-factor ${rules.label(name)}`,
        apply: (each) => leftFactor(each, name),
        keepsValues: false,
        isUsual: true,
      };
      return [
        ...drops,
        ...(isFactorable(rules, name) ? [factoring] : []),
        ...(nullableSymbols(grammar)[nonterminal] ? followerMoves(rules, name, terminal) : []),
      ];
    });
}
