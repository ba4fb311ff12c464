import { Analysis, type Checkpoint } from '../core/grammar/analysis';
import { isSameDefinition } from '../core/grammar/definition';
import { Grammar, type Place } from '../core/grammar/grammar';
import { DEFAULT_LIMITS, type Limits } from '../core/grammar/limits';
import type { ClassId } from '../core/methods/common/classes';
import { memoised } from '../core/util/memoised';
import type { Reading } from '../notation/common/reading';
import { readGrammar, type ReadingChoices } from '../notation/registry';
import { type Span, touches } from '../text/problem';

export interface DocumentOptions extends ReadingChoices {
  fileName?: string;
  /** The methods whose conflicts matter where the text has no `%target`. */
  targets?: ClassId[];
  limits?: Limits;
  checkpoint?: Checkpoint;
  /** An older version of the text, against which the editor tells what is new. */
  baseline?: string;
}

/** One version of a text, with what was read from it. */
export interface GrammarDocument {
  reading: Reading;
  /** A text that holds no grammar has no analysis. */
  analysis?: Analysis;
  /** These are the text's other grammars, each analysed by itself. */
  others?: GrammarDocument[];
  /** The methods that matter. The list is undefined when nobody has named any, and empty for `none`. */
  targets?: ClassId[];
  /** Only a generator's file has one. It is read when first needed, and kept through the edits. */
  baseline?: { text: string; read(): GrammarDocument };
}

export type AnalysedDocument = GrammarDocument & { analysis: Analysis };

export function isAnalysed(document: GrammarDocument): document is AnalysedDocument {
  return document.analysis !== undefined;
}

function readVersion(text: string, options: DocumentOptions, previous?: GrammarDocument): GrammarDocument {
  const reading = readGrammar(text, options.fileName, { ...options, earlier: previous?.reading });
  const others = reading.others?.map((other, index) =>
    documentOf(other, options, previous?.others?.at(index)),
  );
  return { ...documentOf(reading, options, previous), ...(others && { others }) };
}

export function allGrammars(document: GrammarDocument): GrammarDocument[] {
  return [document, ...(document.others ?? [])];
}

/** Of a text's grammars, the one that stands at a place, or else the chosen one. */
export function grammarAt(document: GrammarDocument, at: Span | number): GrammarDocument {
  const span = typeof at === 'number' ? { start: at, end: at } : at;
  return (
    document.others?.find(({ reading }) => reading.embedding?.places.some((place) => touches(place, span))) ??
    document
  );
}

function documentOf(reading: Reading, options: DocumentOptions, previous?: GrammarDocument): GrammarDocument {
  const { defaultTarget } = reading;
  const hasErrors = reading.problems.some(({ severity }) => severity === 'error');
  const definition =
    reading.definition && hasErrors ? { ...reading.definition, isPartial: true } : reading.definition;
  const targets = reading.targets ?? options.targets ?? (defaultTarget && [defaultTarget]);
  if (!definition) return { reading, targets };

  const limits = options.limits ?? DEFAULT_LIMITS;
  // Several start symbols are joined here in another way than in the generator, so its numbers cannot be told.
  const symbolOrder = reading.program?.starts.length === 1 ? reading.program.symbolOrder : undefined;
  const known = previous?.analysis;
  const unchanged =
    known &&
    JSON.stringify(known.limits) === JSON.stringify(limits) &&
    isSameDefinition(known.grammar.definition, definition) &&
    known.symbolOrder?.join(' ') === symbolOrder?.join(' ');
  return {
    reading,
    targets,
    analysis: unchanged
      ? known
      : new Analysis(new Grammar(definition), limits, options.checkpoint, symbolOrder),
  };
}

function baselineOf(
  text: string,
  options: DocumentOptions,
  current: GrammarDocument,
): GrammarDocument['baseline'] {
  let document = text === current.reading.text ? current : undefined;
  return { text, read: () => (document ??= readVersion(text, options, current)) };
}

/** Reads a text. Where it means the same grammar as the previous version, all that was computed is kept. */
export function openDocument(
  text: string,
  options: DocumentOptions = {},
  previous?: GrammarDocument,
): GrammarDocument {
  const document = readVersion(text, options, previous);
  const { baseline } = options;
  if (baseline === undefined || !document.reading.program) return document;
  const isKept =
    previous?.baseline?.text === baseline &&
    JSON.stringify(previous.analysis?.limits) === JSON.stringify(document.analysis?.limits);
  return { ...document, baseline: isKept ? previous.baseline : baselineOf(baseline, options, document) };
}

const firstHeads = memoised((reading: Reading) => {
  const heads = new Map<string, Span>();
  for (const { name, span, role } of reading.occurrences.toReversed())
    if (role !== 'head') heads.set(name, span);
  for (const { head } of reading.rules.toReversed()) heads.set(head.name, head.span);
  return heads;
});

/** Where a symbol heads its first rule, or failing that where it is first written; nowhere if it was made up. */
export function spanOfSymbol(reading: Reading, name: string): Span | undefined {
  return firstHeads(reading).get(name);
}

/** Production 0 is nowhere in the text, so the start symbol's head stands for it. */
export function spanOfPlace(reading: Reading, { production, from, to }: Place): Span {
  if (production === 0) return spanOfSymbol(reading, reading.definition?.start ?? '') ?? { start: 0, end: 0 };
  const { span, symbols } = reading.productions[production - 1];
  return from === undefined || to === undefined
    ? span
    : { start: symbols[from].start, end: symbols[to - 1].end };
}
