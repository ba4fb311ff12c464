import type { Analysis } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import type { CellName } from '../../grammar/table';
import type { Tree } from '../../grammar/tree';
import type { ClassId } from '../../methods/common/classes';
import type { Rejection } from '../earley/parse';
import type { Triangle } from './triangle';

type MoveKind =
  // Top-down.
  | 'expand'
  | 'match'
  // Bottom-up.
  | 'shift'
  | 'reduce'
  // Backtracking: going into the state b and whatever undoes a move there; going into the states a and e.
  | 'back'
  | 'finish'
  // Programs.
  | 'check'
  | 'call'
  | 'return'
  // Earley's parser, and CYK.
  | 'predict'
  | 'scan'
  | 'complete'
  // Error recovery: beginning it, dropping a token, dropping the top of the stack, mending the input.
  | 'recover'
  | 'skip'
  | 'pop'
  | 'repair'
  // The last move of a run.
  | 'accept'
  | 'error';

export interface Move {
  kind: MoveKind;
  production?: number;
  /** For an LR parser: the state that a shift, or the goto after a reduction, leads to. */
  state?: number;
  /** Whether it reports a syntax error; by default only the move `error` does. */
  reports?: boolean;
  /** What it does about that error, as a sentence for the user. */
  remedy?: string;
}

/** A syntax error that a run reports. */
export interface Mistake extends Rejection {
  /** The index of the step that reports it, where that is not simply the last. */
  step?: number;
  remedy?: string;
}

export interface Column {
  title: string;
  /** The end of its cells at which the machine works, and which an abridged cell keeps. */
  keep: 'start' | 'end';
  /** The machine only writes to it, so it is the first to give up room. */
  isOutput?: boolean;
  /** It is the input or the stack, which a picture of the machine draws as cells. */
  isDrawn?: boolean;
  /** It is not drawn, but holds symbols of the grammar and no numbers. */
  hasSymbols?: boolean;
  /** A fuller title, where there is room for one. */
  caption?: string;
  /** How to read it, where that is not plain. */
  legend?: string;
}

/** What a machine says of one move from one configuration. */
export interface Account {
  /** A few words: `reduce 2: E → T`. */
  action: string;
  /** A sentence on why the move is made. */
  why: string;
  /** The cell of the machine's table that is in use. */
  cell?: CellName;
  /** The view of that table that explains the move, if not the usual one. */
  view?: string;
  /** The LR state on top of the stack. */
  state?: number;
  /** The index of the line of the machine's program that is in use. */
  line?: number;
  /** The stack and the next token with the precedence relations between them, cut around the handle. */
  relations?: {
    before: string;
    handle: string;
    after: string;
    /** The relations alone: one before each of the topmost symbols, and the last before the next token. */
    signs: string[];
  };
  /** For a program: the topmost calls that have not returned, the latest last, and how many there are in all. */
  calls?: { topmost: string[]; count: number };
}

export interface Choice {
  /** The moves that the machine could make, Bison's default first. */
  options: { move: Move; action: string }[];
  taken: number;
  /** Who took it: `guide` is a derivation that was given, or a run that was found by searching. */
  by: 'default' | 'guide' | 'user';
}

/** A configuration, and the move that is made from it. */
export interface Step extends Account {
  /** The configuration: one text for each column. */
  cells: string[];
  move: Move;
  /** The index of the next token. */
  position: number;
  /** Present where more than one move is possible. */
  choice?: Choice;
}

/** What has been built when a step begins. */
export interface Forest {
  roots: Tree[];
  /** The nodes that the step's move works on. */
  marked: Tree[];
  /** For a bottom-up machine: the tokens that are not yet under any root. */
  unread?: readonly number[];
  /** For an LR parser: the state that stands over each root. */
  states?: readonly number[];
  /** Terminals that error recovery has put before the next token. */
  inserted?: readonly number[];
  /** The index of the token at which the first root begins, if not 0. */
  origin?: number;
}

export interface Outcome {
  verdict: 'accepted' | 'rejected' | 'limit';
  /** For people: the token at fault and what was expected, the defaults that were taken, the budget. */
  message: string;
  /** Where the message opens with the verdict: the rest of it. */
  detail?: string;
  /** The run did not accept, although the sentence is in the language. */
  missed?: boolean;
  /** The part of the message that whoever sees only the tree should know too. */
  remark?: string;
  /** In the order of the input. Without recovery there is at most one. */
  mistakes?: Mistake[];
}

/** What a run leaves behind, with or without its steps. */
export interface Parse extends Outcome {
  /** The leftmost derivation of an accepted sentence, or for a bottom-up machine the reductions as made. */
  productions: number[];
  /** The tree of an accepted sentence, or of one whose errors were all recovered from. */
  tree?: Tree;
  /** A second tree of the sentence, from a machine that finds them all. */
  otherTree?: Tree;
  /** Where the machine ran on a conversion of the grammar: that, and its tree. Forests and outputs are in it too. */
  converted?: { grammar: Grammar; tree?: Tree };
}

/** One run of one machine. Its steps are described on demand, since there can be a million. */
export interface Trace extends Parse {
  columns: readonly Column[];
  stepCount: number;
  /** Each cell shows at most `most` symbols; there is a default. Going through the steps in order is quickest. */
  step(index: number, most?: number): Step;
  forest(index: number): Forest;
  /** The numbers of the productions that have been put out when a step begins. */
  output(index: number): number[];
  /** The steps that have a choice, in order. */
  choiceSteps: readonly number[];
  /** For CYK: each step but the last is one of its fillings. */
  triangle?: Triangle;
}

/** Stands for a run that could not begin. */
export interface NoTrace {
  verdict: 'refused' | 'rejected' | 'limit';
  message: string;
}

/** How a run decides where it has a choice. Without either, it runs unattended. */
export interface Guidance {
  /** The index of the option to take, by step. */
  choices?: ReadonlyMap<number, number>;
  /** A tree of the sentence, to be built if the table allows it. */
  tree?: Tree;
  /** Go on after an error, if the machine can. */
  recover?: boolean;
}

/** What is asked of a run without a trace. */
export interface ParseWishes {
  recover?: boolean;
  withTree?: boolean;
}

export interface ProgramLine {
  text: string;
  /** The production that it stands for. */
  production?: number;
}

export interface Machine {
  title: string;
  family: 'Top-down' | 'Bottom-up' | 'General';
  /** The method whose table it reads. */
  table?: ClassId;
  /** What it executes: a generated program, a transition function or its rules. */
  program?: {
    title: string;
    /** The machine's steps name its lines by number. */
    numbered?: boolean;
    lines(analysis: Analysis): readonly ProgramLine[];
  };
  /** Its picture is a triangle, and not a tape and a stack. */
  fillsTriangle?: boolean;
  /** It can go on after an error. */
  recovers?: boolean;
  /** Why it cannot run on the grammar, and what to do. Ask this before anything else. */
  refusal(analysis: Analysis): string | undefined;
  /** It may throw a LimitError. */
  run(analysis: Analysis, tokens: readonly number[], guidance?: Guidance): Trace;
  /** The same run with no trace and no limit on its steps, for a machine that takes linear time. */
  parse?: (analysis: Analysis, tokens: readonly number[], wishes: ParseWishes) => Parse;
}
