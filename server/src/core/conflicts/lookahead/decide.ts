import { Grammar } from '../../grammar/grammar';
import { BitSet } from '../../util/bit-set';
import { append } from '../../util/maps';

/** No conflict is followed further than this many tokens. */
const MOST_TOKENS = 4;

/** What a parser can still read once it has taken one of the actions of a conflict. */
export interface Future {
  /** The end marker is among them where the input can end. */
  tokens: BitSet;
  after(token: number): Future;
}

/** How many tokens settle a conflict, its own token being the first. */
export interface Decision {
  tokens: number;
  /** The tokens that can follow both actions, along a way that needs them all. */
  shared: number[];
  /** By action: the tokens that can then come next. No two actions have one in common. */
  deciders: number[][];
}

function decideWithin(
  futures: readonly Future[],
  token: number,
  end: number,
  most: number,
): Decision | undefined {
  // Nothing comes after the end of the input, so there is no further token to look at.
  if (token === end || most < 2) return undefined;
  const next = futures.map((future) => future.after(token));
  const takers = new Map<number, Future[]>();
  for (const future of next) for (const each of future.tokens) append(takers, each, future);
  let deepest: Decision = { tokens: 2, shared: [token], deciders: next.map(({ tokens }) => [...tokens]) };
  for (const [each, rivals] of takers) {
    if (rivals.length < 2) continue;
    const inner = decideWithin(rivals, each, end, most - 1);
    if (!inner) return undefined;
    if (inner.tokens < deepest.tokens) continue;
    deepest = {
      tokens: inner.tokens + 1,
      shared: [token, ...inner.shared],
      deciders: next.map((future) => inner.deciders[rivals.indexOf(future)] ?? []),
    };
  }
  return deepest;
}

/** The least number of tokens that tells the futures apart, all of which begin with `token`; none if it is large. */
export function decideByTokens(
  grammar: Grammar,
  futures: readonly Future[],
  token: number,
  /** The tokens that they have all read already. */
  passed: readonly number[] = [],
): Decision | undefined {
  const found = decideWithin(futures, token, grammar.end, MOST_TOKENS - passed.length);
  return found && { ...found, tokens: passed.length + found.tokens, shared: [...passed, ...found.shared] };
}
