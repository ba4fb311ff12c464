import type { Analysis } from '../grammar/analysis';
import type { ClassId } from '../methods/common/classes';
import { LimitError, withinLimits } from '../util/limit';
import { memoisedBy } from '../util/memoised';
import type { Machine, NoTrace } from './common/trace';
import { cykParser } from './cyk/parser';
import { undecided } from './earley/step-limit';
import { earleyParser } from './general/earley';
import { ll1AbstractMachine } from './ll/ll1-machine';
import { llkParser } from './ll/llk-parser';
import { ll1Parser } from './ll/parser';
import { predictiveMachine } from './ll/predictive-machine';
import { recursiveDescent } from './ll/recursive-descent';
import { lrParser } from './lr/parser';
import { bottomUpBacktracking } from './nondeterministic/bottom-up';
import { predictiveAutomaton } from './nondeterministic/predictive';
import { shiftReduceAutomaton } from './nondeterministic/shift-reduce';
import { topDownBacktracking } from './nondeterministic/top-down';
import { precedenceParser } from './precedence/parser';

export type MachineId =
  | ClassId
  | 'predictive'
  | 'top-down'
  | 'predictive-machine'
  | 'll1-machine'
  | 'recursive-descent'
  | 'shift-reduce'
  | 'bottom-up'
  | 'earley'
  | 'cyk';

/** The registry, in the order in which the machines are offered. Every class has its parser under its own id. */
export const MACHINES: Record<MachineId, Machine> = {
  ll1: ll1Parser,
  ll2: llkParser('ll2'),
  ll3: llkParser('ll3'),
  'll1-machine': ll1AbstractMachine,
  'recursive-descent': recursiveDescent,
  predictive: predictiveAutomaton,
  'predictive-machine': predictiveMachine,
  'top-down': topDownBacktracking,
  lr0: lrParser('lr0'),
  slr: lrParser('slr'),
  lalr: lrParser('lalr'),
  ielr: lrParser('ielr'),
  lr1: lrParser('lr1'),
  operator: precedenceParser('operator'),
  simple: precedenceParser('simple'),
  weak: precedenceParser('weak'),
  'shift-reduce': shiftReduceAutomaton,
  'bottom-up': bottomUpBacktracking,
  earley: earleyParser,
  cyk: cykParser,
};

export const MACHINE_IDS = Object.keys(MACHINES) as MachineId[];

/** Why a machine cannot run on the grammar, whatever the sentence. */
export const obstacleTo = memoisedBy((analysis: Analysis, id: MachineId): NoTrace | undefined => {
  const refusal = withinLimits(() => MACHINES[id].refusal(analysis));
  if (refusal instanceof LimitError) return undecided(refusal.message);
  return refusal === undefined ? undefined : { verdict: 'refused', message: refusal };
});
