import { showRelation } from '../methods/precedence/conflicts';
import { describeFault, type Fault, precedenceFaults } from '../methods/precedence/faults';
import { type PrecedenceConflict, precedenceMatrix } from '../methods/precedence/matrix';
import { cached } from '../util/maps';
import { capitalised } from '../util/words';
import { inline, inlineObstacle } from './inline';
import { turnedList } from './lists';
import { type Alternative, keyOf, type Rewriting, type Symbols } from './rewriting';
import { absorb, hoist, redirect } from './unfold';
import { alternativeText, symbolsText } from './wording';

/** A rewrite that keeps the language, and may remove what keeps a grammar from being weak precedence. */
interface RelationMove {
  apply(rules: Rewriting): void;
  action(): string;
  /** What it does to the relations. */
  effect: string;
}

/** A split takes the clashing symbol with the one before it, with all before it, or alone. */
const WIDTHS = [2, Infinity, 1];

/**
 * Ends a right side at `symbol` wherever one of `followers` comes next: A → α X Y β becomes A → N Y β with
 * N → α X. Then X > Y holds, and X < Y no longer does. Equal parts share their N.
 */
function split(
  rules: Rewriting,
  symbol: string,
  followers: ReadonlySet<string> | undefined,
  width: number,
): void {
  const parts = new Map<string, string>();
  for (const name of rules.nonterminals)
    if (rules.of(name).length === 1 && name !== rules.start) parts.set(keyOf(rules.of(name)[0].rhs), name);
  const step = (name: string, alternative: Alternative): Alternative[] | undefined => {
    const { rhs } = alternative;
    const to = rhs.findIndex((next, i) => i > 0 && rhs[i - 1] === symbol && (followers?.has(next) ?? true));
    if (to < 0) return undefined;
    const symbols = rhs.slice(Math.max(0, to - width), to);
    let part = parts.get(keyOf(symbols));
    if (part === undefined || part === symbol) {
      part = rules.add(name, 'numbered');
      parts.set(keyOf(symbols), part);
      rules.set(part, [{ rhs: symbols }]);
    }
    return [{ ...alternative, rhs: rhs.toSpliced(to - symbols.length, symbols.length, part) }];
  };
  for (const name of rules.nonterminals) rules.rewriteAll(name, (each) => step(name, each));
}

function splitMoves(rules: Rewriting, symbol: string, followers: Symbols): RelationMove[] {
  return [new Set(followers), undefined].flatMap((chosen) =>
    WIDTHS.map((width) => ({
      apply: (each) => split(each, symbol, chosen, width),
      action: () => `End a right side at ${rules.label(symbol)}`,
      effect:
        'A → α X Y β becomes A → N Y β with N → α X, or with only the end of that. Then X > Y holds instead of X < Y.',
    })),
  );
}

/**
 * Pulls the symbol that stands before a nonterminal into its rule: X B becomes N, with N → X β for each B → β. The
 * nonterminals that can begin with B are treated alike. With `only`, just that symbol is pulled in.
 */
function absorbPreceding(rules: Rewriting, target: string, only?: string): void {
  const given = new Map(rules.nonterminals.map((name) => [name, rules.of(name)]));
  const spine = new Set([target]);
  for (const first of spine)
    for (const [name, own] of given) if (own.some(({ rhs }) => rhs[0] === first)) spine.add(name);
  const made = new Map<string, { joined: string; before: string; name: string }>();
  const rewritten = (alternative: Alternative): Alternative => {
    let { rhs } = alternative;
    for (let index = rhs.length - 1; index > 0; index--) {
      const [before, name] = [rhs[index - 1], rhs[index]];
      if (!spine.has(name) || before !== (only ?? before)) continue;
      const make = (): { joined: string; before: string; name: string } => ({
        joined: rules.add(name, 'numbered'),
        before,
        name,
      });
      rhs = rhs.toSpliced(index - 1, 2, cached(made, keyOf([before, name]), make).joined);
    }
    return rhs === alternative.rhs ? alternative : { ...alternative, rhs };
  };
  for (const [name, own] of given) rules.set(name, own.map(rewritten));
  for (const { joined, before, name } of made.values()) {
    rules.copied.add(name);
    const longer = (given.get(name) ?? []).map((each) => rewritten({ ...each, rhs: [before, ...each.rhs] }));
    rules.set(joined, longer);
  }
}

