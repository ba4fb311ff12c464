import type { Analysis } from '../core/grammar/analysis';
import { usefulPart } from '../core/grammar/useful';
import { CLASS_TITLES, type ClassId, shortTitle, USUAL_CLASS_IDS } from '../core/methods/common/classes';
import type { Verdict } from '../core/methods/common/method';
import { METHODS, verdictOf } from '../core/methods/registry';
import { LimitError, withinLimits } from '../core/util/limit';
import { capitalised, counted } from '../core/util/words';
import type { AnalysedDocument } from '../document/document';
import { warningMethods } from './diagnostics';
import { areConflictsExpected } from './diagnostics/conflicts';
import { type Sheet, textSheet } from './views/sheet';

const PARTIAL = '⚠ Errors left rules out';

export interface VerdictView extends Verdict {
  id: ClassId;
  title: string;
  /** `yes`, `no` or `not decided`, with a proviso if the text has errors. */
  answer: string;
}

export function verdictView(analysis: Analysis, id: ClassId): VerdictView {
  const verdict = verdictOf(analysis, id);
  const word = verdict.member === null ? 'not decided' : verdict.member ? 'yes' : 'no';
  const answer = verdict.partial ? `${word}, for what was read` : word;
  return { ...verdict, id, title: capitalised(CLASS_TITLES[id]), answer };
}

/** Every verdict in one line: `✓ SLR(1), LALR(1) · ✗ not LL(1)`. */
export function verdictLine(verdicts: readonly VerdictView[]): string {
  const group = (mark: string, test: (verdict: Verdict) => boolean, after = ''): string[] => {
    const titles = verdicts.filter(test).map(({ id }) => shortTitle(id));
    return titles.length > 0 ? [`${mark} ${titles.join(', ')}${after}`] : [];
  };
  return [
    ...(verdicts.some(({ partial }) => partial) ? [PARTIAL] : []),
    ...group('✓', ({ member, withPrecedence }) => member === true && !withPrecedence),
    ...group('✓', ({ withPrecedence }) => withPrecedence === true, ' with precedence declarations'),
    ...group('✗ not', ({ member }) => member === false),
    ...group('? not decided:', ({ member }) => member === null),
  ].join(' · ');
}

/** `✓ LALR(1): 2 conflicts, as expected`. */
function targetVerdict(document: AnalysedDocument, { id, title, member }: VerdictView): string {
  const { analysis } = document;
  if (member === null) return `? ${title}: not decided`;
  if (member) return `✓ ${title}: no conflict`;
  if (usefulPart(analysis.grammar).isEmpty) return `✗ ${title}: the language is empty`;
  const conflicts = withinLimits(() => counted(METHODS[id].conflictCount(analysis), 'conflict'));
  if (conflicts instanceof LimitError) return `✗ not ${CLASS_TITLES[id]}`;
  return areConflictsExpected(document, id)
    ? `✓ ${title}: ${conflicts}, as expected`
    : `✗ ${title}: ${conflicts}`;
}

interface Headline {
  line: string;
  verdicts: VerdictView[];
  /** The first method that the line marks as failing, which a click on it is to explain. */
  failing?: ClassId;
}

/** For the code lens and the status bar: the targets' verdicts in one line, and the verdicts that it gives. */
export function headline(document: AnalysedDocument): Headline {
  const { analysis, targets } = document;
  const leading = warningMethods(document).map((id) => verdictView(analysis, id));
  // Whoever names no target is exploring, and wants to see the other classes too.
  const others = USUAL_CLASS_IDS.filter(
    (id) => !targets?.length && !leading.some((each) => each.id === id),
  ).map((id) => verdictView(analysis, id));
  const met = others.filter(({ member }) => member).map(({ id }) => shortTitle(id));
  const parts = [
    ...(analysis.grammar.definition.isPartial && leading.length > 0 ? [PARTIAL] : []),
    ...leading.map((verdict) => targetVerdict(document, verdict)),
    ...(leading.length === 0 ? [verdictLine(others)] : met.length > 0 ? [`✓ ${met.join(', ')}`] : []),
  ];
  const failing = leading.find(({ member }) => member === false)?.id;
  return { line: parts.join(' · '), verdicts: [...leading, ...others], failing };
}

export function verdictsSheet(analysis: Analysis, ids: readonly ClassId[]): Sheet {
  const verdicts = ids.map((id) => verdictView(analysis, id));
  return textSheet(
    'Classes',
    ['Class', 'Member', 'Reason'],
    verdicts.map(({ title, answer, reason }) => [title, answer, reason]),
  );
}
