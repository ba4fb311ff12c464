import type { Fix } from '../../../text/problem';
import { cite } from '../../common/findings';
import type { RawProduction } from '../passes/productions';
import { isMark } from '../scan/tokens';
import type { Evidence } from './evidence';

/** A list or two has the same mark between all its symbols. So many rules, and no other, show a notation. */
const MIN_JOINED_HEADS = 3;

/** `S -> NP, VP`: where one mark stands between every two symbols of the file, it only separates them. */
export function doubtJoiners({ context, productions }: Evidence): void {
  const long = productions.filter(({ symbols }) => symbols.length > 1);
  const mark = long.at(0)?.symbols[1];
  if (mark?.kind !== 'mark' || !context.isUnsettled(mark)) return;
  const isJoined = long.every(
    ({ symbols }) =>
      symbols.length % 2 === 1 && symbols.every((token, at) => at % 2 === 0 || isMark(token, mark.text)),
  );
  if (!isJoined || new Set(long.map(({ head }) => head.name)).size < MIN_JOINED_HEADS) return;
  const isList = ({ head, symbols }: RawProduction): boolean =>
    symbols.some(({ name }) => name === head.name);
  if (long.every(isList)) return;
  const marks = new Set(long.flatMap(({ symbols }) => symbols.filter((_, at) => at % 2 === 1)));
  const changeTo = (title: string, text: string): Fix => ({
    title,
    edits: [...marks].map(({ span }) => ({ span, text })),
  });
  context.findings.doubt(
    `${cite(mark.text)} stands between all symbols, and is read as a terminal. Separate symbols with blanks, and alternatives with "|".`,
    mark.span,
    [changeTo('Change each to a blank', ' '), changeTo('Change each to "|"', ' | '), context.tokenFix(mark)],
  );
}
