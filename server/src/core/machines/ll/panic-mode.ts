import type { Grammar } from '../../grammar/grammar';
import { followSets } from '../../grammar/sets';
import { quoted } from '../../grammar/show';
import { expand, leaf } from '../../grammar/tree';
import { tokenInProse } from '../common/show';
import { push, type Stack, topmost } from '../common/stack';
import type { Configuration, Stepper } from '../common/stepper';
import type { Account, Forest, Move } from '../common/trace';

/** What panic mode needs of a top-down machine, in a configuration whose move is an error. */
export interface PanicMoves<C> {
  withTree?: boolean;
  /** The symbol that it was to read; the end marker if there is none left. */
  awaited(at: C): number;
  skip(at: C): C;
  /** Goes on as if the awaited symbol had been read. */
  abandon(at: C): C;
  /** That, in words, for a nonterminal. */
  abandoning: string;
}

/** What became of a symbol: it was expanded, it matched a token, or with neither it was abandoned. */
interface Fate {
  production?: number;
  token?: number;
}

interface Panicking<C> extends Configuration {
  inner: C;
  /** No token has been matched since the last error, so a further one is part of it. */
  isPanicking: boolean;
  /** Nothing has been expanded yet. */
  isAtStart: boolean;
  fates: Stack<Fate>;
}

function forestOf(grammar: Grammar, fates: Stack<Fate>): Forest {
  const root = leaf(grammar.start);
  const pending = [root];
  for (const { production, token } of topmost(fates)) {
    const node = pending.pop() ?? root;
    if (production === undefined) node.token = token;
    else for (const child of expand(grammar, node, production).children.toReversed()) pending.push(child);
  }
  return { roots: [root], marked: pending.slice(-1) };
}

/** Recovery with FOLLOW sets as the synchronising tokens. */
export function withPanicMode<C extends Configuration>(
  grammar: Grammar,
  tokens: readonly number[],
  machine: Stepper<C>,
  panic: PanicMoves<C>,
): Stepper<Panicking<C>> {
  const { end, labels } = grammar;
  const nextOf = ({ position }: Configuration): number => tokens.at(position) ?? end;

  const decide = (at: Panicking<C>): { kind: 'skip' | 'pop'; why: string } => {
    const [awaited, next] = [panic.awaited(at.inner), nextOf(at)];
    const [name, token] = [labels[awaited], tokenInProse(grammar, next)];
    if (awaited === end) return { kind: 'skip', why: `the input should have ended, so skip ${token}` };
    if (grammar.isTerminal(awaited))
      return {
        kind: 'pop',
        why: `${quoted(grammar, awaited)} should come before ${token}, so go on as if it had`,
      };
    if (next === end)
      return { kind: 'pop', why: `the input has ended without ${name}, so ${panic.abandoning}` };
    if (!followSets(grammar)(awaited).has(next))
      return { kind: 'skip', why: `${token} can neither begin nor follow ${name}, so skip it` };
    if (at.isAtStart)
      return {
        kind: 'skip',
        why: `${token} cannot begin ${name}, and giving up ${name} would end the parse, so skip the token`,
      };
    return {
      kind: 'pop',
      why: `${token} cannot begin ${name} but is in FOLLOW(${name}), a synch entry, so take ${name} as missing and ${panic.abandoning}`,
    };
  };
  const isRecovery = ({ kind }: Move): boolean => kind === 'skip' || kind === 'pop';
  const withFate = ({ fates }: Panicking<C>, fate: Fate): Stack<Fate> =>
    panic.withTree ? push(fates, fate) : undefined;

  return {
    columns: machine.columns,
    initial: { position: 0, inner: machine.initial, isPanicking: false, isAtStart: true, fates: undefined },
    moves(at) {
      const moves = machine.moves(at.inner);
      return moves[0].kind === 'error' ? [{ kind: decide(at).kind, reports: !at.isPanicking }] : moves;
    },
    apply(at, move) {
      if (move.kind === 'skip')
        return { ...at, position: at.position + 1, inner: panic.skip(at.inner), isPanicking: true };
      if (move.kind === 'pop')
        return { ...at, inner: panic.abandon(at.inner), isPanicking: true, fates: withFate(at, {}) };
      const inner = machine.apply(at.inner, move);
      const { production } = move;
      const hasMatched = inner.position > at.position;
      const fate = hasMatched ? { token: at.position } : { production };
      return {
        position: inner.position,
        inner,
        isPanicking: at.isPanicking && !hasMatched,
        isAtStart: at.isAtStart && production === undefined,
        fates: hasMatched || production !== undefined ? withFate(at, fate) : at.fates,
      };
    },
    cells: ({ inner }, most) => machine.cells(inner, most),
    account(at, move, most): Account {
      if (!isRecovery(move)) return machine.account(at.inner, move, most);
      const symbol = move.kind === 'skip' ? nextOf(at) : panic.awaited(at.inner);
      return {
        ...machine.account(at.inner, { kind: 'error' }, most),
        view: grammar.isTerminal(panic.awaited(at.inner)) ? undefined : 'synch',
        action: `${move.reports ? 'error, ' : ''}${move.kind} ${labels[symbol]}`,
        why: `${move.reports ? 'Error' : 'Still recovering'}: ${decide(at).why}.`,
      };
    },
    forest: ({ fates }) => forestOf(grammar, fates),
    output: ({ inner }) => machine.output(inner),
    conflicts: machine.conflicts,
    caveat: machine.caveat,
    loopCause: machine.loopCause,
    footing: ({ inner }) => machine.footing?.(inner),
    rejection: ({ inner }) => machine.rejection?.(inner),
    viable: ({ inner }) => machine.viable?.(inner),
  };
}
