import assert from 'node:assert/strict';
import { describeInWorkbench } from '../workbench';
import { cellOf, expectCount, expectHighlighted, expectText, EXPRESSIONS, openTab } from './panel';

describeInWorkbench('Explanations', (workbench) => {
  const button = (name) => workbench.panel.getByRole('button', { name, exact: true });

  it('go from a hover to two trees, on to the table and the trace, and follow an edit', async () => {
    await workbench.open('%target slr\nE -> E + E | E * E | id\n');
    await workbench.editor.squiggles('warning').first().waitFor();
    assert.match(await workbench.editor.hover('+ E', /Two trees: E \+ E • \+ E/), /ambiguous/);
    await workbench.page.getByRole('link', { name: 'Show the cause and the fixes' }).first().click();

    const { panel } = workbench;
    const examples = panel.locator('.example');
    await expectText(examples.first().locator('dl'), 'Form E + E • + E Sentence id + id • + id');
    await expectCount(panel.locator('.example .parse-tree'), 2);
    await expectCount(panel.locator('.cause'), 1);
    await panel.getByRole('combobox', { name: 'Cell' }).selectOption({ index: 1 });
    await expectText(examples.first().locator('h4'), 'Shift "*"');
    await button('Show the cell').click();
    await expectText(panel.locator('.cell-detail h2'), /Conflict in ACTION\[5, \*\]/);
    await button('Explain with an example').click();
    await expectText(examples.first().locator('h4'), 'Shift "*"');
    await button('Trace').last().click();
    await button(/reduce 1.*for this derivation/).waitFor();
    await openTab(workbench, 'Conflicts');

    await workbench.editor.setText(EXPRESSIONS);
    await panel.getByText('The grammar is SLR(1). No conflict').waitFor();
    await button('LL(1)').click();
    await expectText(panel.locator('.ambiguity'), /unambiguous/);
  });

  it('let the user pick the tree that they mean, and apply its fix', async () => {
    await workbench.open('%target lalr\n%left +\nE -> E + E | E & E | id\n');
    await workbench.palette('Grammar: Explain conflicts');
    const { panel, editor } = workbench;
    await panel
      .getByRole('radio', { name: '(a & b) + c' })
      .or(panel.getByRole('radio', { name: 'a + (b & c)' }))
      .first()
      .check();
    await expectText(panel.locator('.fix .diff').first(), /%left \+ ?\+%left &/);
    await button('Apply').first().click();
    await panel.getByText('with precedence declarations').waitFor();
    assert.match(await editor.text(), /%left \+\n%left &\n/);
  });

  it("show a tree node's production in the editor, by keyboard", async () => {
    await workbench.open('%target slr\nS -> E ;\nE -> E + E\n   | E * E\n   | id\n');
    await workbench.palette('Grammar: Explain conflicts');
    await expectText(workbench.panel.locator('.example dl').first(), /id \+ id • \+ id ;/);
    await workbench.panel.getByLabel('Trees of the whole sentences').check();
    const tree = workbench.panel.locator('.example .parse-tree').first();
    await expectCount(tree.locator('text', { hasText: /^S$/ }), 1);
    await tree.press('PageDown');
    await expectHighlighted(workbench, 2);
    await tree.press('PageDown');
    await expectHighlighted(workbench, 3);
    await tree.press('PageUp');
    await expectHighlighted(workbench, 2);
    assert.equal(await tree.locator('.chosen').textContent(), 'S');
  });

  it('say why a terminal is in a set, and replay the rounds', async () => {
    await workbench.open(EXPRESSIONS);
    await workbench.palette('Grammar: Show overview');
    await openTab(workbench, 'Sets');
    const { panel } = workbench;
    await cellOf(workbench, 'F', 'FOLLOW').getByRole('button', { name: '+' }).click();
    await expectText(panel.locator('.cell-detail h2'), 'Why is "+" in FOLLOW(F)?');
    await expectText(
      panel.locator('.cell-detail .reasons'),
      /^E → E \+ T .*FOLLOW\(E\).*FOLLOW\(T\)\. T → T \* F.*FOLLOW\(F\)\.$/,
    );

    await panel.getByRole('region', { name: /FIRST/ }).focus();
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowRight', 'Enter'])
      await workbench.page.keyboard.press(key);
    await expectText(panel.locator('.cell-detail h2'), 'Why is "id" in FIRST(T)?');

    await workbench.select('View', 'Round by round');
    await expectText(panel.locator('.round-line'), 'Round 1 of 4. 1 set grew.');
    await button('Next round').click();
    await expectText(panel.locator('tr[data-row="T"]'), 'T – ( id by T → F');
  });
});
