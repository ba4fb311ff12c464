import assert from 'node:assert/strict';
import { describeInWorkbench, eventually } from '../workbench';
import { expectText } from './panel';

describeInWorkbench('CYK and LL(k)', (workbench) => {
  const part = (selector) => workbench.panel.locator(selector);
  const choose = (role, name) => workbench.panel.getByRole(role, { name, exact: true }).click();

  it('fills a triangle, says why, and gives both derivations', async () => {
    await workbench.open('S -> A B\nA -> a\nB -> b\n');
    await workbench.palette('Grammar: Trace a sentence');
    await workbench.panel.getByRole('combobox', { name: 'Machine' }).selectOption('cyk');
    await workbench.panel.getByRole('textbox', { name: 'Sentence' }).fill('a b');
    await workbench.panel.getByRole('button', { name: 'Last step' }).click();
    await workbench.panel.getByTitle('Why S is in V[1,2]').click();
    await expectText(part('.trace-why'), /A is in V\[1,1\] and B is in V\[2,2\]/);
    await expectText(part('.cyk-cell.second button'), 'B');
    await choose('tab', 'Derivation');
    await choose('radio', 'Rightmost');
    await expectText(part('.trace-derivation tr').nth(2), /^⇒ A b/);
  });

  it('shows FIRST2 and FOLLOW2 among the sets, and the transitions of the LL(2) parser', async () => {
    await workbench.reset();
    await workbench.open('S -> a A a a | b A b a\nA -> b | ε\n');
    await workbench.palette('Grammar: Show FIRST and FOLLOW sets');
    await choose('radio', 'k = 2');
    await eventually(async () =>
      assert.deepEqual(await part('.symbol').allTextContents(), [
        'a a',
        'a b',
        'b b',
        '$',
        'ε',
        'b',
        'a a',
        'b a',
      ]),
    );
    await choose('tab', 'Trace');
    await workbench.panel.getByRole('combobox', { name: 'Machine' }).selectOption('ll2');
    await workbench.panel.getByRole('textbox', { name: 'Sentence' }).fill('b b a');
    await choose('tab', 'Transitions');
    await expectText(part('.trace-line[aria-current=step]'), /^f\(q, b b, S\)/);
  });
});
