import { doubtActions } from './actions';
import { doubtAngledNames } from './angled-names';
import { doubtAsides } from './asides';
import { doubtBars } from './bars';
import { noteCommentsAsBodies } from './comments';
import { noteCutRuns } from './cut-runs';
import { doubtEbnf } from './ebnf';
import { doubtEbnfOperators } from './ebnf-operators';
import { noteUnwrittenEmpties } from './empties';
import { doubtEndings } from './endings';
import { noteLambdaAsEmpty } from './epsilon';
import { doubtEscapes } from './escapes';
import type { Doubt } from './evidence';
import { noteBrokenHabits } from './habits';
import { doubtHeads } from './heads';
import { doubtJoiners } from './joiners';
import { doubtLabels } from './labels';
import { doubtLayout } from './layout';
import { doubtLists, doubtMarkedEmpty } from './lists';
import { doubtMarkedWords } from './marked-words';
import { doubtOddMarks } from './odd-marks';
import { doubtParameters } from './parameters';
import { doubtPrecedence } from './precedence';
import { doubtProse } from './prose';
import { doubtPunctuation } from './punctuation';
import { doubtRemarks } from './remarks';
import { doubtSeparators } from './separators';
import { doubtShorthands } from './shorthand';
import { doubtSpecifications } from './specifications';
import { doubtSymbols } from './symbols';
import { doubtTangles } from './tangles';
import { doubtTokenRules } from './token-rules';
import { doubtUnconnected } from './unconnected';
import { noteUnusualMarks } from './unusual-marks';
import { noteOptionalMarks, noteUnusualNames } from './unusual-names';

/** A doubt leaves alone what an earlier one has accounted for, so those that name a whole stretch come first. */
export const DOUBTS: readonly Doubt[] = [
  doubtActions,
  doubtTokenRules,
  doubtMarkedEmpty,
  doubtMarkedWords,
  doubtAngledNames,
  doubtLayout,
  doubtShorthands,
  doubtPunctuation,
  doubtSeparators,
  doubtLabels,
  doubtRemarks,
  doubtAsides,
  doubtProse,
  noteCommentsAsBodies,
  doubtBars,
  doubtLists,
  doubtJoiners,
  doubtHeads,
  doubtEndings,
  doubtPrecedence,
  doubtParameters,
  doubtOddMarks,
  doubtEscapes,
  noteOptionalMarks,
  noteCutRuns,
  doubtSymbols,
  noteLambdaAsEmpty,
  doubtSpecifications,
  doubtEbnfOperators,
  doubtEbnf,
  doubtUnconnected,
  noteUnwrittenEmpties,
  // The doubts above know a notation each. These know only what is usual, and so catch the notations that none knows.
  noteBrokenHabits,
  noteUnusualMarks,
  noteUnusualNames,
  doubtTangles,
];
