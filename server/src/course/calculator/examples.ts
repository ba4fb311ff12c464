import type { Grammar } from '../../core/grammar/grammar';
import { labelsOf } from '../../core/grammar/show';
import { usefulPart } from '../../core/grammar/useful';
import { type ClassId, hasItemLookaheads } from '../../core/methods/common/classes';

const MOST_SYMBOLS = 6;
const DERIVATION_STEPS = 2;

/** A short right-sentential form, and how many of its symbols are a viable prefix that ends inside its handle. */
function sampleForm(grammar: Grammar): { form: number[]; viable: number } {
  let sample = { form: [grammar.start], viable: 1 };
  for (let step = 0; step < DERIVATION_STEPS; step++) {
    const { form } = sample;
    const at = form.findLastIndex((symbol) => !grammar.isTerminal(symbol));
    const rhs = (at < 0 ? [] : usefulPart(grammar).productionsOf[form[at]])
      .map((production) => grammar.productions[production].rhs)
      .filter(({ length }) => form.length + length - 1 <= MOST_SYMBOLS)
      .sort((a, b) => b.length - a.length)
      .at(0);
    if (rhs) sample = { form: form.toSpliced(at, 1, ...rhs), viable: at + Math.ceil(rhs.length / 2) };
  }
  return sample;
}

/** An expression for each function, made of this grammar's symbols. */
export function calculatorExamples(grammar: Grammar, method: ClassId): string[] {
  const typed = (symbols: readonly number[]): string => labelsOf(grammar, symbols).join(' ');
  const { form, viable } = sampleForm(grammar);
  const nonterminal = form.findLast((symbol) => !grammar.isTerminal(symbol)) ?? grammar.start;
  const lookahead = hasItemLookaheads(method) ? `, ${typed([grammar.end])}` : '';
  return [
    `first(${typed(form.slice(0, 3))})`,
    `follow(${typed([nonterminal])})`,
    `closure(${typed([grammar.augmentedStart])} -> . ${typed([grammar.start])}${lookahead})`,
    ...(usefulPart(grammar).isEmpty
      ? []
      : [
          `goto(I0, ${typed([form.at(0) ?? grammar.start])})`,
          `valid(${typed(form.slice(0, viable))})`,
          `handle(${typed(form)})`,
        ]),
  ];
}
