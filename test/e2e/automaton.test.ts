import assert from 'node:assert/strict';
import { describeInWorkbench, eventually } from '../workbench';
import { cellOf, expectCount, expectHighlighted, expectText, EXPRESSIONS } from './panel';

describeInWorkbench('The automaton', (workbench) => {
  const state = (number) => workbench.panel.locator(`[data-state="${number}"]`);

  it('lists the item sets, follows a prefix, and links both ways with the table', async () => {
    const { panel } = workbench;
    await workbench.open(EXPRESSIONS);
    await workbench.palette('Grammar: Show automaton');
    await expectText(state(6).getByRole('heading'), 'I6 = goto(I1, +)');
    await expectText(state(6).getByLabel('Kernel'), 'E → E + • T');

    await panel.getByLabel('A prefix to follow').fill('E+T*');
    await expectText(panel.locator('.prefix-path'), /^I0 E I1 \+ I6 T I9 \* I7 A viable prefix/);
    await panel.locator('.chosen').getByLabel('Show state 7 in the table').click();
    await cellOf(workbench, 9, '*').click();
    await panel.getByRole('button', { name: 'Show state 9' }).click();
    await expectText(panel.locator('.state.chosen h2'), 'I9 = goto(I6, T)');
  });

  it("shows an item's production in the editor, by keyboard", async () => {
    const items = state(6).getByRole('listbox');
    await items.press('ArrowDown');
    await expectHighlighted(workbench, 1);
    await items.press('ArrowDown');
    await expectText(items.getByRole('option', { selected: true }), 'T → • T * F');
    await expectHighlighted(workbench, 2);
    await items.press('End');
    await expectHighlighted(workbench, 3);
  });

  it('draws a picture in which conflicts are marked and states can be chosen', async () => {
    const { panel } = workbench;
    await workbench.select('Form', 'Picture');
    await expectCount(panel.locator('.picture .node'), 12);
    await expectCount(panel.locator('.picture .edge.on-path'), 4);
    await panel.getByLabel('Method').selectOption('LR(0)');
    await expectCount(panel.locator('.picture .node.conflict'), 2);
    await panel.getByLabel('Fit the whole picture').click();
    await panel.locator('#state-2').click();
    await expectText(state(2), /Conflict on \*/);
    await panel.getByLabel('Previous conflict').click();
    await expectText(state(9), /Conflict on \*/);
    await panel.locator('.picture-frame').press('PageDown');
    await expectText(state(10).getByRole('heading'), 'I10 = goto(I7, F)');
  });

  it('fits the picture in readable type, and builds it a goto at a time', async () => {
    const { panel } = workbench;
    await panel.getByLabel('Close the state').click();
    await eventually(async () => {
      const [frame, picture] = await Promise.all(
        ['.picture-frame', '.picture svg'].map((selector) => panel.locator(selector).boundingBox()),
      );
      assert.ok(picture.width <= frame.width + 1 && picture.height <= frame.height + 1);
      assert.ok(picture.width > 0.85 * Number(await panel.locator('.picture svg').getAttribute('width')));
    });
    await panel.getByLabel('First step').click();
    await expectCount(panel.locator('.picture .node:visible'), 1);
    await panel.getByRole('slider').fill('10');
    await expectText(panel.locator('.picture-caption'), 'goto(I4, T) = I2, found before');
    await expectCount(panel.locator('.picture .node:visible'), 9);
    await panel.locator('#edge-4-2').getByText('to I2').click();
    await expectText(state(2).getByRole('heading'), 'I2 = goto(I0, T)');
  });

  it('marks each subset in the NFA of items', async () => {
    const { panel } = workbench;
    await workbench.select('Form', 'NFA of items');
    await expectCount(panel.locator('.picture .node.chosen'), 7);
    await panel.getByRole('slider').fill('8');
    await expectText(
      panel.locator('.picture-caption'),
      'move(I2, *) = { 10 }. I7 = ε-closure({ 10 }) = { 10, 14, 18 }',
    );
    await expectCount(panel.locator('.picture .node.chosen'), 3);
  });

  it('leads from an LALR(1) state to the LR(1) states that it merges', async () => {
    await workbench.select('Form', 'Item sets');
    await workbench.select('Method', 'LALR(1)');
    await expectText(state(5).locator('.merged-states'), 'Merges LR(1) states I5, I12');
    await state(5).getByLabel('Show LR(1) state I12').click();
    await expectText(state(12).getByLabel('Kernel'), 'F → id •, { +, *, ) }');
  });

  it('leaves out most edges of a dense picture, and says so', async () => {
    const levels = Array.from({ length: 40 }, (_, i) => `E${i} -> E${i} o${i} E${i + 1} | E${i + 1}`);
    await workbench.editor.setText(`${levels.join('\n')}\nE40 -> ( E0 ) | id\n`);
    await workbench.select('Method', 'LR(0)');
    await workbench.select('Form', 'Picture');
    await expectText(workbench.panel.locator('.legend'), /^Of 1,\d+ transitions, only/);
    await expectCount(workbench.panel.locator('.picture .edge'), 125);
  });
});
