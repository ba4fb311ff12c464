import assert from 'node:assert/strict';
import { describeInWorkbench, eventually } from '../workbench';
import { cellOf, expectCount, expectText, EXPRESSIONS } from './panel';

describeInWorkbench('Repairs', (workbench) => {
  const { editor } = workbench;
  const expectDocument = (text) => eventually(async () => assert.equal(await editor.text(), text));

  it('lead from the left-recursive expression grammar to a conflict-free LL(1) table', async () => {
    await workbench.open(EXPRESSIONS);
    await editor.squiggles('warning').first().waitFor();
    await editor.quickFix('E + T', 'Remove left recursion from E');
    await expectDocument("E -> T E'\nE' -> + T E' | ε\nT -> T * F | F\nF -> ( E ) | id\n");
    await editor.quickFix('T * F', 'Remove left recursion from T');
    await expectDocument("E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n");
    await expectCount(editor.squiggles('warning'), 0);
    await workbench.palette('Grammar: Show LL(1) table');
    await expectText(cellOf(workbench, "T'", '+'), '6');
  });

  it('are one undo step, however many places they change', async () => {
    const text = '%target slr\n// Signs\nE -> E - E | - E | n\n';
    await workbench.open(text);
    await editor.quickFix('E - E', 'Declare %left');
    await expectDocument('%target slr\n%left -\n%right UNARY\n// Signs\nE -> E - E | - E %prec UNARY | n\n');
    await workbench.execute('undo');
    await expectDocument(text);
  });

  it('show their steps in the panel, under a fix and for a transformation that is then applied', async () => {
    const { panel } = workbench;
    const actions = panel.locator('.working > li > strong');
    await workbench.open('%target ll1\nE -> E + n | n\n');
    await workbench.palette('Grammar: Explain conflicts');
    await panel.getByText('The steps').first().click();
    await expectText(actions, 'Remove the direct left recursion of E');
    await workbench.palette('Grammar: Transform grammar');
    await workbench.pick('Show the steps first');
    await panel.getByLabel('Transformation', { exact: true }).selectOption('chomsky');
    await expectCount(actions, 2);
    await panel.getByRole('button', { name: 'Apply' }).click();
    await expectDocument('%target ll1\nE -> E E1 | n\nT_plus -> +\nT_n -> n\nE1 -> T_plus T_n\n');
  });

  it('work in a grammar so large that the edit is made only when it is chosen', async () => {
    const rest = `${Array.from({ length: 300 }, (_, i) => `A${i} -> a A${i + 1} | b\n`).join('')}A300 -> c\n`;
    await workbench.open(`%target ll1\nE -> E + n | A0\n${rest}`);
    await workbench.palette('Grammar: Transform grammar');
    await workbench.page.locator('.quick-input-list').getByText('Rewrite the grammar for LL(1)').click();
    await expectDocument(`%target ll1\nE -> A0 E'\nE' -> + n E' | ε\n${rest}`);
  });
});
