import type { Analysis } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { quoted, showProduction } from '../../grammar/show';
import { ll1Table } from '../../methods/ll/table';
import { forestFromAbove } from '../common/building';
import { ll1ProgramRefusal } from '../common/refusals';
import { runStepper } from '../common/run';
import {
  INPUT,
  OUTPUT,
  showInput,
  showOutput,
  showStack,
  STACK_TOP_RIGHT,
  tokenInProse,
} from '../common/show';
import { push, sizeOf, type Stack, topmost } from '../common/stack';
import type { Stepper } from '../common/stepper';
import type { Machine, Move, ProgramLine } from '../common/trace';
import { type PanicMoves, withPanicMode } from './panic-mode';
import { ll1Parser, predictedTerminals } from './parser';

export type Instruction =
  /** With a production, its success chooses that production. */
  | { op: 'check'; terminal: number; target: number; chooses?: number }
  | { op: 'call'; nonterminal: number }
  | { op: 'error'; wanted: number }
  | { op: 'pop' | 'return' | 'accept' | 'nothing' };

export interface CodeLine extends ProgramLine {
  /** A line that is only there to be read, such as BEGIN, has no instruction. */
  instruction?: Instruction;
  /** The instruction as a step names it. */
  action?: string;
  /** The line that comes after it, if not the next one. */
  then?: number;
}

/** A program that follows the LL(1) table. It starts at its first line. */
export interface Program {
  lines: CodeLine[];
  /** By nonterminal: the first line of its procedure. */
  entries: Map<number, number>;
  /** The name of the main procedure. */
  main: string;
}

interface Configuration {
  position: number;
  line: number;
  /** The lines of the calls that have not returned. */
  calls: Stack<number>;
  output: Stack<number>;
}

function reason(grammar: Grammar, instruction: Instruction, next: number, caller: string): string {
  const token = tokenInProse(grammar, next);
  switch (instruction.op) {
    case 'check': {
      const { terminal, chooses } = instruction;
      if (terminal !== next)
        return `Next comes ${token}, not ${tokenInProse(grammar, terminal)}: the test fails.`;
      if (chooses === undefined) return `Next comes ${token}, as it must.`;
      const rivals = ll1Table(grammar).predict(grammar.productions[chooses].lhs, next).length > 1;
      const conflict = rivals
        ? ' This is an LL(1) conflict: the first test wins, so the other productions are never tried.'
        : '';
      return `Next comes ${token}, which is in the director set of ${chooses} (${showProduction(grammar, chooses)}): go to its code.${conflict}`;
    }
    case 'call':
      return `The nonterminal ${grammar.labels[instruction.nonterminal]} comes next: call its procedure.`;
    case 'pop':
      return `${quoted(grammar, next)} has been checked: advance in the input.`;
    case 'nothing':
      return 'The right side is empty, so there is nothing to read.';
    case 'return':
      return `The right side has been read: return to ${caller}.`;
    case 'accept':
      return 'The start symbol has returned and the input has ended: accept.';
    case 'error':
      return `Error: no test has matched ${token}.`;
  }
}

/** The first instruction that is reached from a line. */
function executable(lines: readonly CodeLine[], line: number): number {
  while (!lines[line].instruction) line = lines[line].then ?? line + 1;
  return line;
}

function after(lines: readonly CodeLine[], line: number): number {
  return executable(lines, lines[line].then ?? line + 1);
}

