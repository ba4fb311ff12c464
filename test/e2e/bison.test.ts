import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixture } from '../support/grammars';
import { describeInWorkbench, eventually } from '../workbench';
import { expectText } from './panel';

describeInWorkbench('A Bison file', (workbench) => {
  const { editor } = workbench;

  it('is compared with its committed version', async () => {
    const text = fixture('bison-checks/new-conflict-among-expected.y');
    const cwd = join(workbench.folder, 'repository');
    const path = join(cwd, 'committed.y');
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
        cwd,
        stdio: 'pipe',
      });
    mkdirSync(cwd);
    writeFileSync(path, text.replace(/.*only new line.*\n/, ''));
    git('init');
    git('add', '.');
    git('commit', '--no-gpg-sign', '-m', 'first');
    writeFileSync(path, text);
    await workbench.configure('git.enabled', true);
    const language = await workbench.evaluate(async (vscode, file) => {
      await vscode.commands.executeCommand('git.openRepository', file.replace(/[^/\\]*$/, ''));
      return (await vscode.window.showTextDocument(vscode.Uri.file(file))).document.languageId;
    }, path);
    assert.equal(language, 'bison');
    await editor.hover('opt_force name', /New LALR\(1\) conflict.*It shows on line 11/);
    await editor.quickFix('%expect 1', 'Change to %expect 2');
    await eventually(async () => assert.equal(await editor.squiggles('error').count(), 0));
  });

  it("has its large table listed by state, and found by Bison's numbers", async () => {
    const tokens = Array.from({ length: 120 }, (_, i) => `K${i}`);
    await workbench.open(
      `%token X ${tokens.join(' ')}\n%%\ns: ${tokens.map((each) => `${each} s`).join('\n | ')}\n | X ;\n`,
      'large.y',
    );
    await workbench.palette('Grammar: Show LALR(1) table');
    const { panel } = workbench;
    await expectText(panel.locator('.state-row h2').first(), 'State 0 Bison state 0');
    await panel.getByRole('searchbox').fill('Entering state 130');
    await expectText(
      panel.locator('.state-row:has([aria-pressed=true])'),
      /Bison state 130 s → K7 s • Reduce by 8 /,
    );
    await workbench.select('Form', 'Grid');
    await panel.getByRole('grid').waitFor();
  });
});
