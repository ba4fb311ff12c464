import { describeInWorkbench } from '../workbench';
import { expectText, EXPRESSIONS } from './panel';

describeInWorkbench('The calculator', (workbench) => {
  it('works out an example, names a mistake, and links both ways with the automaton', async () => {
    const { panel } = workbench;
    const result = panel.getByRole('region', { name: 'Result' });
    await workbench.open(EXPRESSIONS);
    await workbench.palette('Grammar: Show FIRST and FOLLOW sets');
    await panel.getByRole('radio', { name: 'Calculator' }).click();
    await panel.getByRole('button', { name: 'handle(E + T * F)' }).click();
    await expectText(result.getByRole('heading'), 'handle(E + T * F) = T * F');

    await panel.getByLabel('Expression').fill('closure(E -> E + T)');
    await expectText(result, /It has no dot/);
    await panel.getByLabel('Expression').fill('goto(T -> T . * F, *)');
    await result.getByRole('button', { name: 'I7' }).click();
    await expectText(panel.locator('.state.chosen h2'), 'I7 = goto(I2, *)');

    await panel.getByLabel('A prefix to follow').fill('E+T*');
    await panel.getByRole('button', { name: 'Why?' }).click();
    await expectText(result.getByRole('row').first(), "T → T * • F E' ⇒ E ⇒ E + T ⇒ E + T * F");
  });
});
