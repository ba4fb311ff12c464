import { nullableSymbols } from '../core/grammar/deriving';
import type { Grammar } from '../core/grammar/grammar';
import { firstSets, followSets } from '../core/grammar/sets';
import { labelsOf, showNumbered, showProduction, showSet } from '../core/grammar/show';
import { usefulPart } from '../core/grammar/useful';
import { followRemark } from '../core/grammar/views';
import { CLASSES } from '../core/methods/common/classes';
import { ll1Table } from '../core/methods/ll/table';
import { generatorRules } from '../core/methods/lr/generator-numbers';
import type { BitSet } from '../core/util/bit-set';
import { counted } from '../core/util/words';
import type { AnalysedDocument } from '../document/document';
import { codeMentionAt } from '../notation/code-mentions';
import type { CodeMention } from '../notation/common/program';
import type { Reading } from '../notation/common/reading';
import { notationOf } from '../notation/registry';
import { textAt } from '../text/lines';
import { type Span, touches } from '../text/problem';
import type { Block, Note } from './prose';

/** So many characters fill two lines of a hover, so that a long FIRST does not push FOLLOW out of sight. */
const WIDEST_SET = 140;
const MOST_PRODUCTIONS = 15;

const USELESS: Block = {
  kind: 'text',
  text: 'It is part of no sentence, so FOLLOW and the tables leave it out.',
};

function atMost(texts: string[], most: number): string[] {
  return texts.length > most ? [...texts.slice(0, most), `… ${texts.length - most} more`] : texts;
}

function setText(grammar: Grammar, set: BitSet): string {
  const labels = labelsOf(grammar, set);
  let width = 0;
  const fitting = labels.filter((label) => (width += label.length + 2) <= WIDEST_SET).length;
  return showSet(atMost(labels, Math.max(1, fitting)));
}

function productionsBlock(grammar: Grammar, productions: readonly number[]): Block {
  const lines = productions.map((production) => showNumbered(grammar, production));
  return { kind: 'code', text: atMost(lines, MOST_PRODUCTIONS).join('\n') };
}

function nonterminalBlocks(grammar: Grammar, symbol: number): Block[] {
  const label = grammar.labels[symbol];
  const role = symbol === grammar.start ? 'start symbol' : 'nonterminal';
  const sets = [
    `FIRST(${label})  = ${setText(grammar, firstSets(grammar)(symbol))}`,
    `FOLLOW(${label}) = ${setText(grammar, followSets(grammar)(symbol))}`,
  ];
  const remark = followRemark(grammar, [symbol]);
  // The sets come first: the editor puts its warnings above them, and a hover is a dozen lines high.
  return [
    { kind: 'code', text: sets.join('\n') },
    {
      kind: 'heading',
      text: `${label}: ${role}, ${nullableSymbols(grammar)[symbol] ? 'nullable' : 'not nullable'}`,
    },
    ...(remark === undefined ? [] : [{ kind: 'text' as const, text: remark }]),
    { kind: 'link', text: 'Show the sets, and why', target: { tab: 'sets' } },
    productionsBlock(grammar, grammar.productionsOf[symbol]),
    ...(usefulPart(grammar).hasSymbol(symbol) ? [] : [USELESS]),
  ];
}

function terminalBlocks(grammar: Grammar, symbol: number): Block[] {
  const level = grammar.precedenceLevel[symbol];
  const heading: Block = {
    kind: 'heading',
    text: `${grammar.labels[symbol]}: ${symbol === grammar.end ? 'end marker' : 'terminal'}`,
  };
  if (level === 0) return [heading];
  const levels = counted(grammar.definition.precedence.length, 'level');
  const text = `%${grammar.associativity(level)}, at precedence ${level} of ${levels}; higher binds tighter.`;
  return [heading, { kind: 'text', text }];
}

