import type { Analysis } from '../../core/grammar/analysis';
import { showItem, showProduction } from '../../core/grammar/show';
import { type ClassId, isLrClassId } from '../../core/methods/common/classes';
import { lrTable } from '../../core/methods/lr/table';
import { abridged } from '../../core/util/words';

const MOST_ITEMS = 8;

export interface EntryMeaning {
  title: string;
  /** A production, or the kernel of a state. */
  lines: readonly string[];
}

/** What an entry of an LL or LR table stands for: `s7`, `r2`, `acc` or a number; or the state `I7`. Else null. */
export function entryMeaning(analysis: Analysis, method: ClassId, entry: string): EntryMeaning | null {
  const { grammar } = analysis;
  const production = (verb: string, number: number): EntryMeaning | null =>
    number < grammar.productions.length
      ? { title: `${verb} by production ${number}`, lines: [showProduction(grammar, number)] }
      : null;
  if (!isLrClassId(method))
    return /^R?\d+$/.test(entry) ? production('Expand', Number(entry.replace('R', ''))) : null;
  if (entry === 'acc') return { title: 'Accept', lines: [showItem(grammar, grammar.completeItem(0))] };
  if (!/^[srI]?\d+$/.test(entry)) return null;
  const number = Number(entry.replace(/^[srI]/, ''));
  if (entry.startsWith('r')) return production('Reduce', number);
  const table = lrTable(analysis, method);
  if (number >= table.stateCount) return null;
  const kernel = table.items(number).filter((each) => each.kernel);
  return {
    title: entry.startsWith('I')
      ? `State ${number}`
      : `${entry.startsWith('s') ? 'Shift, and go' : 'Go'} to state ${number}`,
    lines: abridged(
      kernel.map(({ item }) => showItem(grammar, item)),
      MOST_ITEMS,
    ),
  };
}
