import { nullableSymbols } from '../core/grammar/deriving';
import type { Grammar } from '../core/grammar/grammar';
import { whyInFirst, whyInFollow, whyNotNullable, whyNullable } from '../core/grammar/set-reasons';
import { firstSets, followSets } from '../core/grammar/sets';
import { labelsOf, quoted, showProduction, showSet } from '../core/grammar/show';
import type { Reason } from '../core/grammar/table';
import { checkSize, type Entries, type Exercise, MOST_QUESTIONS, type Question, remark } from './exercise';
import { EMPTY_STRING, readSymbolSet } from './typed-symbols';

function readYesOrNo(text: string): Entries {
  if (text === '') return { entries: new Set() };
  if (/^(?:y|yes|t|true|1|da|sim|nullable)$/i.test(text)) return { entries: new Set(['yes']) };
  if (/^(?:n|no|f|false|0|nu|n[aã]o|not|not nullable)$/i.test(text)) return { entries: new Set(['no']) };
  return { unreadable: 'Write yes or no.' };
}

function nullableQuestion(grammar: Grammar, symbol: number): Question {
  const label = grammar.labels[symbol];
  const nullable = nullableSymbols(grammar)[symbol] === 1;
  const answer = nullable ? 'yes' : 'no';
  return {
    name: { row: grammar.names[symbol], column: 'nullable' },
    prompt: [label],
    symbol: label,
    expected: new Set([answer]),
    read: (text) => [readYesOrNo(text)],
    hint: () => [
      {
        text: `${label} is nullable if one of these right sides is empty, or holds nullable nonterminals only.`,
        sources: grammar.productionsOf[symbol].map((production) => ({
          text: showProduction(grammar, production),
          production,
        })),
      },
    ],
    solution: () => ({ answer, reasons: (nullable ? whyNullable : whyNotNullable)(grammar, symbol) }),
  };
}

function whyNotMember(grammar: Grammar, set: 'FIRST' | 'FOLLOW', symbol: number, name: string): Reason {
  const label = grammar.labels[symbol];
  if (name === EMPTY_STRING)
    return remark(set === 'FOLLOW' ? 'ε is never in a FOLLOW set.' : `Can ${label} really derive ε?`);
  const member = grammar.symbol(name);
  if (!grammar.isTerminal(member))
    return remark(`${set} holds terminals only, and ${grammar.labels[member]} is a nonterminal.`);
  return remark(
    set === 'FIRST'
      ? `Nothing that ${label} derives begins with ${quoted(grammar, member)}.`
      : `${quoted(grammar, member)} never stands right after ${label} in anything that the start symbol derives.`,
  );
}

function setQuestion(grammar: Grammar, set: 'FIRST' | 'FOLLOW', symbol: number): Question {
  const members = [...(set === 'FIRST' ? firstSets : followSets)(grammar)(symbol)];
  const why = (terminal: number): Reason[] =>
    (set === 'FIRST' ? whyInFirst : whyInFollow)(grammar, symbol, terminal);
  // Books differ on whether FIRST of a nullable symbol holds ε, so both are right.
  const mayHoldEmpty = set === 'FIRST' && nullableSymbols(grammar)[symbol] === 1;
  return {
    name: { row: grammar.names[symbol], column: set },
    prompt: [`${set}(${grammar.labels[symbol]})`],
    symbol: grammar.labels[symbol],
    expected: new Set(members.map((member) => grammar.names[member])),
    read: (text) =>
      readSymbolSet(grammar, text).map((reading) =>
        'entries' in reading && mayHoldEmpty
          ? { entries: new Set([...reading.entries].filter((entry) => entry !== EMPTY_STRING)) }
          : reading,
      ),
    hint({ wrong, missing }) {
      if (wrong.length > 0) return [whyNotMember(grammar, set, symbol, wrong[0])];
      const sources = why(grammar.symbol(missing[0])).flatMap((reason) => reason.sources);
      return sources.some(({ production }) => production > 0)
        ? [{ text: 'A terminal is missing. It gets there through:', sources }]
        : [remark('What comes after the start symbol, once the whole input has been read?')];
    },
    solution: () => ({ answer: showSet(labelsOf(grammar, members)), reasons: [] }),
  };
}

export function setsExercise(grammar: Grammar, kind: 'nullable' | 'first' | 'follow'): Exercise {
  const { nonterminals } = grammar;
  checkSize(nonterminals.length, 'nonterminal', MOST_QUESTIONS);
  if (kind === 'nullable') {
    return {
      instructions: 'Can the nonterminal derive ε?',
      questions: nonterminals.map((symbol) => nullableQuestion(grammar, symbol)),
    };
  }
  const note =
    kind === 'first'
      ? 'For a nullable nonterminal you may add ε.'
      : `${grammar.labels[grammar.end]} is the end of the input.`;
  return {
    instructions: `Write the terminals in any order, with blanks or commas between them. ${note}`,
    questions: nonterminals.map((symbol) =>
      setQuestion(grammar, kind === 'first' ? 'FIRST' : 'FOLLOW', symbol),
    ),
  };
}
