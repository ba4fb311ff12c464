import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeLink } from '../../client/src/portable/link';
import { buildSite } from '../../scripts/bundle/site';
import { root } from '../../scripts/project';
import { scratchFolder } from '../../scripts/scratch';
import { serveFolder } from '../../scripts/static-server';
import { eventually, patience } from '../workbench/eventually';
import { BROWSERS } from './browsers';
import { Visit } from './visit';

const SUMS = '%target slr\nE -> E + id | id';
const PATH = 'course/2027/lookahead/';
const host = scratchFolder();
const folder = join(host, PATH);
const requests: { path: string; time: number }[] = [];
let site: string;
/** The next request for this file is never answered. */
let withheld: string | undefined;

before('build and serve the site, in a folder of its host', async function () {
  this.timeout(300_000);
  await buildSite(folder);
  const { address, server } = await serveFolder(host);
  const [answer] = server.listeners('request');
  server.unref().removeAllListeners('request');
  server.on('request', (request, response) => {
    requests.push({ path: request.url, time: Date.now() });
    if (request.url === `/${PATH}${withheld}`) withheld = undefined;
    else answer(request, response);
  });
  site = address + PATH;
});

describe("The site's theme", () => {
  it('defines every variable of VS Code that the panel and the page use', () => {
    const read = (...files) => files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n');
    const used = read('webview/main.css', 'webview/main.js', 'site.css').match(/--vscode-[\w-]+/g);
    const defined = read('theme.css').match(/--vscode-[\w-]+(?=:)/g);
    assert.ok(used.length > 40);
    assert.deepEqual([...new Set(used.filter((name) => !defined.includes(name)))], []);
  });
});

