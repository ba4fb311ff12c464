// A parse's tree and derivation, whole, for a terminal or as JSON.
import type { Grammar } from '../core/grammar/grammar';
import { preorder, type Tree } from '../core/grammar/tree';
import type { Parse } from '../core/machines/common/trace';
import { capitalised } from '../core/util/words';
import type { Parsed } from '../document/parses';
import { type LineAndColumn, lineFinder } from '../text/line-finder';
import { outlineLines } from './tree-lines';
import { type LeafPlaces, leafSpans, leafTexts } from './views/leaf-texts';
import { type Sheet, textSheet } from './views/sheet';
import { derivationLines, type Side } from './views/trace-derivation';

const LONGEST_LEAF = 200;
/** A sentential form keeps this many symbols on either side of those that are new. */
const MOST_AROUND = 100;

/** The tree that a machine has built, with the grammar that it ran on. */
export function builtBy(grammar: Grammar, { converted, tree }: Parse): { grammar: Grammar; tree?: Tree } {
  return converted ?? { grammar, tree };
}

export function parseTreeLines(grammar: Grammar, tree: Tree, parsed: LeafPlaces): Iterable<string> {
  const texts = leafTexts(grammar, [tree], parsed, LONGEST_LEAF);
  const spans = leafSpans(grammar, [tree], parsed);
  const isMissing = (node: Tree): boolean =>
    parsed.isRecovering === true &&
    node.production === undefined &&
    !spans.has(node) &&
    grammar.labels[node.symbol] !== 'error';
  return outlineLines(
    grammar,
    tree,
    (node) => texts.get(node) ?? (isMissing(node) ? '(missing)' : undefined),
  );
}

/** Each sentential form, with the production that leads to it. */
export function sententialForms(
  grammar: Grammar,
  tree: Tree,
  side: Side,
): { form: string; production?: { number: number; text: string } }[] {
  return derivationLines(grammar, [tree], side, [0, Infinity], MOST_AROUND).map(
    ({ before, added, after, production }) => ({
      form: [before, added, after].filter(Boolean).join(' '),
      production,
    }),
  );
}

export function derivationSheet(grammar: Grammar, tree: Tree, side: Side): Sheet {
  const rows = sententialForms(grammar, tree, side).map(({ form, production }, step) => [
    String(step),
    `${production ? '⇒' : ' '} ${form}`,
    production ? `${production.number}. ${production.text}` : '',
  ]);
  return textSheet(`${capitalised(side)} derivation`, ['Step', 'Sentential form', 'Production'], rows);
}

/** In pieces and without recursion, since a list of the text is as deep as it is long. */
export function* parseTreeJson(grammar: Grammar, tree: Tree, parsed: Parsed<Parse>): Iterable<string> {
  const text = parsed.input?.text ?? '';
  const spans = leafSpans(grammar, [tree], parsed);
  const find = advancingFinder(text);
  /** For each node that is open, how many children it still lacks. */
  const lacking: number[] = [];
  for (const node of preorder(tree)) {
    const { symbol, production, children } = node;
    const span = spans.get(node);
    const own = JSON.stringify({
      symbol: grammar.names[symbol],
      production,
      ...(span && { text: text.slice(span.start, span.end), ...find(span.start) }),
    });
    if (children.length > 0) {
      lacking.push(children.length);
      yield `${own.slice(0, -1)},"children":[`;
      continue;
    }
    yield production === undefined ? own : `${own.slice(0, -1)},"children":[]}`;
    while (lacking.length > 0 && --lacking[lacking.length - 1] === 0) {
      lacking.pop();
      yield ']}';
    }
    if (lacking.length > 0) yield ',';
  }
}

/** Lines and columns of offsets that only grow, at a cost that does not depend on the length of a line. */
function advancingFinder(text: string): (offset: number) => LineAndColumn {
  let [passed, place] = [0, { line: 1, column: 1 }];
  return (offset) => {
    // A token may begin between the two halves of a line break.
    const from = text.startsWith('\r\n', passed - 1) && passed > 0 && offset > passed ? passed + 1 : passed;
    const { line, column } = lineFinder(text.slice(from, offset))(offset - from);
    place =
      line === 1
        ? { line: place.line, column: place.column + column - 1 }
        : { line: place.line + line - 1, column };
    passed = offset;
    return place;
  };
}
