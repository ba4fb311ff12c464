import type { Grammar } from '../core/grammar/grammar';
import { findProduction, readSymbolSet } from './typed-symbols';

export const DOTS = /[•·∙.]/g;

export interface TypedItem {
  item: number;
  /** By name. */
  lookaheads?: ReadonlySet<string>;
}

/** Every way to cut a text at one match of a mark. The dot and the comma can be terminals too. */
export function cuts(text: string, mark: RegExp): [string, string][] {
  return Array.from(text.matchAll(mark), ({ index }) => [text.slice(0, index), text.slice(index + 1)]);
}

function readCore(grammar: Grammar, head: number, body: string): number | undefined {
  for (const parts of cuts(body, DOTS)) {
    const found = findProduction(grammar, head, parts);
    if (found) return grammar.firstItem[found.production] + found.firstLength;
  }
  return undefined;
}

/** What stands after an item's arrow: a right side with a dot in it, and for LR(1) a comma and lookaheads. */
export function readItemBody(
  grammar: Grammar,
  head: number,
  body: string,
  withLookaheads: boolean,
): TypedItem | undefined {
  if (!withLookaheads) {
    const item = readCore(grammar, head, body);
    return item === undefined ? undefined : { item };
  }
  for (const [core, rest] of cuts(body, /,/g).reverse()) {
    const item = readCore(grammar, head, core);
    if (item === undefined) continue;
    for (const reading of readSymbolSet(grammar, rest.trim()))
      if ('entries' in reading && reading.entries.size > 0) return { item, lookaheads: reading.entries };
  }
  return undefined;
}