/** The processor of both the LL(1) abstract machine and recursive descent. */
function stepper(
  grammar: Grammar,
  { lines, entries, main }: Program,
  tokens: readonly number[],
): Stepper<Configuration> {
  const nextOf = ({ position }: Configuration): number => tokens.at(position) ?? grammar.end;
  const instructionAt = (line: number): Instruction => lines[line].instruction ?? { op: 'nothing' };
  const called = (line: number | undefined): string => {
    const call = line === undefined ? undefined : instructionAt(line);
    return call?.op === 'call' ? grammar.labels[call.nonterminal] : main;
  };
  return {
    columns: [{ title: 'Line', keep: 'start' }, { ...STACK_TOP_RIGHT, title: 'Call stack' }, INPUT, OUTPUT],
    initial: { position: 0, line: executable(lines, 0), calls: undefined, output: undefined },
    moves(at): Move[] {
      const instruction = instructionAt(at.line);
      if (instruction.op === 'pop' || instruction.op === 'nothing') return [{ kind: 'match' }];
      const production =
        instruction.op === 'check' && instruction.terminal === nextOf(at) ? instruction.chooses : undefined;
      return [{ kind: instruction.op, production }];
    },
    apply(at, { production }) {
      const { position, line, calls } = at;
      const instruction = instructionAt(line);
      const output = production === undefined ? at.output : push(at.output, production);
      if (instruction.op === 'check' && instruction.terminal === nextOf(at))
        return { position, line: executable(lines, instruction.target), calls, output };
      if (instruction.op === 'call')
        return {
          position,
          line: executable(lines, entries.get(instruction.nonterminal) ?? 0),
          calls: push(calls, line),
          output,
        };
      if (instruction.op === 'return' && calls)
        return { position, line: after(lines, calls.top), calls: calls.below, output };
      return {
        position: instruction.op === 'pop' ? position + 1 : position,
        line: after(lines, line),
        calls,
        output,
      };
    },
    cells: ({ position, line, calls, output }, most) => [
      String(line + 1),
      showStack(calls, { most, label: called, top: 'right', bottom: main }),
      showInput(grammar, tokens, position, most),
      showOutput(output, most),
    ],
    account: (at, _, most) => ({
      action: lines[at.line].action ?? lines[at.line].text.trim(),
      why: reason(grammar, instructionAt(at.line), nextOf(at), called(at.calls?.below?.top)),
      line: at.line,
      calls: {
        topmost: [main, ...topmost(at.calls, most).map(called)].slice(-most),
        count: sizeOf(at.calls) + 1,
      },
    }),
    forest: ({ output, position }) => forestFromAbove(grammar, topmost(output), position),
    output: ({ output }) => topmost(output),
    rejection({ position, line }) {
      const instruction = instructionAt(line);
      return instruction.op === 'error'
        ? { position, expected: predictedTerminals(grammar, instruction.wanted) }
        : undefined;
    },
    caveat:
      ll1Table(grammar).conflictCount > 0
        ? 'the grammar is not LL(1), and at a conflict the program takes the lowest production'
        : undefined,
  };
}

/** What a procedure does at `error`. After skipping a token it makes its tests again. */
function panicMoves(grammar: Grammar, { lines, entries }: Program): PanicMoves<Configuration> {
  const awaited = ({ line }: Configuration): number => {
    const { instruction } = lines[line];
    return instruction?.op === 'error' ? instruction.wanted : grammar.end;
  };
  const testBefore = (line: number): number =>
    lines.findLastIndex(({ instruction }, index) => index < line && instruction?.op === 'check');
  return {
    withTree: true,
    awaited,
    skip: (at) => ({
      ...at,
      position: at.position + 1,
      line: executable(lines, entries.get(awaited(at)) ?? testBefore(at.line)),
    }),
    abandon: (at) => ({ ...at, line: after(lines, at.line) }),
    abandoning: 'return from its procedure',
  };
}

/** `recovers` is for a program in which what follows the `error` for a terminal goes on as if that had been read. */
export function programMachine(
  { title, programTitle, recovers }: { title: string; programTitle: string; recovers?: boolean },
  programOf: (grammar: Grammar) => Program,
): Machine {
  return {
    title,
    family: 'Top-down',
    recovers,
    program: {
      title: programTitle,
      numbered: true,
      lines: ({ grammar }: Analysis) => programOf(grammar).lines,
    },
    refusal: ll1ProgramRefusal,
    run(analysis, tokens, guidance) {
      const { grammar } = analysis;
      const program = programOf(grammar);
      const plain = stepper(grammar, program, tokens);
      return recovers && guidance?.recover
        ? runStepper(analysis, tokens, withPanicMode(grammar, tokens, plain, panicMoves(grammar, program)))
        : runStepper(analysis, tokens, plain);
    },
    // The program follows the LL(1) table, so without their steps the two cannot be told apart.
    parse: ll1Parser.parse,
  };
}
