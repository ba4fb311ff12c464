import { blankReading } from '../blank-reading';
import { AS_IN_YACC, type Handwriting } from '../handwriting';
import type { Notation } from '../notation';
import type { Reading, Style } from '../reading';

/** Several tools use `.y`. A file with a shared ending is in this notation if `claims` says so of its text. */
export interface SharingNotation extends Notation {
  shared?: { extensions: readonly string[]; claims(text: string): boolean };
}

/** The record of a generator whose files are read and never edited: their actions are not understood. */
export function generatorNotation(
  identity: Pick<SharingNotation, 'id' | 'title' | 'extensions' | 'shared' | 'languageIds' | 'recognises'>,
  { arrow, terminator, ...ways }: Pick<Style, 'arrow' | 'terminator'> & Partial<Handwriting>,
  read: (blank: Reading) => Reading,
): SharingNotation {
  const blank = (text: string): Reading =>
    blankReading(text, identity.id, { arrow, terminator, empty: '', hasActions: true });
  return {
    ...identity,
    blank,
    read: (text) => read(blank(text)),
    isNative: false,
    handwriting: { ...AS_IN_YACC, ...ways },
  };
}

/** The text before the first `%%` line, or nothing if there is no such line. */
export function declarationsOf(text: string): string | undefined {
  const end = text.includes('%%') ? text.search(/^>?[ \t\ufeff]*%%/m) : -1;
  return end < 0 ? undefined : text.slice(0, end);
}
