import * as v from 'valibot';
import type { Analysis } from '../core/grammar/analysis';
import { labelsOf, showSet, showSymbols } from '../core/grammar/show';
import { generatorStates } from '../core/methods/lr/generator-numbers';
import { itemNfa, subsetOf } from '../core/methods/lr/item-nfa';
import { conflictsFromMerging, mergedStates } from '../core/methods/lr/merges';
import type { LrTable } from '../core/methods/lr/table';
import { unlessTooCostly } from '../core/util/limit';
import { followPrefix } from '../document/prefix';
import { notationOf } from '../notation/registry';
import { automatonDiagram, isDrawnWhole, narrowDiagram } from '../report/diagrams/automaton';
import type { Diagram } from '../report/diagrams/diagram';
import { nfaDiagram } from '../report/diagrams/nfa';
import { diagramSvg } from '../report/formats/diagram-svg';
import { type ItemView, stateView, type StateView } from '../report/views/automaton';
import { generatorStateName, stateActionsView } from '../report/views/state-actions';
import { index, indexRange, indicesIn, lrClassId, nothing, query, Refusal } from './query';
import { existingLrTable, existingTable } from './tables';

const MOST_IN_BRIEF = 40;
const MOST_LOOKAHEADS_IN_BRIEF = 10;
/** Past this many LALR(1) states, the LR(1) automaton is built only for the view that asks for it. */
const MOST_STATES_WITH_MERGES = 500;

/** A state of a large grammar has hundreds of items, each with hundreds of lookaheads. */
function brief(view: StateView): StateView & { shortened: boolean } {
  const { items, transitions } = view;
  const hasMany = ({ lookaheads = [] }: ItemView): boolean => lookaheads.length > MOST_LOOKAHEADS_IN_BRIEF;
  const shortened = Math.max(items.length, transitions.length) > MOST_IN_BRIEF || items.some(hasMany);
  return {
    ...view,
    shortened,
    items: items
      .slice(0, MOST_IN_BRIEF)
      .map((item) =>
        hasMany(item)
          ? { ...item, lookaheads: item.lookaheads?.slice(0, MOST_LOOKAHEADS_IN_BRIEF / 2).concat('…') }
          : item,
      ),
    transitions: transitions.slice(0, MOST_IN_BRIEF),
  };
}

function clamped(table: LrTable, state: number): number {
  return Math.min(state, table.stateCount - 1);
}

export function existingNfaDiagram(analysis: Analysis): Diagram {
  existingTable(analysis, { method: 'lr0', view: 'nfa' });
  const diagram = nfaDiagram(analysis.grammar);
  if ('tooLarge' in diagram) throw new Refusal(diagram.tooLarge);
  return diagram;
}

export const automatonQueries = {
  automatonOutline: query(v.object({ method: lrClassId }), ({ reading, analysis }, { method }) => {
    const table = existingLrTable(analysis, method);
    return {
      stateCount: table.stateCount,
      conflictStates: [...table.conflictTerminals.keys()],
      /** The generator whose numbers the states also have. */
      generator: generatorStates(analysis, method) && notationOf(reading).title,
      drawnWhole: isDrawnWhole(table),
      examplePrefix: showSymbols(analysis.grammar, table.prefix(clamped(table, 7))),
    };
  }),

  states: query(
    v.object({ method: lrClassId, range: indexRange, inFull: v.array(index) }),
    (document, params) => {
      const table = existingLrTable(document.analysis, params.method);
      return indicesIn(params.range, table.stateCount).map((state) => {
        const view = stateView(table, state);
        const shown = params.inFull.includes(state) ? { ...view, shortened: false } : brief(view);
        return { ...shown, generatorName: generatorStateName(document, table, state) };
      });
    },
  ),

  /** For each LALR(1) state, the LR(1) states that it stands for; null where there are too many. */
  mergedStates: query(
    v.object({ range: indexRange }),
    ({ analysis }, { range }) => {
      const { stateCount } = existingLrTable(analysis, 'lalr');
      const merged =
        stateCount > MOST_STATES_WITH_MERGES ? undefined : unlessTooCostly(() => mergedStates(analysis));
      if (!merged) return null;
      return indicesIn(range, stateCount).map((state) => ({
        state,
        parts: merged[state],
        newConflicts: labelsOf(analysis.grammar, conflictsFromMerging(analysis, state)),
      }));
    },
    'search',
  ),

  stateActions: query(
    v.object({ method: lrClassId, range: indexRange, inFull: v.array(index) }),
    (document, { method, range, inFull }) => {
      const table = existingLrTable(document.analysis, method);
      return indicesIn(range, table.stateCount).map((state) =>
        stateActionsView(document, table, state, inFull.includes(state)),
      );
    },
  ),

  prefixPath: query(
    v.object({ method: lrClassId, prefix: v.string() }),
    ({ analysis }, { method, prefix }) => {
      const table = existingLrTable(analysis, method);
      const path = followPrefix(table, prefix);
      return {
        ...path,
        labels: path.states.slice(1).map((state) => analysis.grammar.labels[table.accessSymbol(state)]),
      };
    },
  ),

  automatonPicture: query(
    v.object({ method: lrClassId, centre: index, isNarrow: v.optional(v.boolean()) }),
    ({ analysis }, { method, centre, isNarrow }) => {
      const table = existingLrTable(analysis, method);
      const diagram = (isNarrow ? narrowDiagram : automatonDiagram)(table, clamped(table, centre));
      return { svg: diagramSvg(diagram, 'panel'), notes: diagram.notes, steps: diagram.steps };
    },
  ),

  nfaPicture: query(nothing, ({ analysis }) => ({ svg: diagramSvg(existingNfaDiagram(analysis), 'panel') })),

  /** The states of the NFA that make one LR(0) state, and the moves that reach them. */
  nfaSubset: query(v.object({ state: index }), ({ analysis }, params) => {
    const table = existingLrTable(analysis, 'lr0');
    const state = clamped(table, params.state);
    const { origin, moved, closure } = subsetOf(table, state);
    const [from, to] = [moved, closure].map((states) => showSet(states.map(String)));
    const nfa = itemNfa(analysis.grammar);
    return {
      state,
      stateCount: table.stateCount,
      text: `${state === 0 ? '' : `${origin} = ${from}. `}I${state} = ε-closure(${from}) = ${to}`,
      moved,
      closure,
      arrows: [
        ...(state === 0 ? [] : moved.map((each) => [each - 1, each])),
        ...closure.flatMap((each) => nfa.onEpsilon(each).map((next) => [each, next])),
      ],
    };
  }),
};
