import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { describeInWorkbench, eventually } from '../workbench';

describeInWorkbench('The export of an untitled grammar', (workbench) => {
  let original;
  before(() => (original = workbench.page.url()));
  after(() => reopen(original));

  async function reopen(address) {
    await workbench.reset();
    await workbench.page.evaluate((address) => history.replaceState(null, '', address), address);
    await workbench.reload();
  }

  async function expectOffered(folder) {
    await workbench.evaluate(async ({ window, workspace }) => {
      await window.showTextDocument(
        await workspace.openTextDocument({ language: 'grammar', content: 'S -> a' }),
      );
    });
    await workbench.palette('Grammar: Export');
    await workbench.select('What to export', 'Report of the whole grammar');
    await workbench.panel.getByRole('button', { name: 'Save…' }).click();
    const offered = workbench.page.locator('.quick-input-widget .quick-input-box input');
    await eventually(async () =>
      assert.equal(
        (await offered.inputValue()).replace(/Untitled-\d+/, 'Untitled'),
        join(folder, 'Untitled-report.html'),
      ),
    );
    await offered.press('Escape');
  }

  it("is offered in the workspace's folder", () => expectOffered(workbench.folder));

  it('is offered in the home folder, in a workspace without folders', async () => {
    writeFileSync(join(workbench.folder, 'empty.code-workspace'), '{ "folders": [] }');
    const address = new URL(original);
    address.search = `?workspace=${encodeURIComponent(`${address.searchParams.get('folder')}/empty.code-workspace`)}`;
    await reopen(address.href);
    assert.equal(await workbench.evaluate(({ workspace }) => workspace.workspaceFolders?.length), 0);
    await expectOffered(homedir());
  });

  it('is offered in the home folder, with no workspace', async () => {
    await reopen(new URL('?ew=true', original).href);
    assert.equal(await workbench.evaluate(({ workspace }) => workspace.workspaceFolders === undefined), true);
    await expectOffered(homedir());
  });
});
