import type { Grammar } from '../core/grammar/grammar';
import { labelsOf, showItem, showSet } from '../core/grammar/show';
import type { Reason } from '../core/grammar/table';
import { CLASSES, hasItemLookaheads } from '../core/methods/common/classes';
import type { StateItem } from '../core/methods/lr/lookaheads';
import type { LrTable } from '../core/methods/lr/table';
import { itemSources, stateOrigin } from '../core/methods/lr/views';
import { inQuotes } from '../core/util/words';
import {
  checkSize,
  type AnswerDifference,
  type Entries,
  type Exercise,
  MOST_QUESTIONS,
  type Question,
  remark,
} from './exercise';
import { readItemBody } from './typed-items';
import { firstProduction, freeMarks, splitRule } from './typed-symbols';

/** An entry is an item's number, and for LR(1) a blank and the name of one lookahead. */
function entriesOf(item: number, lookaheads?: Iterable<string>): string[] {
  return lookaheads ? Array.from(lookaheads, (name) => `${item} ${name}`) : [String(item)];
}

function itemOf(entry: string): number {
  return parseInt(entry);
}

/** The items of a duplicate production cannot be told from those of the first, so they count as those. */
function asTyped(grammar: Grammar, item: number): number {
  const production = grammar.itemProduction[item];
  const { lhs, rhs } = grammar.productions[production];
  const first = firstProduction(grammar, lhs, rhs) ?? production;
  return item - grammar.firstItem[production] + grammar.firstItem[first];
}

function readAlternative(
  grammar: Grammar,
  head: number,
  body: string,
  withLookaheads: boolean,
): string[] | undefined {
  const read = readItemBody(grammar, head, body, withLookaheads);
  return read && entriesOf(read.item, read.lookaheads);
}

function readLine(grammar: Grammar, line: string, withLookaheads: boolean): string[] | undefined {
  const rule = splitRule(grammar, line.replace(/^\[(.*)\],?$/, '$1'));
  if (!rule) return undefined;
  const whole = readAlternative(grammar, rule.head, rule.body, withLookaheads);
  if (whole) return whole;
  const alternatives = rule.body
    .split('|')
    .map((body) => readAlternative(grammar, rule.head, body, withLookaheads));
  return alternatives.every((entries) => entries !== undefined) ? alternatives.flat() : undefined;
}

function readItems(grammar: Grammar, text: string, withLookaheads: boolean): Entries {
  const entries = new Set<string>();
  for (const line of text.split(new RegExp(`[\\n${freeMarks(grammar, ';')}]`)).map((each) => each.trim())) {
    const read = line === '' ? [] : readLine(grammar, line, withLookaheads);
    const form = `a production with a dot in it${withLookaheads ? ', then a comma and its lookaheads' : ''}`;
    if (!read && withLookaheads && readLine(grammar, line, false))
      return { unreadable: `${inQuotes(line)} needs a comma and its lookaheads.` };
    if (!read) return { unreadable: `${inQuotes(line)} is not an item of this grammar. An item is ${form}.` };
    for (const entry of read) entries.add(entry);
  }
  return { entries };
}

function itemsHint(
  table: LrTable,
  state: number,
  items: StateItem[],
  { missing, wrong }: AnswerDifference,
): Reason {
  const { grammar } = table;
  const item = itemOf(wrong.at(0) ?? missing[0]);
  const own = items.find((each) => each.item === item);
  if (!own) return remark(`${showItem(grammar, item)} is neither in the kernel, nor added by the closure.`);
  if (state === 0 && own.kernel)
    return remark(
      'The kernel is production 0 with the dot in front, and only the end of the input follows it.',
    );
  if (own.kernel) {
    const [parent, symbol] = [table.parent(state), table.accessSymbol(state)];
    const merged =
      CLASSES[table.id].lookaheads === 'merged'
        ? ' They keep their lookaheads, from every state that leads here.'
        : hasItemLookaheads(table.id)
          ? ' They keep their lookaheads.'
          : '';
    return {
      text: `The kernel is these items of I${parent}, with the dot moved over ${grammar.labels[symbol]}.${merged}`,
      sources: itemSources(grammar, table.itemsBefore(parent, symbol)),
    };
  }
  const { lhs } = grammar.productions[grammar.itemProduction[item]];
  const head = grammar.labels[lhs];
  const lookaheads = own.lookaheads
    ? ` Their lookaheads are FIRST of what follows ${head} here; if that can be empty, also this item's own.`
    : '';
  return {
    text: `${head} stands after a dot, so the closure has each production of ${head} with the dot in front.${lookaheads}`,
    sources: itemSources(
      grammar,
      items.map((each) => each.item).filter((each) => grammar.itemSymbol[each] === lhs),
    ),
  };
}

function stateQuestion(table: LrTable, state: number): Question {
  const { grammar } = table;
  const items = table.items(state);
  const names = (symbols: Iterable<number>): string[] =>
    Array.from(symbols, (symbol) => grammar.names[symbol]);
  return {
    name: { row: String(state), column: 'items' },
    prompt: [state === 0 ? 'I0' : `I${state} = ${stateOrigin(table, state)}`],
    symbol: state === 0 ? undefined : grammar.labels[table.accessSymbol(state)],
    expected: new Set(
      items.flatMap(({ item, lookaheads }) =>
        entriesOf(asTyped(grammar, item), lookaheads && names(lookaheads)),
      ),
    ),
    read: (text) => [readItems(grammar, text, items[0].lookaheads !== undefined)],
    hint: (difference) => [itemsHint(table, state, items, difference)],
    solution: () => ({
      answer: items
        .map(
          ({ item, lookaheads }) =>
            showItem(grammar, item) + (lookaheads ? `, ${showSet(labelsOf(grammar, lookaheads))}` : ''),
        )
        .join('\n'),
      reasons: [],
    }),
  };
}

export function itemsExercise(table: LrTable): Exercise {
  checkSize(table.stateCount, 'state', MOST_QUESTIONS);
  const lookaheads = hasItemLookaheads(table.id) ? ', x y' : '';
  return {
    instructions: `Write each state's items, closure included, one to a line and in any order: A -> a . B c${lookaheads}`,
    questions: Array.from({ length: table.stateCount }, (_, state) => stateQuestion(table, state)),
  };
}
