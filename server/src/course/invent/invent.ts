// A new grammar to practise on: drafts are made from a seed until the methods' own verdicts accept one.
import { Analysis, type Checkpoint } from '../../core/grammar/analysis';
import { nullableSymbols } from '../../core/grammar/deriving';
import { Grammar } from '../../core/grammar/grammar';
import { cycles } from '../../core/grammar/recursion';
import { usefulPart } from '../../core/grammar/useful';
import { listSentences } from '../../core/language/list';
import { CLASS_TITLES, CLASSES, type ClassId, isLrClassId } from '../../core/methods/common/classes';
import { lrTable } from '../../core/methods/lr/table';
import { METHODS, tableOf, verdictOf } from '../../core/methods/registry';
import { seededDice } from '../../core/util/dice';
import { LimitError } from '../../core/util/limit';
import { type Draft, draftGrammar, draftText } from './draft';

const MOST_DRAFTS = 20_000;
const NONTERMINALS = { least: 2, most: 4 };
const PRODUCTIONS = { least: 4, most: 8 };
const TERMINALS = { least: 2, most: 6 };
/** What can be worked out by hand, on one sheet of paper. */
const MOST_STATES = 20;
const MOST_COLUMNS = 14;
/** A grammar just outside a class has so few conflicts that each can be found and understood. */
const MOST_CONFLICTS = 2;
/** A language this small could be listed, and needs no grammar. */
const FEWEST_SENTENCES = 20;

/**
 * A grammar in a class should need it, and so is not in the `narrower` one. A grammar just outside it is in the
 * `wider` one, and so is unambiguous.
 */
const NEIGHBOURS: Record<ClassId, { narrower?: ClassId; wider?: ClassId }> = {
  ll1: { wider: 'lalr' },
  ll2: { narrower: 'll1', wider: 'll3' },
  ll3: { narrower: 'll2', wider: 'lalr' },
  lr0: { wider: 'slr' },
  slr: { narrower: 'lr0', wider: 'lalr' },
  lalr: { narrower: 'slr', wider: 'lr1' },
  ielr: { narrower: 'lalr' },
  lr1: { narrower: 'lalr' },
  operator: {},
  simple: { wider: 'weak' },
  weak: { narrower: 'simple', wider: 'lalr' },
};

export interface GrammarWish {
  target: ClassId;
  /** The grammar is to miss the class, narrowly. */
  outside: boolean;
  seed: number;
}

export interface InventedGrammar {
  rules: string;
  /** What was checked of it: `SLR(1), but not LR(0)`. */
  classes: string;
  /** The whole file, which says how to make it again. */
  text: string;
}

function isWithin(count: number, { least, most }: { least: number; most: number }): boolean {
  return count >= least && count <= most;
}

/** The draft as a grammar, if it is small and has nothing useless, repeated or circular. */
function tidyGrammar(draft: Draft): Grammar | undefined {
  const productions = [...draft].flatMap(([lhs, alternatives]) => alternatives.map((rhs) => ({ lhs, rhs })));
  const terminals = new Set(productions.flatMap(({ rhs }) => rhs).filter((name) => !draft.has(name)));
  const distinct = new Set(productions.map((production) => JSON.stringify(production)));
  const isSmall =
    isWithin(draft.size, NONTERMINALS) &&
    isWithin(productions.length, PRODUCTIONS) &&
    isWithin(terminals.size, TERMINALS);
  if (!isSmall || distinct.size < productions.length) return undefined;
  const grammar = new Grammar({
    start: productions[0].lhs,
    terminals: Array.from(terminals, (name) => ({ name })),
    nonterminals: Array.from(draft.keys(), (name) => ({ name })),
    productions,
    precedence: [],
  });
  const isUseful = usefulPart(grammar).productions.length === grammar.productions.length;
  return isUseful && cycles(grammar).nonterminals.length === 0 ? grammar : undefined;
}

/** The classes that the grammar must be in, and must not be in. */
function demands({ target, outside }: GrammarWish): { inside?: ClassId; notInside?: ClassId } {
  const { narrower, wider } = NEIGHBOURS[target];
  return outside ? { inside: wider, notInside: target } : { inside: target, notInside: narrower };
}

function fulfils(analysis: Analysis, wish: GrammarWish): boolean {
  const { target, outside } = wish;
  const { inside, notInside } = demands(wish);
  if (notInside && verdictOf(analysis, notInside).member !== false) return false;
  if (inside && verdictOf(analysis, inside).member !== true) return false;
  const table = tableOf(analysis, target);
  if ('missing' in table || table.columns.length > MOST_COLUMNS) return false;
  // An LL(k) grammar can have conflicts in its table, which is the strong one.
  if (!outside && table.conflictCount) return false;
  if (outside && METHODS[target].conflictCount(analysis) > MOST_CONFLICTS) return false;
  if (isLrClassId(target) && lrTable(analysis, target).stateCount > MOST_STATES) return false;
  // Without an empty production, an LL table would make no use of FOLLOW.
  if (CLASSES[target].family === 'll' && !nullableSymbols(analysis.grammar).includes(1)) return false;
  // A grammar for operator precedence that is ambiguous would not repay the work.
  if (target === 'operator' && !outside && verdictOf(analysis, 'lalr').member !== true) return false;
  return listSentences(analysis, FEWEST_SENTENCES).end === 'count';
}

function classesText(wish: GrammarWish): string {
  const { inside, notInside } = demands(wish);
  return [inside && CLASS_TITLES[inside], notInside && `not ${CLASS_TITLES[notInside]}`]
    .filter(Boolean)
    .join(', but ');
}

/** The same wish always gives the same grammar. */
export function inventGrammar(wish: GrammarWish, checkpoint?: Checkpoint): InventedGrammar {
  const { target, outside, seed } = wish;
  // Each class gets its own series from a seed, so that one grammar does not answer two exercises.
  const series = Array.from(`${target}${outside}`).reduce(
    (sum, each) => Math.imul(sum, 31) + each.charCodeAt(0),
    0,
  );
  const roll = seededDice(seed ^ series);
  for (let drafts = 0; drafts < MOST_DRAFTS; drafts++) {
    checkpoint?.('Grammars tried', drafts);
    const draft = draftGrammar(roll);
    const grammar = tidyGrammar(draft);
    if (!grammar || !fulfils(new Analysis(grammar), wish)) continue;
    const [rules, classes] = [draftText(draft), classesText(wish)];
    const command = `lookahead exercise --target ${target}${outside ? ' --outside' : ''} --seed ${seed}`;
    return {
      rules,
      classes,
      text: `// This grammar is ${classes}.\n// ${command}\n%target ${target}\n\n${rules}`,
    };
  }
  throw new LimitError('this seed gave no such grammar. Try another.');
}
