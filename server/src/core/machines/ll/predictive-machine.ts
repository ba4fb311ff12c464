import type { Grammar } from '../../grammar/grammar';
import { leaf, leftmostDerivation, type Tree } from '../../grammar/tree';
import { endMarkerRefusal, leftRecursionRefusal } from '../common/refusals';
import { runStepper } from '../common/run';
import { INPUT, OUTPUT, showInput, showStack, STACK_TOP_RIGHT, tokenInProse } from '../common/show';
import { push, sizeOf, type Stack, topmost } from '../common/stack';
import type { Stepper } from '../common/stepper';
import type { Account, Forest, Machine, Move } from '../common/trace';
import { type Jump, type PredictiveLine, predictiveProgram, WORDS } from './predictive-program';

/** What an A saves and an F restores: ISI, ISO with the output up to it, and IMP. */
interface Registers {
  position: number;
  output: Stack<string>;
  line: number;
  /** The trees that the procedure has read so far. */
  children: Stack<Tree>;
}

interface Configuration extends Registers {
  saved: Stack<Registers>;
  /** The instruction is an A whose call has just come back with this. */
  returned?: boolean;
}

interface Execution extends Move {
  /** Whether the test or the call succeeded, and where that leads; absent when a call is only being made. */
  result?: { holds: boolean; exit: Jump };
}

/** The production whose right side the children are, or while that is not complete none. */
function nodeOf(grammar: Grammar, symbol: number, children: Tree[]): Tree {
  const production = grammar.productionsOf[symbol].find((each) => {
    const { rhs } = grammar.productions[each];
    return rhs.length === children.length && rhs.every((member, index) => member === children[index].symbol);
  });
  return { symbol, production, children };
}

function account(
  grammar: Grammar,
  line: PredictiveLine,
  next: number,
  { kind, result }: Execution,
): Omit<Account, 'line'> {
  const { name, callee, symbol = 0 } = line;
  if (!result)
    return {
      action: name,
      why: `${name}: save (ISI, ISO, IMP) on ST and go to the label ${callee?.label ?? ''}.`,
    };
  const { holds, exit } = result;
  const token = tokenInProse(grammar, next);
  let finding = holds
    ? `next comes ${token}, so it is read`
    : `next comes ${token}, not ${tokenInProse(grammar, symbol)}`;
  if (callee) finding = `the call has returned ${holds ? 'true' : 'false'}`;
  else if (holds && symbol === grammar.end) finding = 'the input has ended';
  let then = exit === 'T' ? 'T returns true' : 'F returns false, and restores ISI and ISO';
  if (typeof exit === 'number') then = `Go on at ${exit * WORDS}`;
  else if (kind === 'accept' || kind === 'error')
    then = `${exit} with ST empty ${kind === 'accept' ? 'accepts' : 'rejects'} the sentence`;
  const ending = kind === 'accept' || kind === 'error' ? `, ${kind}` : '';
  const action = `${name} ${holds ? 'true' : 'false'}${typeof exit === 'number' ? '' : `: ${exit}`}${ending}`;
  return { action, why: `${name}: ${finding}. ${then}.` };
}

function showSaved({ position, output, line }: Registers): string {
  return `(${position},${sizeOf(output)},${line * WORDS})`;
}

