// FIRSTk and FOLLOWk, whose members are strings of up to k terminals.
import type { Analysis } from '../../core/grammar/analysis';
import type { Grammar } from '../../core/grammar/grammar';
import { showItem, showSet, showSymbols } from '../../core/grammar/show';
import { productionOfItem, usesOf } from '../../core/grammar/uses';
import { firstK, firstOfSymbols, followK } from '../../core/methods/llk/sets';
import { inOrder, Strings, type Tokens, tokensHeading } from '../../core/methods/llk/strings';
import { abridged } from '../../core/util/words';
import type { Calculation, WorkingLine } from './calculation';

const MOST_LINES = 30;
const MOST_STRINGS_IN_REASON = 24;

function shown(grammar: Grammar, set: ReadonlySet<Tokens>, most = Infinity): string {
  return showSet(abridged(inOrder(grammar, set), most));
}

function calculation(
  grammar: Grammar,
  title: string,
  set: ReadonlySet<Tokens>,
  lines: WorkingLine[],
  notes: string[],
): Calculation {
  const result = [...set]
    .filter((tokens) => tokens !== '')
    .map((tokens) => tokensHeading(grammar, tokens).name);
  return { json: { result: result.sort() }, steps: [{ title, value: shown(grammar, set), lines, notes }] };
}

export function calculateFirstK(analysis: Analysis, symbols: readonly number[], k: number): Calculation {
  const { grammar } = analysis;
  const strings = new Strings(analysis, k);
  const first = firstK(analysis, k);
  const lines: WorkingLine[] = [];
  let soFar: ReadonlySet<Tokens> = new Set(['']);
  for (const symbol of symbols.slice(0, MOST_LINES)) {
    soFar = strings.joined(soFar, first[symbol]);
    const [own, all] = [first[symbol], soFar].map((set) => shown(grammar, set, MOST_STRINGS_IN_REASON));
    const joined = lines.length === 0 ? '' : ` Joined on and cut to ${k} tokens: ${all}.`;
    lines.push({ text: grammar.labels[symbol], why: `gives ${own}.${joined}` });
  }
  const set = firstOfSymbols(strings, first, symbols);
  const notes = symbols.length > MOST_LINES ? [`The working is for the first ${MOST_LINES} symbols.`] : [];
  const { json, steps } = calculation(
    grammar,
    `FIRST${k}(${showSymbols(grammar, symbols)})`,
    set,
    lines,
    notes,
  );
  return { json: { ...json, nullable: set.has('') }, steps };
}

export function calculateFollowK(analysis: Analysis, nonterminal: number, k: number): Calculation {
  const { grammar } = analysis;
  const strings = new Strings(analysis, k);
  const follow = followK(analysis, k);
  const uses = usesOf(grammar)[nonterminal];
  const lines = uses.slice(0, MOST_LINES).map((item): WorkingLine => {
    const { lhs, rhs } = productionOfItem(grammar, item);
    const rest = rhs.slice(grammar.dot(item) + 1);
    const given = strings.joined(firstOfSymbols(strings, firstK(analysis, k), rest), follow[lhs]);
    const source = `${rest.length > 0 ? `FIRST${k}(${showSymbols(grammar, rest)}) joined with ` : ''}FOLLOW${k}(${grammar.labels[lhs]})`;
    return {
      text: showItem(grammar, item + 1),
      production: grammar.itemProduction[item],
      why: `${source} gives ${shown(grammar, given, MOST_STRINGS_IN_REASON)}.`,
    };
  });
  const notes = uses.length > MOST_LINES ? [`The working is for the first ${MOST_LINES} uses.`] : [];
  return calculation(
    grammar,
    `FOLLOW${k}(${grammar.labels[nonterminal]})`,
    follow[nonterminal],
    lines,
    notes,
  );
}
