import type { Grammar } from '../../core/grammar/grammar';
import type { AnalysedDocument } from '../../document/document';
import { addDirectives } from '../../notation/common/insertions';
import type { Reading } from '../../notation/common/reading';
import { handwritingOf, notationOf } from '../../notation/registry';
import { textAt } from '../../text/lines';
import { type Fix, type Span, touches } from '../../text/problem';

/** Each candidate costs a walk through the grammar. */
const MOST_CANDIDATES = 20;

function nonterminalsFrom(grammar: Grammar, first: number): Set<number> {
  const reached = new Set([first]);
  for (const symbol of reached)
    for (const production of grammar.productionsOf[symbol])
      for (const next of grammar.productions[production].rhs)
        if (!grammar.isTerminal(next)) reached.add(next);
  return reached;
}

/** Whether the start symbol is the first head only because nothing in the text names one. */
function isStartByDefault({ definition, rules, directives, occurrences }: Reading): boolean {
  const naming = directives.filter(({ name }) => /start|^%name$|^%partial$/.test(name));
  const isNamed = occurrences.some(
    ({ name, span }) => name === definition?.start && naming.some((each) => touches(each.span, span)),
  );
  return !isNamed && rules.at(0)?.head.name === definition?.start;
}

/**
 * Of the unreachable nonterminals, the one from which more can be reached than from the start symbol or any
 * other, and most of the grammar. It comes with the advice and the fix that make it the start symbol.
 */
export function likelyStart(
  { reading, analysis: { grammar } }: AnalysedDocument,
  unreachable: readonly [symbol: number, head: Span][],
): { reaches: ReadonlySet<number>; advice: string; fixes: Fix[] } | undefined {
  if (unreachable.length === 0 || !isStartByDefault(reading)) return undefined;
  const used = new Set(grammar.productions.flatMap(({ lhs, rhs }) => rhs.filter((each) => each !== lhs)));
  const [best, ...rivals] = unreachable
    .toSorted(([a], [b]) => Number(used.has(a)) - Number(used.has(b)))
    .slice(0, MOST_CANDIDATES)
    .map(([symbol, head]) => ({ symbol, head, reaches: nonterminalsFrom(grammar, symbol) }))
    .sort((a, b) => b.reaches.size - a.reaches.size);
  const { reaches, symbol, head } = best;
  const isPlain =
    reaches.size > nonterminalsFrom(grammar, grammar.start).size &&
    reaches.size * 2 > grammar.nonterminals.length &&
    rivals.every((rival) => rival.reaches.size < reaches.size || reaches.has(rival.symbol));
  if (!isPlain) return undefined;
  const isEditable = notationOf(reading).writer !== undefined;
  const line = handwritingOf(reading).start(isEditable ? textAt(reading.text, head) : grammar.names[symbol]);
  return {
    reaches,
    advice: ` The first rule gives the start symbol. To start from ${grammar.labels[symbol]}, add ${line}`,
    fixes: isEditable ? [{ title: `Add ${line}`, edits: [addDirectives(reading, [line])] }] : [],
  };
}
