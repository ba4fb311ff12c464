import { Analysis } from '../../grammar/analysis';
import type { GrammarDefinition } from '../../grammar/definition';
import { Grammar, NO_SYMBOL } from '../../grammar/grammar';
import { hasPrecedence } from '../../grammar/precedence';
import { showProduction } from '../../grammar/show';
import { randomSentences } from '../../language/random';
import { CLASSES, isLrClassId, type LrClassId } from '../../methods/common/classes';
import { neverReduced } from '../../methods/lr/audit';
import { lrTable, LrTable } from '../../methods/lr/table';
import type { Declarations } from '../../transform/declare';
import { wordFor } from '../../transform/names';
import { type CompletedLevel, completeLevels, type Operator, operatorsOf } from '../../transform/operators';
import { Rewriting } from '../../transform/rewriting';
import { cached } from '../../util/maps';
import { clashIn, continuations, lrCellOf } from '../causes/cells';
import { type Cause, causesOf } from '../causes/grouping';
import { isAmbiguous, natureOf } from '../causes/nature';
import { canAccept, sentencesUsing } from '../causes/sentences';
import type { Conflict } from '../examples/conflicts';
import { explainOnce } from '../examples/explain';
import { type Contested, type Meaning, placeOperators, type Placing } from './placing';

export type Answers = Readonly<Partial<Record<string, Meaning>>>;

/** Precedence declarations that settle a cause, and were checked to lose no sentence. */
export interface Declaring extends Declarations, Pick<Placing, 'questions'> {
  total: number;
}

/** Declarations that would settle a cause, and that are not offered. */
export interface Withheld {
  questions: Placing['questions'];
  /** A sentence of the language that the parser would reject. */
  lost?: number[];
}

const MOST_SENTENCES = 1500;
const RANDOM_SENTENCES = 150;
const MOST_EXAMPLES = 40;
/** Where the customary ranks lose a sentence, this many others are tried. */
const MOST_PLACINGS_CHECKED = 120;

function freshName(grammar: Grammar, stem: string): string {
  return grammar.find(stem) === undefined ? stem : freshName(grammar, `${stem}_`);
}

/** The choices of a cause, with the operators and the `%prec` terminals that they need. */
function contestedIn(
  rules: Rewriting,
  table: LrTable,
  cause: Cause,
): { choices: Contested[]; operators: Operator[]; precs: Map<number, string> } {
  const { grammar } = table;
  const { names, productions } = grammar;
  const clashes = cause.conflicts
    .map((conflict) => ({ conflict, ...clashIn(table, lrCellOf(conflict)) }))
    .filter(
      ({ shifts, reductions, terminal }) =>
        shifts.length > 0 && reductions.length === 1 && terminal !== grammar.end,
    );
  const tokens = new Set(clashes.map(({ terminal }) => terminal));
  const precs = new Map<number, string>();
  const isInfix = (production: number): boolean => !grammar.isTerminal(productions[production].rhs[0] ?? 0);
  const rankOf = (production: number, terminal: number): string => {
    const { precedenceOf, rhs } = productions[production];
    const { precedenceOf: written } = grammar.definition.productions[production - 1];
    // A rank for `then` is customary. One for a bracket would reach every rule that ends with it.
    const isOwn =
      precedenceOf !== NO_SYMBOL &&
      (written !== undefined ||
        hasPrecedence(grammar, precedenceOf) ||
        (!tokens.has(precedenceOf) &&
          (cause.operators !== undefined || /^\p{L}/u.test(names[precedenceOf]))) ||
        (cause.operators !== undefined && isInfix(production)));
    if (isOwn) return names[precedenceOf];
    const last = rhs.findLast((symbol) => grammar.isTerminal(symbol));
    if (cause.operators && isInfix(production) && last !== undefined)
      return cached(precs, production, () => names[last]);
    const stem = cause.operators
      ? isInfix(production)
        ? 'APPLY'
        : 'UNARY'
      : `NO_${wordFor(names[terminal]).toUpperCase()}`;
    return cached(precs, production, () => freshName(grammar, stem));
  };
  const choices = new Map<string, Contested>();
  const operators: Operator[] = [];
  for (const {
    conflict,
    state,
    terminal,
    reductions: [production],
  } of clashes) {
    const id = `${showProduction(grammar, production)} • ${names[terminal]}`;
    if (choices.has(id)) continue;
    const [rank, token] = [rankOf(production, terminal), names[terminal]];
    const rival = continuations(table, state, production, terminal).at(0);
    choices.set(id, { id, production, rank, token, rival, conflict });
    if (rival === undefined) continue;
    const { rhs } = productions[rival];
    const sign = productions[production].rhs[1];
    operators.push(
      {
        alternative: rules.alternativeOf(production).alternative,
        rank,
        token: isInfix(production) ? (grammar.isTerminal(sign) ? names[sign] : rank) : undefined,
      },
      {
        alternative: rules.alternativeOf(rival).alternative,
        token,
        rank: grammar.isTerminal(rhs[rhs.length - 1]) ? undefined : token,
      },
    );
  }
  // A question about two binary operators is the easiest to answer.
  const ordered = [...choices.values()].sort(
    (a, b) => Number(isInfix(b.production)) - Number(isInfix(a.production)),
  );
  return { choices: ordered, operators, precs };
}

