// A program written against a release keeps working, and the files written for it read the same.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json';
import { build } from '../../scripts/bundle/build';
import { scratchFolder } from '../../scripts/scratch';
import { lookahead } from '../support/cli';
import { fixture, root } from '../support/grammars';
import { outcomeOf, wordsOfHelp } from './cases';

/** These fields are sentences for people, and may be reworded. */
const PROSE = new Set(['message', 'why', 'reason', 'error', 'noTable']);
/** A release may add a diagnostic, or a place that one points to, or a value that a setting takes. */
const GROWING = new Set(['diagnostics', 'related', 'enum']);

/** The results that have been corrected since, as replacements in a record. */
const CORRECTIONS: [RegExp, string][] = [
  // IELR(1) is built, so there is no note that LR(1) stands in for it.
  [/\{"code":"reading"[^{}]*because lr\.type is ielr[^{}]*\},?/g, ''],
  // The operator matrix shows its accepting cell, as books do. Its JSON holds relations only, as before.
  [/(?<=\\n\$,<,<,<,,<,)(?=\\n")/g, 'acc'],
];

/** Where `now` lacks or contradicts something of `then`. New fields are welcome. */
function breaks(then, now, path = '', key = ''): string[] {
  if (PROSE.has(key) && typeof then === 'string' && typeof now === 'string') return [];
  if (typeof then !== 'object' || then === null || typeof now !== 'object' || now === null)
    return then === now ? [] : [`${path}: ${JSON.stringify(then)} became ${JSON.stringify(now)}`];
  if (GROWING.has(key))
    return then.flatMap((old, index) =>
      now.some((each) => breaks(old, each).length === 0)
        ? []
        : [`${path}[${index}]: ${JSON.stringify(old)} is gone`],
    );
  if (Array.isArray(then) && then.length !== now.length)
    return [`${path}: ${then.length} entries became ${now.length}`];
  return Object.keys(then).flatMap((name) => breaks(then[name], now[name], `${path}.${name}`, name));
}

describe('The comparison with a release', () => {
  it('allows new fields and new wording, and nothing else', () => {
    const then = { a: [1], message: 'x', diagnostics: [{ code: 'c' }] };
    assert.deepEqual(
      breaks(then, { a: [1], b: 2, message: 'y', diagnostics: [{ code: 'd' }, { code: 'c' }] }),
      [],
    );
    assert.equal(breaks(then, { a: [1, 2], diagnostics: [{ code: 'd' }] }).length, 3);
  });
});

for (const name of readdirSync(join(root, 'test', 'fixtures', 'releases')).filter((each) =>
  each.endsWith('.jsonl'),
)) {
  const [release, ...runs] = CORRECTIONS.reduce(
    (text, [old, now]) => text.replace(old, now),
    fixture(`releases/${name}`),
  )
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

  describe(`The release ${name.replace('.jsonl', '')}`, () => {
    const cwd = scratchFolder();
    const lacking = (then, now) => then.filter((each) => !now.includes(each));
    before(async () => {
      await build();
      for (const [file, text] of Object.entries<string>(release.files)) writeFileSync(join(cwd, file), text);
    });

    it('has its editor commands, settings and diagnostic codes still', () => {
      const { commands, configuration } = manifest.contributes;
      assert.deepEqual(
        lacking(
          release.commands,
          commands.map(({ command }) => command),
        ),
        [],
      );
      assert.deepEqual(breaks(release.settings, configuration.properties), []);
      const documented = readFileSync(join(root, 'docs', 'diagnostics.md'), 'utf8').match(/(?<=^### ).*/gm);
      assert.deepEqual(lacking(release.codes, documented), []);
    });

    it('has its subcommands, options and choices still', () => {
      for (const [command, words] of Object.entries(release.help))
        assert.deepEqual(lacking(words, wordsOfHelp(lookahead([command, '--help']).stdout)), [], command);
    });

    for (const { args, ...then } of runs) {
      it(`gives the same for: ${args.length > 12 ? `${args[0]} on every file` : args.join(' ')}`, () =>
        assert.deepEqual(breaks(then, outcomeOf(join(root, manifest.bin.lookahead), cwd, args)), []));
    }
  });
}
