import type { Analysis } from '../../core/grammar/analysis';
import { productiveSymbols } from '../../core/grammar/deriving';
import type { Grammar } from '../../core/grammar/grammar';
import { showProduction, showSymbols } from '../../core/grammar/show';
import { type Handle, handlesOf, isSententialForm } from '../../core/machines/earley/handles';
import { type Calculation, CalculatorError, showDerivation, type WorkingLine } from './calculation';

const MOST_HANDLES = 10;
/** Each place where a handle may end takes a run of Earley's parser. */
const MOST_SYMBOLS = 200;

function handleLine(
  grammar: Grammar,
  form: readonly number[],
  { production, from, forms }: Handle,
): WorkingLine {
  const { lhs, rhs } = grammar.productions[production];
  const atGap = from === 0 ? 'at the beginning' : `after symbol ${from}`;
  const place =
    rhs.length === 0
      ? atGap
      : rhs.length === 1
        ? `at symbol ${from + 1}`
        : `at symbols ${from + 1} to ${from + rhs.length}`;
  return {
    text: showProduction(grammar, production),
    production,
    why: `${place}. Reducing it leaves ${showSymbols(grammar, form.toSpliced(from, rhs.length, lhs))}`,
    derivations: [showDerivation(grammar, forms)],
  };
}

function severalHandles(grammar: Grammar, form: readonly number[], count: number): string {
  const many = count > MOST_HANDLES ? `more than ${MOST_HANDLES}` : String(count);
  const derivesSentence = form.every((symbol) => productiveSymbols(grammar)[symbol]);
  return `This form has ${many} handles, each with its own rightmost derivation${derivesSentence ? ', so the grammar is ambiguous' : ''}.`;
}

function whyNoHandle(analysis: Analysis, form: readonly number[], isRightSentential: boolean): string {
  const { grammar } = analysis;
  const start = grammar.labels[grammar.start];
  if (isRightSentential) return `${start} is the start symbol, so nothing is left to reduce.`;
  const why = isSententialForm(analysis, form, false)
    ? `${start} derives it, but not by always expanding the rightmost nonterminal`
    : `${start} does not derive it at all`;
  return `This is not a right-sentential form, so it has no handle: ${why}.`;
}

export function calculateHandle(analysis: Analysis, form: readonly number[]): Calculation {
  const { grammar } = analysis;
  if (form.length > MOST_SYMBOLS)
    throw new CalculatorError(`The form is past the limit of ${MOST_SYMBOLS} symbols.`);
  const isRightSentential = isSententialForm(analysis, form, true);
  const found = isRightSentential ? handlesOf(analysis, form, MOST_HANDLES + 1) : [];
  const handles = found.slice(0, MOST_HANDLES);
  const lines = handles.map((handle) => handleLine(grammar, form, handle));
  const notes = [
    ...(found.length === 0 ? [whyNoHandle(analysis, form, isRightSentential)] : []),
    ...(found.length > 1 ? [severalHandles(grammar, form, found.length)] : []),
  ];
  const [only] = handles.length === 1 ? handles : [undefined];
  const value = only && showSymbols(grammar, grammar.productions[only.production].rhs);
  return {
    json: { result: lines.map(({ text }) => text), positions: handles.map(({ from }) => from) },
    steps: [{ title: `handle(${showSymbols(grammar, form)})`, value, lines, notes }],
  };
}
