import { append } from '../../../core/util/maps';
import { cite, likeOthers } from '../../common/findings';
import { isCustomaryWord } from '../../common/spellings';
import { last, type Lexeme, spanOf, textOf } from '../scan/tokens';
import { accountFor, type Evidence } from './evidence';

const LABEL_MARK = /^[-:;=<>→⇒#@]+$/;
const WEIGHT = /^[[(]?(?:\d*\.\d+|\d+|prec ?= ?\d+)[\])]?$/;
/** `[0.8]` has five tokens. */
const MAX_WEIGHT_TOKENS = 5;
/** So many alternatives, and this share of them all, show a habit. */
const MIN_LABELLED = 3;
const LABELLED_SHARE = 0.75;
/** One fraction may be a constant. */
const MIN_WEIGHTS = 2;

/** The number that ends an alternative, after a blank and some symbol. */
function weightOf(tokens: readonly Lexeme[]): Lexeme[] | undefined {
  const weight = [MAX_WEIGHT_TOKENS, 3, 2, 1]
    .map((length) => tokens.slice(-length))
    .find((tail) => tail.length < tokens.length && WEIGHT.test(textOf(tail)));
  return weight && (weight[0].gap || weight.length > 2) ? weight : undefined;
}

/** A probabilistic grammar ends each alternative with its weight, `0.8`, `[0.8]` or `1`, and some others with `prec = 1`. */
function doubtWeights(evidence: Evidence): void {
  const { context, alternatives } = evidence;
  if (!/[\s[(.=]\d+[\])]?[ \t]*(?:[|;\r\n]|$)/.test(context.source.text)) return;
  const numbers = alternatives
    .map((tokens) => weightOf(tokens) ?? [])
    .filter((weight) => weight.length > 0 && weight.every((token) => context.isUnsettled(token)));
  const isWhole = (weight: readonly Lexeme[]): boolean => !/[.=]/.test(textOf(weight));
  // A whole number is a terminal, unless nearly every alternative ends with one and digits stand nowhere else.
  // Even then, `S -> S 0 | S 1 | A 1` would be left with no terminal.
  const inWeights = new Set(numbers.flat());
  const others = alternatives.flat().filter((token) => !inWeights.has(token));
  const areAllWeights =
    numbers.length >= Math.max(MIN_LABELLED, alternatives.length * LABELLED_SHARE) &&
    others.every(({ text }) => !/^\d+$/.test(text)) &&
    others.some((token) => !context.isNonterminal(token) && !context.isEmpty(token));
  const weights = areAllWeights ? numbers : numbers.filter((weight) => !isWhole(weight));
  if (weights.length < MIN_WEIGHTS) return;
  context.findings.add(
    'maybe-comment',
    'warning',
    `${cite(textOf(weights[0]))} is read as terminals${likeOthers(weights.length)}. If it is a weight or a rank, put it in /* */.`,
    spanOf(weights[0]),
    [context.commentFix('Make the numbers comments', weights.map(spanOf))],
  );
  accountFor(evidence, weights);
}

/** `E -> E + T : sum` and `E -> E + T r1`: most alternatives end alike, with words that stand nowhere else. */
function doubtNames(evidence: Evidence): void {
  const { context, alternatives, prose } = evidence;
  if (context.style.unspaced) return;
  const counts = new Map<string, number>();
  for (const { name } of alternatives.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
  const isNew = (token: Lexeme): boolean =>
    token.kind === 'word' &&
    counts.get(token.name) === 1 &&
    context.isUnsettled(token) &&
    !prose.has(token) &&
    !isCustomaryWord(token.text);
  const byOpening = new Map<string, Lexeme[][]>();
  for (const tokens of alternatives) {
    const before = tokens.findLastIndex((token) => !isNew(token));
    if (before < 0 || before === tokens.length - 1) continue;
    const stem = /^(\p{L}+)\d+$/u.exec(textOf(tokens.slice(-1)))?.[1];
    if (LABEL_MARK.test(tokens[before].text) && before > 0 && tokens[before].gap)
      append(byOpening, tokens[before].text, tokens.slice(before));
    else if (stem !== undefined) append(byOpening, stem, tokens.slice(-1));
  }
  const least = Math.max(MIN_LABELLED, alternatives.length * LABELLED_SHARE);
  const labels = [...byOpening.values()].find((each) => each.length >= least);
  if (!labels) return;
  context.findings.add(
    'maybe-comment',
    'warning',
    `${cite(textOf(labels[0]))} is read as part of its alternative${likeOthers(labels.length)}. If it is a label or a remark, put it in /* */.`,
    spanOf(labels[0]),
    [context.commentFix('Make them comments', labels.map(spanOf)), context.tokenFix(last(labels[0]))],
  );
  accountFor(evidence, labels);
}

/** Names the number or the name that ends each alternative and is no part of it. */
export function doubtLabels(evidence: Evidence): void {
  doubtWeights(evidence);
  doubtNames(evidence);
}
