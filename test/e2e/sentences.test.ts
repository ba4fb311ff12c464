import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeInWorkbench, eventually } from '../workbench';
import { expectText, EXPRESSIONS, openTab } from './panel';

describeInWorkbench('Sentences', (workbench) => {
  const rows = () => workbench.panel.locator('.sentence-list button');

  it('lists the shortest and random ones, and traces one', async () => {
    const { panel } = workbench;
    await workbench.open('S -> a S b | ε\n');
    await workbench.execute('lookahead.showSentences');
    await expectText(rows().nth(2), 'a a b b 4 tokens');
    await rows().nth(1).focus();
    await workbench.page.keyboard.press('ArrowDown');
    await workbench.page.keyboard.press('Enter');
    await eventually(async () =>
      assert.equal(await panel.locator('textarea[aria-label=Sentence]').inputValue(), 'a a b b'),
    );

    await openTab(workbench, 'Sentences');
    await workbench.select('Show', 'Random');
    await panel.getByLabel('Up to length').fill('2');
    await panel.getByLabel('Up to length').press('Enter');
    await eventually(async () =>
      assert.deepEqual((await rows().locator('.code').allInnerTexts()).sort(), ['a b', 'ε']),
    );
  });

  it('compares with another grammar, again after each edit', async () => {
    const { panel } = workbench;
    writeFileSync(join(workbench.folder, 'reference.grammar'), EXPRESSIONS);
    await workbench.open('E -> E + E | E * E | id\n');
    await workbench.palette('Grammar: Compare with');
    await workbench.pick('reference.grammar');
    await expectText(rows(), '( id ) 3 tokens');
    await panel.getByRole('img', { name: /tree in reference\.grammar: E \[ T \[ F \[ \( E/ }).waitFor();
    await workbench.editor.setText('E -> E + E | E * E | ( E ) | id\n');
    await panel.getByText('The grammars agree up to length 13').waitFor();
    await workbench.editor.setText("E -> id\nT -> 'x\n");
    await panel.getByText('Not compared: this grammar has an error on line 2').waitFor();
  });

  it("marks a folder of answers, and shows one answer's difference", async () => {
    const { panel } = workbench;
    const folder = join(workbench.folder, 'homework');
    mkdirSync(folder);
    writeFileSync(join(folder, 'ana.grammar'), Buffer.from('\ufeffS -> a S b | ε\n', 'utf16le'));
    writeFileSync(join(folder, 'bo.grammar'), 'S -> a S b | a b\n');
    writeFileSync(
      join(folder, 'cy.pdf'),
      Buffer.from(Array.from({ length: 500 }, (_, at) => (at * 7) % 256)),
    );
    await workbench.open('%target ll1\nS -> a S b | ε\n');
    await workbench.palette('Grammar: Compare with');
    await workbench.pick('homework');
    const marks = panel.locator('.marks tbody');
    await expectText(marks.nth(0), 'ana.grammar yes yes yes Same sentences up to 12 tokens. It is LL(1).');
    await expectText(marks.nth(1), /^bo\.grammar yes no no Does not derive the empty sentence.* Not LL\(1\)/);
    await expectText(marks.nth(2), /^cy\.pdf no The file cannot be read: it is a binary file/);
    await panel.getByRole('button', { name: 'bo.grammar' }).click();
    await expectText(rows(), 'ε 0 tokens');
    await panel.getByRole('button', { name: 'Back to all files' }).click();
    await panel.getByText('3 files: 1 with no fault found, 1 wrong, 1 not readable.').waitFor();
  });

  it('leads to the repair, then generates a parser', async () => {
    await workbench.open(`%target slr\n${EXPRESSIONS}`);
    await workbench.palette('Grammar: Generate a parser');
    await workbench.notifications
      .getByText(/Not LL\(1\): to expand E/)
      .first()
      .waitFor();
    await workbench.page.getByRole('button', { name: 'Show repairs' }).click();
    const repair = workbench.page.locator('.action-widget .monaco-list-row', {
      hasText: 'Remove all left recursion',
    });
    await repair.hover({ force: true });
    await repair.click();
    await eventually(async () => assert.match(await workbench.editor.text(), /E'/));

    await workbench.execute('lookahead.showSentences');
    await workbench.panel.getByRole('button', { name: 'Generate a parser' }).click();
    await workbench.pick('Python');
    await eventually(async () => {
      const opened = await workbench.evaluate(({ window }) => {
        const document = window.activeTextEditor?.document;
        return [
          document?.isUntitled,
          document?.languageId,
          document?.getText().includes('def parse_E_prime():'),
        ];
      });
      assert.deepEqual(opened, [true, 'python', true]);
    });
  });
});
