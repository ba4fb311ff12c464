import { readFileSync } from 'node:fs';
import { decode } from '../../text/decode';
import { OutputError } from './errors';
import { OutputFile } from './output-file';
import { printable } from './printable';

const MARKS: [encoding: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Undefined if the encoding is unknown, or lacks one of the characters. */
async function encode(text: string, encoding: string): Promise<Buffer | undefined> {
  if (encoding === 'utf-8') return Buffer.from(text);
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) return undefined;
  const bytes = iconv.encode(text, encoding);
  return iconv.decode(bytes, encoding) === text ? bytes : undefined;
}

/**
 * Replaces a file's text in one step, in the file's own encoding and with its byte-order mark. It refuses unless
 * the old text, written that way, gives the very bytes that are there.
 */
export async function replaceText(
  file: string,
  before: string,
  after: string,
  stated?: string,
): Promise<void> {
  const refusal = (cause: string): OutputError =>
    new OutputError(`cannot write ${printable(file)}: ${cause}`);
  const bytes = readFileSync(file);
  const { text, guess } = await decode(bytes, stated);
  if (text !== before) throw refusal('it has changed since it was read');
  const [marked, mark = []] = MARKS.find(([, each]) => each.every((byte, at) => bytes[at] === byte)) ?? [];
  const candidates = [marked, guess, stated, 'utf-8', 'utf-16le', 'utf-16be'].filter(
    (each) => each !== undefined,
  );
  for (const encoding of candidates) {
    if (!(await encode(before, encoding))?.equals(bytes.subarray(mark.length))) continue;
    const encoded = await encode(after, encoding);
    if (!encoded) throw refusal(`the fix needs a character that ${encoding} lacks. Save the file as UTF-8`);
    const output = new OutputFile(file);
    try {
      output.writeBytes(Buffer.concat([Buffer.from(mark), encoded]));
      output.finish();
    } catch (error) {
      output.discard();
      throw error;
    }
    return;
  }
  throw refusal('its encoding could not be kept. Name it with --encoding, or use --output');
}
