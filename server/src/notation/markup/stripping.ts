import type { Edit, Span } from '../../text/problem';
import { Macros } from './latex-macros';

/** Stands for a heading or the like, which no grammar runs across. */
export const BREAK = '\n\n¶\n\n';

/** A fence or a verbatim environment. Nothing in it is markup. */
export interface CodeBlock {
  language: string;
  /** In a list or a quote, the code is in pieces. */
  pieces: Span[];
}

/** Collects the edits that take the markup off a document. */
export class Stripping {
  readonly edits: (Edit & { markup: string })[] = [];
  readonly codeBlocks: CodeBlock[] = [];
  /** These places may be misread, each for the reason given. One that is general stands for all with its message. */
  readonly doubts: { message: string; span: Span; isGeneral?: boolean }[] = [];
  private readonly claimed: Uint8Array;

  constructor(
    readonly text: string,
    readonly macros = new Macros(text),
  ) {
    this.claimed = new Uint8Array(text.length);
  }

  replace(markup: string, start: number, end: number, text = ''): void {
    this.edits.push({ markup, span: { start, end }, text });
  }

  /** Keeps other kinds of markup out of a stretch of code or mathematics. */
  claim(start: number, end: number): void {
    this.claimed.fill(1, start, end);
  }

  isClaimed(at: number): boolean {
    return this.claimed[at] === 1;
  }

  addCodeBlock(block: CodeBlock, start: number, end: number): void {
    this.codeBlocks.push(block);
    this.replace('Markdown', start, end, BREAK);
    this.claim(start, end);
  }
}