function precedingMove(rules: Rewriting, name: string, only?: string): RelationMove {
  return {
    apply: (each) => absorbPreceding(each, name, only),
    action: () =>
      `Take ${only === undefined ? 'what stands' : `the ${rules.label(only)}`} before ${rules.label(name)} into its rule`,
    effect: 'X B becomes N, with N → X β for each B → β. The right side then shows in which place it stands.',
  };
}

function followingMove(rules: Rewriting, name: string, follower: string): RelationMove {
  return {
    apply: (each) => void absorb(each, name, follower),
    action: () => `Take the ${rules.label(follower)} after ${rules.label(name)} into its rule`,
    effect: 'B Y becomes N, with N → β Y for each B → β. The parser then reads Y before it has to reduce.',
  };
}

/** The ways in which a production stops being one: its head is inlined, or it alone is written out at the head's uses. */
function removalMoves(rules: Rewriting, production: number): RelationMove[] {
  const { name, alternative } = rules.alternativeOf(production);
  const inlining: RelationMove = {
    apply: (each) => inline(each, name),
    action: () => `Inline ${rules.label(name)}`,
    effect: 'A → α B γ becomes A → α β γ for each B → β, so the parser no longer reduces to B.',
  };
  const hoisting: RelationMove = {
    apply: (each) => hoist(each, name, alternative),
    action: () =>
      `Write out ${alternativeText(rules, name, alternative)} wherever ${rules.label(name)} is used`,
    effect: 'B → β goes, and each A → α B γ gets A → α β γ beside it.',
  };
  const canHoist = name !== rules.start && !alternative.rhs.includes(name) && rules.of(name).length > 1;
  return [...(inlineObstacle(rules, name) ? [] : [inlining]), ...(canHoist ? [hoisting] : [])];
}

function replaceIn(rules: Rewriting, name: string, old: Alternative, rhs: Symbols): Alternative {
  const replacement = { ...old, rhs };
  rules.set(
    name,
    rules.of(name).map((each) => (each === old ? replacement : each)),
  );
  return replacement;
}

/** For A → β and B → β: one nonterminal derives β, and which of the two it stands for is decided later. */
function sharingMoves(rules: Rewriting, giving: number, keeping: number): RelationMove[] {
  const [a, b] = [giving, keeping].map((production) => rules.alternativeOf(production));
  const { rhs } = a.alternative;
  if (a.name === rules.start || a.name === b.name) return [];
  const sides = (name: string): string =>
    JSON.stringify(
      rules
        .of(name)
        .map((each) => keyOf(each.rhs.map((one) => (one === a.name ? b.name : one))))
        .sort(),
    );
  if (sides(a.name) === sides(b.name))
    return [
      {
        apply: (each) => redirect(each, new Set([a.name]), b.name),
        action: () => `Write ${rules.label(b.name)} for ${rules.label(a.name)}`,
        effect: 'The two have the same alternatives, so one of them is enough.',
      },
    ];
  const isSole = rules.of(a.name).length === 1;
  if (rhs.includes(a.name) || (!isSole && rhs.length === 1 && rules.isNonterminal(rhs[0]))) return [];
  return [
    {
      apply(each) {
        const shared = isSole ? a.name : each.add(a.name, 'numbered');
        if (!isSole) each.set(shared, [{ rhs }]);
        replaceIn(each, b.name, b.alternative, [shared]);
        if (!isSole) hoist(each, a.name, replaceIn(each, a.name, a.alternative, [shared]));
      },
      action: () =>
        `Let one nonterminal derive ${symbolsText(rules, rhs)} for both ${rules.label(a.name)} and ${rules.label(b.name)}`,
      effect: isSole
        ? 'A → β is all the rule of A, so B → β can become B → A.'
        : 'With N → β, B → β becomes B → N. A → β goes, and N is written out wherever A is used.',
    },
  ];
}

/** The symbols that stand right after a nonterminal in some right side. */
function followersOf(rules: Rewriting, name: string): string[] {
  const sides = rules.nonterminals.flatMap((each) => rules.of(each));
  return [...new Set(sides.flatMap(({ rhs }) => rhs.filter((_, index) => rhs[index - 1] === name)))];
}

