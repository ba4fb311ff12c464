import { RULES_LEFT_OUT } from '../grammar/show';
import { usefulPart } from '../grammar/useful';
import { CLASS_TITLES, type ClassId } from '../methods/common/classes';
import { emptyLanguage, verdictOf } from '../methods/registry';
import { LimitError } from '../util/limit';
import { toChomskyForm } from './chomsky';
import { removeEmpty } from './epsilon';
import { leftFactor } from './left-factor';
import { removeLeftRecursion } from './left-recursion';
import { rewriteIntoLevels } from './levels';
import { towardsLl1 } from './ll1';
import { toOperatorForm } from './operator-form';
import { operatorsOf } from './operators';
import { towardsPrecedence } from './relations';
import { CannotRepair, type Rewriting } from './rewriting';
import { removeUnits } from './unit';
import { removeUseless, unproductiveNames, unreachedFrom } from './useless';
import { namesText } from './wording';

export interface Transformation {
  title: string;
  run(rules: Rewriting): void;
  /** The class that it tries to reach, and may not. */
  aim?: ClassId;
  /** It writes out the nonterminals that stand for EBNF constructs. */
  expandsEbnf?: boolean;
  /** It works on the rules as they are written, and so on a fragment that derives no sentence, as books print them. */
  takesFragments?: boolean;
}

/** The transformations of a whole grammar, by their public names. */
export const TRANSFORMATIONS = {
  'left-recursion': { title: 'Remove all left recursion', run: (rules) => removeLeftRecursion(rules) },
  'left-factor': { title: 'Left-factor all rules', run: (rules) => leftFactor(rules), takesFragments: true },
  useless: { title: 'Remove all useless rules', run: (rules) => removeUseless(rules, true) },
  epsilon: { title: 'Remove empty productions', run: removeEmpty },
  unit: { title: 'Remove unit productions', run: removeUnits },
  'operator-form': { title: 'Bring the grammar into operator form', run: toOperatorForm },
  chomsky: { title: 'Bring the grammar into Chomsky normal form', run: toChomskyForm },
  ll1: { title: 'Rewrite the grammar for LL(1)', run: towardsLl1, aim: 'll1' },
  weak: {
    title: 'Rewrite the grammar for weak precedence',
    run: (rules) => towardsPrecedence(rules, 'weak'),
    aim: 'weak',
  },
  simple: {
    title: 'Rewrite the grammar for simple precedence',
    run: (rules) => towardsPrecedence(rules, 'simple'),
    aim: 'simple',
  },
  levels: {
    title: 'Rewrite all operator rules into precedence levels',
    run(rules) {
      const endless = new Set(unproductiveNames(rules));
      const ambiguous = rules.nonterminals.filter(
        (name) => !endless.has(name) && operatorsOf(rules, name).length > 0,
      );
      for (const name of ambiguous) rewriteIntoLevels(rules, name);
    },
  },
  ebnf: {
    title: 'Expand EBNF into plain rules',
    // The reader has expanded the constructs already.
    run: (rules) =>
      rules.step(
        () => ({
          action: 'Give each construct a nonterminal',
          rule: '[ α ] becomes N → α | ε, { α } becomes N → α N | ε, and ( α | β ) becomes N → α | β.',
        }),
        true,
      ),
    expandsEbnf: true,
    takesFragments: true,
  },
} satisfies Record<string, Transformation>;

export type TransformationName = keyof typeof TRANSFORMATIONS;

export const TRANSFORMATION_NAMES = Object.keys(TRANSFORMATIONS) as TransformationName[];

/** Applies a transformation, then drops the rules that it left unused. Those unused before are the user's affair. */
export function transform(rules: Rewriting, transformation: Transformation): void {
  if (usefulPart(rules.grammar).isEmpty && !transformation.takesFragments)
    throw new CannotRepair(emptyLanguage(rules.analysis));
  const unused = unreachedFrom(rules, [rules.start]);
  try {
    transformation.run(rules);
  } catch (error) {
    throw error instanceof LimitError
      ? new CannotRepair(`The transformation was stopped: ${error.message}.`)
      : error;
  }
  // A transformation that tells of no steps is one step.
  rules.step(() => ({ action: transformation.title, rule: '' }));
  const leftUnused = unreachedFrom(rules, [rules.start, ...unused, ...rules.naming.halfTyped]);
  for (const name of leftUnused) rules.delete(name);
  rules.step(() => ({
    action: `Remove ${namesText(rules, leftUnused, 8)}`,
    rule: `No rule that the start symbol leads to uses ${leftUnused.length > 1 ? 'them' : 'it'} any more.`,
  }));
}

/** Whether the result is in a class, and a sentence that says so. */
export function outcomeOf(rules: Rewriting, aim: ClassId): { reached: boolean | null; message: string } {
  const { member, reason, partial } = verdictOf(rules.analysis, aim);
  const title = CLASS_TITLES[aim];
  if (member === null) return { reached: null, message: `The result may or may not be ${title}. ${reason}` };
  return {
    reached: member,
    message: member
      ? `The result is ${title}.${partial ? ` ${RULES_LEFT_OUT}` : ''}`
      : `The result is still not ${title}. ${reason}`,
  };
}
