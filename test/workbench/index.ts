import assert from 'node:assert/strict';
import { join } from 'node:path';
import { root } from '../../scripts/project';
import { IN_WEB_WORKER } from '../../scripts/workbench/server';
import { patience } from './eventually';
import { Workbench } from './workbench';

export { eventually } from './eventually';

const workbench = new Workbench();

// This module loads once, outside any suite, so the window closes after the last test of the run.
after('close the workbench', () => workbench.close());

/** A suite in the window that all end-to-end tests share. It starts with no editor open. */
export function describeInWorkbench(title: string, define: (workbench: Workbench) => void) {
  describe(title, function () {
    this.timeout(4 * patience).slow(patience);

    before('open the workbench', async function () {
      this.timeout(600_000); // The first run installs it.
      await workbench.start();
      await workbench.reset();
    });

    afterEach('keep a picture of a failure', async function () {
      if (this.currentTest?.state !== 'failed') return;
      const file = join(
        root,
        '.cache',
        'failures',
        `${this.currentTest.fullTitle().replace(/\W+/g, '-')}.png`,
      );
      await workbench.screenshot(file);
      console.log(`      The window at the failure: ${file}`);
    });

    define(workbench);

    after('the panel logged no error', () => assert.deepEqual(workbench.takeErrors(), []));
  });
}

/** The same suite twice: with the extension in Node, and in the web-worker extension host, as on vscode.dev. */
export function describeInBothHosts(title: string, define: (workbench: Workbench) => void) {
  describeInWorkbench(title, define);
  describeInWorkbench(`${title}, in a web worker`, (workbench) => {
    before('move the extension', async () => {
      for (const [key, value] of Object.entries(IN_WEB_WORKER)) await workbench.configure(key, value);
      await workbench.reload();
    });

    define(workbench);

    it('has run there', async () => {
      const isInNode = await workbench.evaluate(
        ({ extensions }) => extensions.getExtension('lookahead.lookahead-grammar') !== undefined,
      );
      assert.equal(isInNode, false);
      // A worker that is being replaced never answers, so the first of the right name ends the wait.
      // The extension host puts its own name before that of a worker that it starts.
      await Promise.any(
        workbench.page
          .workers()
          .map(async (worker) => assert.match(await worker.evaluate('self.name'), / -> Lookahead analysis$/)),
      );
    });

    after('move it back', async () => {
      const errors = workbench.takeErrors();
      await workbench.reset();
      await workbench.reload();
      assert.deepEqual(errors, []);
    });
  });
}
