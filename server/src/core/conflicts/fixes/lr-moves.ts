import { restBeginning } from '../../derivations/lengths';
import { nullableRests } from '../../grammar/deriving';
import { followSets } from '../../grammar/sets';
import { productionOfItem, usesOf } from '../../grammar/uses';
import { targetOn } from '../../methods/lr/automaton';
import { type LrConflict, LrTable } from '../../methods/lr/table';
import { rewriteIntoLevels } from '../../transform/levels';
import { turnedList } from '../../transform/lists';
import { splitMatched } from '../../transform/matched';
import { operatorsOf } from '../../transform/operators';
import { type Alternative, keyOf, Rewriting } from '../../transform/rewriting';
import { absorb, hoist, inlineAt, moveRight, redirect, usesIn } from '../../transform/unfold';
import { cached } from '../../util/maps';
import { type Clash, clashIn } from '../causes/cells';
import { isPlainlyRedundant } from '../causes/redundant';
import { predecessorsIn } from '../lookahead/suffixes';
import { alternativeText, CUSTOMARY_RANKS, namesText } from '../../transform/wording';
import { dropMove, type FixMove, type FixSetting, useAt } from './move';

/** Moves are made for the first few conflicts that are left, and for the rules nearest to them. */
const MOST_CLASHES = 40;
const MOST_HEADS = 4;
const MOST_NEIGHBOURS = 40;
const MOST_STEPS_MOVED = 3;

/** The items with the head of a reduction after the dot, from which the clash's token can be reached. */
function conflictingUses(table: LrTable, { state, terminal }: Clash, production: number): number[] {
  const { grammar, collection } = table;
  const { lhs, rhs } = grammar.productions[production];
  const origins = rhs.reduce(
    (states) => [...new Set(states.flatMap(predecessorsIn(collection)))],
    [table.origin[state]],
  );
  const items = new Set<number>();
  for (const target of new Set(origins.map((origin) => targetOn(collection, origin, lhs))))
    for (let at = collection.kernelStart[target]; at < collection.kernelStart[target + 1]; at++)
      items.add(collection.kernelItems[at] - 1);
  const leadsOn = (item: number): boolean =>
    restBeginning(grammar, item + 1, terminal) !== undefined ||
    (nullableRests(grammar)[item + 1] === 1 &&
      followSets(grammar)(productionOfItem(grammar, item).lhs).has(terminal));
  return [...items].filter((item) => grammar.itemProduction[item] > 0 && leadsOn(item));
}

function inlineMove(rules: Rewriting, items: readonly number[]): FixMove {
  const { grammar } = rules;
  const symbols = [...new Set(items.map((item) => grammar.itemSymbol[item]))];
  const names = symbols.map((symbol) => grammar.names[symbol]);
  const uses = items.map((item) => useAt(rules, item));
  const isEverywhere = symbols.every((symbol) => usesOf(grammar)[symbol].every((use) => items.includes(use)));
  const isOptional = names.every(
    (name) => rules.of(name).length === 2 && rules.of(name).some(({ rhs }) => rhs.length === 0),
  );
  const where = isEverywhere
    ? ''
    : ` in ${namesText(
        rules,
        uses.map(({ name }) => name),
      )}`;
  return {
    title: `${isOptional ? 'Write out both cases of' : 'Inline'} ${namesText(rules, names)}${where}`,
    apply: (each) => inlineAt(each, uses),
    keepsValues: true,
  };
}

