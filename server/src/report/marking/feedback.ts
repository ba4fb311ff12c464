import type { Analysis } from '../../core/grammar/analysis';
import { labelsOf } from '../../core/grammar/show';
import { usefulPart } from '../../core/grammar/useful';
import type { Agreement, Comparison, Difference } from '../../core/language/compare';
import { CLASS_TITLES, type ClassId } from '../../core/methods/common/classes';
import { notIn } from '../../core/methods/common/method';
import { emptyLanguage, METHODS, verdictOf } from '../../core/methods/registry';
import { unlessTooCostly } from '../../core/util/limit';
import { counted, listed } from '../../core/util/words';
import { type AnalysedDocument, spanOfPlace } from '../../document/document';
import { lineFinder } from '../../text/line-finder';
import { causeOfDifference, sentenceText, sidesOf } from '../comparison';
import { RAISE_BUDGET } from '../views/sentences';

interface Feedback {
  /** Null where a budget ran out first. */
  verdict: boolean | null;
  text: string;
}

/** The right rules in another order have another start symbol. */
function otherStart({ grammar: model }: Analysis, { grammar }: Analysis): string | undefined {
  const meant = grammar.find(model.names[model.start]);
  const isUsual = meant === undefined || meant === grammar.start || grammar.isTerminal(meant);
  // A new start symbol above the old one is part of many right answers.
  if (isUsual || model.find(grammar.names[grammar.start]) === undefined) return undefined;
  return `Its start symbol is ${grammar.labels[grammar.start]}, not ${grammar.labels[meant]}.`;
}

function differenceFeedback(difference: Difference, reference: Analysis, answer: Analysis): Feedback {
  const [owner, other] = sidesOf(
    difference,
    { name: 'The reference', analysis: reference },
    { name: 'The answer', analysis: answer },
  );
  const sentence =
    difference.sentence.length === 0
      ? 'the empty sentence'
      : `“${sentenceText(owner.analysis.grammar, difference)}”`;
  const fault =
    owner.analysis === answer
      ? `Derives ${sentence}, which the reference does not.`
      : `Does not derive ${sentence}, which the reference does.`;
  const cause = otherStart(reference, answer) ?? causeOfDifference(difference, owner, other);
  return { verdict: false, text: cause === undefined ? fault : `${fault} ${cause}` };
}

function agreementFeedback(
  { checkedLength, sentenceCount, cutShort, probed }: Agreement,
  mustProbe: boolean,
): Feedback {
  const length = counted(checkedLength, 'token');
  if (cutShort || (mustProbe && probed !== 'all')) {
    return {
      verdict: null,
      text: `Language not decided: no difference up to ${length}, and then the budget ran out. ${RAISE_BUDGET}`,
    };
  }
  if (sentenceCount === 0)
    return {
      verdict: null,
      text: `Language not decided: neither grammar has a sentence of up to ${length}.`,
    };
  return { verdict: true, text: `Same sentences up to ${length}.` };
}

/** `triesLonger` says that sentences past the length were to be tried as well. */
export function languageFeedback(
  found: Comparison,
  reference: Analysis,
  answer: Analysis,
  triesLonger: boolean,
): Feedback {
  if (found.differ) return differenceFeedback(found, reference, answer);
  // No budget would let longer sentences be tried on rules that hold the end marker.
  const writesEnd = [reference, answer].some(({ grammar }) => grammar.itemSymbol.includes(grammar.end));
  return agreementFeedback(found, triesLonger && !writesEnd);
}

export function classFeedback({ analysis, reading }: AnalysedDocument, id: ClassId): Feedback {
  const { member, reason, withPrecedence } = verdictOf(analysis, id);
  const title = CLASS_TITLES[id];
  if (member === null) return { verdict: null, text: `Is it ${title}? ${reason}` };
  if (member)
    return {
      verdict: true,
      text: `It is ${title}${withPrecedence ? ', but only by its precedence declarations' : ''}.`,
    };
  const finding = emptyLanguage(analysis)
    ? undefined
    : unlessTooCostly(() => METHODS[id].conflicts(analysis, 1).findings.at(0));
  if (!finding) return { verdict: false, text: `Not ${title}. ${reason}` };
  const { line } = lineFinder(reading.text)(spanOfPlace(reading, finding.at).start);
  return { verdict: false, text: notIn(id, `on line ${line}, ${finding.statement}`) };
}

/** What could make the marks be about another grammar than the student meant. */
export function readingFeedback(
  { reading, analysis: { grammar }, others }: AnalysedDocument,
  differs: boolean,
): string[] {
  // A slight doubt is worth telling where it may be the cause.
  const doubts = reading.problems.filter(
    ({ severity, code }) => severity === 'warning' || (differs && code !== 'reading'),
  );
  const useful = usefulPart(grammar);
  const useless = useful.isEmpty ? [] : grammar.nonterminals.filter((symbol) => !useful.hasSymbol(symbol));
  const warned = ({ span, message }: (typeof doubts)[number]): string =>
    `Read with ${counted(doubts.length, 'warning')}. Line ${lineFinder(reading.text)(span.start).line}: ${message}`;
  return [
    ...(useless.length > 0 ? [`No sentence uses ${listed(labelsOf(grammar, useless), 'or', 4)}.`] : []),
    ...(others?.length ? [`Only the first of the file's ${others.length + 1} grammars was marked.`] : []),
    ...doubts.slice(0, 1).map(warned),
  ];
}
