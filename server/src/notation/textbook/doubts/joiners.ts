import type { Fix } from '../../../text/problem';
import { cite } from '../../common/findings';
import type { RawProduction } from '../passes/productions';
import { isMark } from '../scan/tokens';
import type { Evidence } from './evidence';

/** A list or two has the same mark between all its symbols. So many rules, and no other, show a notation. */
const MIN_JOINED_HEADS = 3;

/** This share of the places between two symbols have the mark. */
const JOINED_SHARE = 0.8;

/** `S -> NP, VP`: where one mark stands between nearly every two symbols of the file, it only separates them. */
export function doubtJoiners({ context, productions, prose }: Evidence): void {
  const joints = productions.flatMap((draft) =>
    draft.symbols.flatMap((token, at) =>
      token.kind !== 'mark' && at > 0 && !prose.has(token)
        ? { draft, before: draft.symbols[at - 1], at }
        : [],
    ),
  );
  const mark = joints.find(({ before, at }) => at > 1 && before.kind === 'mark')?.before;
  if (!mark || !context.isUnsettled(mark)) return;
  const joined = joints.filter(({ before, at }) => at > 1 && isMark(before, mark.text));
  const drafts = joined.map(({ draft }) => draft);
  const heads = new Set(drafts.map(({ head }) => head.name));
  if (joined.length < joints.length * JOINED_SHARE || heads.size < MIN_JOINED_HEADS) return;
  const isList = ({ head, symbols }: RawProduction): boolean =>
    symbols.some(({ name }) => name === head.name);
  if ([...new Set(drafts)].every(isList)) return;
  const marks = new Set(joined.map(({ before }) => before));
  const changeTo = (title: string, text: string): Fix => ({
    title,
    edits: [...marks].map(({ span }) => ({ span, text })),
  });
  context.findings.doubt(
    `${cite(mark.text)} stands between the symbols throughout, and is read as a terminal. Separate symbols with blanks, and alternatives with "|".`,
    mark.span,
    [changeTo('Change each to a blank', ' '), changeTo('Change each to "|"', ' | '), context.tokenFix(mark)],
  );
}
