import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describeInWorkbench, eventually } from '../workbench';
import { expectText, EXPRESSIONS, openTab } from './panel';

describeInWorkbench('Export', (workbench) => {
  const bar = () => workbench.panel.getByRole('region', { name: 'Export' });
  let path;

  async function copy(what, format, expected) {
    await workbench.select('What to export', what);
    await workbench.select('Format', format);
    await bar().getByRole('button', { name: 'Copy' }).click();
    await eventually(async () =>
      assert.match(await workbench.evaluate(({ env }) => env.clipboard.readText()), expected),
    );
  }

  it('copies what the tab in front shows', async () => {
    path = await workbench.open(EXPRESSIONS, 'sums.grammar');
    await workbench.palette('Grammar: Show SLR table');
    await workbench.palette('Grammar: Export');
    await copy('SLR(1) table', 'Markdown', /\| 1 \| s6 \|.* acc \|/);
    await openTab(workbench, 'Sets');
    await copy('Nullable, FIRST and FOLLOW', 'CSV', /\nE,no,"\{ \(, id \}"/);
    await openTab(workbench, 'Trace');
    await workbench.panel.getByRole('textbox', { name: 'Sentence' }).fill('id * id');
    await copy('Parse tree', 'LaTeX to paste', /^% Needs[^]*\\begin\{forest\}/);
  });

  it('says why there is nothing to export', async () => {
    await workbench.panel.getByRole('textbox', { name: 'Sentence' }).fill('id id');
    await expectText(workbench.panel.locator('.trace-row').last(), /error/);
    await workbench.select('What to export', 'Parse tree');
    await bar().getByRole('button', { name: 'Copy' }).click();
    await expectText(bar().getByRole('status'), /^There is no tree/);
  });

  it('copies a tree of an ambiguous sentence, of a conflict, and of the other grammar in a comparison', async () => {
    const show = (target) => workbench.execute('lookahead.show', undefined, target);
    await workbench.editor.setText('E -> E + E | id\n');
    await show({ tab: 'trace', sentence: 'id + id + id' });
    await workbench.panel.getByRole('tab', { name: 'Ambiguous: 2 trees' }).click();
    await copy('Tree 2', 'Graphviz DOT', /^digraph tree(.*label=<id>){3}/s);
    await openTab(workbench, 'Conflicts');
    await copy('Whole tree: Shift "+"', 'LaTeX document', /\\begin\{forest\}(.*id){3}/s);
    await show({ tab: 'sentences', compareWith: { name: 'other.grammar', text: 'Other -> id | x' } });
    await workbench.panel.getByText('Its tree in other.grammar').waitFor();
    await copy('Parse tree', 'Graphviz DOT', /label=<Other>.*label=<x>/s);
  });

  it('saves a report beside the grammar', async () => {
    await workbench.select('What to export', 'Report of the whole grammar');
    await expectText(bar().getByLabel('Format'), 'HTML');
    await bar().getByRole('button', { name: 'Save…' }).click();
    const dialog = workbench.page.locator('.quick-input-widget');
    const saved = path.replace('.grammar', '-report.html');
    await eventually(async () =>
      assert.equal(await dialog.locator('.quick-input-box input').inputValue(), saved),
    );
    await dialog.getByRole('button', { name: 'OK' }).click();
    await eventually(() => assert.match(readFileSync(saved, 'utf8'), /<h1>sums\.grammar<\/h1>.*<svg/s));
  });
});
