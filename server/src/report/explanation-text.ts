import { type Conflict, quotedLookahead } from '../core/conflicts/examples/conflicts';
import type { Explanation } from '../core/conflicts/examples/explain';
import type { Grammar } from '../core/grammar/grammar';
import { quoted, showItem, showProduction } from '../core/grammar/show';
import { preorder, type Tree } from '../core/grammar/tree';
import { CLASS_TITLES, CLASSES, isLrClassId } from '../core/methods/common/classes';
import { exampleViews, showMarked, shownTree } from './explanation';
import type { Block } from './prose';

const MOST_EXAMPLES_IN_HOVER = 3;
const MOST_TREE_LINES = 40;

/** `State 7 on "+"`: a few words that tell a conflict from the others of its method. */
export function conflictTitle(grammar: Grammar, conflict: Conflict): string {
  const { method, cell, token = 0, fault } = conflict;
  if (fault) return showProduction(grammar, fault.at.production);
  if (isLrClassId(method)) return `State ${cell.row} on ${quoted(grammar, token)}`;
  const row = grammar.symbol(cell.row);
  return CLASSES[method].family === 'll'
    ? `${grammar.labels[row]} on ${quotedLookahead(grammar, conflict)}`
    : `${quoted(grammar, row)} before ${quoted(grammar, token)}`;
}

/** A tree as an outline of its productions, with the point of choice in one of them. */
function productionOutline(grammar: Grammar, explanation: Explanation, index: number): string[] {
  const { point } = explanation.examples[index];
  const depths = new Map<Tree, number>();
  const lines: string[] = [];
  for (const node of preorder(shownTree(explanation, index))) {
    if (node.production === undefined) continue;
    if (lines.length === MOST_TREE_LINES) return [...lines, '…'];
    const depth = depths.get(node) ?? 0;
    for (const child of node.children) depths.set(child, depth + 1);
    const text =
      node === point.node
        ? showItem(grammar, grammar.firstItem[node.production] + point.dot)
        : showProduction(grammar, node.production);
    lines.push('  '.repeat(depth) + text);
  }
  return lines;
}

function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, index) => `    ${(index === 0 ? label : '').padEnd(10)}${line}`);
}

/** For the terminal. */
export function explanationLines(grammar: Grammar, explanation: Explanation): string[] {
  const examples = exampleViews(grammar, explanation).flatMap((view, index) => [
    '',
    `  ${view.title}`,
    ...labelled(
      'Because',
      view.reasons.map(({ text, sources }) =>
        [...sources.map((source) => `(${source.text})`), text].join(' '),
      ),
    ),
    ...labelled('Form', [showMarked(view.form)]),
    ...labelled('Sentence', [showMarked(view.sentence)]),
    ...labelled('Tree', productionOutline(grammar, explanation, index)),
    ...labelled('Note', view.caveat === undefined ? [] : [view.caveat]),
  ]);
  const prose = [explanation.warning, ...explanation.remarks].map((text) => `  ${text}`);
  return [conflictTitle(grammar, explanation.conflict), ...prose, ...examples];
}

/** For a hover, which already shows the warning and has room for few lines: an example, and links to the rest. */
export function explanationBlocks(grammar: Grammar, explanation: Explanation): Block[] {
  const { conflict, proof } = explanation;
  const { method, cell } = conflict;
  const views = exampleViews(grammar, explanation);
  const lines = proof
    ? [`Two trees: ${showMarked(views[proof[0]].form)}`]
    : views
        .slice(0, MOST_EXAMPLES_IN_HOVER)
        .map(({ title, sentence }) => `${title}: ${showMarked(sentence)}`);
  const text = `Show the cause and the fixes (${CLASS_TITLES[method]})`;
  return [
    { kind: 'link', text, target: { tab: 'conflicts', method, view: 'table', cell } },
    ...(lines.length > 0 ? [{ kind: 'code' as const, text: lines.join('\n') }] : []),
  ];
}