function stepper(grammar: Grammar, tokens: readonly number[]): Stepper<Configuration, Execution> {
  const { lines, main } = predictiveProgram(grammar);
  const nextOf = ({ position }: Configuration): number => tokens.at(position) ?? grammar.end;
  const rootOf = (node: Tree): Tree =>
    main === grammar.start ? node : (node.children.at(0) ?? leaf(grammar.start));

  /** The registers once the instruction has been carried out, before its exit is taken. */
  const executed = (at: Configuration, holds: boolean): Registers => {
    const { symbol = grammar.end, callee } = lines[at.line];
    if (!holds || callee || symbol === grammar.end) return at;
    const output = push(at.output, grammar.labels[symbol]);
    return {
      position: at.position + 1,
      output,
      line: at.line,
      children: push(at.children, leaf(symbol)),
    };
  };
  const returnTo = (caller: Registers, { position, output, children }: Registers): Registers => {
    const { symbol, callee } = lines[caller.line];
    const read = symbol === undefined ? topmost(children) : [nodeOf(grammar, symbol, topmost(children))];
    return {
      position,
      output: push(output, callee?.label ?? ''),
      line: caller.line,
      children: read.reduce<Stack<Tree>>(push, caller.children),
    };
  };
  /** The open calls are the path from the root to the marked node. */
  const forest = ({ saved, children }: Configuration): Forest => {
    let read = topmost(children);
    const marked: Tree[] = [];
    for (const caller of topmost(saved).reverse()) {
      const { symbol } = lines[caller.line];
      if (symbol !== undefined) read = [{ symbol, children: read }];
      if (symbol !== undefined && marked.length === 0) marked.push(read[0]);
      read = [...topmost(caller.children), ...read];
    }
    const root = rootOf({ symbol: main, children: read });
    return { roots: [root], marked: marked.length > 0 ? marked : [root] };
  };
  const tree = ({ children }: Configuration): Tree => rootOf(nodeOf(grammar, main, topmost(children)));
  const isAccepting = (at: Configuration): boolean => moves(at)[0].kind === 'accept';
  const moves = (at: Configuration): Execution[] => {
    const { symbol, callee, yes, no } = lines[at.line];
    const holds = callee ? at.returned : symbol === nextOf(at);
    if (holds === undefined) return [{ kind: 'call' }];
    const result = { holds, exit: holds ? yes : no };
    if (typeof result.exit !== 'number' && !at.saved)
      return [{ kind: result.exit === 'T' ? 'accept' : 'error', result }];
    return [{ kind: callee ? 'return' : 'check', result }];
  };

  return {
    columns: [
      { ...INPUT, title: 'SI' },
      ...['ISI', 'ISO', 'IMP'].map((title) => ({ title, keep: 'start' as const })),
      { ...OUTPUT, title: 'SO' },
      { ...STACK_TOP_RIGHT, title: 'ST' },
    ],
    initial: { position: 0, output: undefined, line: 0, children: undefined, saved: undefined },
    moves,
    apply(at, { result }) {
      const { saved } = at;
      const on = (
        { position, output, children }: Registers,
        line: number,
        rest: Stack<Registers>,
        returned?: boolean,
      ): Configuration => ({ position, output, line, children, saved: rest, returned });
      if (!result)
        return { ...on(at, lines[at.line].callee?.line ?? 0, push(saved, at)), children: undefined };
      const after = executed(at, result.holds);
      if (typeof result.exit === 'number') return on(after, result.exit, saved);
      const caller = saved?.top ?? at;
      return on(
        result.exit === 'T' ? returnTo(caller, after) : caller,
        caller.line,
        saved?.below,
        result.exit === 'T',
      );
    },
    cells: ({ position, output, line, saved }, most) => [
      showInput(grammar, tokens, position, most),
      String(position),
      String(sizeOf(output)),
      String(line * WORDS),
      showStack(output, { most, label: String, top: 'right' }),
      showStack(saved, {
        most,
        label: showSaved,
        top: 'right',
      }),
    ],
    account: (at, move, most) => ({
      ...account(grammar, lines[at.line], nextOf(at), move),
      line: at.line,
      calls: { topmost: topmost(at.saved, most).map(showSaved), count: sizeOf(at.saved) },
    }),
    forest,
    output: (at) => leftmostDerivation(isAccepting(at) ? tree(at) : forest(at).roots[0]),
    tree,
    caveat:
      'this machine never goes back into a call that has returned true, to try its other alternatives. Top-down with backtracking does',
  };
}

/** The abstract machine with the instructions V, A, T and F. */
export const predictiveMachine: Machine = {
  title: 'Predictive machine (V, A, T, F)',
  family: 'Top-down',
  program: { title: 'Program', lines: ({ grammar }) => predictiveProgram(grammar).lines },
  refusal: (analysis) => endMarkerRefusal(analysis) ?? leftRecursionRefusal(analysis),
  run: (analysis, tokens) => runStepper(analysis, tokens, stepper(analysis.grammar, tokens)),
};
