import type { Rewriting, StepText } from '../../core/transform/rewriting';
import { symbolsText } from '../../core/transform/wording';
import { abridged } from '../../core/util/words';

/** Of a grammar with more productions than this, a step shows only the rules that it changes, and only so many. */
const MOST_PRODUCTIONS = 80;
const MOST_RULES = 20;
const MOST_SYMBOLS = 60;

interface RuleLine {
  head: string;
  /** `E → E + T | T`. */
  text: string;
  /** A removed rule is shown as it was. */
  change?: 'added' | 'changed' | 'removed';
}

interface StepView extends StepText {
  lines: RuleLine[];
  /** How many rules are not among the lines. */
  moreRules: number;
}

export interface WorkingView {
  steps: StepView[];
  /** How many later steps were only counted. */
  omitted: number;
}

/** A recorded step, with the grammars on its two sides. */
interface ReplayedStep extends StepText {
  before: Rewriting;
  after: Rewriting;
  /** The nonterminals whose rules are new or different. */
  changed: string[];
  removed: string[];
  /** The grammar after it is small enough to be shown whole. */
  isSmall: boolean;
}

export function replayedSteps(rules: Rewriting): ReplayedStep[] {
  let last = rules.fork();
  last.restore(rules.working?.initial ?? rules.save());
  return (rules.working?.steps ?? []).map(({ action, rule, after: state }) => {
    const [before, after] = [last, rules.fork()];
    after.restore(state);
    last = after;
    const names = after.nonterminals;
    return {
      action,
      rule,
      before,
      after,
      changed: names.filter((name) => after.of(name).length > 0 && after.of(name) !== before.of(name)),
      removed: before.nonterminals.filter((name) => !after.isNonterminal(name)),
      isSmall: names.reduce((sum, name) => sum + after.of(name).length, 0) <= MOST_PRODUCTIONS,
    };
  });
}

function ruleText(rules: Rewriting, name: string): string {
  const sides = rules.of(name).map(({ rhs }) =>
    // A terminal | would read as the end of an alternative.
    symbolsText(rules, rhs, MOST_SYMBOLS).replace(/(?<=^| )\|(?= |$)/g, "'|'"),
  );
  if (sides.length === 0) return `${rules.label(name)} has no rule`;
  return `${rules.label(name)} → ${abridged(sides, MOST_PRODUCTIONS).join(' | ')}`;
}

function stepView({ action, rule, before, after, changed, removed, isSmall }: ReplayedStep): StepView {
  const kept = isSmall
    ? after.grammar.definition.nonterminals.map(({ name }) => name)
    : changed.slice(0, MOST_RULES);
  const gone = removed.slice(0, MOST_RULES);
  const changeOf = (name: string): RuleLine['change'] =>
    changed.includes(name) ? (before.isNonterminal(name) ? 'changed' : 'added') : undefined;
  return {
    action,
    rule,
    lines: [
      ...kept.map((name): RuleLine => ({
        head: after.label(name),
        text: ruleText(after, name),
        change: changeOf(name),
      })),
      ...gone.map((name): RuleLine => ({
        head: before.label(name),
        text: ruleText(before, name),
        change: 'removed',
      })),
    ],
    moreRules: after.nonterminals.length - kept.length + removed.length - gone.length,
  };
}

/** The steps that were recorded: each rule applied, and the grammar after it. */
export function workingView(rules: Rewriting): WorkingView {
  return { steps: replayedSteps(rules).map(stepView), omitted: rules.working?.omitted ?? 0 };
}
