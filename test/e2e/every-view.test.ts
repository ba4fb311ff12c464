import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describeInWorkbench, eventually } from '../workbench';
import { expectCount } from './panel';

const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

const MARKUP = "'<img src=x onerror=alert(1)>'";
const GRAMMAR = `E -> E + E | ${MARKUP} | '**bold**' | ( E )\n`;
const SENTENCE = `${MARKUP} + '**bold**' + '**bold**'`;
const cell = { row: '7', column: '+' };

/** Each view, how to get there, and something that shows once it is drawn. */
const VIEWS = [
  [{ tab: 'overview' }, '.best-fix'],
  [{ tab: 'overview', transformation: 'chomsky' }, '.working .added'],
  [{ tab: 'sets' }, '.set-list .symbol'],
  [{ tab: 'tables', method: 'slr', view: 'table', cell, exporting: true }, '.cell-detail'],
  [{ tab: 'tables', method: 'operator', exporting: false }, '.grid .conflict'],
  [{ tab: 'automaton', method: 'lalr' }, '.state.conflict'],
  [{ tab: 'conflicts', method: 'slr', cell }, '.parse-tree'],
  [{ tab: 'trace', machine: 'slr', sentence: SENTENCE, step: 8 }, '.stage-handle'],
  [{ tab: 'trace', machine: 'slr', sentence: `${MARKUP} + )` }, '.stage-fault'],
  [{ tab: 'sentences' }, 'text=**bold** + '],
  [{ tab: 'practice' }, '.questions input'],
];

describeInWorkbench('Every view', (workbench) => {
  async function visit(check) {
    for (const [target, landmark] of VIEWS) {
      await workbench.execute('lookahead.show', undefined, target);
      await workbench.panel.locator(landmark).first().waitFor();
      await expectCount(workbench.panel.locator('.activity'), 0);
      await check(target);
    }
  }

  before(() => workbench.open(GRAMMAR));

  it('shows symbols that are HTML or Markdown as text, and so does the hover', async () => {
    await workbench.editor.hover('<img', /'<img src=x onerror=alert\(1\)>': terminal/);
    await workbench.editor.hover('**bold', /'\*\*bold\*\*': terminal/);
    await visit(async ({ tab }) => {
      assert.equal(await workbench.panel.locator('img').count(), 0);
      assert.match(await workbench.panel.getByRole('main').innerText(), /<img src=x onerror/, tab);
    });
  });

  it('fits half the width of a small laptop screen', async () => {
    await workbench.resize(1200, 700);
    await visit(async ({ tab }) => {
      const [width, needed] = await workbench.panel
        .locator('body')
        .evaluate((body) => [body.clientWidth, body.scrollWidth]);
      assert.ok(width < 600 && needed <= width, `${tab} needs ${needed} of ${width} pixels`);
    });
  });

  for (const theme of ['light', 'dark', 'high-contrast', 'high-contrast-light']) {
    it(`has no serious violation that axe-core can find, in the ${theme} theme`, async () => {
      await workbench.setTheme(theme);
      const frame = await workbench.panelFrame();
      await frame.evaluate(AXE);
      await visit(({ tab }) =>
        eventually(async () => {
          const { violations } = await frame.evaluate('axe.run(document, { iframes: false })');
          const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
          assert.deepEqual(
            serious.map(({ id, nodes }) => `${tab}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
            [],
          );
        }, 3000),
      );
    });
  }
});