function faultMoves(rules: Rewriting, { kind, at, other = 0 }: Fault): RelationMove[] {
  const { names, productions } = rules.grammar;
  const headOf = (production: number): string => names[productions[production].lhs];
  if (kind === 'suffix') {
    const [before, next] = productions[at.production].rhs.slice(at.from).map((symbol) => names[symbol]);
    return [
      ...splitMoves(rules, before, [next]),
      precedingMove(rules, headOf(other), before),
      ...removalMoves(rules, other),
      ...removalMoves(rules, at.production),
    ];
  }
  if (kind !== 'same-right-side') return [];
  return [
    [at.production, other],
    [other, at.production],
  ].flatMap(([one, rival]) => [
    ...sharingMoves(rules, one, rival),
    ...removalMoves(rules, one),
    precedingMove(rules, headOf(one)),
    ...followersOf(rules, headOf(one)).map((follower) => followingMove(rules, headOf(one), follower)),
  ]);
}

function turningMoves(rules: Rewriting, name: string): RelationMove[] {
  const turned = turnedList(rules, name);
  if (!turned) return [];
  return [
    {
      apply: (each) => each.set(name, turned),
      action: () => `Turn the list ${rules.label(name)} round`,
      effect: 'L → b | b s L and L → b | L s b derive the same.',
    },
  ];
}

/** For X < Y and X > Y: either X comes to end a right side everywhere, or the reduction is put off. */
function conflictMoves(rules: Rewriting, { left, right }: PrecedenceConflict): RelationMove[] {
  const { grammar } = rules;
  const { names, productions } = grammar;
  const matrix = precedenceMatrix(grammar, 'weak');
  const [shifts, reductions] = (['<', '>'] as const).map((relation) => [
    ...matrix.clausesBehind(left, relation, right),
  ]);
  const endings = [...productions.keys()].filter((each) => each > 0 && productions[each].rhs.at(-1) === left);
  const heads = [...new Set(endings.map((each) => productions[each].lhs))].filter((head) =>
    reductions.some((clause) => clause.left === head || matrix.ends.last(clause.left).has(head)),
  );
  const followers = new Set(reductions.map((clause) => names[clause.right]));
  return [
    ...splitMoves(
      rules,
      names[left],
      shifts.map((clause) => names[clause.right]),
    ),
    ...endings.flatMap((each) => (heads.includes(productions[each].lhs) ? removalMoves(rules, each) : [])),
    ...heads.flatMap((head) => [
      ...turningMoves(rules, names[head]),
      precedingMove(rules, names[head]),
      ...Array.from(followers, (follower) => followingMove(rules, names[head], follower)),
    ]),
  ];
}

/** Something that keeps a grammar from being weak precedence, and the moves against it. */
export interface Obstacle {
  /** Its symbols, each as the one that it came from. Another grammar with much the same obstacle has the same key. */
  key: string;
  describe(): string;
  moves(): RelationMove[];
}

/** The faults, and for each symbol with conflicts one of them. The grammar must have no fault of shape. */
export function obstaclesIn(rules: Rewriting): Obstacle[] {
  const { grammar } = rules;
  const { names, productions } = grammar;
  const keyFor = (symbols: readonly number[]): string =>
    keyOf(symbols.map((each) => rules.originOf(names[each])));
  // The last of a row is a conflict with a terminal, which every conflict with a nonterminal brings along.
  const rows = new Map<number, PrecedenceConflict>();
  for (const conflict of precedenceMatrix(grammar, 'weak').conflicts()) rows.set(conflict.left, conflict);
  return [
    ...precedenceFaults(grammar, 'weak').map((fault) => {
      const { lhs, rhs } = productions[fault.at.production];
      return {
        key: keyFor([productions[fault.other ?? 0].lhs, lhs, ...rhs]),
        describe: () => `${capitalised(describeFault(grammar, fault))}.`,
        moves: () => faultMoves(rules, fault),
      };
    }),
    ...Array.from(rows.values(), ({ left, right }) => ({
      key: keyFor([left, right]),
      describe: () =>
        `Both ${showRelation(grammar, left, '<', right)} and ${showRelation(grammar, left, '>', right)} hold.`,
      moves: () => conflictMoves(rules, { left, right }),
    })),
  ];
}
