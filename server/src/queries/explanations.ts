import * as v from 'valibot';
import { causesOf } from '../core/conflicts/causes/grouping';
import { explanationOf } from '../core/conflicts/causes/nature';
import { roundsOf, SET_KINDS } from '../core/grammar/rounds';
import type { ClassId } from '../core/methods/common/classes';
import { LimitError, withinLimits } from '../core/util/limit';
import { allGrammars, type AnalysedDocument, isAnalysed } from '../document/document';
import { causeView, labelledExplanation, labelledGrammar } from '../report/views/causes';
import { warningMethods } from '../report/diagnostics';
import { memberReasons, roundRow } from '../report/explanation-sets';
import { explanationBlocks } from '../report/explanation-text';
import type { Note } from '../report/prose';
import { index, indexRange, indicesIn, nothing, query, Refusal } from './query';

/** The hovers of this many causes of a method get an example, each from this share of a search. */
const MOST_HOVERS = 40;
const SHARE_FOR_A_HOVER = 1 / 8;
const MOST_REASONS = 100;

const setKind = v.picklist(SET_KINDS);

function notesOf(document: AnalysedDocument, method: ClassId): Note[] {
  const { reading, analysis } = document;
  return causesOf(analysis, method)
    .causes.slice(0, MOST_HOVERS)
    .map((cause) => ({
      span: causeView(document, cause, 'quick').span,
      blocks: explanationBlocks(
        labelledGrammar(document),
        labelledExplanation(
          reading,
          explanationOf(analysis, cause, analysis.limits.search * SHARE_FOR_A_HOVER),
        ),
      ),
    }));
}

export const explanationQueries = {
  /** Examples for the conflicts that are diagnostics, to be shown in their hovers. */
  conflictNotes: query(
    nothing,
    (whole): Note[] =>
      allGrammars(whole)
        .filter(isAnalysed)
        .flatMap((document) =>
          warningMethods(document).flatMap((method) => {
            const notes = withinLimits(() => notesOf(document, method));
            return notes instanceof LimitError ? [] : notes;
          }),
        ),
    'idle',
  ),

  /** Why a set of the sets table has a member, given by its label; null if an edit has taken it out. */
  whyMember: query(
    v.object({ nonterminal: v.string(), set: setKind, label: v.string() }),
    ({ analysis: { grammar } }, params) => {
      const found = memberReasons(grammar, params.nonterminal, params.set, params.label);
      return (
        found && {
          ...found,
          reasons: found.reasons.slice(0, MOST_REASONS),
          moreReasons: Math.max(0, found.reasons.length - MOST_REASONS),
        }
      );
    },
  ),

  /** Some rows of a set as they stand after a round, or after the last if there are fewer. */
  setRound: query(v.object({ set: setKind, round: index, rows: indexRange }), ({ analysis }, params) => {
    const { grammar } = analysis;
    const rounds = withinLimits(() => roundsOf(analysis, params.set));
    if (rounds instanceof LimitError) throw new Refusal(`There is no replay: ${rounds.message}.`);
    const round = Math.min(params.round, rounds.count);
    return {
      set: params.set,
      round,
      roundCount: rounds.count,
      rowCount: grammar.nonterminals.length,
      grown: rounds.additions.filter((own) => own.some((addition) => addition.round === round)).length,
      rows: indicesIn(params.rows, grammar.nonterminals.length).map((row) =>
        roundRow(grammar, params.set, rounds, round, grammar.nonterminals[row]),
      ),
    };
  }),
};
