// The command's results in a compact form, without blanks, as the notes write them.
import assert from 'node:assert/strict';
import { documentOf, fixture } from '../../support/grammars';
import { languageOf } from '../../support/naive';
import { naivePrecedence } from '../../support/naive-precedence';
import { lookahead } from './command';

export const course = (name) => fixture(`course/${name}.grammar`);
export const tight = (text) => text.replaceAll(' ', '');
export const words = (text) => text.trim().split(/\s+/);
export const definitionOf = (grammar) => documentOf(grammar).analysis.grammar.definition;

const json = async (...args) => JSON.parse((await lookahead(...args, '--json')).text);

export async function analysed(grammar, method) {
  const { methods, ...sets } = await json('analyze', grammar, '--method', method, '--tables');
  return { ...sets, ...methods[method] };
}

/** The members in any order, such as `E→+•EE E→•a`. */
export async function assertValue(grammar, expression, expected) {
  const { result } = await json('eval', grammar, expression);
  assert.deepEqual(result.map(tight).sort(), expected === '' ? [] : words(expected).sort(), expression);
}

/** The cells of a Markdown table, the headings first. The members of a set are sorted, and joined by nothing. */
function cellsOf(markdown) {
  const plain = (cell) => cell.replace(/^\*\*(.+)\*\*$/, '$1').replace(/\\(.)/g, '$1');
  const members = (set) =>
    (set.match(/'.'|\S+?(?=, |$)/g) ?? []).map((each) => each.replace(/^'(.)'$/, '$1'));
  const compact = (cell) =>
    tight(cell.replace(/\{ (.*?) ?\}/g, (_, set) => `{${members(set).sort().join('')}}`));
  return markdown
    .split('\n')
    .filter((line) => line.startsWith('| '))
    .toSpliced(1, 1)
    .map((line) =>
      line
        .slice(2, -2)
        .split(' | ')
        .map((cell) => compact(plain(cell))),
    );
}

const table = async (grammar, method, view) =>
  cellsOf(
    (await lookahead('table', grammar, '--method', method, '--view', view, '--format', 'markdown')).text,
  );

/** The rows of a view, without its headings. */
export const rowsOf = async (grammar, method, view) => (await table(grammar, method, view)).slice(1);

/** `expected` is a grid with its headings, in any order of rows and columns. A dot is an empty cell. */
export async function assertTable(grammar, method, view, expected) {
  const filled = ([columns, ...rows]) =>
    rows.flatMap(([row, ...cells]) =>
      cells.flatMap((cell, at) => (/^\.?$/.test(cell) ? [] : `${row} ${columns[at + 1]}: ${cell}`)),
    );
  assert.deepEqual(
    filled(await table(grammar, method, view)).sort(),
    filled(expected.trim().split('\n').map(words)).sort(),
  );
}

/** Each state as its origin, then its items. */
export async function itemSets(grammar) {
  const states = [];
  for (const [origin, item, part] of cellsOf(
    (await lookahead('export', grammar, 'items', '--format', 'markdown')).text,
  ).slice(1)) {
    if (origin !== '') states.push({ origin, kernel: [], closure: [] });
    states.at(-1)[part].push(item);
  }
  return states;
}

export async function parsed(grammar, machine, sentence) {
  const result = await json('parse', grammar, '--method', machine, sentence);
  return {
    ...result,
    productions: result.productions?.join(' '),
    configurations: result.steps?.map(({ configuration }) => tight(configuration.join())),
  };
}

export async function assertRun(grammar, machine, sentence, configurations) {
  const run = await parsed(grammar, machine, sentence);
  assert.deepEqual([run.verdict, run.configurations], ['accepted', words(configurations)]);
}

/** A machine's program or transition function, a line to a word, without the remarks. */
export async function programOf(grammar, machine) {
  const { text } = await lookahead('parse', grammar, '--method', machine, '--program');
  const isTuple = text.startsWith('AP');
  return words(
    text
      .split('\n')
      .map((line) => tight(isTuple ? line.split('  ')[0] : line))
      .join(' '),
  );
}

/** The lines follow each other in the program. */
export function assertHolds(program, lines) {
  assert.ok(` ${program.join(' ')} `.includes(` ${words(lines).join(' ')} `), program.join('\n'));
}

export const transformed = async (grammar, names) =>
  (await lookahead('transform', grammar, '--apply', names)).text;

/** The same productions, in any order. A prime stands for the notes' index 1. */
export function assertRules(actual, expected) {
  const rules = (grammar) =>
    definitionOf(grammar)
      .productions.map(({ lhs, rhs }) => [lhs, ...rhs].join(' ').replace(/(?<=[A-Z])1/g, "'"))
      .sort();
  assert.deepEqual(rules(actual), rules(expected));
}

/** By listing the sentences of both, which shares no code with the product. */
export function assertSameLanguage(a, b, length) {
  const [ofA, ofB] = [a, b].map((grammar) => [...languageOf(definitionOf(grammar), length)].sort());
  assert.ok(ofA.length > 1);
  assert.deepEqual(ofA, ofB);
}

/** The command's matrix and verdict, once they are seen to be those of the definition. */
export async function checkedMatrix(grammar, method) {
  const { table, member } = await analysed(grammar, method);
  assert.deepEqual({ table, member }, naivePrecedence(definitionOf(grammar))[method]);
  return { table, member };
}