for (const [name, launch] of Object.entries(BROWSERS)) {
  (launch ? describe : describe.skip)(`The site in ${name}`, function () {
    this.timeout(4 * patience).slow(patience);
    const downloads = scratchFolder();
    const addresses: string[] = [];
    let browser;
    let visit: Visit;

    async function newTab() {
      const page = await browser.newPage();
      page.on('request', (request) => addresses.push(request.url()));
      await page.evaluateOnNewDocument(
        `addEventListener('securitypolicyviolation', (event) => console.error('Refused', event.blockedURI))`,
      );
      await page.setViewport({ width: 1366, height: 730 });
      return new Visit(page);
    }

    async function openFile(file, text) {
      await visit.drop(file, text);
      await visit.see('#grammars :checked', new RegExp(`^${file}$`));
    }

    const downloaded = (file) =>
      eventually(() => readFileSync(join(downloads, file), 'utf8') || assert.fail());

    before(async () => {
      browser = await launch(downloads);
      visit = await newTab();
    });
    after(() => browser?.close());
    afterEach(async function () {
      if (this.currentTest.state !== 'failed') return;
      const picture = join(
        root,
        '.cache',
        'failures',
        `${this.currentTest.fullTitle().replace(/\W+/g, '-')}.png`,
      );
      mkdirSync(dirname(picture), { recursive: true });
      await visit.page.screenshot({ path: picture });
      console.log(`      The page at the failure: ${picture}`);
    });

    it('shows the first warning after at most 500 KB, gzipped, with nothing cached', async () => {
      await visit.page.evaluateOnNewDocument(`new MutationObserver(() => {
        if (document.querySelector('li.warning')) window.warnedAt ??= Date.now();
      }).observe(document, { childList: true, subtree: true })`);
      requests.length = 0;
      await visit.load(site);
      await visit.see('li.warning', /E is left-recursive/);
      const warnedAt = await visit.page.evaluate('window.warnedAt');
      const files = requests
        .filter(({ time }) => time <= warnedAt)
        .map(({ path }) => path.replace(/\?.*/, '').replace(/\/$/, '/index.html'));
      const bytes = [...new Set(files)].reduce(
        (sum, file) => sum + gzipSync(readFileSync(join(host, file))).length,
        0,
      );
      console.log(`      ${bytes} bytes in ${files.length} requests`);
      assert.ok(files.includes(`/${PATH}web-server.js`) && bytes <= 500_000, files.join());
    });

    it('underlines a conflict as it is typed, explains it, and marks it in the table', async () => {
      await openFile('sums.grammar', SUMS);
      await visit.see('#problem-count', /No problems/);
      await visit.type(' | E * i');
      await visit.see('.cm-tooltip-autocomplete', /id/);
      await visit.page.keyboard.press('Enter');
      await visit.see('.cm-line', /\* i$/);
      for (const key of ['Backspace', 'Backspace', 'E']) await visit.page.keyboard.press(key);
      await visit.see('.cm-lintRange-warning');
      await visit.openTab('Tables');
      await visit.see('.grid .conflict');
      await visit.pointAt('.token-type', /^E$/);
      await visit.see('.cm-tooltip-hover', /FOLLOW\(E\) = \{ \+, \*, \$ \}/);
    });

    it("applies a quick fix, undoes it, and applies the panel's fix", async () => {
      const before = await visit.text();
      await visit.click('li.warning button', /^Quick fix/);
      await visit.click('.choices button', /fix$/);
      await eventually(async () => assert.notEqual(await visit.text(), before));
      await visit.page.keyboard.down(process.platform === 'darwin' ? 'Meta' : 'Control');
      await visit.page.keyboard.press('z');
      await visit.page.keyboard.up(process.platform === 'darwin' ? 'Meta' : 'Control');
      await eventually(async () => assert.equal(await visit.text(), before));

      await openFile('else.grammar', '%target slr\nS -> if c then S | if c then S else S | x');
      await visit.see('li.warning');
      await visit.openTab('Conflicts');
      await visit.click('main button.primary', /^Apply/);
      await visit.see('#problem-count', /No problems/);
    });

    it('draws the automaton', async () => {
      await visit.openTab('Automaton');
      await visit.click('[role=radio]', /^Picture$/);
      await visit.see('.picture svg text', /^I0$/);
    });

    it('replaces a worker whose job is unwanted and never ends', async () => {
      withheld = 'refa.js';
      const place = { tab: 'trace', method: 'slr', sentence: 'x+y', asText: true };
      await visit.load(await writeLink(site, { name: 'stuck.grammar', text: SUMS, place }));
      await eventually(() => assert.equal(withheld, undefined));
      await visit.type(' | E E');
      await visit.see('li.warning');
      await visit.see('.trace-row');
    });

    it('starts every thread from the page, since Firefox may hang in a worker that starts one', async () => {
      const other = await newTab();
      await other.page.evaluateOnNewDocument(`window.Worker = class extends Worker {
        constructor(script, options) {
          super(script, options);
          (window.threads ??= []).push(options.name);
        }
      }`);
      await other.load(site);
      await other.see('#problem-count', /problem/);
      const threads = await other.page.evaluate('window.threads');
      assert.deepEqual(threads.slice(0, 2), ['Lookahead server', 'Lookahead analysis']);
      await other.page.close();
      await visit.page.bringToFront();
    });

    it("reads another generator's file, and real text", async () => {
      await visit.openTab('Overview');
      await openFile('sums.lemon', 'e ::= f.\nf ::= f PLUS f.\nf ::= N.\n');
      await visit.see('li.warning', /PLUS/);
      await openFile('text.grammar', '%pattern n /[0-9]+/\nS -> n\n%accept 12\n%reject 34\n');
      await eventually(async () => assert.deepEqual(await visit.texts('li b'), ['Line 4']));
    });

    it('opens an example, compares it with another grammar, and saves files', async () => {
      await visit.click('#examples');
      await visit.click('.choices button', /^Expressions.*LL\(1\)/);
      await visit.see('#grammars :checked', /^expressions-ll1/);
      await visit.click('#save');
      assert.equal(
        await downloaded('expressions-ll1.grammar'),
        readFileSync(join(root, 'examples', '02-expressions-ll1.grammar'), 'utf8'),
      );
      await visit.openTab('Sentences');
      await visit.click('button', /Generate a parser/);
      await visit.click('.choices button', /^Python recursive descent/);
      assert.match(await downloaded('expressions_ll1_parser.py'), /^def /m);
      await visit.click('nav button', /Export/);
      await visit.click('.export-bar button', /^Save/);
      await eventually(() =>
        assert.ok(readdirSync(downloads).some((file) => /^expressions-ll1-/.test(file))),
      );
      await visit.click('nav button', /Export/);
      await visit.click('main button', /^Compare with/);
      await visit.click('.choices button', /^sums\.grammar/);
      await visit.see('.compared-name', /sums\.grammar/);
    });

    it('shares one step of a trace, and opens the link beside the work that is there', async () => {
      const place = { tab: 'trace', method: 'slr', sentence: 'id + id', step: 2 };
      const step = '.trace-row[aria-selected=true]';
      await visit.load(await writeLink(site, { name: 'lesson.grammar', text: SUMS, place }));
      await visit.see(step, /^2 /);
      await visit.click('[aria-label="Step forward"]');
      await visit.see(step, /^3 /);
      const opened = visit.page.url();
      await visit.click('#share');
      const link = await eventually(async () => {
        const address = await visit.page.evaluate('location.href');
        return assert.notEqual(address, opened) ?? address;
      });
      await visit.see('.notice.done, dialog');
      await visit.page.keyboard.press('Escape');

      await visit.type(' | mine');
      await visit.load(link);
      await visit.see(step, /^3 /);
      assert.equal(await visit.text(), SUMS);
      await visit.page.select('#grammars', 'lesson.grammar');
      await visit.page.reload();
      await visit.see('.cm-line', /\| mine$/);
      await visit.see('nav');
    });

    it("keeps two tabs on one grammar in step, and neither loses the other's answers", async () => {
      const other = await newTab();
      await other.load(site);
      await other.type(' | yours');
      await other.see('.cm-line', /\| mine \| yours$/);
      await other.openTab('Practice');
      await other.click('main input[type=text], main input:not([type])');
      await other.page.keyboard.type('answer');
      const isAnswered = ({ page }) =>
        eventually(async () => {
          const find = `[...frames[0].document.querySelectorAll('input')].map(({ value }) => value)`;
          assert.ok((await page.evaluate(find)).includes('answer'));
        });
      await isAnswered(other);
      await other.page.close();
      await visit.page.bringToFront();
      await visit.see('.cm-line', /\| mine \| yours$/);
      await visit.openTab('Practice');
      await visit.see('main input');
      await visit.page.reload();
      await isAnswered(visit);
    });

    it('explains a damaged or oversized link and an unreadable file, and loses nothing', async () => {
      const link = await writeLink(site, { name: 'cut.grammar', text: SUMS, place: {} });
      await visit.load(link.slice(0, -9));
      await visit.see('[role=alert]', /This link is damaged/);
      await visit.page.evaluate(() => void (location.hash = `g1=${'A'.repeat(70_000)}`));
      await visit.see('[role=alert]', /This link is too large/);
      await visit.drop('old.y', [0x53, 0xe9, 0x20]);
      await visit.see('[role=alert]', /Could not open old\.y\. It is not text in UTF-8/);
      await visit.see('.cm-line', /\| mine \| yours$/);
    });

    it("keeps a link's text as text", async () => {
      const markup = '<img id=made src=x onerror=alert(1)>';
      const text = `S -> "${markup}" | "${markup}" | "[a](//b.example)"`;
      const place = { tab: 'trace', sentence: markup };
      await visit.load(await writeLink(site, { name: `${markup}.html`, text, place }));
      await visit.see('#grammars :checked', /^<img id=made .*\.html\.grammar$/);
      await visit.see('li.warning', /<img id=made/);
      await visit.see('.toolbar');
      await visit.pointAt('.token-type', /^S$/);
      await visit.see('.cm-tooltip-hover', /FIRST\(S\).*<img id=made.*\[a\]\(/);
      assert.deepEqual(await visit.texts('#made, a[href*="b.example"]:not([href^="command:"])'), []);
    });

    it('fits a tablet either way up, in light and dark, and passes axe-core', async () => {
      await visit.openTab('Overview');
      await visit.page.evaluate(readFileSync(createRequire(__filename).resolve('axe-core'), 'utf8'));
      const backgrounds = [];
      for (const [width, height] of [
        [768, 1024],
        [1024, 768],
      ]) {
        await visit.page.setViewport({ width, height });
        await visit.click('#theme');
        const seen = await visit.page.evaluate(async () => {
          const frame = document.querySelector('iframe');
          const boxes = [document.querySelector('#editor'), frame].map((each) =>
            each.getBoundingClientRect(),
          );
          const { violations } = await axe.run({ exclude: ['iframe'] }, { preload: false, iframes: false });
          return {
            overflows: document.body.scrollWidth > innerWidth || document.body.scrollHeight > innerHeight,
            sizes: boxes.map(({ width, height }) => [width, height]),
            colours: [document, frame.contentDocument].map(
              ({ body }) => getComputedStyle(body).backgroundColor,
            ),
            violations: violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          };
        });
        assert.deepEqual([seen.overflows, seen.violations, seen.colours[0]], [false, [], seen.colours[1]]);
        const [editor, panel] = seen.sizes;
        assert.ok(
          editor[0] > 300 && editor[1] > 200 && panel[0] > 600 && panel[1] > 550,
          seen.sizes.join(' '),
        );
        backgrounds.push(seen.colours[0]);
      }
      assert.deepEqual(backgrounds.sort(), ['rgb(255, 255, 255)', 'rgb(31, 31, 31)']);
    });

    it('deletes a grammar, and says when the storage is full', async () => {
      const [name] = await visit.texts('#grammars :checked');
      await visit.click('#delete');
      await visit.click('.choices button');
      await eventually(async () => assert.ok(!(await visit.texts('#grammars option')).includes(name)));
      await visit.page.evaluate(() => {
        for (let size = 1 << 23; size >= 1; size >>= 1) {
          try {
            localStorage.setItem(String(size), 'x'.repeat(size));
          } catch {
            // A smaller one may fit.
          }
        }
      });
      await openFile('last.grammar', `// ${'x'.repeat(500)}\n${SUMS}`);
      await visit.see('[role=alert]', /not keeping your work/);
      await visit.see('#problem-count', /No problems/);
    });

    it('has logged no error, and asked for nothing outside its folder', () => {
      assert.deepEqual(visit.errors, []);
      // Firefox draws the triangle of <details> with a font of its own.
      const own = [site, `blob:${new URL(site).origin}/`, 'about:', 'data:font/'];
      assert.ok(addresses.length > 10);
      assert.deepEqual(
        addresses.filter((address) => !own.some((start) => address.startsWith(start))),
        [],
      );
    });

    it('runs no script that is written into the page', async () => {
      const directive = await visit.page.evaluate(
        () =>
          new Promise((resolve) => {
            document.addEventListener('securitypolicyviolation', (event) =>
              resolve(event.effectiveDirective),
            );
            document.body.append(
              Object.assign(document.createElement('script'), { text: 'window.ran = true' }),
            );
          }),
      );
      assert.deepEqual([directive, await visit.page.evaluate('"ran" in window')], ['script-src-elem', false]);
    });
  });
}
