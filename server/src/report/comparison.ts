import type { Analysis } from '../core/grammar/analysis';
import type { Grammar } from '../core/grammar/grammar';
import { quotedList } from '../core/grammar/show';
import type { Tree } from '../core/grammar/tree';
import type { Agreement, Difference } from '../core/language/compare';
import { preferredTrees } from '../core/machines/earley/preferred';
import { LimitError, withinLimits } from '../core/util/limit';
import { counted } from '../core/util/words';
import { type AnalysedDocument, type GrammarDocument, isAnalysed } from '../document/document';
import { printSentence } from '../notation/common/sentence';
import { partialReading, RAISE_BUDGET } from './views/sentences';

/** One of the two grammars, under the name that messages give it. */
export interface ComparedGrammar {
  name: string;
  analysis: Analysis;
}

/** The document if all of it was read; else what is wrong with it, to follow its name. */
export function comparable(document: GrammarDocument): AnalysedDocument | string {
  const partial = partialReading(document.reading);
  if (partial) return `has ${partial}`;
  return isAnalysed(document) ? document : 'holds no grammar.';
}

/** The side that derives the sentence, then the one that does not. */
export function sidesOf(
  difference: Difference,
  a: ComparedGrammar,
  b: ComparedGrammar,
): [owner: ComparedGrammar, other: ComparedGrammar] {
  return difference.in === 'A' ? [a, b] : [b, a];
}

export function sentenceText({ definition }: Grammar, { sentence }: Difference): string {
  return printSentence(definition, sentence);
}

/** A cause that lies in the spelling. A terminal spelled another way would otherwise be a riddle. */
export function causeOfDifference(
  { sentence }: Difference,
  owner: ComparedGrammar,
  other: ComparedGrammar,
): string | undefined {
  const { grammar } = other.analysis;
  const missing = [...new Set(sentence)]
    .filter((name) => !grammar.isTerminal(grammar.find(name) ?? Infinity))
    .map((name) => owner.analysis.grammar.symbol(name));
  if (missing.length > 0)
    return `${other.name} has no terminal ${quotedList(owner.analysis.grammar, missing, 'or')}.`;
  const [writesEnd, alsoWritesEnd] = [owner, other].map(({ analysis }) =>
    analysis.grammar.itemSymbol.includes(analysis.grammar.end),
  );
  if (writesEnd !== alsoWritesEnd)
    return `${(writesEnd ? owner : other).name} has the end marker in a rule, where it counts as a token.`;
  return undefined;
}

/** One more thing to say of a difference. */
export function remarkOn(difference: Difference, owner: ComparedGrammar, other: ComparedGrammar): string {
  return (
    causeOfDifference(difference, owner, other) ??
    (difference.shortest === false
      ? 'A shorter sentence may tell them apart too.'
      : 'No shorter sentence tells them apart.')
  );
}

/** The tree of the sentence, unless the parser's budget runs out first. */
export function treeOf({ analysis }: ComparedGrammar, { sentence }: Difference): Tree | undefined {
  const tokens = sentence.map((name) => analysis.grammar.symbol(name));
  const trees = withinLimits(() => preferredTrees(analysis, tokens).trees);
  return trees instanceof LimitError ? undefined : trees.at(0);
}

/** What was checked and what was not, in a sentence or two. It never says more than was checked. */
export function agreementText({ checkedLength, sentenceCount, cutShort, probed }: Agreement): string {
  const checked =
    sentenceCount === 0
      ? 'neither has a sentence that short'
      : Number.isSafeInteger(sentenceCount)
        ? `both derive the same ${sentenceCount === 1 ? 'sentence' : counted(sentenceCount, 'sentence')}`
        : 'both derive the same sentences';
  const longer =
    probed === 'all'
      ? 'Of the longer sentences, one for each production and each pair of productions was checked.'
      : probed === 'some'
        ? 'Few longer sentences were checked, if any.'
        : 'Longer sentences were not checked.';
  const rest = cutShort
    ? `The budget ran out at length ${checkedLength + 1}. ${RAISE_BUDGET} ${longer}`
    : longer;
  return `agree up to length ${checkedLength}: ${checked}. ${rest}`;
}