/** Outside operators, custom is to shift: the rule ranks below everything, and the token just above the rule. */
function shiftingLevels(definition: GrammarDefinition, choices: readonly Contested[]): CompletedLevel[] {
  const levels = completeLevels(definition, []);
  const indexOf = (name: string): number =>
    levels.findIndex(({ terminals, added }) => [...terminals, ...added].includes(name));
  const line = (names: readonly string[]): CompletedLevel[] => {
    const added = [...new Set(names)].filter((name) => indexOf(name) < 0);
    return added.length > 0 ? [{ associativity: 'precedence', terminals: [], added }] : [];
  };
  levels.unshift(...line(choices.map(({ rank }) => rank)));
  levels.splice(
    Math.max(...choices.map(({ rank }) => indexOf(rank))) + 1,
    0,
    ...line(choices.map(({ token }) => token)),
  );
  return levels;
}

function declared(
  { grammar: { definition }, limits, checkpoint }: Analysis,
  { levels, precs }: Declarations,
): Analysis {
  const known = new Set(definition.terminals.map(({ name }) => name));
  const made = [...new Set(precs.values())].filter((name) => !known.has(name)).map((name) => ({ name }));
  const grammar = new Grammar({
    ...definition,
    terminals: [...definition.terminals, ...made],
    productions: definition.productions.map((each, index) => ({
      ...each,
      precedenceOf: precs.get(index + 1) ?? each.precedenceOf,
    })),
    precedence: levels.map(({ associativity, terminals, added }) => ({
      associativity,
      terminals: [...terminals, ...added],
    })),
  });
  return new Analysis(grammar, limits, checkpoint);
}

/** Sentences that pass through a cause's rules in many ways. */
function trialSentences(analysis: Analysis, cause: Cause): number[][] {
  const { grammar, limits } = analysis;
  const steps = { examples: limits.search / MOST_EXAMPLES, proof: 0 };
  const examples = cause.conflicts
    .slice(0, MOST_EXAMPLES)
    .flatMap((conflict) => explainOnce(analysis, conflict, steps).examples);
  const sentences = [
    ...examples.map(({ terminals }) => terminals),
    ...sentencesUsing(analysis, [...cause.productions, ...(cause.operators ?? [])], MOST_SENTENCES),
    ...randomSentences(analysis, RANDOM_SENTENCES, 1).sentences,
  ];
  return [
    ...new Map(
      sentences.filter((each) => !each.includes(grammar.end)).map((each) => [each.join(), each]),
    ).values(),
  ].sort((a, b) => a.length - b.length);
}

