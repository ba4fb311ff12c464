// What CYK adds to a trace, for a terminal or as JSON.
import type { Grammar } from '../core/grammar/grammar';
import { leftmostDerivation } from '../core/grammar/tree';
import type { Parse } from '../core/machines/common/trace';
import type { Triangle } from '../core/machines/common/triangle';
import { textLines } from './formats/text';
import { productionsSheet, tableSheet } from './views/sheet';
import { triangleTable } from './views/triangle';

export function normalFormLines(grammar: Grammar): Iterable<string> {
  const sheet = productionsSheet(grammar);
  // CYK has no use for production 0.
  const rows = [...sheet.rows()].slice(1);
  return textLines({ ...sheet, title: 'The grammar in Chomsky normal form', rows: () => rows });
}

export function triangleLines(triangle: Triangle): Iterable<string> {
  return textLines(tableSheet(triangleTable(triangle)));
}

export function normalFormJson({ grammar, tree }: NonNullable<Parse['converted']>): object {
  const { start, productions } = grammar.definition;
  return {
    start,
    productions: productions.map(({ lhs, rhs }) => ({ lhs, rhs })),
    derivation: tree ? leftmostDerivation(tree) : [],
  };
}

/** By length less one, then by the index of the first token. */
export function triangleJson(triangle: Triangle): string[][][] {
  const { grammar, tokens } = triangle;
  return tokens.map((_, extra) =>
    tokens
      .slice(extra)
      .map((__, from) =>
        Array.from(triangle.at([from, from + extra + 1]).keys(), (symbol) => grammar.names[symbol]),
      ),
  );
}