/** What a generator's file declares of a symbol's value, and its other spelling. */
function declarationBlocks({ program, definition }: Reading, name: string): Block[] {
  const { type, destructor } = program?.values.get(name) ?? {};
  const alias = program && definition?.terminals.find((each) => each.name === name)?.aliases?.at(0);
  const facts = [
    ...(type === undefined ? [] : [`Type: <${type}>`]),
    ...(alias === undefined ? [] : [`Alias: "${alias}"`]),
    ...(destructor ? ['It has a %destructor.'] : []),
  ];
  return facts.length > 0 ? [{ kind: 'code', text: facts.join('\n') }] : [];
}

function symbolBlocks(reading: Reading, grammar: Grammar, symbol: number): Block[] {
  const declared = declarationBlocks(reading, grammar.names[symbol]);
  if (!grammar.isTerminal(symbol)) return [...declared, ...nonterminalBlocks(grammar, symbol)];
  return terminalBlocks(grammar, symbol).toSpliced(1, 0, ...declared);
}

function referenceBlocks(
  reading: Reading,
  grammar: Grammar,
  { span, position, symbol }: CodeMention,
): Block[] {
  const written = textAt(reading.text, span);
  const place = position === 0 ? 'the head of the rule' : `symbol ${position} of the alternative`;
  const label = symbol.startsWith('$@') ? 'a mid-rule action' : grammar.labels[grammar.symbol(symbol)];
  const text = `${written}: ${written.startsWith('@') ? 'the location of ' : ''}${label}, ${place}`;
  return [{ kind: 'heading', text }, ...declarationBlocks(reading, symbol)];
}

function productionBlocks({ reading, analysis, targets }: AnalysedDocument, production: number): Block[] {
  const { grammar } = analysis;
  const text = showProduction(grammar, production);
  const rule = analysis.symbolOrder
    ? ` (${notationOf(reading).title} rule ${generatorRules(grammar)[production]})`
    : '';
  const heading: Block = { kind: 'heading', text: `Production ${production}${rule}` };
  if (!usefulPart(grammar).hasProduction(production)) return [heading, { kind: 'code', text }, USELESS];
  // A generator's file is not meant for LL(1), unless the user says so.
  if (reading.defaultTarget && !targets?.some((id) => CLASSES[id].family === 'll'))
    return [heading, { kind: 'code', text }];
  const directors = setText(grammar, ll1Table(grammar).directorSet(production));
  return [heading, { kind: 'code', text: `${text}\nDirector set = ${directors}` }];
}

/** A symbol's sets, then the examples of the warnings on it, and last its productions, which the text shows too. */
export function inReadingOrder(own: Note | undefined, examples: readonly Note[]): Note[] {
  if (!own || examples.length === 0) return own ? [own] : [...examples];
  const [first, ...rest] = own.blocks;
  if (first.kind !== 'code') return [own, ...examples];
  return [{ ...own, blocks: [first] }, ...examples, { ...own, blocks: rest }];
}

/** What stands at an offset: a symbol, a reference in an action, or the arrow or bar of an alternative. */
export function hoverNote(document: AnalysedDocument, offset: number): Note | undefined {
  const { reading } = document;
  const { grammar } = document.analysis;
  const under = (span: Span): boolean => span.start <= offset && offset < span.end;
  const beside = (span: Span): boolean => touches(span, { start: offset, end: offset });
  for (const isAt of [under, beside]) {
    const occurrence = reading.occurrences.find(({ span }) => isAt(span));
    const symbol = occurrence && grammar.find(occurrence.name);
    if (occurrence && symbol !== undefined)
      return { span: occurrence.span, blocks: symbolBlocks(reading, grammar, symbol) };
    const inCode = codeMentionAt(reading, offset);
    if (inCode) return { span: inCode.span, blocks: referenceBlocks(reading, grammar, inCode) };
    const index = reading.productions.findIndex(({ separator, generated }) => !generated && isAt(separator));
    if (index >= 0)
      return { span: reading.productions[index].separator, blocks: productionBlocks(document, index + 1) };
  }
  return undefined;
}