/** Whether each conflict of another cause that the declarations would settle too is a proved ambiguity. */
function settlesOnlyAmbiguities(
  analysis: Analysis,
  cause: Cause,
  method: LrClassId,
  after: LrTable,
): boolean {
  const settled = new Set(
    Array.from(
      after.allResolutions(),
      ({ production, terminal }) => `${production} ${after.grammar.names[terminal]}`,
    ),
  );
  const isSettled = (conflict: Conflict): boolean =>
    clashIn(lrTable(analysis, method), lrCellOf(conflict)).reductions.some((each) =>
      settled.has(`${each} ${conflict.cell.column}`),
    );
  return causesOf(analysis, method).causes.every(
    (other) =>
      other === cause || !other.conflicts.some(isSettled) || isAmbiguous(natureOf(analysis, other, 'full')),
  );
}

/** The declarations for a cause that is a proved ambiguity, as custom and the user's answers have them. */
export function declaringFor(
  analysis: Analysis,
  cause: Cause,
  answers: Answers = {},
): Declaring | Withheld | undefined {
  const { method } = cause;
  const nature = natureOf(analysis, cause, 'full');
  if (
    !isLrClassId(method) ||
    !CLASSES[method].takesDeclarations ||
    !isAmbiguous(nature) ||
    nature.kind === 'redundant'
  )
    return undefined;
  const { definition } = analysis.grammar;
  const table = lrTable(analysis, method);
  const rules = new Rewriting(analysis);
  const { choices, operators, precs } = contestedIn(rules, table, cause);
  if (choices.length === 0) return undefined;
  // The operators that are declared already tell where the customary ranks lie among the lines.
  const known = [...new Set(cause.productions.map((each) => definition.productions[each - 1].lhs))]
    .flatMap((name) => operatorsOf(rules, name))
    .filter(({ rank, token }) =>
      [rank, token].every(
        (name) =>
          name === undefined || definition.precedence.some(({ terminals }) => terminals.includes(name)),
      ),
    );
  const customary = cause.operators
    ? completeLevels(definition, [...known, ...operators])
    : shiftingLevels(definition, choices);

  const sentences = trialSentences(analysis, cause);
  const tables = new Map<string, LrTable>();
  const tableUnder = (levels: readonly CompletedLevel[]): LrTable =>
    cached(tables, JSON.stringify(levels), () =>
      lrTable(declared(analysis, { levels: [...levels], precs }), method),
    );
  const losses = new Map<LrTable, number[] | null>();
  const lostUnder = (levels: readonly CompletedLevel[]): number[] | null =>
    cached(losses, tableUnder(levels), () => {
      analysis.checkpoint('Trying declarations', tables.size);
      return (
        sentences.find((each) => canAccept(tableUnder(levels), each) === false && canAccept(table, each)) ??
        null
      );
    });
  const unchecked = placeOperators(customary, choices, answers, () => true);
  if (!unchecked) return undefined;
  const lost = lostUnder(unchecked.levels);
  const placedWhere = (isGood: (levels: readonly CompletedLevel[]) => boolean): Placing | undefined =>
    isGood(unchecked.levels)
      ? unchecked
      : placeOperators(
          customary,
          choices,
          answers,
          (levels) => tables.size < MOST_PLACINGS_CHECKED && isGood(levels),
        );
  const lossless = placedWhere((levels) => !lostUnder(levels));
  // Ranks under which an alternative is never used can keep the language, but are hardly what was meant.
  const unused = neverReduced(table).length;
  const usesAll = (levels: readonly CompletedLevel[]): boolean =>
    neverReduced(tableUnder(levels)).length <= unused;
  const placing =
    lossless && !usesAll(lossless.levels)
      ? (placedWhere((levels) => usesAll(levels) && !lostUnder(levels)) ?? lossless)
      : lossless;
  if (!placing) return { questions: unchecked.questions, lost: lost ?? undefined };
  const after = tableUnder(placing.levels);
  const total = after.shiftReduce + after.reduceReduce;
  if (
    total >= table.shiftReduce + table.reduceReduce ||
    !settlesOnlyAmbiguities(analysis, cause, method, after)
  )
    return undefined;
  return { ...placing, precs, total };
}
