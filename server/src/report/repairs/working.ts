import {
  outcomeOf,
  transform,
  type Transformation,
  type TransformationName,
  TRANSFORMATIONS,
} from '../../core/transform';
import { CannotRepair, Rewriting } from '../../core/transform/rewriting';
import type { AnalysedDocument } from '../../document/document';
import { namingOf } from '../../edit/rules/spelling';
import { type WorkingView, workingView } from '../views/working';
import { repairOf } from './offer';

interface TransformationWorking extends WorkingView {
  name: TransformationName;
  title: string;
  /** What to know about the result, or why there is none. */
  notes: string[];
  /** It reaches what it aims at, and has no reservations. */
  isSuccess: boolean;
  canApply: boolean;
}

/** A transformation step by step, and whether its result can be written into the file. */
export function transformationWorking(
  document: AnalysedDocument,
  name: TransformationName,
): TransformationWorking {
  const transformation: Transformation = TRANSFORMATIONS[name];
  const { title, aim } = transformation;
  const rules = new Rewriting(document.analysis, namingOf(document.reading)).recordSteps();
  const working: TransformationWorking = {
    name,
    title,
    steps: [],
    omitted: 0,
    notes: [],
    isSuccess: false,
    canApply: false,
  };
  try {
    transform(rules, transformation);
    const outcome = aim && outcomeOf(rules, aim);
    Object.assign(working, workingView(rules));
    working.notes.push(...rules.notes);
    if (outcome && rules.isChanged) working.notes.push(outcome.message);
    const { edits, shortfall } = repairOf(document, rules, transformation);
    working.canApply = edits.length > 0;
    working.isSuccess = shortfall === undefined;
    if (!working.canApply) working.notes.push('There is nothing to change.');
  } catch (error) {
    if (!(error instanceof CannotRepair)) throw error;
    if (!working.notes.join(' ').includes(error.message)) working.notes.push(error.message);
  }
  return working;
}
