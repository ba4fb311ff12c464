import { CLASS_TITLES } from '../../core/methods/common/classes';
import {
  outcomeOf,
  transform,
  type Transformation,
  type TransformationName,
  TRANSFORMATIONS,
} from '../../core/transform';
import { CannotRepair, Rewriting } from '../../core/transform/rewriting';
import { memoised } from '../../core/util/memoised';
import type { AnalysedDocument } from '../../document/document';
import { editsFor } from '../../edit/rules';
import { namingOf } from '../../edit/rules/spelling';
import { notationOf } from '../../notation/registry';
import type { Edit, Fix } from '../../text/problem';

export const ACTION_KINDS = ['quickfix', 'refactor.extract', 'refactor.inline', 'refactor.rewrite'] as const;
export type ActionKind = (typeof ACTION_KINDS)[number];

export interface Repair {
  /** None where there is nothing to change. */
  edits: Edit[];
  /** It does less than its title promises; this goes after the title. */
  shortfall?: string;
}

/** A repair by name, which is cheap. Working it out is not, and may end in CannotRepair. */
export interface Offer {
  /** The same for the same repair of one text. */
  id: string;
  title: string;
  /** Never the preferred fix: it hides a problem, or is a matter of taste. */
  isAside?: boolean;
  /** Its edits are known already. */
  isReady?: boolean;
  /** Why it has no edits, and is shown in the panel to be applied by hand. */
  byHand?: string;
  /** It rewrites the whole grammar. */
  isSweeping?: boolean;
  work(): Repair;
}

/** The grammar as it is written, for questions about it. Nothing may change this one. */
export const rulesOf = memoised(({ analysis }: AnalysedDocument) => new Rewriting(analysis));

export function readyOffer({ title, edits }: Fix): Offer {
  return { id: JSON.stringify([title, edits.at(0)]), title, isReady: true, work: () => ({ edits }) };
}

/** The edits for rules that have been transformed. It may throw CannotRepair. */
export function repairOf(
  { reading }: AnalysedDocument,
  rules: Rewriting,
  { aim, expandsEbnf }: Transformation,
): Repair {
  const outcome = aim && outcomeOf(rules, aim);
  if (!rules.isChanged && !expandsEbnf) {
    if (rules.notes.length > 0) throw new CannotRepair(rules.notes.join(' '));
    if (aim && !outcome?.reached)
      throw new CannotRepair(
        `No step that Lookahead knows brings this grammar nearer to ${CLASS_TITLES[aim]}.`,
      );
    return { edits: [] };
  }
  const edits = editsFor(reading, rules, expandsEbnf);
  if (aim && !outcome?.reached)
    return {
      edits,
      shortfall: `${outcome?.reached === null ? 'may not be' : 'will still not be'} ${CLASS_TITLES[aim]}`,
    };
  return { edits, shortfall: rules.notes.length > 0 && !aim ? 'only in part' : undefined };
}

export function transformationOffer(
  document: AnalysedDocument,
  id: string,
  transformation: Transformation,
): Offer {
  const work = (): Repair => {
    const rules = new Rewriting(document.analysis, namingOf(document.reading));
    transform(rules, transformation);
    return repairOf(document, rules, transformation);
  };
  return { id, title: transformation.title, work };
}

/** A transformation of the whole grammar. Among actions, only that which removes rules has a chance. */
export function sweepingOffers(document: AnalysedDocument, ...names: TransformationName[]): Offer[] {
  return names
    .filter((name) => name === 'useless' || !notationOf(document.reading).writer?.hasCode(document.reading))
    .map((name) => ({ ...transformationOffer(document, name, TRANSFORMATIONS[name]), isSweeping: true }));
}
