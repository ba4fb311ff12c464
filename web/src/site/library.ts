// The user's grammars. Each has a key of its own in the storage, so that two tabs never write over each other's.
import { stemOf } from '../../../client/src/portable/names';
import type { TextFile } from './files';
import { forget, isKept, load, store, storedKeys } from './storage';

const GRAMMAR = 'grammar:';
const LAST_OPENED = 'last opened';
const LONGEST_STEM = 60;

/** A file is saved under its name, so a link must not choose an ending that a computer would run. */
const ENDINGS = /\.(grammar|y|yy|ypp|mly|cup|lemon|jison|g4|bnf|ebnf|txt|md|tex)$/i;

export function namesInLibrary(): string[] {
  return storedKeys()
    .filter((key) => key.startsWith(GRAMMAR))
    .map((key) => key.slice(GRAMMAR.length))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

export function textOf(name: string): string | undefined {
  const text = load(GRAMMAR + name);
  return typeof text === 'string' ? text : undefined;
}

/** Tells whether the browser has kept it. */
export function keep({ name, text }: TextFile): boolean {
  store(GRAMMAR + name, text);
  return isKept(GRAMMAR + name);
}

export function hasUnkeptGrammars(): boolean {
  return namesInLibrary().some((name) => !isKept(GRAMMAR + name));
}

export function remove(name: string): void {
  forget(GRAMMAR + name);
}

/** The file as it can join the library without replacing anything: a name that holds another text gets a number. */
export function newcomer({ name: given, text: raw }: TextFile): TextFile {
  const text = raw.replace(/\r\n?/g, '\n');
  const ending = ENDINGS.exec(given)?.[0] ?? '.grammar';
  const plain = (ENDINGS.test(given) ? stemOf(given) : given).slice(0, LONGEST_STEM);
  const stem = plain.replace(/[\p{C}/\\]/gu, '').trim() || 'untitled';
  for (let count = 1; ; count++) {
    const name = `${stem}${count === 1 ? '' : `-${count}`}${ending}`;
    if ((textOf(name) ?? text) === text) return { name, text };
  }
}

export function noteOpened(name: string): void {
  store(LAST_OPENED, name);
}

export function lastOpened(): TextFile | undefined {
  return [String(load(LAST_OPENED)), ...namesInLibrary()]
    .map((name) => ({ name, text: textOf(name) }))
    .find((file): file is TextFile => file.text !== undefined);
}
