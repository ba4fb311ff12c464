import assert from 'node:assert/strict';
import { describeInWorkbench, eventually } from '../workbench';
import { cellOf, expectCount, expectText, EXPRESSIONS, openTab } from './panel';

describeInWorkbench('The overview', (workbench) => {
  const { editor } = workbench;
  const find = (selector) => workbench.panel.locator(selector);
  const button = (name) => workbench.panel.getByRole('button', { name });
  /** The class in whose column the star stands, and whether it is within the band of LL(1). */
  const place = () =>
    find('.nest')
      .first()
      .evaluate((nest) => {
        const box = (element) => element.getBoundingClientRect();
        const star = box(nest.querySelector('.pin'));
        const zone = [...nest.querySelectorAll('.ring-name')].find((name) => box(name).right > star.left);
        return [zone.textContent.replace(/:.*/, ''), star.top >= box(nest.querySelector('.band')).top];
      });

  it('leads from an ambiguous grammar to an LL(1) one', async () => {
    await workbench.open('E -> E + E | id\n');
    await workbench.palette('Grammar: Show overview');
    await expectText(find('.ambiguity-line'), /is ambiguous: id \+ id \+ id has two trees/);
    await eventually(async () => assert.deepEqual(await place(), ['Ambiguous', false]));
    await editor.setText(EXPRESSIONS);
    await eventually(async () => assert.deepEqual(await place(), ['SLR(1)', false]));
    await find('[data-method=ll1]').click();
    await button('Apply: Remove left recursion from E').click();
    await expectCount(find('.cause-card'), 1);
    await button('Apply: Remove left recursion from T').click();
    await expectText(find('.next-steps .verdict-line'), /^LL\(1\): yes/);
    await eventually(async () => assert.deepEqual(await place(), ['SLR(1)', true]));
    await expectCount(find('.railroad svg'), 5);
  });

  it('follows the cursor, as the tables do', async () => {
    await workbench.open(EXPRESSIONS);
    await expectCount(find('.railroad svg'), 3);
    await editor.moveTo('* F');
    await expectText(find('.railroad.at-cursor figcaption'), 'T');
    await workbench.palette('Grammar: Show SLR table');
    await expectText(find('.production.at-cursor'), '3 T → T * F');
    await editor.moveTo('id');
    await expectText(find('.grid .at-cursor'), 'id');
    await openTab(workbench, 'Sets');
    await expectText(find('.at-cursor th'), 'F');
  });

  it('says what an action is when it is pointed at', async () => {
    await openTab(workbench, 'Tables');
    await cellOf(workbench, 2, '*').getByText('s7').hover();
    await expectText(workbench.panel.getByRole('tooltip'), 'Shift, and go to state 7 T → T * • F');
  });

  it('wraps a long production beside a table', async () => {
    await editor.setText(`S -> ${'rather_long_name '.repeat(8)}| b\n`);
    await expectCount(find('.production'), 3);
    await eventually(async () => {
      const [, long, next] = await find('.production').evaluateAll((rows) =>
        rows.map((row) => ({
          ...row.getBoundingClientRect().toJSON(),
          cut: row.scrollWidth > row.clientWidth,
        })),
      );
      assert.ok(!long.cut && long.height > 2 * next.height && next.top >= long.bottom - 1);
    });
  });
});
