import { bisonNotation } from './bison/notation';
import type { SharingNotation } from './common/generators/notation';
import { AS_IN_BISON, type Handwriting } from './common/handwriting';
import { checkFileSize, isLimitExceeded } from './common/limits';
import { maskedText } from './common/masked-text';
import type { Notation } from './common/notation';
import { readWithPatterns } from './common/patterns';
import type { Reading } from './common/reading';
import { cupNotation } from './cup/notation';
import { recogniseForeignFormat } from './foreign';
import { happyNotation } from './happy/notation';
import { jisonNotation } from './jison/notation';
import { lemonNotation } from './lemon/notation';
import { hasFence, hasMarkup, isDocumentName, mayHaveMarkedFence } from './markup/signs';
import { menhirNotation } from './menhir/notation';
import { textbookNotation } from './textbook/notation';

/** The registry, in the order in which a text is offered to them. */
const NOTATIONS: readonly SharingNotation[] = [
  happyNotation,
  menhirNotation,
  jisonNotation,
  bisonNotation,
  cupNotation,
  lemonNotation,
  textbookNotation,
];

export const NOTATION_IDS = NOTATIONS.map(({ id }) => id).sort();

/** Stands for the formats of other tools, which are recognised and not read. */
const FOREIGN: Notation = {
  id: 'foreign',
  title: 'foreign',
  extensions: [],
  languageIds: [],
  recognises: () => false,
  blank: (text) => ({ ...textbookNotation.blank(text), notation: 'foreign' }),
  read: (text) => FOREIGN.blank(text),
  isNative: false,
};

export interface ReadingChoices {
  /** The id of a notation, which overrides the guess. */
  notation?: string;
  /** Which of a document's grammars is wanted, from 0. If it has none such, the first is read. */
  grammarIndex?: number;
  /** The text is a document of which only the fences marked `grammar` are read. */
  onlyMarked?: boolean;
  /** The reading of another version of the text. It only saves time. */
  earlier?: Reading;
}

export function notationOf(reading: Reading): Notation {
  const notation = NOTATIONS.find(({ id }) => id === reading.notation) ?? FOREIGN;
  if (reading.embedding?.markup === undefined) return notation;
  // Every edit would break the markup.
  return { ...notation, isNative: false, writer: undefined, renamer: undefined };
}

export function handwritingOf(reading: Reading): Handwriting {
  return notationOf(reading).handwriting ?? AS_IN_BISON;
}

/** A name for a document that says its notation: its own, or for an untitled one a name that its language implies. */
export function fileNameFor(name: string, languageId: string): string {
  const extension = NOTATIONS.find(({ languageIds }) => languageIds.includes(languageId))?.extensions.at(0);
  return extension === undefined ? name : `grammar${extension}`;
}

/** The notation that a file's name implies. Where several tools use one ending, the text decides among them. */
function namedNotation(text: string, fileName: string): Notation | undefined {
  const fits = (endings: readonly string[] = []): boolean =>
    endings.some((end) => fileName.toLowerCase().endsWith(end));
  return (
    NOTATIONS.find(({ shared }) => fits(shared?.extensions) && shared?.claims(text)) ??
    NOTATIONS.find(({ extensions }) => fits(extensions))
  );
}

/** Turns a limit that is passed into the only problem of a reading. */
function withinReadingLimits(text: string, notation: Notation, read: () => Reading): Reading {
  try {
    checkFileSize(text);
    return read();
  } catch (error) {
    if (!isLimitExceeded(error)) throw error;
    const { message, span } = error;
    return { ...notation.blank(text), problems: [{ code: 'limit', severity: 'error', message, span }] };
  }
}

function readPlain(text: string, fileName: string, known: Notation | undefined, earlier?: Reading): Reading {
  const notation = known ?? NOTATIONS.find((each) => each.recognises(text)) ?? textbookNotation;
  return withinReadingLimits(text, notation, () =>
    readWithPatterns(text, notation.isNative, (masked) => {
      const foreign = known ? undefined : recogniseForeignFormat(masked, fileName);
      return foreign ? { ...FOREIGN.read(masked), problems: [foreign] } : notation.read(masked, earlier);
    }),
  );
}

function readDocument(text: string, fileName: string, choices: ReadingChoices, forced?: Notation): Reading {
  const { grammarIndex: chosen = 0, onlyMarked = false } = choices;
  if (onlyMarked && !mayHaveMarkedFence(text)) return FOREIGN.read(text);
  return withinReadingLimits(text, textbookNotation, () => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- reading is synchronous, and a plain grammar must not pay for the Markdown parser
    const { readMarkup } = require('./markup/read-markup') as typeof import('./markup/read-markup');
    const all = readMarkup(text, { fileName, onlyMarked, chosen }, (plain) => readPlain(plain, '', forced));
    const reading = all.at(chosen) ?? all.at(0) ?? FOREIGN.read(text);
    return all.length > 1 ? { ...reading, others: all.filter((other) => other !== reading) } : reading;
  });
}

/** Reads a grammar in whichever notation it is written. Whatever is wrong with the text is in `problems`. */
export function readGrammar(text: string, fileName = '', choices: ReadingChoices = {}): Reading {
  const forced = NOTATIONS.find(({ id }) => id === choices.notation);
  if (choices.onlyMarked === true || isDocumentName(fileName))
    return readDocument(text, fileName, choices, forced);
  const named = namedNotation(text, fileName);
  const reading = readPlain(text, fileName, forced ?? named, choices.earlier);
  // What looks like markup in a comment is none, and neither is anything but a fence around another tool's file.
  const shows = reading.notation === textbookNotation.id ? hasMarkup : hasFence;
  const isMarkedUp = !named && shows(text) && shows(maskedText(reading));
  return isMarkedUp ? readDocument(text, fileName, choices, forced) : reading;
}

/** Reads a changed text in the way that an earlier one was read. */
export function readAgain({ notation, embedding }: Reading, text: string): Reading {
  if (embedding) {
    const { fileName, index, chosen, onlyMarked } = embedding;
    const whole = readGrammar(text, fileName, { notation, grammarIndex: chosen, onlyMarked });
    return whole.others?.find((other) => other.embedding?.index === index) ?? whole;
  }
  // Textbook rules have no file name of their own, so an edit must not make them look like anything else.
  return readGrammar(text, '', notation === textbookNotation.id ? {} : { notation });
}
