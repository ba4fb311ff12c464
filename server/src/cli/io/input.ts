import { closeSync, openSync } from 'node:fs';
import {
  type AnalysedDocument,
  type GrammarDocument,
  isAnalysed,
  openDocument,
} from '../../document/document';
import { decode } from '../../text/decode';
import { readUpTo } from './descriptors';
import { causeOf, CommandError, OutputError } from './errors';
import type { ReadOptions } from './options';
import { protectInput } from './output';
import { printable } from './printable';
import { noteProblems } from './problems';
import { showProgress } from './terminal';

/** Above the readers' own limit in any encoding: they name that limit, and this only stops an endless input. */
export const MOST_BYTES = 16 << 20;
const STDIN = 0;

export function displayName(file: string): string {
  return file === '-' ? '<stdin>' : file;
}

/** Only the stream knows how to read Unicode from a Windows console, and where a Windows pipe ends. */
async function readStandardInput(): Promise<Buffer> {
  protectInput(STDIN);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MOST_BYTES) break;
  }
  return Buffer.concat(chunks);
}

function readFile(file: string, most: number): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    protectInput(descriptor);
    return readUpTo(descriptor, most);
  } finally {
    closeSync(descriptor);
  }
}

/** It stops soon after `most` bytes of a file, and MOST_BYTES of standard input. */
export async function readBytes(file: string, most = MOST_BYTES): Promise<Buffer> {
  return file === '-' ? await readStandardInput() : readFile(file, most);
}

/** The text of a file, or of standard input for `-`, and the encoding if that had to be guessed. */
export async function readText(file: string, encoding?: string): Promise<{ text: string; guess?: string }> {
  try {
    const bytes = await readBytes(file);
    if (bytes.length > MOST_BYTES) throw new Error('it is past the limit of 5 MB a file');
    return await decode(bytes, encoding);
  } catch (error) {
    if (error instanceof OutputError) throw error;
    throw new CommandError(`cannot read ${printable(displayName(file))}: ${causeOf(error)}`);
  }
}

export async function readDocument(file: string, options: ReadOptions): Promise<GrammarDocument> {
  const { text, guess } = await readText(file, options.encoding);
  const { notation, grammar, limit: limits } = options;
  const grammarIndex = (grammar ?? 1) - 1;
  const whole = openDocument(text, {
    fileName: file,
    notation,
    grammarIndex,
    limits,
    checkpoint: showProgress,
  });
  if (grammar !== undefined && (whole.reading.embedding?.index ?? 0) !== grammarIndex)
    throw new CommandError(`${printable(displayName(file))} has no grammar number ${grammar}`);
  const document = grammar === undefined ? whole : { ...whole, others: undefined };
  if (guess) {
    document.reading.problems.unshift({
      code: 'reading',
      severity: 'information',
      span: { start: 0, end: 0 },
      message: `The file is not valid UTF-8, so it was read as ${guess}. If the names look wrong, give --encoding.`,
    });
  }
  return document;
}

/** A grammar to work on. Every guess and fault of its reading goes to standard error, so none is silent. */
export async function readAnalysed(file: string, options: ReadOptions): Promise<AnalysedDocument> {
  const document = await readDocument(file, options);
  const { text, problems } = document.reading;
  noteProblems(displayName(file), text, problems);
  if (!isAnalysed(document)) throw new CommandError(`${displayName(file)} holds no grammar to work on`);
  return document;
}
