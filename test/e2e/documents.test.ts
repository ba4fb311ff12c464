import assert from 'node:assert/strict';
import { describeInWorkbench, eventually } from '../workbench';

const HANDOUT =
  '# Week 2\n\n```\nA -> A x\n```\n\n```grammar\nS -> a S | b\n```\n\n```grammar\nE -> E + n | n // sums\n```\n';

describeInWorkbench('A grammar that is not in a .grammar file', (workbench) => {
  const { editor } = workbench;
  const linesWithDiagnostics = () =>
    workbench.evaluate((vscode) => [
      ...new Set(
        vscode.languages
          .getDiagnostics(vscode.window.activeTextEditor.document.uri)
          .map(({ range }) => range.start.line + 1),
      ),
    ]);

  it('is coloured and checked in the marked fences of a Markdown file, as it is written', async () => {
    await workbench.open(HANDOUT, 'handout.md');
    await editor.squiggles('warning').first().waitFor();
    assert.deepEqual(await linesWithDiagnostics(), [12]);
    await eventually(async () => {
      const classOf = (text) =>
        workbench.page.locator('.view-line span span', { hasText: text }).last().getAttribute('class');
      assert.notEqual(await classOf('sums'), await classOf('->'));
    });
    await editor.setText(HANDOUT.replace('E + n | n', 'n'));
    await eventually(async () => assert.deepEqual(await linesWithDiagnostics(), []));
  });

  it('has its conflict and its table in a Menhir file, whose language is left alone', async () => {
    await workbench.open(
      '%token A PLUS END\n%start <unit> top\n%%\ntop: e? END { () }\ne: A { () } | e PLUS e { () }\n',
      'sum.mly',
    );
    await editor.squiggles('warning').first().waitFor();
    assert.equal(
      await workbench.evaluate((vscode) => vscode.window.activeTextEditor.document.languageId),
      'plaintext',
    );
    await editor.hover('top:', /FIRST\(top\)/);
    await workbench.palette('Grammar: Show LALR');
    await workbench.panel.getByText('option(e)').first().waitFor();
  });

  it('is shown in the panel where the cursor or the chooser says, among several', async () => {
    await workbench.open('One:\n\n```\nS -> a S | b\n```\n\nTwo:\n\n```\nL -> x L | y\n```\n');
    await editor.moveTo('x L');
    await workbench.palette('Grammar: Show SLR table');
    const column = (name) => workbench.panel.getByRole('columnheader', { name, exact: true });
    await column('y').waitFor();
    await workbench.panel.getByRole('combobox', { name: 'Grammar', exact: true }).selectOption('0');
    await column('b').waitFor();
    await editor.moveTo('| y');
    await column('y').waitFor();
  });

  it('is converted from LaTeX by a quick fix', async () => {
    await workbench.open('1. $S \\to a S \\mid \\epsilon$\n');
    await editor.squiggles('info').first().waitFor();
    await editor.quickFix('S \\to', 'Convert to plain rules');
    await eventually(async () => assert.equal(await editor.text(), '1. S → a S | ε\n'));
  });
});
