// What is asked of a release, by record.ts when it is recorded and by the tests ever after.
import { spawnSync } from 'node:child_process';

const EXPRESSIONS = '01-expressions.grammar';
const LL1 = '02-expressions-ll1.grammar';
const DANGLING = '03-dangling-else.grammar';
const SIMPLE = '12-simple-precedence.grammar';

const TOP_DOWN = ['ll1', 'll1-machine', 'recursive-descent', 'predictive', 'predictive-machine', 'top-down'];
const BOTTOM_UP = ['slr', 'lalr', 'lr1', 'operator', 'weak', 'shift-reduce', 'bottom-up', 'earley'];
const TRANSFORMATIONS = 'left-recursion left-factor useless epsilon unit operator-form chomsky ll1 weak';

/** The command lines to record, given the names of the release's examples and of all its grammar files. */
export function commandLines(examples: string[], all: string[]): string[][] {
  const parse = (file, method, sentence) => ['parse', file, '--method', method, sentence, '--json'];
  return [
    ['check', ...all, '--json'],
    ['check', DANGLING, '--target', 'll1,lr0,slr,lalr,lr1,operator,simple,weak', '--json'],
    ['check', EXPRESSIONS, '--target', 'slr', '--limit', 'states=3', '--encoding', 'utf-8', '--json'],
    ['check', 'missing.grammar', '--json'],
    // The last two examples are large, and their tables would be most of the record.
    ...all.map((file) => [
      'analyze',
      file,
      '--json',
      ...(examples.slice(0, -2).includes(file) ? ['--tables'] : []),
    ]),
    ...['text', 'markdown', 'csv', 'latex'].map((format) => [
      'table',
      EXPRESSIONS,
      '--method',
      'slr',
      '--format',
      format,
    ]),
    ...['directors', 'pop-rows'].map((view) => [
      'table',
      LL1,
      '--method',
      'll1',
      '--view',
      view,
      '--format',
      'csv',
    ]),
    ...['table', 'ends', 'functions'].map((view) => [
      'table',
      EXPRESSIONS,
      '--method',
      'operator',
      '--view',
      view,
      '--format',
      'csv',
    ]),
    ['table', SIMPLE, '--method', 'simple', '--format', 'csv'],
    ...['productions', 'sets', 'items'].map((what) => ['export', EXPRESSIONS, what, '--format', 'csv']),
    ['export', EXPRESSIONS, 'trace', '--method', 'slr', '--sentence', 'id + id', '--format', 'csv'],
    ['export', EXPRESSIONS, 'tree', '--sentence', 'id + id', '--format', 'latex'],
    ...TOP_DOWN.map((method) => parse(LL1, method, 'id + id')),
    ...BOTTOM_UP.map((method) => parse(EXPRESSIONS, method, 'id + id')),
    parse(EXPRESSIONS, 'slr', 'id + + id'),
    parse(LL1, 'll1', '( id'),
    ['explain', DANGLING, '--method', 'slr', '--json'],
    ['explain', '08-lr1-not-lalr.grammar', '--method', 'lalr', '--json'],
    ...TRANSFORMATIONS.split(' ').map((name) => [
      'transform',
      name === 'epsilon' ? LL1 : EXPRESSIONS,
      '--apply',
      name,
    ]),
    ['transform', '04-precedence-declarations.grammar', '--apply', 'levels'],
    ['compare', EXPRESSIONS, LL1, DANGLING, '--max-length', '5', '--json'],
    ['sentences', EXPRESSIONS, '--count', '6', '--json'],
    ['sentences', EXPRESSIONS, '--random', '--seed', '7', '--count', '3', '--max-length', '9', '--json'],
  ];
}

/** The exit status and the standard output, which is a list of values if it was asked for as JSON. */
export function outcomeOf(program: string, cwd: string, args: string[]) {
  const { status, stdout } = spawnSync(process.execPath, [program, ...args], { cwd, encoding: 'utf8' });
  return {
    status,
    output: args.includes('--json') ? stdout.split(/\n(?=[[{])/).map((value) => JSON.parse(value)) : stdout,
  };
}

/** The options and the quoted choices that a subcommand's help lists. */
export function wordsOfHelp(help: string): string[] {
  const options = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flatMap((found) => found.slice(1));
  const choices = [...help.matchAll(/\(choices:([^)]*)\)/g)].flatMap(([, list]) => list.match(/"[^"]*"/g));
  return [...new Set([...options, ...choices].filter(Boolean))];
}
