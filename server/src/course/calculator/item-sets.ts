import type { Analysis } from '../../core/grammar/analysis';
import type { Grammar } from '../../core/grammar/grammar';
import { quoted, quotedList, showItem, showProduction, showSymbols } from '../../core/grammar/show';
import { usefulPart } from '../../core/grammar/useful';
import { CLASS_TITLES, CLASSES, hasItemLookaheads, type LrClassId } from '../../core/methods/common/classes';
import { lr0Collection } from '../../core/methods/lr/collection';
import {
  closeItems,
  moveDot,
  type SetItem,
  setsAlong,
  statesWithCore,
} from '../../core/methods/lr/item-sets';
import { lrTable } from '../../core/methods/lr/table';
import { stateOrigin } from '../../core/methods/lr/views';
import { emptyLanguage } from '../../core/methods/registry';
import { unlessTooCostly } from '../../core/util/limit';
import { counted, listed } from '../../core/util/words';
import { type Calculation, CalculatorError, type CalculatorStep } from './calculation';
import type { SetExpression } from './expression';
import { closureLines, itemLine, mergedLine, MOST_PROOFS, proofsOf, showSetItem } from './item-lines';

/** Past this many LR(0) states, the LR(1) automaton is not built only to give a result its name. */
const MOST_CORES_TO_NAME = 300;
const MOST_ITEMS_IN_TITLE = 3;
const EMPTY_SET = '∅';

interface Value {
  items: readonly SetItem[];
  /** How the title of a call writes it as an argument. */
  name: string;
  /** The state of the method that it is. */
  state?: number;
  /** The step that made it, and those before. */
  steps: CalculatorStep[];
  /** Remarks on how it was read, for the call that it stands in. */
  remarks?: string[];
}

/** Works out the expressions whose value is a set of items. */
class SetCalculator {
  private readonly grammar: Grammar;

  constructor(
    private readonly analysis: Analysis,
    private readonly method: LrClassId,
  ) {
    this.grammar = analysis.grammar;
  }

  valueOf(expression: SetExpression): Value {
    switch (expression.kind) {
      case 'items':
        return this.typed(expression.items, expression.text);
      case 'state':
        return this.state(expression.state);
      case 'closure': {
        const of = this.argument(expression.of);
        return this.closed(`closure(${of.name})`, of, of.items, () => 'given');
      }
      case 'goto':
        return this.goto(this.argument(expression.of), expression.symbol);
      case 'valid':
        return this.valid(expression.symbols);
    }
  }

  /** A state that is only named needs no step of its own. */
  private argument(expression: SetExpression): Value {
    const value = this.valueOf(expression);
    return expression.kind === 'state' ? { ...value, steps: [] } : value;
  }

  private typed(items: SetItem[], text: string): Value {
    const { grammar, method } = this;
    const shown = items.slice(0, MOST_ITEMS_IN_TITLE).map((item) => showSetItem(grammar, item));
    const remarks: string[] = [];
    if (hasItemLookaheads(method) && items.length > 0 && !items[0].lookaheads)
      remarks.push(
        'The items have no lookaheads, so they are LR(0) items. For LR(1), end each with a comma and its lookaheads.',
      );
    if (/\.\s*\./.test(text) && items.some(({ item }) => grammar.names[grammar.itemSymbol[item]] === '.'))
      remarks.push(
        'Of two full stops, the first was taken as the dot. If you meant the second, type it as •.',
      );
    const name = `{ ${[...shown, ...(items.length > shown.length ? ['…'] : [])].join(' ; ')} }`;
    return { items, name: items.length > 0 ? name : EMPTY_SET, steps: [], remarks };
  }

  private needLanguage(): void {
    const empty = emptyLanguage(this.analysis);
    if (empty) throw new CalculatorError(empty);
  }

