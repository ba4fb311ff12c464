import assert from 'node:assert/strict';
import { describeInWorkbench, eventually } from '../workbench';
import { cellOf, expectCount, expectText } from './panel';

describeInWorkbench('Practice', (workbench) => {
  const button = (name) => workbench.panel.getByRole('button', { name, exact: true });
  const score = () => workbench.panel.locator('.score');
  const choose = (exercise) => workbench.select('Exercise', exercise);
  const help = () => workbench.panel.getByLabel('Help with the chosen entry');

  it('marks sets right, wrong and missing, then hints, then reveals', async () => {
    await workbench.open('S -> A B\nA -> a | ε\nB -> b\n');
    await workbench.palette('Grammar: Practise');
    await workbench.panel.getByLabel('FIRST(S)').fill('a');
    await workbench.panel.getByLabel('FIRST(A)').fill('{ ε, a }');
    await workbench.panel.getByLabel('FIRST(B)').fill('a b');
    await button('Check').click();
    await expectText(score(), '1 right 1 wrong 1 missing');
    await cellOf(workbench, 'B', 'FIRST').getByRole('img', { name: 'wrong' }).waitFor();

    await workbench.panel.getByLabel('FIRST(S)').click();
    await expectCount(button('Reveal the answer'), 0);
    await button('Hint').click();
    await expectText(help(), /A terminal is missing.* B → b/);
    await button('Reveal the answer').click();
    await expectText(help(), /Answer: \{ a, b \}/);
    await button('Fill it in').click();
    await expectText(score(), '2 right 1 wrong 0 missing');
  });

  it('fills in a table by keyboard', async () => {
    const { keyboard } = workbench.page;
    await choose('Table');
    await workbench.panel.getByLabel('Method').selectOption('LL(1)');
    await cellOf(workbench, 'S', 'a').waitFor();
    await workbench.panel.getByRole('grid').press('ArrowDown');
    for (const [text, key] of [
      ['1', 'ArrowRight'],
      ['R1', 'ArrowDown'],
      ['A -> ε', 'ArrowDown'],
      ['4', 'Enter'],
    ]) {
      await workbench.panel.locator('.grid input:focus').waitFor();
      await keyboard.type(text);
      await keyboard.press(key);
    }
    await expectText(score(), '4 right 0 wrong 1 missing');
    await cellOf(workbench, 'A', 'a').getByRole('img', { name: 'missing' }).waitFor();
  });

  it('keeps the answers through a reload of the window', async () => {
    await workbench.reload();
    await expectText(cellOf(workbench, 'S', 'b'), 'R1');
    await expectText(score(), '4 right 0 wrong 1 missing');
  });

  it('asks for the moves of a trace one by one', async () => {
    await choose('Next move');
    await workbench.panel.getByLabel('Sentence', { exact: true }).fill('b');
    for (const [step, move] of ['1', 'expand 3', '4', 'match', 'accept'].entries()) {
      const entry = cellOf(workbench, step, 'move').getByRole('textbox');
      await entry.fill(move);
      await expectCount(cellOf(workbench, step + 1, 'move'), 0);
      await entry.press('Enter');
    }
    await expectText(score(), 'All right.');
  });

  it('opens a new grammar as a file of its own, without the answers to an earlier one', async () => {
    const texts = () =>
      workbench.evaluate(({ workspace }) => workspace.textDocuments.map((each) => each.getText()));
    const openNew = async () => {
      await button('New grammar…').click();
      await expectText(workbench.panel.locator('.new-grammar p'), 'LL(1).');
      await button('Practise on it').click();
      await workbench.panel.getByRole('radiogroup', { name: 'S', exact: true }).waitFor();
    };
    const isYes = () => cellOf(workbench, 'S', 'nullable').getByRole('radio', { name: 'Yes', checked: true });
    await choose('Nullable');
    await openNew();
    await eventually(async () => assert.match(await workbench.editor.text(), /--target ll1 --seed 1\n/));
    assert.ok((await texts()).includes('S -> A B\nA -> a | ε\nB -> b\n'));
    await cellOf(workbench, 'S', 'nullable').getByRole('radio', { name: 'Yes' }).click();
    await expectCount(isYes(), 1);

    // The next one gets the same name, Untitled-1.
    await workbench.execute('workbench.action.focusFirstEditorGroup');
    await workbench.execute('workbench.action.revertAndCloseActiveEditor');
    await expectCount(isYes(), 0);
    await openNew();
    await eventually(async () => assert.match(await workbench.editor.text(), /--seed 2\n/));
    await expectCount(isYes(), 0);
  });
});
