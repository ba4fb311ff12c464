import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDocument } from '../../../server/src/document/document';
import { newProblems } from '../../../server/src/report/changes';
import { lineNumber } from '../../../server/src/text/lines';
import { corpusFolder, fixture, hasCorpus } from '../../support/grammars';

/** `severity code: the text underlined`, for what is new. */
function news(before, after) {
  return newProblems(openDocument(after), openDocument(before))
    .filter(({ severity }) => severity !== 'hint')
    .map(({ severity, code, span }) => `${severity} ${code}: ${after.slice(span.start, span.end)}`);
}

const AMONG = fixture('bison-checks/new-conflict-among-expected.y');
const DANGLING = '%token IF ELSE X\n%%\nstmt: X | IF stmt | IF stmt ELSE stmt ;\n';
const SUMS =
  "%left '+'\n%left '*'\n%left '&'\n%%\ne: 'n' | e '+' e | e '*' e | e '&' e | '-' e %prec '&' ;\n";

describe('what is new since an older version', () => {
  it('is reported at the edit, with a link to where it shows', () => {
    const before = AMONG.replace(/.*only new line.*\n/, '');
    assert.deepEqual(news(before, AMONG), [
      'error lalr-conflict: %expect 1',
      'warning lalr-conflict: DROP opt_force name',
    ]);
    const [, { related, message }] = newProblems(openDocument(AMONG), openDocument(before));
    assert.equal(lineNumber(AMONG, related[0].span.start), 11);
    assert.match(message, /^New LALR\(1\) conflict: after "DROP", on "FORCE".* It shows on line 11\.$/);
  });

  it('finds the guilty one among several edits', () => {
    const before = AMONG.replace(/.*only new line.*\n/, '');
    const after = AMONG.replace('stmt: X\n', "stmt: X\n | '(' stmt ')'\n").replace(
      'name: X',
      "name: '?' | X",
    );
    assert.deepEqual(news(before, after).slice(1), ['warning lalr-conflict: DROP opt_force name']);
  });

  it('is not cut off by the cap', () => {
    const after = fixture('bison-checks/new-conflict-past-cap.y');
    const found = news(after.replace(/^ \| DROP.*\n/m, ''), after);
    assert.equal(found.length, 2);
    assert.match(found[1], /^warning lalr-conflict: DROP/);
  });

  it('is nothing where states are renumbered, a symbol is renamed or an action is added', () => {
    assert.deepEqual(news(DANGLING, DANGLING.replace('stmt: X', "stmt: 'a' 'b' | X")), []);
    assert.deepEqual(news(DANGLING, DANGLING.replaceAll('stmt', 'statement')), []);
    const midRule = "%%\ns: 'y' 'z' | 'x' { } 'a' | 'x' 'a' 'b' ;";
    assert.deepEqual(news(midRule, midRule.replace("'y'", "'y' { }")), []);
  });

  it('includes a conflict that takes the place of another', () => {
    const after = "%token IF ELSE X\n%%\nstmt: X | IF stmt ELSE | stmt '+' stmt ;\n";
    assert.deepEqual(news(`%expect 1\n${DANGLING}`, `%expect 1\n${after}`), [
      "warning lalr-conflict: stmt '+' stmt",
    ]);
  });

  it('includes what precedence now settles otherwise', () => {
    assert.deepEqual(news(SUMS, SUMS.replace("%left '*'", "%right '*'")), [
      "warning precedence-changed: '*'",
    ]);
    assert.deepEqual(news(SUMS, SUMS.replace("%prec '&'", "%prec '+'")), [
      "warning precedence-changed: %prec '+'",
    ]);
    const moved = SUMS.replace("%left '+'\n", '').replace('%%', "%left '+'\n%%");
    assert.deepEqual(news(SUMS, moved), ["warning precedence-changed: '+'"]);
    assert.deepEqual(news(SUMS, SUMS.replace("%left '*'", "%precedence '*'")), [
      "warning lalr-conflict: '*'",
    ]);
  });

  it('leaves out the old problems of other kinds, and works for LL(1)', () => {
    const before = "%pure-parser\n%%\ns: 'a' { $2; } ;";
    assert.deepEqual(news(before, before.replace('s:', "s: 'b' { $3; } |")), ['error value-reference: $3']);
    const textbook = '%target ll1\nS -> a | a b | A c\nA -> ε | d\n';
    assert.deepEqual(news(textbook, textbook.replace('A c', 'A c | e A d')), ['warning ll1-conflict: e A d']);
  });

  it('is found in PostgreSQL, far from where it shows', function () {
    if (!hasCorpus) this.skip();
    const before = readFileSync(join(corpusFolder, 'postgresql.y'), 'utf8');
    const added = "DROP FOREIGN opt_concurrently CONCURRENTLY ';'";
    const after = before
      .replace(/^DropdbStmt\s*:/m, `$& ${added} |`)
      .replace(/^ListenStmt\s*:/m, "$& LISTEN '[' ']' |");
    assert.deepEqual(
      news(before, after).filter((each) => each.startsWith('warning lalr')),
      [`warning lalr-conflict: ${added}`],
    );
  });
});
