import { isUtf8 } from 'node:buffer';
import type { InputError } from '../../document/input-errors';
import { lineFinder } from '../../text/line-finder';
import { lineNumber } from '../../text/lines';
import { decode } from '../../text/decode';
import { causeOf, CommandError, OutputError } from './errors';
import { excerptOf } from './excerpt';
import { displayName, MOST_BYTES, readBytes } from './input';
import { outputScreen } from './output';
import { printable } from './printable';

const USUAL_COLUMNS = 100;

function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  const again = Buffer.from(bytes.toString());
  const before = bytes.toString('utf8', 0, bytes.findIndex((byte, at) => byte !== again[at]) >>> 0);
  throw new Error(
    `it is not valid UTF-8, from line ${lineNumber(before, before.length)} on. Save it as UTF-8, or give --encoding.`,
  );
}

/** A text to parse. Unlike a grammar's, its encoding is never guessed: a wrong guess would change the verdict. */
export async function readRealText(file: string, encoding?: string): Promise<string> {
  try {
    const bytes = await readBytes(file);
    if (bytes.length > MOST_BYTES) throw new Error(`it is past the limit of ${MOST_BYTES >> 20} MB a text`);
    return encoding === undefined || /^utf-?8$/i.test(encoding)
      ? decodeUtf8(bytes)
      : (await decode(bytes, encoding)).text;
  } catch (error) {
    if (error instanceof OutputError) throw error;
    throw new CommandError(`cannot read ${printable(displayName(file))}: ${causeOf(error)}`);
  }
}

export function errorsJson(text: string, errors: readonly InputError[]): object[] {
  const find = lineFinder(errors.length > 0 ? text : '');
  return errors.map(({ span, message }) => ({ ...find(span.start), message }));
}

/** `name:line:column: error: message`, and under it the line with a caret. */
export function errorLines(name: string, text: string, errors: readonly InputError[]): string[] {
  const { columns, paint } = outputScreen() ?? {
    columns: USUAL_COLUMNS,
    paint: (_: unknown, plain: string) => plain,
  };
  const find = lineFinder(errors.length > 0 ? text : '');
  return errors.flatMap(({ span, message }) => {
    const { line, column } = find(span.start);
    const gutter = `${String(line).padStart(4)} | `;
    const excerpt = excerptOf(text, span, columns - gutter.length);
    return [
      `${paint('bold', `${printable(name)}:${line}:${column}:`)} ${paint('red', 'error:')} ${printable(message)}`,
      paint('dim', gutter) + excerpt.line,
      paint('dim', '| '.padStart(gutter.length)) +
        ' '.repeat(excerpt.indent) +
        paint('red', '^'.repeat(excerpt.width)),
    ];
  });
}
