import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exponentialGrammar, root } from '../support/grammars';
import { cpu, inTurn, lookahead, mb, ms, printTable, scratch } from './measure';

const CLASS_SIZE = 100;
const example = (name) => join(root, 'examples', `${name}.grammar`);

/** The worst that a student could hand in. */
const AWKWARD = [
  Buffer.from(Array.from({ length: 200_000 }, (_, at) => (at * 7919) % 256)),
  'S -> a b c\n'.repeat(2_000_000),
  Array.from({ length: 12_000 }, (_, at) => `A${at} -> t${at} A${at + 1}`).join('\n'),
  exponentialGrammar(14),
  "S -> 'a",
];

/** Most answers are right in other words, so that the whole comparison is made. Every fifth has a production too many. */
function answer(text, student) {
  const [, start, arrow] = /^(\S+) +(->|::=)/m.exec(text);
  const head = start.replace(/\w+/, `Start${student}`);
  return `${head} ${arrow} ${start}${student % 5 === 0 ? ` | ${start} ${start}` : ''}\n${text.replace(/^%start.*/m, '')}`;
}

export async function mark({ runs }) {
  const rows = [['Reference', 'Target', 'Awkward files', 'Time', 'CPU time', 'Memory', 'Outcome']];
  for (const [name, solution, target, awkward] of [
    ['01-expressions', '02-expressions-ll1', 'll1', []],
    ['01-expressions', '02-expressions-ll1', 'lr1', AWKWARD],
    ['16-pascal', '16-pascal', 'lalr', []],
  ]) {
    const folder = join(scratch, `class-${rows.length}`);
    const text = readFileSync(example(solution), 'utf8');
    mkdirSync(folder);
    for (let student = 0; student < CLASS_SIZE; student++)
      writeFileSync(join(folder, `${student}.grammar`), awkward[student] ?? answer(text, student));
    const [result] = await inTurn(runs, () => lookahead('mark', example(name), folder, '--target', target));
    rows.push([
      name,
      target,
      awkward.length,
      ms(result),
      cpu(result),
      mb(result),
      result.stdout.trim().split('\n').at(-1),
    ]);
  }
  printTable(`Marking ${CLASS_SIZE} files, whole process`, rows);
}
