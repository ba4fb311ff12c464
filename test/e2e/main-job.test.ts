import assert from 'node:assert/strict';
import { describeInBothHosts, eventually } from '../workbench';
import { cellOf, expectCount, expectHighlighted, expectText, EXPRESSIONS, openTab } from './panel';

const CHAIN =
  Array.from({ length: 60 }, (_, i) => `N${i} -> t${i} N${i + 1} | u${i}`).join('\n') + '\nN60 -> x\n';

describeInBothHosts('The main job', (workbench) => {
  const { editor } = workbench;
  const conflicts = () => workbench.panel.locator('.grid .conflict');

  it('underlines a conflict as it is typed, and explains it in the hover', async () => {
    await workbench.open(`%target slr\n${EXPRESSIONS.trimEnd()}`);
    await eventually(async () => assert.match(await editor.codeLensText(), /✓ SLR\(1\): no conflict/));
    assert.equal(await editor.squiggles().count(), 0);
    await workbench.execute('cursorBottom');
    await editor.type(' | F ^ F');
    await editor.squiggles().first().waitFor();
    await editor.hover('^ F', /Not SLR\(1\): The grammar is ambiguous: nothing says how "\^" groups/);
    await eventually(async () => assert.match(await workbench.statusBarText(), /✗ SLR\(1\): 1 conflict/));
  });

  it('shows the sets of a nonterminal in its hover', async () => {
    assert.match(
      await editor.hover('T ->', /FIRST\(T\) += \{ \(, id \}/),
      /FOLLOW\(T\) = \{ \+, \*, \), \$ \}/,
    );
  });

  it('shows the SLR table, and what stands behind a conflicting cell', async () => {
    await workbench.palette('Grammar: Show SLR table');
    await expectText(cellOf(workbench, 0, 'id'), 's5');
    await expectText(cellOf(workbench, 1, '$'), 'acc');
    await expectCount(conflicts(), 1);
    await conflicts().click();
    await expectText(
      workbench.panel.getByLabel('The chosen cell'),
      /Shift and go.* F → F • \^ F .*Reduce by production 7.* F → F \^ F •/,
    );
    await expectHighlighted(workbench, 4);
  });

  it('steps through a sentence', async () => {
    await openTab(workbench, 'Trace');
    await workbench.panel.getByRole('textbox', { name: 'Sentence' }).fill('id+id');
    const current = workbench.panel.locator('.trace-row[aria-selected=true]');
    await expectText(current, '1 $ 0 id + id $ ε shift 5');
    await workbench.panel.getByRole('button', { name: 'Step forward' }).click();
    await expectText(current, /^2 \$ 0 id 5 \+ id \$ ε reduce 6/);
    await expectText(workbench.panel.locator('.row-cells [aria-current]'), '+ r6');
    await workbench.panel.getByRole('button', { name: 'Step back' }).click();
    await expectText(current, /^1 /);
    await openTab(workbench, 'Tables');
  });

  it('drops the warning and the marked cell when the conflict is removed', async () => {
    await expectCount(conflicts(), 1);
    await editor.select(' | F ^ F');
    await eventually(async () => assert.match(await workbench.statusBarText(), /8 selected/));
    await workbench.page.keyboard.press('Delete');
    await expectCount(editor.squiggles(), 0);
    await expectCount(conflicts(), 0);
    await expectText(workbench.panel.locator('.verdict-line'), 'SLR(1): yes. No conflict in its 12 states.');
  });

  it('moves about the table by keyboard, and finds a cell', async () => {
    const chosen = workbench.panel.locator('.cell-detail h2');
    await workbench.panel.getByLabel('Find a state or symbol').fill('9 *');
    await expectText(chosen, 'ACTION[9, *]');
    await workbench.panel.getByRole('grid').press('ArrowLeft');
    await workbench.page.keyboard.press('ArrowUp');
    await expectText(chosen, 'ACTION[8, +]');
  });

  it('keeps working beside a half-typed rule, and says what to do in an empty file', async () => {
    await editor.setText(`%target slr\n${EXPRESSIONS}G -`);
    await expectText(workbench.panel.locator('.footer'), /^The text has 1 error/);
    await expectText(cellOf(workbench, 0, 'id'), 's5');
    await editor.setText('');
    await expectText(workbench.panel.getByRole('main'), /Line 1: .*->.* New grammar from example/);
  });

  it('keeps its tab, scroll position and sentence through an edit, a restart of the server and a reload', async () => {
    await editor.setText(CHAIN);
    const grid = () => workbench.panel.getByRole('grid');
    const position = () => grid().evaluate((element) => [element.scrollLeft, element.scrollTop]);
    await expectText(workbench.panel.locator('.verdict-line'), /183 states/);
    await grid().evaluate((element) => element.scrollTo(900, 2000));
    await cellOf(workbench, 100, 'u10').waitFor();

    await editor.setText(`${CHAIN}N60 -> y\n`);
    await expectText(workbench.panel.locator('.verdict-line'), /184 states/);
    await workbench.palette('Grammar: Restart the language server');
    await editor.setText(`${CHAIN}N60 -> y | z\n`);
    await expectText(workbench.panel.locator('.verdict-line'), /185 states/);
    assert.deepEqual(await position(), [900, 2000]);

    await workbench.reload();
    await cellOf(workbench, 100, 'u10').waitFor();
    assert.deepEqual(await position(), [900, 2000]);
    assert.ok(
      (await workbench.panel.getByRole('gridcell').count()) < 1000,
      'only the cells in sight are drawn',
    );
    await openTab(workbench, 'Trace');
    assert.equal(await workbench.panel.getByRole('textbox', { name: 'Sentence' }).inputValue(), 'id+id');
  });

  it('follows the active grammar, an untitled one too, and says so when none is left', async () => {
    await openTab(workbench, 'Overview');
    await workbench.select('Show the rules as', 'Productions');
    await workbench.evaluate(async ({ window, workspace }) => {
      await window.showTextDocument(
        await workspace.openTextDocument({ language: 'grammar', content: 'Fresh -> a' }),
        1,
      );
    });
    await expectText(workbench.panel.locator('.railroads figcaption'), 'Fresh');
    await workbench.execute('workbench.action.revertAndCloseActiveEditor');
    await expectText(workbench.panel.getByLabel('Productions', { exact: true }), /^0 N0' → N0/);
    await workbench.execute('workbench.action.closeActiveEditor');
    await expectText(workbench.panel.getByRole('status'), /^Open a \.grammar or Bison file/);
  });
});
