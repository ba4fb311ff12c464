import { arrowAt, isWeak } from './openings';
import { type Line, textOf } from './tokens';

/** A statement shows what it is in its first tokens. */
const MAX_TOKENS = 40;

const MEMBER = String.raw`(?:\.[a-z_]\w+|\[(?:-?\d+|"\w+"|[a-z]\w*)\])`;
const STATEMENT = new RegExp(
  String.raw`^[a-z_]\w+(?:${MEMBER}+(?: [-+]?= |\()| [-+]= | = (?:\d+;?$|f"|[a-z_]\w+${MEMBER}+(?:[(;]|$)))`,
);

/** Whether a line is a statement of a program, such as `node.size = 0`. Translation schemes put those under their rules. */
export function isProgramLine({ tokens }: Line): boolean {
  return (
    tokens.length > 2 &&
    STATEMENT.test(textOf(tokens.slice(0, MAX_TOKENS))) &&
    !tokens.some((token) => token.kind === 'bar' || !isWeak(arrowAt(token) ?? '='))
  );
}
