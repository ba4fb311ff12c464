import { nullableSymbols } from '../../core/grammar/deriving';
import type { Grammar } from '../../core/grammar/grammar';
import { whyInFollow } from '../../core/grammar/set-reasons';
import { firstSets, followSets } from '../../core/grammar/sets';
import { labelsOf, showSet, showSymbols, sortedNames } from '../../core/grammar/show';
import { followRemark } from '../../core/grammar/views';
import { BitSet } from '../../core/util/bit-set';
import type { Calculation, WorkingLine } from './calculation';

const MOST_MEMBERS_EXPLAINED = 30;

export function calculateFirst(grammar: Grammar, symbols: readonly number[]): Calculation {
  const solid = symbols.findIndex((symbol) => !nullableSymbols(grammar)[symbol]);
  const nullable = solid < 0;
  const set = BitSet.empty(grammar.terminalCount);
  const lines = (nullable ? symbols : symbols.slice(0, solid + 1)).map((symbol, index): WorkingLine => {
    const text = grammar.labels[symbol];
    const hidesRest = index === solid && index < symbols.length - 1;
    if (grammar.isTerminal(symbol)) {
      set.add(symbol);
      return { text, why: `is a terminal, and gives itself.${hidesRest ? ' Nothing after it counts.' : ''}` };
    }
    const own = firstSets(grammar)(symbol);
    set.addAll(own);
    const onward = index < symbols.length - 1 ? ', so the next symbol counts too' : '';
    const rest =
      index === solid
        ? `cannot derive ε${hidesRest ? ', so nothing after it counts' : ''}`
        : `can derive ε${onward}`;
    return { text, why: `gives ${showSet(labelsOf(grammar, own))}. It ${rest}.` };
  });
  const notes = nullable
    ? ['The whole string can derive ε, so a book that puts ε in FIRST has it here too.']
    : [];
  const title = `FIRST(${showSymbols(grammar, symbols)})`;
  return {
    json: { result: sortedNames(grammar, set), nullable },
    steps: [{ title, value: showSet(labelsOf(grammar, set)), lines, notes }],
  };
}

export function calculateFollow(grammar: Grammar, nonterminal: number): Calculation {
  const members = [...followSets(grammar)(nonterminal)];
  const reasons = members
    .slice(0, MOST_MEMBERS_EXPLAINED)
    .flatMap((terminal) => whyInFollow(grammar, nonterminal, terminal));
  const lines = reasons.map(({ text, sources }) => ({ text: '', ...sources.at(0), why: text }));
  const remark = followRemark(grammar, [nonterminal]);
  const notes = [
    ...(members.length > MOST_MEMBERS_EXPLAINED
      ? [`The working is for the first ${MOST_MEMBERS_EXPLAINED} members.`]
      : []),
    ...(remark === undefined ? [] : [remark]),
  ];
  const title = `FOLLOW(${grammar.labels[nonterminal]})`;
  return {
    json: { result: sortedNames(grammar, members) },
    steps: [{ title, value: showSet(labelsOf(grammar, members)), lines, notes }],
  };
}
