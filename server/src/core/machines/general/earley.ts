import type { Analysis } from '../../grammar/analysis';
import { NO_SYMBOL } from '../../grammar/grammar';
import { quoted, showItem } from '../../grammar/show';
import { leftmostDerivation } from '../../grammar/tree';
import { LimitError, withinLimits } from '../../util/limit';
import { concluded, rejected } from '../common/outcome';
import { MOST_SYMBOLS } from '../common/run';
import { INPUT, showInput } from '../common/show';
import type { Account, Machine, Move, Outcome, Trace } from '../common/trace';
import { Chart, NO_ENTRY } from '../earley/chart';
import { treeOfEntry } from '../earley/parse';
import { preferredTrees } from '../earley/preferred';

/** Why an entry was added. */
function entryAccount(chart: Chart, entry: number): Account & { move: Move } {
  const { grammar } = chart.analysis;
  const itemOf = (each: number): string => showItem(grammar, chart.items.values[each]);
  const { previous, cause } = chart.link(entry);
  const production = grammar.itemProduction[chart.items.values[entry]];
  const set = chart.sets.values[entry];
  if (previous === NO_ENTRY) {
    const head = grammar.labels[chart.head(entry)];
    const waiter = chart.waiting[set].get(chart.head(entry))?.[0];
    const why =
      waiter === undefined
        ? 'Set 0 begins with the item that waits for the start symbol.'
        : `${itemOf(waiter)} waits for ${head}, so the productions of ${head} may begin here.`;
    return { move: { kind: 'predict', production }, action: `predict ${head}`, why };
  }
  if (cause === NO_ENTRY) {
    const token = grammar.itemSymbol[chart.items.values[previous]];
    const why =
      token === grammar.end
        ? `The input has ended, and ${itemOf(previous)} waits for the end marker: move its dot.`
        : `Token ${set} is ${quoted(grammar, token)}, which ${itemOf(previous)} of set ${set - 1} waits for: move its dot.`;
    return { move: { kind: 'scan', production }, action: `scan ${grammar.labels[token]}`, why };
  }
  const head = grammar.labels[chart.head(cause)];
  const why = `${itemOf(cause)} is complete, and began in set ${chart.origins.values[cause]}, where ${itemOf(previous)} waits for ${head}: move its dot.`;
  return { move: { kind: 'complete', production }, action: `complete ${head}`, why };
}

/** The sets as a book shows them or, where those are too many, without the items that the next token rules out. */
function chartToShow(analysis: Analysis, tokens: readonly number[]): Chart {
  const plain = withinLimits(
    () => new Chart(analysis, tokens, { plain: true, mostEntries: analysis.limits.steps }),
  );
  return plain instanceof LimitError ? new Chart(analysis, tokens) : plain;
}

/** A step adds one item to a set. The sets are made only if a step is asked for. */
function run(analysis: Analysis, tokens: readonly number[]): Trace {
  const { grammar } = analysis;
  const { trees, remark } = preferredTrees(analysis, tokens, 2);
  const tree = trees.at(0);
  const productions = tree ? leftmostDerivation(tree) : [];
  const outcome: Outcome = tree
    ? { ...concluded('accepted', remark === undefined ? '.' : `. ${remark}`), remark }
    : rejected(analysis, tokens, { position: 0 });
  let shown: Chart | undefined;
  const chart = (): Chart => (shown ??= chartToShow(analysis, tokens));
  const isLast = (index: number): boolean => index === chart().items.length;
  const lastAccount = (): Account & { move: Move } => {
    const { reached } = chart();
    const whole = showItem(grammar, grammar.completeItem(0));
    if (tree)
      return { move: { kind: 'accept' }, action: 'accept', why: `The last set holds ${whole}: accept.` };
    const why =
      reached < tokens.length
        ? `Error: no item of set ${reached} waits for ${quoted(grammar, tokens[reached])}.`
        : `Error: the input has ended, and the last set does not hold ${whole}.`;
    return { move: { kind: 'error' }, action: 'error', why };
  };
  return {
    ...outcome,
    otherTree: trees.at(1),
    columns: [
      { title: 'Set', keep: 'start' },
      { title: 'Item', keep: 'start', hasSymbols: true },
      { title: 'Origin', keep: 'start' },
      INPUT,
    ],
    get stepCount() {
      return chart().items.length + 1;
    },
    step(index, most = MOST_SYMBOLS) {
      const { sets, items, origins, reached } = chart();
      const set = isLast(index) ? reached : sets.values[index];
      const input = showInput(grammar, tokens, set, most);
      if (isLast(index)) return { cells: [String(set), '', '', input], position: set, ...lastAccount() };
      const cells = [
        String(set),
        showItem(grammar, items.values[index]),
        String(origins.values[index]),
        input,
      ];
      return { cells, position: set, ...entryAccount(chart(), index) };
    },
    forest(index) {
      if (isLast(index)) return { roots: tree ? [tree] : [], marked: [] };
      const root = treeOfEntry(chart(), index);
      const item = chart().items.values[index];
      const awaited = grammar.itemSymbol[item] === NO_SYMBOL ? root : root.children[grammar.dot(item)];
      return { roots: [root], marked: [awaited], origin: chart().origins.values[index] };
    },
    output: (index) => (isLast(index) ? productions : []),
    choiceSteps: [],
    productions,
    tree,
  };
}

export const earleyParser: Machine = { title: 'Earley', family: 'General', refusal: () => undefined, run };