function actionMoves(rules: Rewriting, { actions }: FixSetting, names: readonly string[]): FixMove[] {
  if (names.length === 0) return [];
  const subject = names.length > 1 ? 'the actions' : 'the action';
  const uses = names.flatMap((name) => usesIn(rules, name));
  const room = Math.min(...uses.map(({ alternative, index }) => alternative.rhs.length - index - 1));
  const moves = Array.from(
    { length: Math.max(0, Math.min(room - 1, MOST_STEPS_MOVED)) },
    (_, index): FixMove => ({
      title: `Move ${subject} after ${namesText(
        rules,
        uses.map((use) => use.alternative.rhs[use.index + index + 1]),
      )}`,
      apply(each) {
        for (const name of names) for (const use of usesIn(each, name)) moveRight(each, use, index + 1);
      },
      keepsValues: true,
      isUsual: true,
    }),
  );
  const [first, ...others] = names.map((name) => actions.get(name));
  if (others.length > 0 && first?.isPortable && others.every((each) => each?.code === first.code))
    moves.unshift({
      title: 'Share the action through a new nonterminal',
      apply(each) {
        const shared = each.add(uses[0].name, 'numbered', `${uses[0].name}_begin`);
        each.set(
          shared,
          each.copy(names[0]).map((empty) => ({ rhs: [], value: each.valueOf(empty) })),
        );
        redirect(each, new Set(names), shared);
      },
      keepsValues: true,
      isUsual: true,
    });
  return [
    ...moves,
    { title: `Move ${subject} to the end`, apply: (each) => inlineAt(each, uses), keepsValues: true },
  ];
}

/** Two nonterminals derive the same if their alternatives are the same, once the one is written for the other. */
function mergeMoves(rules: Rewriting, [kept, ...others]: readonly string[]): FixMove[] {
  return others.flatMap((other): FixMove[] => {
    const shapes = (name: string): Map<string, Alternative> =>
      new Map(
        rules
          .of(name)
          .map((each) => [keyOf(each.rhs.map((symbol) => (symbol === other ? kept : symbol))), each]),
      );
    const [own, theirs] = [shapes(kept), shapes(other)];
    if (other === rules.start || own.size !== theirs.size || [...own.keys()].some((key) => !theirs.has(key)))
      return [];
    return [
      {
        title: `Use ${rules.label(kept)} for ${rules.label(other)}, which derives the same`,
        apply: (each) => redirect(each, new Set([other]), kept),
        keepsValues: [...own.values(), ...theirs.values()].every(({ value }) => !value),
        equates: Array.from(own, ([key, { source = 0 }]) => [source, theirs.get(key)?.source ?? 0]),
      },
    ];
  });
}

function turnMoves(rules: Rewriting, names: Iterable<string>, reduced: readonly string[]): FixMove[] {
  return [...names].flatMap((name): FixMove[] => {
    const turned = turnedList(rules, name);
    if (!turned) return [];
    const side = turned.some(({ rhs }) => rhs[0] === name) ? 'left' : 'right';
    const title = `Make ${rules.label(name)} ${side}-recursive`;
    return [
      {
        title,
        apply: (each) => each.set(name, turned),
        keepsValues: false,
        isUsual: side === 'left' && reduced.includes(name),
      },
    ];
  });
}

/** The moves that put off the reductions of one nonterminal. */
function delayMoves(
  rules: Rewriting,
  table: LrTable,
  clashes: readonly Clash[],
  production: number,
  items: readonly number[],
): FixMove[] {
  const { grammar } = table;
  const { name, alternative } = rules.alternativeOf(production);
  const moves: FixMove[] = [];
  if (name !== rules.start && rules.of(name).length > 2 && !alternative.rhs.includes(name)) {
    const what = alternative.rhs.length === 0 ? 'the empty case' : alternativeText(rules, name, alternative);
    moves.push({
      title: `Write out ${what} wherever ${rules.label(name)} is used`,
      apply: (each) => hoist(each, name, alternative),
      keepsValues: true,
    });
  }
  const tokens = new Set(
    clashes.filter(({ reductions }) => reductions.includes(production)).map(({ terminal }) => terminal),
  );
  for (const token of tokens.size > 2 ? [] : tokens) {
    const follower = grammar.names[token];
    if (token !== grammar.end)
      moves.push({
        title: `Take ${rules.label(follower)} into ${rules.label(name)} where it follows`,
        apply: (each) => void absorb(each, name, follower),
        keepsValues: true,
      });
  }
  const followers = items
    .map((item) => item + 1)
    .filter((item) => grammar.itemSymbol[item] >= grammar.terminalCount);
  return followers.length > 0 ? [...moves, inlineMove(rules, followers)] : moves;
}

