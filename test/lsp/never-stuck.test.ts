import assert from 'node:assert/strict';
import fc from 'fast-check';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { build } from '../../scripts/bundle/build';
import { courseExamples, exponentialGrammar } from '../support/grammars';
import { positionOf, TestClient } from '../support/lsp';

const PUBLISH = 'textDocument/publishDiagnostics';

/** With this budget its analysis would outlast any test, so a test that ends has cancelled it. */
const ENDLESS = `%target ll1 lalr\n${exponentialGrammar(30)}`;
const UNLIMITED = { settings: { limits: { states: 1e9 } } };

before(() => build());

describe('a server at work on an endless analysis', () => {
  let client;
  beforeEach(async () => {
    client = await TestClient.start({
      capabilities: { window: { workDoneProgress: true } },
      initializationOptions: UNLIMITED,
    });
  });
  afterEach(() => client.stop());
  const working = () => client.message('$/progress', ({ value }) => value.kind === 'begin');

  it('shows progress, answers a hover, and drops the work for a newer edit', async () => {
    const uri = client.open(ENDLESS);
    assert.match((await working()).value.message, /^Building the LR\(0\) automaton: \d+/);
    const { contents } = await client.ask('hover', uri, { position: positionOf(ENDLESS, 'B1') });
    assert.match(contents.value, /FOLLOW\(B1\)/);

    const table = client.query(uri, 'tableOutline', { method: 'slr' });
    client.change(uri, '%target slr\nS -> a');
    await assert.rejects(table, { code: LSPErrorCodes.ContentModified });
    assert.deepEqual(await client.diagnostics(uri), []);
    assert.deepEqual(
      client.received.filter(({ method }) => method === PUBLISH).map(({ params }) => params.version),
      [2],
    );
    await client.message('$/progress', ({ value }) => value.kind === 'end');
  });

  it('stops when the user cancels the progress, and says so', async () => {
    const uri = client.open(ENDLESS);
    await client.notify('window/workDoneProgress/cancel', { token: (await working()).token });
    const [{ code, message }] = await client.diagnostics(uri);
    assert.deepEqual([code, /cancelled/.test(message)], ['limit', true]);
  });

  it('stops a query that is cancelled, and answers the next', async () => {
    const uri = client.open(ENDLESS.replace(' lalr', ''));
    await client.diagnostics(uri);
    const cancellation = new CancellationTokenSource();
    const table = client.query(uri, 'tableOutline', { method: 'lr1' }, cancellation.token);
    const next = client.query(uri, 'verdict', { method: 'll1' });
    await client.ask('hover', uri, { position: { line: 1, character: 0 } });
    cancellation.cancel();
    await assert.rejects(table, { code: LSPErrorCodes.RequestCancelled });
    assert.equal((await next).member, false);
  });

  it('drops the work when the document is closed', async () => {
    const uri = client.open(ENDLESS);
    await working();
    await client.close(uri);
    assert.deepEqual(await client.diagnostics(client.open('%target slr\nS -> a')), []);
  });
});

describe('a server with the default budgets', () => {
  it('gives an exponential automaton a limit diagnostic, with its other results, in a 1 GB heap', async () => {
    const client = await TestClient.start({ nodeOptions: ['--max-old-space-size=1024'] });
    const codes = new Set((await client.diagnostics(client.open(ENDLESS))).map(({ code }) => code));
    assert.deepEqual([...codes].sort(), ['limit', 'll1-conflict']);
    await client.stop();
  });

  it('replaces a worker that runs out of memory, with one message', async () => {
    const client = await TestClient.start({ nodeOptions: ['--max-old-space-size=40'] });
    const huge = Array.from({ length: 45_000 }, (_, i) => `N${i} -> ${'a b c d '.repeat(5)}N${i + 1}`).join(
      '\n',
    );
    const uri = client.open(huge);
    assert.match((await client.diagnostics(uri)).at(-1).message, /ran out of memory/);
    client.change(uri, `${huge} x`);
    await client.diagnostics(uri);
    client.change(uri, '%target slr\nS -> a');
    assert.deepEqual(await client.diagnostics(uri), []);
    assert.equal(client.received.filter(({ method }) => method === 'window/showMessage').length, 1);
    await client.stop();
  });

  it('frees a document that is closed', async () => {
    // Kept, these texts would take twice the heap.
    const client = await TestClient.start({ nodeOptions: ['--max-old-space-size=48'] });
    const text = `%target slr\nS -> a /* ${'-'.repeat(1_000_000)} */`;
    for (let count = 0; count < 100; count++) {
      const uri = client.open(text);
      assert.deepEqual(await client.diagnostics(uri), []);
      assert.equal((await client.ask('codeLens', uri)).length, 1);
      await client.close(uri);
    }
    await client.stop();
  });

  it('after 2,000 random edits has the diagnostics of a fresh server, and needs no more memory', async function () {
    this.timeout(180_000);
    // With its padding, the texts of all the versions would take 120 MB: far more than this heap.
    const client = await TestClient.start({ nodeOptions: ['--max-old-space-size=48'] });
    const padding = `/* ${'-'.repeat(60_000)} */\n`;
    const texts = courseExamples.slice(0, 4).map(({ text }) => text);
    const uris = texts.map((text) => client.open(padding + text));
    const pieces = fc.constantFrom(
      '',
      ' ',
      ' E',
      ' T',
      ' a',
      ' +',
      ' |',
      '\n',
      '\nE -> ',
      '\nT -> a',
      ' ε',
      "'",
    );
    const edits = fc.sample(fc.tuple(fc.nat(3), fc.nat(400), fc.nat(4), pieces, fc.nat(3)), {
      numRuns: 2000,
      seed: 1,
    });
    for (const [which, offset, length, piece, hurry] of edits) {
      const text = texts[which];
      const from = offset % (text.length + 1);
      const to = Math.min(from + length, text.length);
      const position = (at) => positionOf(`\n${text.slice(0, at)}\0`, '\0');
      client.change(uris[which], piece, { start: position(from), end: position(to) });
      texts[which] = text.slice(0, from) + piece + text.slice(to);
      if (hurry > 0) continue;
      await client.diagnostics(uris[which]);
      await client.ask('hover', uris[which], { position: position(from) });
    }

    const fresh = await TestClient.start();
    for (const [which, uri] of uris.entries()) {
      fresh.open(padding + texts[which], '', { uri });
      assert.deepEqual(await client.diagnostics(uri), await fresh.diagnostics(uri));
    }
    assert.deepEqual([...new Set(client.received.map(({ method }) => method))], [PUBLISH]);
    await Promise.all([client.stop(), fresh.stop()]);
  });
});
