import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/lsp/features/diagnostics';
import { eventually } from '../workbench/eventually';

describe('a document that the protocol thread cannot read', () => {
  // In a browser, a part of the reader may fail to load. Mocha fails the test if the error is left uncaught.
  it('keeps its diagnostics, and the failure goes to the log', async () => {
    const [published, logged] = [[], []];
    let onChange;
    diagnostics({
      workspace: { onChange: (listener) => (onChange = listener), onClose() {} },
      analyser: { ask: () => Promise.resolve([]) },
      connection: {
        sendDiagnostics: ({ uri }) => published.push(uri),
        console: { warn: (message) => logged.push(message) },
      },
    });
    onChange({
      uri: 'file:///handout.md',
      expired: new AbortController().signal,
      get document() {
        throw new Error('A part could not be loaded.');
      },
    });
    await eventually(() => assert.match(logged.join(), /A part could not be loaded/), 10_000);
    assert.deepEqual(published, ['file:///handout.md']);
  });
});