function matchedMoves(rules: Rewriting, { reductions, shifts, terminal }: Clash): FixMove[] {
  const { grammar } = rules;
  const { lhs, rhs } = grammar.productions[reductions[0]];
  const goesOn = (item: number): boolean =>
    productionOfItem(grammar, item).lhs === lhs && grammar.dot(item) === rhs.length;
  if (rhs.length < 2 || grammar.isTerminal(rhs[rhs.length - 1]) || rhs[0] === lhs || !shifts.some(goesOn))
    return [];
  const { name, alternative } = rules.alternativeOf(reductions[0]);
  const title = `Split ${rules.label(grammar.names[rhs[rhs.length - 1]])} into matched and unmatched`;
  return [
    {
      title,
      assumes: `${rules.label(grammar.names[terminal])} belongs to the nearest construct that can take it.`,
      apply: (each) => splitMatched(each, name, alternative, grammar.names[terminal]),
      keepsValues: true,
      isUsual: true,
    },
  ];
}

function levelsMoves(rules: Rewriting, names: readonly string[]): FixMove[] {
  return names
    .filter((name) => operatorsOf(rules, name).length > 0)
    .map((name) => ({
      title: `Rewrite ${rules.label(name)} into precedence levels`,
      apply: (each) => rewriteIntoLevels(each, name),
      keepsValues: true,
      isUsual: true,
      assumes: CUSTOMARY_RANKS,
    }));
}

/** The rewrites that could remove some conflicts of an LR table. `nearby` are productions that their examples use. */
export function lrMoves(
  rules: Rewriting,
  table: LrTable,
  cells: readonly LrConflict[],
  nearby: readonly number[],
  setting: FixSetting,
): FixMove[] {
  const { grammar } = rules.analysis;
  const clashes = cells.slice(0, MOST_CLASHES).map((cell) => clashIn(table, cell));
  const headOf = (production: number): string => grammar.names[grammar.productions[production].lhs];
  const usesBy = new Map<number, Set<number>>();
  for (const clash of clashes)
    for (const production of clash.reductions)
      for (const item of conflictingUses(table, clash, production))
        cached(usesBy, production, () => new Set<number>()).add(item);
  const reduced = [...new Set(clashes.flatMap(({ reductions }) => reductions))];
  const actions = [...new Set(reduced.map(headOf))].filter((name) => setting.actions.has(name));
  const plain = reduced.filter((production) => !actions.includes(headOf(production))).slice(0, MOST_HEADS);
  const heads = [...new Set(plain.map(headOf))];
  const usesOfHead = (name: string): number[] => [
    ...new Set(
      reduced.filter((each) => headOf(each) === name).flatMap((each) => [...(usesBy.get(each) ?? [])]),
    ),
  ];
  const inStates = clashes.flatMap(({ state, shifts }) => [...shifts, ...table.kernel(state)]);
  const neighbours = [
    ...new Set([
      ...reduced,
      ...[...inStates, ...heads.flatMap(usesOfHead)].map((item) => grammar.itemProduction[item]),
      ...nearby,
    ]),
  ]
    .filter((production) => production > 0)
    .slice(0, MOST_NEIGHBOURS);
  const redundant = neighbours.filter((production) => isPlainlyRedundant(rules.analysis, production));
  const itemSets = [
    ...(heads.length > 1 ? [heads.flatMap(usesOfHead)] : []),
    ...heads.flatMap((name) => [
      usesOfHead(name),
      usesOf(grammar)[grammar.symbol(name)].filter((item) => grammar.itemProduction[item] > 0),
    ]),
  ];
  return [
    ...redundant.map((production) => dropMove(rules, production)),
    ...actionMoves(rules, setting, actions),
    ...turnMoves(rules, new Set(neighbours.map(headOf)), heads),
    ...mergeMoves(rules, heads),
    ...levelsMoves(rules, heads),
    ...matchedMoves(rules, clashes[0]),
    ...itemSets.filter((items) => items.length > 0).map((items) => inlineMove(rules, items)),
    ...plain.flatMap((production) =>
      delayMoves(rules, table, clashes, production, [...(usesBy.get(production) ?? [])]),
    ),
  ];
}