  private state(state: number): Value {
    const { grammar, method } = this;
    this.needLanguage();
    const table = lrTable(this.analysis, method);
    if (state >= table.stateCount) {
      const states = `${counted(table.stateCount, 'state')}, I0 to I${table.stateCount - 1}`;
      throw new CalculatorError(
        `There is no state I${state}: the ${CLASS_TITLES[method]} automaton has ${states}.`,
      );
    }
    const items = table.items(state);
    const lines = items.map((item) => itemLine(grammar, item, item.kernel ? 'kernel' : 'closure'));
    const step = { title: stateOrigin(table, state), state: { method, state }, lines, notes: [] };
    return { items, name: `I${state}`, state, steps: [step] };
  }

  private goto(from: Value, symbol: number): Value {
    const { grammar } = this;
    const moved = moveDot(grammar, from.items, symbol);
    const title = `goto(${from.name}, ${grammar.labels[symbol]})`;
    const value = this.closed(
      title,
      from,
      moved,
      (item) => `the dot moved in ${showItem(grammar, item - 1)}`,
    );
    const { notes } = value.steps[0];
    if (moved.length === 0) notes.push(`No item of the set has ${quoted(grammar, symbol)} after the dot.`);
    const ofClosure = moveDot(grammar, closeItems(grammar, from.items, 'useful'), symbol);
    if (ofClosure.length > new Set(moved.map(({ item }) => item)).size)
      notes.push(
        'The set is not closed, and goto takes it as it is. With closure(…) around it, there are more items.',
      );
    if (from.state === undefined || CLASSES[this.method].lookaheads !== 'merged') return value;
    const target = lrTable(this.analysis, this.method).target(from.state, symbol);
    return target < 0 || target === value.state ? value : this.mergedInto(value, target);
  }

  /** The goto of an LALR(1) state is a state too, which has the lookaheads of all that is merged into it. */
  private mergedInto({ items, steps: [step, ...before] }: Value, state: number): Value {
    const { grammar, method } = this;
    const whole = new Map(
      lrTable(this.analysis, method)
        .items(state)
        .map((each) => [each.item, each]),
    );
    const lines = items.map((own, index) =>
      mergedLine(grammar, own, whole.get(own.item) ?? own, step.lines[index].why),
    );
    const notes = this.leftOut(items);
    return {
      items: [...whole.values()],
      name: `I${state}`,
      state,
      steps: [{ ...step, state: { method, state }, lines, notes }, ...before],
    };
  }

  private closed(
    title: string,
    from: Value,
    seeds: readonly SetItem[],
    whySeed: (item: number) => string,
  ): Value {
    const { grammar } = this;
    const isUseful = seeds.every(({ item }) =>
      usefulPart(grammar).hasProduction(grammar.itemProduction[item]),
    );
    const items = closeItems(grammar, seeds, isUseful ? 'useful' : 'all');
    const notes = [
      ...(from.remarks ?? []),
      ...(isUseful
        ? this.leftOut(items)
        : ['The set has an item of a useless production, so the closure uses every rule.']),
    ];
    return this.named({ title, lines: closureLines(grammar, items, whySeed), notes }, items, from.steps);
  }

  /** Where a book that keeps useless rules would have more items. */
  private leftOut(items: readonly SetItem[]): string[] {
    const { grammar } = this;
    const expanded = new Set(
      items.map(({ item }) => grammar.itemSymbol[item]).filter((symbol) => symbol >= 0),
    );
    const useless = [...expanded]
      .flatMap((symbol) => grammar.productionsOf[symbol])
      .filter((production) => !usefulPart(grammar).hasProduction(production))
      .map((production) => showProduction(grammar, production));
    if (useless.length === 0) return [];
    return [`As in the tables, the closure leaves out what no sentence uses: ${listed(useless, 'and', 4)}.`];
  }

