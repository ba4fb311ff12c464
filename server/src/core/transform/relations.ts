import { Analysis } from '../grammar/analysis';
import { cycles } from '../grammar/recursion';
import { compareGrammars } from '../language/compare';
import { CLASS_TITLES } from '../methods/common/classes';
import { shapeFaults } from '../methods/precedence/faults';
import { verdictOf } from '../methods/registry';
import { memoised } from '../util/memoised';
import { counted } from '../util/words';
import { removeUselessAndEmpty } from './chomsky';
import { rewriteIntoLevels } from './levels';
import { operatorsOf } from './operators';
import { type SearchResult, searchWeakGrammar } from './relation-search';
import { CannotRepair, type Rewriting } from './rewriting';
import { splitTails } from './tails';
import { removeUnits } from './unit';
import { CUSTOMARY_RANKS } from './wording';

/** The classes whose relations hold between all symbols. */
type RelationClass = 'simple' | 'weak';

/** Past this many items, the LR(1) verdict may take longer than the search did. */
const MOST_ITEMS_FOR_LR1 = 500;
/** The comparison of the languages gets this share of `limits.search`. */
const COMPARING_SHARE = 0.05;

/** By the grammar that was given: why no grammar was found. Every conflict's fixes would search in vain again. */
const failures = memoised<Analysis, { reason?: string }>(() => ({}));

/** `grammars` are the one that was given, and the one that the search began with. */
function failureReason(
  grammars: readonly Analysis[],
  { tried, isCutShort, obstacles }: SearchResult,
): string {
  const isHard = grammars.every(
    (each) => each.grammar.itemSymbol.length <= MOST_ITEMS_FOR_LR1 && verdictOf(each, 'lr1').member === false,
  );
  const end = isCutShort
    ? 'the search stopped at its limit (lookahead.limits.search)'
    : 'no move was left to try';
  return [
    `After ${counted(tried, 'grammar')}, ${end}.`,
    `The best of them still has a conflict. ${obstacles[0].describe()}`,
    isHard
      ? 'The grammar is not even LR(1), as every grammar of this class is: look at its LR(1) conflicts first.'
      : 'There may still be one, but some languages have none.',
  ].join(' ');
}

/** No precedence grammar is ambiguous, so rules such as E → E + E | a get their levels first. */
function withLevels(rules: Rewriting): Rewriting {
  let layered = rules;
  for (const name of rules.nonterminals) {
    if (operatorsOf(layered, name).length === 0) continue;
    const attempt = layered.fork();
    try {
      rewriteIntoLevels(attempt, name);
      layered = attempt;
    } catch (error) {
      if (!(error instanceof CannotRepair)) throw error;
    }
  }
  return layered;
}

function asSimple(weak: Rewriting): Rewriting {
  const neat = weak.fork();
  splitTails(neat, 'symbol');
  if (verdictOf(neat.analysis, 'simple').member) return neat;
  splitTails(weak, 'tail');
  return weak;
}

/** Each move keeps the language and the search has seen the class. A slip in either must still never reach the user. */
function checkResult({ grammar, limits, checkpoint }: Analysis, result: Analysis, id: RelationClass): void {
  const given = new Analysis(grammar, { ...limits, search: limits.search * COMPARING_SHARE }, checkpoint);
  const lesser = new Analysis(result.grammar, given.limits, checkpoint);
  if (verdictOf(result, id).member && !compareGrammars(given, lesser).differ) return;
  throw new CannotRepair(
    `The ${CLASS_TITLES[id]} grammar that was found failed its check, so it is not shown.`,
  );
}

/**
 * The recipe for simple and weak precedence: no empty productions or cycles, then a search for a weak precedence
 * grammar, which can always be made simple precedence. Where the search fails, none of its moves is kept.
 */
export function towardsPrecedence(rules: Rewriting, id: RelationClass): void {
  const given = rules.analysis;
  if (verdictOf(given, id).member) return;
  const title = CLASS_TITLES[id];
  removeUselessAndEmpty(rules);
  if (cycles(rules.grammar).nonterminals.length > 0) removeUnits(rules);
  const faults = shapeFaults(rules.grammar, id);
  if (faults.length > 0) {
    rules.remark(() => [
      faults.some(({ kind }) => kind === 'empty')
        ? `The empty sentence is in the language, so no grammar for it is ${title}.`
        : `A rule uses the end marker, which ${title} does not allow.`,
    ]);
    return;
  }
  const failure = failures(given);
  if (failure.reason === undefined) {
    const layered = withLevels(rules);
    const found = searchWeakGrammar(layered);
    if (found.obstacles.length === 0) {
      rules.adopt(id === 'simple' ? asSimple(found.best) : found.best);
      checkResult(given, rules.analysis, id);
      if (layered !== rules) rules.remark(() => [CUSTOMARY_RANKS]);
      return;
    }
    failure.reason = failureReason([given, layered.analysis], found);
  }
  rules.remark(() => [`No ${title} grammar was found for this language. ${failure.reason ?? ''}`]);
}
