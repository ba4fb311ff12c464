import { LimitError, withinLimits } from '../util/limit';
import { append } from '../util/maps';
import { listed } from '../util/words';
import { Beginnings } from './beginnings';
import { recursiveGroups } from './left-recursion';
import { type Alternative, keyOf, type Rewriting, withoutDuplicates } from './rewriting';
import { repeatsStep, symbolsText } from './wording';

/** Whether expanding ever ends cannot be decided, so one nonterminal gets this many expansions and productions. */
const MOST_EXPANSIONS = 60;
const MOST_PRODUCTIONS = 300;

/** Why the leading nonterminals of some rules were not expanded. */
const STOPS = {
  recursive: 'left recursion keeps the alternatives from being told apart. Remove it first',
  early: 'it came before the left recursion was removed. Apply it again',
  endless: 'expanding the leading nonterminals kept giving alternatives that begin alike, and may never end',
  large: 'expanding the leading nonterminals would need a higher lookahead.limits.growth',
};

type Stop = keyof typeof STOPS;
type Spares = (alternative: Alternative) => boolean;

function byFirstSymbol(alternatives: readonly Alternative[], spares?: Spares): Alternative[][] {
  const groups = new Map<string | Alternative, Alternative[]>();
  for (const alternative of withoutDuplicates(alternatives)) {
    const key = alternative.rhs.length === 0 || spares?.(alternative) ? alternative : alternative.rhs[0];
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(alternative);
  }
  return [...groups.values()];
}

function commonLength([{ rhs }, ...others]: readonly Alternative[]): number {
  const differs = rhs.findIndex((symbol, index) => others.some((other) => other.rhs[index] !== symbol));
  return differs < 0 ? rhs.length : differs;
}

/** What follows the common prefix in each alternative, with the empty rest last. */
function restsOf(group: readonly Alternative[]): Alternative[] {
  const length = commonLength(group);
  return group
    .map((each) => ({ ...each, rhs: each.rhs.slice(length) }))
    .sort((a, b) => Number(a.rhs.length === 0) - Number(b.rhs.length === 0));
}

/** A → α β | α γ becomes A → α A', once for each first symbol. `nameFor` gives the A' that derives β | γ. */
function factorOnce(
  rules: Rewriting,
  name: string,
  nameFor: (rests: Alternative[]) => string,
  spares?: Spares,
): void {
  const groups = byFirstSymbol(rules.of(name), spares);
  const factored = groups.map((group) =>
    group.length === 1
      ? group[0]
      : { rhs: [...group[0].rhs.slice(0, commonLength(group)), nameFor(restsOf(group))] },
  );
  rules.set(name, factored);
  rules.step(() => {
    const prefixes = groups.flatMap((group) =>
      group.length > 1 ? symbolsText(rules, group[0].rhs.slice(0, commonLength(group))) : [],
    );
    return prefixes.length === 0
      ? repeatsStep(rules, name)
      : {
          action: `Factor ${listed(prefixes, 'and', 4)} out of ${rules.label(name)}`,
          rule: "A → α β | α γ becomes A → α A' and A' → β | γ, where α is the longest common prefix. A nonterminal that already stands for β | γ serves as A'.",
        };
  });
}

/** Factors the prefixes that are written out, except in the alternatives of `name` that it spares. */
export function factorPrefixes(rules: Rewriting, name: string, spares?: Spares): void {
  const queue = [name];
  const nameFor = (rests: Alternative[]): string => {
    const rest = rules.add(name, 'rest');
    rules.set(rest, rests);
    queue.push(rest);
    return rest;
  };
  for (const each of queue) factorOnce(rules, each, nameFor, each === name ? spares : undefined);
}

/**
 * Factors, and expands leading nonterminals until the alternatives begin with different terminals. A set of rests
 * that has been met before gets the nonterminal that it had, which ends many an expansion.
 */
