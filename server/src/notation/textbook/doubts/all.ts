import { doubtActions } from './actions';
import { doubtBars } from './bars';
import { doubtEbnf, doubtEbnfOperators } from './ebnf';
import { doubtEndings } from './endings';
import type { Doubt } from './evidence';
import { doubtHeads } from './heads';
import { doubtLayout } from './layout';
import { doubtLists } from './lists';
import { doubtParameters } from './parameters';
import { doubtPrecedence } from './precedence';
import { doubtProse } from './prose';
import { doubtPunctuation } from './punctuation';
import { doubtRemarks } from './remarks';
import { doubtShorthands } from './shorthand';
import { doubtSpecifications } from './specifications';
import { doubtSymbols } from './symbols';
import { doubtTokenRules } from './token-rules';

/** The order matters once: the first of them find the prose that `doubtSymbols` leaves alone. */
export const DOUBTS: readonly Doubt[] = [
  doubtActions,
  doubtLayout,
  doubtShorthands,
  doubtPunctuation,
  doubtRemarks,
  doubtProse,
  doubtBars,
  doubtLists,
  doubtHeads,
  doubtEndings,
  doubtPrecedence,
  doubtParameters,
  doubtTokenRules,
  doubtSymbols,
  doubtSpecifications,
  doubtEbnfOperators,
  doubtEbnf,
];
