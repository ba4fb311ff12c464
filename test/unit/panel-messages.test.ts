import assert from 'node:assert/strict';
import { readPanelMessage } from '../../client/src/portable/messages';

describe("the panel's host", () => {
  it('takes a well-formed message, less anything extra', () => {
    assert.deepEqual(
      readPanelMessage({ type: 'query', id: 1, name: 'summary', params: {}, uri: 'file:///other' }),
      {
        type: 'query',
        id: 1,
        name: 'summary',
        params: {},
      },
    );
  });

  for (const message of [
    null,
    'ready',
    { type: 'eval' },
    { type: 'command', command: 'workbench.action.terminal.new' },
    { type: 'save', suffix: '../outside.txt', text: '' },
    { type: 'highlight', productions: [-1], open: false },
    { type: 'copy', text: 5 },
  ]) {
    it(`ignores ${JSON.stringify(message)}`, () => assert.equal(readPanelMessage(message), undefined));
  }
});
