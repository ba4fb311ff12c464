import type { Analysis } from '../../grammar/analysis';
import { EPSILON, labelsOf, quoted, showNumbered, showProduction, showSet } from '../../grammar/show';
import { leftmostDerivation } from '../../grammar/tree';
import { unlessTooCostly } from '../../util/limit';
import { memoised } from '../../util/memoised';
import { abridged, listed } from '../../util/words';
import { concluded, rejected, withRemark } from '../common/outcome';
import { emptyLanguageRefusal, endMarkerRefusal } from '../common/refusals';
import { MOST_SYMBOLS } from '../common/run';
import { numbered } from '../common/show';
import type { Account, Machine, Move, ProgramLine, Trace } from '../common/trace';
import { normalFormOf, outOfForm } from './normal-form';
import { cellName, type Filling, type Stretch, Triangle } from '../common/triangle';
import { preferredTrees } from '../earley/preferred';

const MOST_OTHER_WAYS = 3;

type Described = Account & { move: Move };

/** A heading, and then each production on the line of its number. */
const grammarLines = memoised((analysis: Analysis): ProgramLine[] => {
  const grammar = normalFormOf(analysis);
  const isOwn = grammar === analysis.grammar;
  return grammar.productions.map((_, production) =>
    production === 0
      ? { text: isOwn ? 'In normal form:' : 'Its normal form:' }
      : {
          text: showNumbered(grammar, production),
          production: isOwn ? production : undefined,
        },
  );
});

function fillingAccount(triangle: Triangle, { stretch, symbol }: Filling): Described {
  const { grammar, tokens } = triangle;
  const [from, to] = stretch;
  const token = quoted(grammar, tokens[from]);
  if (symbol === undefined) {
    const why =
      to - from === 1
        ? `No production has the right side ${token}.`
        : `Wherever tokens ${from + 1} to ${to} are cut in two, no right side joins a nonterminal of the first part's cell to one of the second's.`;
    return { move: { kind: 'check' }, action: 'leave empty', why };
  }
  const [{ production, split }, ...others] = triangle.ways(symbol, stretch);
  const parts = (at: number): string[] => [cellName([from, at]), cellName([at, to])];
  const sides = labelsOf(grammar, grammar.productions[production].rhs);
  const grounds =
    split === undefined
      ? `Token ${to} is ${token}`
      : parts(split)
          .map((cell, side) => `${sides[side]} is in ${cell}`)
          .join(' and ');
  const more = others.map(
    (way) => `by ${way.production}${way.split === undefined ? '' : ` from ${parts(way.split).join(' ')}`}`,
  );
  const also = more.length === 0 ? '' : ` It also gets there ${listed(more, 'and', MOST_OTHER_WAYS)}.`;
  return {
    move: { kind: split === undefined ? 'scan' : 'complete', production },
    action: `add ${grammar.labels[symbol]} by ${production}: ${showProduction(grammar, production)}`,
    why: `${grounds}, so ${numbered(grammar, production)} puts ${grammar.labels[symbol]} in ${cellName(stretch)}.${also}`,
    line: production,
  };
}

function lastAccount({ grammar, tokens }: Triangle, isAccepted: boolean): Described {
  const start = grammar.labels[grammar.start];
  const finding =
    tokens.length === 0
      ? `The empty sentence has no triangle, and ${start} → ε is ${isAccepted ? 'a' : 'no'} production`
      : `The start symbol ${start} is ${isAccepted ? '' : 'not '}in ${cellName([0, tokens.length])}, the cell of the whole sentence`;
  const kind = isAccepted ? 'accept' : 'error';
  return { move: { kind }, action: kind, why: `${finding}: ${isAccepted ? 'accept' : 'reject'}.` };
}

function run(analysis: Analysis, tokens: readonly number[]): Trace {
  const grammar = normalFormOf(analysis);
  const triangle = new Triangle(grammar, tokens, analysis.checkpoint);
  const { fillings } = triangle;
  const whole: Stretch = [0, tokens.length];
  const found = triangle.tree(grammar.start, whole);
  const outcome = found ? concluded('accepted') : rejected(analysis, tokens, { position: tokens.length });
  const fault = outOfForm(analysis.grammar);
  // The conversion cannot be undone on a tree, so the tree in the user's own rules is Earley's.
  const tree =
    fault === undefined
      ? found
      : found && unlessTooCostly(() => preferredTrees(analysis, tokens).trees.at(0));

  const cellsOf = (stretch: Stretch, index: number, most: number): string[] => {
    if (tokens.length === 0) return ['', EPSILON, ''];
    const held = [...triangle.at(stretch)].flatMap(([symbol, step]) => (step <= index ? symbol : []));
    return [
      cellName(stretch),
      abridged(labelsOf(grammar, tokens.slice(...stretch)), Math.max(2, most)).join(' '),
      held.length === 0 ? '∅' : showSet(abridged(labelsOf(grammar, held), Math.max(2, most))),
    ];
  };
  return {
    ...(fault === undefined
      ? outcome
      : withRemark(
          outcome,
          `CYK ran on the grammar converted to Chomsky normal form, since (${showProduction(analysis.grammar, fault)}) is not in it.`,
        )),
    columns: ['Cell', 'Tokens', 'Holds'].map((title) => ({ title, keep: 'start', isDrawn: true })),
    stepCount: fillings.length + 1,
    step(index, most = MOST_SYMBOLS) {
      const filling = fillings.at(index);
      const stretch = filling?.stretch ?? whole;
      const { move, ...account } = filling
        ? fillingAccount(triangle, filling)
        : lastAccount(triangle, found !== undefined);
      return {
        ...account,
        // A move's production is taken for one of the user's.
        move: fault === undefined ? move : { kind: move.kind },
        cells: cellsOf(stretch, index, most),
        position: stretch[1],
      };
    },
    forest(index) {
      const { stretch, symbol } = fillings.at(index) ?? { stretch: whole, symbol: grammar.start };
      const root = symbol === undefined ? undefined : triangle.tree(symbol, stretch);
      return { roots: root ? [root] : [], marked: root ? [root] : [], origin: stretch[0] };
    },
    output: (index) => (found && index === fillings.length ? leftmostDerivation(found) : []),
    choiceSteps: [],
    productions: tree ? leftmostDerivation(tree) : [],
    tree,
    converted: fault === undefined ? undefined : { grammar, tree: found },
    triangle,
  };
}

export const cykParser: Machine = {
  title: 'CYK',
  family: 'General',
  program: { title: 'Grammar', lines: grammarLines },
  fillsTriangle: true,
  refusal(analysis) {
    if (outOfForm(analysis.grammar) === undefined) return endMarkerRefusal(analysis);
    const refusal = endMarkerRefusal(analysis) ?? emptyLanguageRefusal(analysis);
    // This throws if the conversion is past its limit.
    if (refusal === undefined) normalFormOf(analysis);
    return refusal;
  },
  run,
};
