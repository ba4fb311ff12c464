import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGrammar } from '../../../server/src/notation/registry';
import { applyEdits } from '../../../server/src/text/problem';
import { root } from '../../support/grammars';

export const fixtures = join(root, 'test', 'fixtures');

export function fixtureFiles(folder, extension) {
  return readdirSync(join(fixtures, folder))
    .filter((name) => name.endsWith(extension))
    .map((name) => ({ name, text: readFileSync(join(fixtures, folder, name), 'utf8') }));
}

/** `S: a S | · A: b`. Neighbours with one head are joined, and a blank inside a name is `␣`. */
export function rulesOf({ definition }) {
  return (definition?.productions ?? [])
    .map(({ lhs, rhs }, index, all) => {
      const opening = index === 0 ? `${lhs}:` : all[index - 1].lhs === lhs ? '|' : `· ${lhs}:`;
      return [opening, ...rhs.map((name) => name.replaceAll(' ', '␣'))].join(' ');
    })
    .join(' ');
}

/** Each problem as its severity's initial, its code and the text it underlines: `W glued-symbols aX`. */
export function problemsOf({ text, problems }) {
  return problems.map(
    ({ severity, code, span }) => `${severity[0].toUpperCase()} ${code} ${text.slice(span.start, span.end)}`,
  );
}

/** One test for each row: a text, the rules it holds, and every problem that it gives. */
export function checkReadings(rows, fileName?) {
  for (const [text, rules, ...problems] of rows) {
    it(JSON.stringify(text), () => {
      const reading = readGrammar(text, fileName);
      assert.equal(rulesOf(reading), rules);
      assert.deepEqual(problemsOf(reading), problems);
    });
  }
}

export function applyFix(text, title, fileName?) {
  const fixes = readGrammar(text, fileName).problems.flatMap((problem) => problem.fixes ?? []);
  const fix = fixes.find((one) => one.title.includes(title));
  assert.ok(fix, `no fix "${title}" among: ${fixes.map((one) => one.title).join('; ')}`);
  return applyEdits(text, fix.edits);
}

export function checkFixes(rows) {
  for (const [text, title, rules, fileName] of rows) {
    it(`"${title}" mends ${JSON.stringify(text)}`, () => {
      const fixed = readGrammar(applyFix(text, title, fileName), fileName);
      assert.equal(rulesOf(fixed), rules);
      assert.deepEqual(
        fixed.problems.filter(({ severity }) => severity === 'error' || severity === 'warning'),
        [],
      );
    });
  }
}

export function checkMessages(rows) {
  for (const [text, message, fileName] of rows) {
    it(`${JSON.stringify(text)} is told ${message}`, () => {
      const { problems } = readGrammar(text, fileName);
      assert.ok(
        problems.some((problem) => message.test(problem.message)),
        JSON.stringify(problems),
      );
    });
  }
}
