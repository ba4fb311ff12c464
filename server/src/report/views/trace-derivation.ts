import type { Grammar } from '../../core/grammar/grammar';
import { EPSILON, labelsOf, showProduction, showSymbols } from '../../core/grammar/show';
import { preorder, type Tree } from '../../core/grammar/tree';

/** How many symbols a sentential form shows on either side of those that are new. */
const MOST_AROUND = 24;

export const SIDES = ['leftmost', 'rightmost'] as const;
export type Side = (typeof SIDES)[number];

/** A sentential form, cut around the symbols that its production has put in. */
interface DerivationLine {
  before: string;
  added: string;
  after: string;
  /** Absent in the first line. */
  production?: { number: number; text: string };
}

export function derivationLength(roots: readonly Tree[]): number {
  let length = 1;
  for (const root of roots)
    for (const { production } of preorder(root)) if (production !== undefined) length++;
  return length;
}

/** A node whose production is still open stands for the children that it has so far. */
function phrasesOf(roots: readonly Tree[]): Tree[] {
  const phrases: Tree[] = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.production !== undefined || node.children.length === 0) phrases.push(node);
    else for (const child of node.children.toReversed()) pending.push(child);
  }
  return phrases;
}

/** Some lines of the leftmost or rightmost derivation from the roots of a forest to its leaves. */
export function derivationLines(
  grammar: Grammar,
  roots: readonly Tree[],
  side: Side,
  [from, to]: readonly [number, number],
  mostAround = MOST_AROUND,
): DerivationLine[] {
  const inOrder = <T>(members: readonly T[]): readonly T[] =>
    side === 'leftmost' ? members.toReversed() : members;
  // The form is two stacks that face each other, so the work goes on at their tops.
  const passed: Tree[] = [];
  const pending = [...inOrder(phrasesOf(roots))];
  const near = (stack: readonly Tree[], isLeft: boolean): string => {
    const words = labelsOf(
      grammar,
      stack.slice(-mostAround).map(({ symbol }) => symbol),
    );
    if (stack.length > mostAround) words.unshift('…');
    return (isLeft ? words : words.reverse()).join(' ');
  };
  const around = (): Pick<DerivationLine, 'before' | 'after'> =>
    side === 'leftmost'
      ? { before: near(passed, true), after: near(pending, false) }
      : { before: near(pending, true), after: near(passed, false) };

  const lines: DerivationLine[] = from === 0 ? [{ ...around(), added: '' }] : [];
  for (let index = 1, node = pending.pop(); node && index < to; node = pending.pop()) {
    const { production, children } = node;
    if (production === undefined) {
      passed.push(node);
      continue;
    }
    if (index++ >= from) {
      const added =
        children.length === 0
          ? ''
          : showSymbols(
              grammar,
              children.map(({ symbol }) => symbol),
            );
      lines.push({
        ...around(),
        added,
        production: { number: production, text: showProduction(grammar, production) },
      });
    }
    for (const child of inOrder(children)) pending.push(child);
  }
  return lines.map((line) =>
    line.before + line.added + line.after === '' ? { ...line, added: EPSILON } : line,
  );
}