function factorExpanding(rules: Rewriting, name: string, beginnings: Beginnings): 'done' | Stop {
  const setKey = (alternatives: readonly Alternative[]): string =>
    JSON.stringify(alternatives.map(({ rhs }) => keyOf(rhs)).sort());
  const named = new Map([[setKey(rules.of(name)), name]]);
  const nameFor = (rests: Alternative[]): string => {
    let rest = named.get(setKey(rests));
    if (rest === undefined) {
      rest = rules.add(name, 'rest');
      named.set(setKey(rests), rest);
      rules.set(rest, rests);
      beginnings.define(rest, rests);
    }
    return rest;
  };
  const mostProductions = rules.newProductions + rules.of(name).length * 2 + MOST_PRODUCTIONS;
  let expansions = 0;
  for (const each of named.values()) {
    for (
      let leader: string | undefined;
      (leader = beginnings.leaderToExpand(rules.of(each))) !== undefined;
    ) {
      if (beginnings.isRecursive(leader)) return 'recursive';
      // Half of the budget is kept for the prefixes that are written out.
      if (rules.newProductions * 2 > rules.original.limits.growth) return 'large';
      if (++expansions > MOST_EXPANSIONS || rules.newProductions > mostProductions) return 'endless';
      const expanded = rules
        .of(each)
        .flatMap((one) => (one.rhs[0] === leader ? rules.substitute(one, 0) : one));
      rules.set(each, expanded);
      const expandedName = leader;
      rules.step(() => ({
        action: `Expand ${rules.label(expandedName)} at the beginning of the alternatives of ${rules.label(each)}`,
        rule: 'Two alternatives can begin with the same token, but not with the same symbol. A → B γ becomes A → δ γ for each B → δ, which brings their common prefix out.',
      }));
    }
    factorOnce(rules, each, nameFor);
  }
  return 'done';
}

/** Whether, after the prefix that they share, two alternatives go on with different symbols that begin alike. */
function needsExpanding(rules: Rewriting, name: string, beginnings: Beginnings): boolean {
  const queue = [rules.of(name)];
  for (const alternatives of queue) {
    rules.ensureRoom(0);
    if (beginnings.leaderToExpand(alternatives) !== undefined) return true;
    for (const group of byFirstSymbol(alternatives)) if (group.length > 1) queue.push(restsOf(group));
  }
  return false;
}

/** Whether two alternatives of a nonterminal begin alike, as they stand or once expanded. */
export function isFactorable(rules: Rewriting, name: string): boolean {
  const sharesPrefix = byFirstSymbol(rules.of(name)).some((group) => group.length > 1);
  return sharesPrefix || needsExpanding(rules, name, new Beginnings(rules.grammar));
}

/** The rules at which expanding stopped, as far as they still have alternatives that begin alike. */
function stopRemarks(rules: Rewriting, stopped: ReadonlyMap<string, Stop>): string[] {
  const beginnings = new Beginnings(rules.grammar);
  const isRecursive = recursiveGroups(rules.grammar).length > 0;
  const unfinished = new Set(
    rules.nonterminals
      .filter((name) => stopped.has(rules.originOf(name)) || stopped.has(name))
      .filter((name) => beginnings.leaderToExpand(rules.of(name)) !== undefined)
      .map((name) => (stopped.has(name) ? name : rules.originOf(name))),
  );
  const labels = new Map<Stop, string[]>();
  for (const [name, stop] of stopped)
    if (unfinished.has(name))
      append(labels, stop === 'recursive' && !isRecursive ? 'early' : stop, rules.label(name));
  return Array.from(
    labels,
    ([stop, own]) => `Left factoring stopped at ${listed(own, 'and')}: ${STOPS[stop]}.`,
  );
}

/** Left-factors every nonterminal, or one. Where expanding does not end, only what is written out is factored. */
export function leftFactor(rules: Rewriting, only?: string): void {
  const beginnings = new Beginnings(rules.grammar);
  const names = only === undefined ? rules.nonterminals : [only];
  const stopped = new Map<string, Stop>();
  for (const name of names) {
    if (!needsExpanding(rules, name, beginnings)) continue;
    const before = beginnings.isRecursive(name) ? undefined : rules.save();
    const ending = before ? withinLimits(() => factorExpanding(rules, name, beginnings)) : 'recursive';
    if (ending === 'done') continue;
    if (before) rules.restore(before);
    stopped.set(name, ending instanceof LimitError ? 'large' : ending);
  }
  for (const name of names) factorPrefixes(rules, name);
  if (stopped.size > 0) rules.remark(() => stopRemarks(rules, stopped));
}
