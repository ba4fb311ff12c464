// The launcher that needs no download: it runs suite/ in the browser workbench.
import Mocha from 'mocha';
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildIntegrationSuite, buildWebIntegrationSuite } from '../../scripts/integration';
import { root } from '../../scripts/project';
import { scratchFolder } from '../../scripts/scratch';
import { launchChromium } from '../../scripts/workbench/chromium';
import { IN_WEB_WORKER, startServer } from '../../scripts/workbench/server';
import type { Result } from './results';

async function runInWorkbench(suite: string, settings = {}): Promise<Result[]> {
  const payload = { extensionDevelopmentPath: root, extensionTestsPath: suite };
  const folder = scratchFolder();
  const file = join(folder, 'results.json');
  const server = await startServer({ home: scratchFolder(), settings });
  const browser = await launchChromium();
  const log: string[] = [];
  try {
    // The workbench calls these two functions of the page when it runs an extension's tests.
    const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    await page.exposeFunction('codeAutomationLog', (_type: string, args: unknown[]) =>
      log.push(args.join(' ')),
    );
    await new Promise((resolve, reject) => {
      page
        .exposeFunction('codeAutomationExit', resolve)
        .then(() => page.goto(server.address(folder, payload), { timeout: 180_000 }))
        .catch(reject);
    });
  } finally {
    await browser.close();
    server.stop();
  }
  assert.ok(existsSync(file), `The suite did not run to its end:\n${log.join('\n')}`);
  return JSON.parse(readFileSync(file, 'utf8'));
}

for (const [host, run] of [
  ['Node', async () => runInWorkbench(await buildIntegrationSuite())],
  ['a web worker', async () => runInWorkbench(await buildWebIntegrationSuite(), IN_WEB_WORKER)],
] as const) {
  describe(`The suite on the VS Code API, in ${host}`, function () {
    const cases = Mocha.Suite.create(this, 'its cases');

    // Mocha runs a suite's own tests before its child suites, so the cases can be reported one by one.
    it('runs in the workbench', async () => {
      const results = await run();
      assert.notEqual(results.length, 0);
      for (const { title, state, error } of results) {
        const report = () => assert.equal(state, 'passed', error);
        cases.addTest(new Mocha.Test(title, state === 'skipped' ? undefined : report));
      }
    }).timeout(600_000);
  });
}
