import { type Grammar, NO_SYMBOL } from '../../grammar/grammar';
import { hasPrecedence } from '../../grammar/precedence';
import { quoted, showProduction } from '../../grammar/show';

/** Why the declarations do not choose between reducing by a production and shifting a token. */
interface PrecedenceGap {
  /** The token, and the terminal that gives the production its precedence, as far as they have none. */
  undeclared: number[];
  /** No terminal gives the production a precedence, so it needs `%prec`. */
  needsPrec: boolean;
}

/** `left` is the terminal that speaks for the production. With no gap, both are on one `%precedence` line. */
function precedenceGap(grammar: Grammar, left: number, token: number): PrecedenceGap {
  return {
    undeclared: [...new Set([left, token])].filter(
      (terminal) => terminal !== NO_SYMBOL && !hasPrecedence(grammar, terminal),
    ),
    needsPrec: left === NO_SYMBOL,
  };
}

/** What to write so that the declarations choose, to begin a sentence. */
export function declarationAdvice(grammar: Grammar, left: number, token: number, production: number): string {
  const { undeclared, needsPrec } = precedenceGap(grammar, left, token);
  const named = undeclared.map((terminal) => quoted(grammar, terminal)).join(' and ');
  const prec = `(${showProduction(grammar, production)}) a precedence with %prec`;
  if (undeclared.length === 0)
    return needsPrec
      ? `Give ${prec}`
      : `Change the %precedence of ${quoted(grammar, token)}, which gives no grouping, to %left or %right`;
  const order = left === token ? '' : ' (a later line binds tighter)';
  return `Declare ${named} with %left or %right${order}${needsPrec ? ` and give ${prec}` : ''}`;
}
