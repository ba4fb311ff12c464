import { append } from '../../../core/util/maps';
import type { Problem, Span } from '../../../text/problem';
import { cite } from '../../common/findings';
import type { TextbookContext } from '../passes/context';
import { hasArrow, isWeak } from '../scan/openings';
import { type Lexeme, type RawRule, runsWithoutBlanks, spanOf, textOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';
import { piecewise } from './token-rules';

/** Two different guesses about one stretch cannot both name its cause. */
const MIN_GUESSES = 2;
/** So many nonterminals that use each other are a grammar, from which another rule can stand apart. */
const MIN_CONNECTED = 3;
/** A token's definition is shorter than a sentence or a line of a program. */
const MIN_PHRASE_TOKENS = 8;
const MAX_BLANKS = 80;
/** Brackets, commas and the operators of EBNF show no pattern. */
const PATTERN_MARK = /[^()[\]{},;?*+]/;
/** Each rule is held against every problem so far. */
const MOST_RULES = 200;

/** Guesses differ by more than the text that they cite. */
function areManyGuesses({ findings }: TextbookContext, span: Span): boolean {
  const wordingOf = ({ code, message }: Problem): string =>
    code === 'undefined-symbol' ? code : message.replace(/"[^"]*"|'[^']*'/g, '').slice(0, 30);
  return new Set(findings.guessesIn(span).map(wordingOf)).size >= MIN_GUESSES;
}

/** The rules of each nonterminal that neither uses another nor is used by one, if the others do. */
function islandsOf(context: TextbookContext): RawRule[][] {
  const connected = new Set<string>();
  for (const { head, body } of context.rules)
    for (const token of body)
      if (token.name !== head.name && context.isNonterminal(token)) connected.add(token.name).add(head.name);
  if (connected.size < MIN_CONNECTED) return [];
  const islands = new Map<string, RawRule[]>();
  for (const rule of context.rules) if (!connected.has(rule.head.name)) append(islands, rule.head.name, rule);
  return [...islands.values()].slice(0, MOST_RULES);
}

/** Prose and programs have `:` and `=` too, and `p->next` has an arrow. */
function isHardlyRule(context: TextbookContext, { head, arrow, body, span }: RawRule): boolean {
  const { findings, style, source } = context;
  if (head.kind === 'angle') return false;
  if (!isWeak(arrow.text)) return arrow.text !== style.arrow && !arrow.gap && body.at(0)?.gap === false;
  if (body.length === 0)
    return /^[ \t]*(?:[\r\n]|$)/.test(source.text.slice(arrow.at + arrow.text.length, arrow.at + MAX_BLANKS));
  const isQuoting = body.some(({ kind }) => kind === 'quoted' || kind === 'set');
  return (
    !isQuoting &&
    body.length >= MIN_PHRASE_TOKENS &&
    !findings.isExplained(body[0].span) &&
    areManyGuesses(context, span)
  );
}

/** A heading, an example or a line of a program may begin like a rule. Then each guess about its parts is wrong. */
function doubtIslands(evidence: Evidence): void {
  const { context } = evidence;
  for (const rules of islandsOf(context)) {
    if (!isHardlyRule(context, rules[0])) continue;
    const [{ head, arrow }] = rules;
    context.findings.doubt(
      `This is read as a rule for ${cite(head.text)}, though it has nothing to do with the other rules. If it is a heading, a remark or an example, put it in /* */.`,
      spanOf([head, arrow]),
      [
        context.commentFix(
          'Make it a comment',
          rules.map(({ span }) => span),
        ),
      ],
    );
    accountFor(
      evidence,
      rules.map((rule) => [rule.head, ...rule.body]),
    );
  }
}

/** Text without a blank or a nonterminal is one thing to its author, most often the pattern of a token. */
function doubtTangledRuns(evidence: Evidence): void {
  const { context, prose } = evidence;
  const isPattern = (run: readonly Lexeme[]): boolean =>
    run.length > 2 &&
    !run.some((token) => token.kind === 'angle' || hasArrow(token) || context.isNonterminal(token)) &&
    (run.some(({ kind }) => kind === 'set') || run.every(({ kind }) => kind !== 'quoted')) &&
    run.some(({ kind, text }) => kind === 'mark' && PATTERN_MARK.test(text));
  const runs = context.rules
    .flatMap(({ body }) => runsWithoutBlanks(body, () => false))
    .filter(isPattern)
    .slice(0, MOST_RULES);
  for (const run of runs) {
    if (run.every((token) => prose.has(token)) || !areManyGuesses(context, spanOf(run))) continue;
    context.findings.doubt(
      `${cite(textOf(run))} is read ${piecewise(context)}. If it describes one token, put a name in its place.`,
      spanOf(run),
    );
    accountFor(evidence, [run]);
  }
}

/** Where the doubts before have made several guesses about one stretch, says only what is sure of it. */
export function doubtTangles(evidence: Evidence): void {
  doubtIslands(evidence);
  if (evidence.context.findings.count >= MIN_GUESSES && !evidence.context.style.unspaced)
    doubtTangledRuns(evidence);
}
