import { doubtActions } from './actions';
import { doubtAsides } from './asides';
import { doubtBars } from './bars';
import { doubtEbnf, doubtEbnfOperators } from './ebnf';
import { doubtEndings } from './endings';
import { doubtEscapes } from './escapes';
import type { Doubt } from './evidence';
import { doubtHeads } from './heads';
import { doubtJoiners } from './joiners';
import { doubtLayout } from './layout';
import { doubtLists } from './lists';
import { doubtMarkedWords } from './marked-words';
import { doubtOddMarks } from './odd-marks';
import { doubtParameters } from './parameters';
import { doubtPrecedence } from './precedence';
import { doubtProse } from './prose';
import { doubtPunctuation } from './punctuation';
import { doubtRemarks } from './remarks';
import { doubtShorthands } from './shorthand';
import { doubtSpecifications } from './specifications';
import { doubtSymbols } from './symbols';
import { doubtTokenRules } from './token-rules';
import { doubtUnconnected } from './unconnected';

/** The order matters once: the first of them find the prose that `doubtSymbols` leaves alone. */
export const DOUBTS: readonly Doubt[] = [
  doubtActions,
  doubtTokenRules,
  doubtMarkedWords,
  doubtLayout,
  doubtShorthands,
  doubtPunctuation,
  doubtRemarks,
  doubtAsides,
  doubtProse,
  doubtBars,
  doubtLists,
  doubtJoiners,
  doubtHeads,
  doubtEndings,
  doubtPrecedence,
  doubtParameters,
  doubtOddMarks,
  doubtEscapes,
  doubtSymbols,
  doubtSpecifications,
  doubtEbnfOperators,
  doubtEbnf,
  doubtUnconnected,
];