  private valid(prefix: readonly number[]): Value {
    const { grammar } = this;
    this.needLanguage();
    const sets = setsAlong(grammar, prefix, 'useful', hasItemLookaheads(this.method));
    const items = sets[sets.length - 1];
    const title = `valid(${showSymbols(grammar, prefix)})`;
    if (sets.length <= prefix.length)
      return this.named(
        {
          title,
          lines: [],
          notes: [this.whyNotViable(prefix, sets.length - 1, items), ...this.leftOut(items)],
        },
        [],
        [],
      );
    const proofs = proofsOf(this.analysis, sets);
    const lines = items.map((item, index) => ({
      ...itemLine(grammar, item, ''),
      derivations: proofs[index],
    }));
    const needed = items.reduce((count, { lookaheads }) => count + (lookaheads?.size ?? 1), 0);
    const notes = [
      "A → β • γ is valid for the prefix α β if there is a rightmost derivation S' ⇒* α A w ⇒ α β γ w" +
        (items[0].lookaheads ? ' in which w $ begins with the lookahead.' : '.'),
      ...(needed > MOST_PROOFS
        ? [`The first ${MOST_PROOFS} of ${counted(needed, 'derivation')} are shown.`]
        : []),
      ...this.leftOut(items),
    ];
    return this.named({ title, lines, notes }, items, []);
  }

  private whyNotViable(prefix: readonly number[], viable: number, last: readonly SetItem[]): string {
    const { grammar } = this;
    const next = new Set(last.map(({ item }) => grammar.itemSymbol[item]).filter((symbol) => symbol >= 0));
    const where =
      viable === 0 ? 'At the beginning' : `After ${showSymbols(grammar, prefix.slice(0, viable))}`;
    const instead = next.size === 0 ? 'the parser must reduce' : `comes ${quotedList(grammar, next, 'or')}`;
    return `This is not a viable prefix, so no item is valid for it. ${where} ${instead}, not ${next.size === 0 ? 'go on with ' : ''}${quoted(grammar, prefix[viable])}.`;
  }

  /** Finishes a step with the state that its items are, if they are one. */
  private named(step: CalculatorStep, items: readonly SetItem[], before: CalculatorStep[]): Value {
    const steps = [step, ...before];
    if (items.length === 0) step.value = EMPTY_SET;
    else unlessTooCostly(() => this.identify(step, items));
    const state = step.state?.method === this.method ? step.state.state : undefined;
    return { items, steps, state, name: state === undefined ? step.title : `I${state}` };
  }

  private identify(step: CalculatorStep, items: readonly SetItem[]): void {
    const { analysis } = this;
    const withLookaheads = items[0].lookaheads !== undefined;
    const method =
      withLookaheads === hasItemLookaheads(this.method) ? this.method : withLookaheads ? 'lr1' : 'lr0';
    if (emptyLanguage(analysis)) return;
    if (CLASSES[method].isCostly && lr0Collection(analysis).stateCount > MOST_CORES_TO_NAME) return;
    const table = lrTable(analysis, method);
    const own = new Map(items.map(({ item, lookaheads }) => [item, lookaheads]));
    const similar = statesWithCore(table, items);
    const holds = (state: number, exactly: boolean): boolean =>
      table.items(state).every(({ item, lookaheads }) => {
        const mine = own.get(item);
        return !mine || !lookaheads || mine.equals(exactly ? lookaheads : mine.intersection(lookaheads));
      });
    const state = similar.find((each) => holds(each, true));
    if (state !== undefined) step.state = { method, state };
    if (state !== undefined && method !== this.method)
      step.notes.push(`I${state} is a state of the ${CLASS_TITLES[method]} automaton.`);
    if (
      state === undefined &&
      CLASSES[method].lookaheads === 'merged' &&
      similar.length === 1 &&
      holds(similar[0], false)
    )
      step.notes.push(
        `State I${similar[0]} has these items with more lookaheads, since ${CLASS_TITLES[method]} merges the sets that have the same core.`,
      );
  }
}

export function calculateItems(
  analysis: Analysis,
  expression: SetExpression,
  method: LrClassId,
): Calculation {
  const { steps } = new SetCalculator(analysis, method).valueOf(expression);
  return { json: { result: steps[0].lines.map(({ text }) => text), state: steps[0].state?.state }, steps };
}
