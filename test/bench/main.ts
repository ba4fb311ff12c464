import { program } from 'commander';
import { existsSync, readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, resolve } from 'node:path';
import { build } from '../../scripts/bundle/build';
import { hasBison } from '../support/bison';
import { corpusFolder } from '../support/grammars';
import { check, explain, lr1 } from './against-bison';
import { edit, ielr } from './editing';
import { ambiguity, causes, fixes } from './fixes';
import { mark } from './marking';
import { panel } from './panel';
import { text } from './real-text';
import { other, scaling } from './scaling';
import { start } from './start';

const USUAL = { start, check, edit, ielr, explain, scaling, other, text, mark };
/** These take minutes, but for `panel`, which needs a browser. */
const SECTIONS = { ...USUAL, lr1, fixes, causes, ambiguity, panel };

program
  .name('npm run bench --')
  .argument('[folder]', 'a folder of Bison grammars', corpusFolder)
  .option('--only <sections>', `some of ${Object.keys(SECTIONS).join(',')}`, Object.keys(USUAL).join(','))
  .option('--runs <count>', 'how many runs each median is taken from', '7')
  // A server is faster once its code has been optimised, which takes a few edits.
  .option('--edits <count>', 'how many edits each median of the section edit is taken from', '21')
  .action(async (folder, { only, runs, edits }) => {
    if (!hasBison) program.error('The benchmark needs Bison 3.8 on PATH.');
    if (!existsSync(folder))
      program.error(`There is no folder ${folder}. Name one that holds Bison grammars.`);
    const unknown = only.split(',').find((name) => !Object.hasOwn(SECTIONS, name));
    if (unknown) program.error(`There is no section "${unknown}".`);
    const files = readdirSync(folder)
      .filter((name) => /\.(y|yy|ypp)$/.test(name))
      .map((name) => resolve(folder, name));
    /** The grammars that a section is meant for; in a folder without them, all that are there. */
    const named = (...names) => {
      const found = files.filter((file) => names.includes(basename(file)));
      return found.length > 0 ? found : files;
    };
    await build();
    console.log(
      `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}; medians of ${runs} runs, peak memory.`,
    );
    for (const name of only.split(','))
      await SECTIONS[name]({ files, named, runs: Number(runs), edits: Number(edits) });
  })
  .parseAsync();
