import assert from 'node:assert/strict';
import { fixture } from '../support/grammars';
import { describeInWorkbench } from '../workbench';
import { expectCount, expectText, openTab } from './panel';

describeInWorkbench('What the released panel saved', (workbench) => {
  it('opens whole: the answers, their marks, and every tab', async () => {
    const { panel } = workbench;
    await workbench.open('S -> A B\nA -> a | ε\nB -> b\n');
    await workbench.palette('Grammar: Show overview');
    await panel.locator('.railroad').first().waitFor();
    // A webview's state can be set only from inside, so the panel's next save writes the recorded one.
    const frame = await workbench.panelFrame();
    await frame.evaluate((recorded) => {
      const { stringify } = JSON;
      JSON.stringify = (value, ...rest) =>
        value?.shared ? recorded.replaceAll('"URI"', stringify(value.uri)) : stringify(value, ...rest);
    }, fixture('releases/40a2cf5.panel.json'));
    await openTab(workbench, 'Sets');
    await panel.locator('.set-list').waitFor();
    await workbench.reload();

    await expectText(panel.locator('.score'), '1 right 0 wrong 4 missing');
    await workbench.select('Exercise', 'FIRST');
    await expectText(panel.locator('.score'), '1 right 1 wrong 1 missing');
    assert.equal(await panel.getByLabel('FIRST(A)').inputValue(), '{ ε, a }');
    for (const tab of ['Sets', 'Automaton', 'Sentences', 'Trace']) {
      await openTab(workbench, tab);
      await panel.getByRole('tabpanel', { name: tab }).first().waitFor();
      await expectCount(panel.locator('.activity'), 0);
      await expectCount(panel.locator('.notice .error, .notice .warning'), 0);
    }
    assert.equal(await panel.locator('textarea.sentence').inputValue(), 'a b');
  });
});
