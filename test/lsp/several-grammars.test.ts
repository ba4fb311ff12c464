import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { build } from '../../scripts/bundle/build';
import { positionOf, TestClient } from '../support/lsp';

const TEXT = 'One:\n\n```\nS ->   a S | b\n```\n\nTwo:\n\n```\nS ->   S T | c\nT -> d\n```\n';
const edited = (edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, TEXT), edits);

describe('a document with several grammars', () => {
  let client;
  before(async function () {
    this.timeout(120_000);
    await build();
    client = await TestClient.start();
  });
  after(() => client.stop());
  const position = positionOf(TEXT, 'S T');

  it('is navigated and renamed within the grammar at the cursor', async () => {
    const uri = client.open(TEXT);
    const references = await client.ask('references', uri, {
      position,
      context: { includeDeclaration: true },
    });
    assert.deepEqual(
      references.map(({ range }) => range.start.line),
      [9, 9],
    );
    const { changes } = await client.ask('rename', uri, { position, newName: 'L' });
    assert.equal(edited(changes[uri]), TEXT.replace('S ->   S T', 'L ->   L T'));
  });

  it('has all of them outlined and formatted', async () => {
    const uri = client.open(TEXT);
    assert.deepEqual(
      (await client.ask('documentSymbol', uri)).map(({ name }) => name),
      ['S', 'S', 'T'],
    );
    const edits = await client.ask('formatting', uri, { options: { tabSize: 2, insertSpaces: true } });
    assert.equal(edited(edits), TEXT.replaceAll('->   ', '-> '));
  });

  it('answers about the chosen one, through edits, and about the first once that is gone', async () => {
    const uri = client.open(TEXT);
    const first = async () => (await client.query(uri, 'productions', { range: [1, 2] }))[0].text;
    assert.equal(await first(), 'S → a S');
    await client.query(uri, 'chooseGrammar', { offset: TEXT.indexOf('T -> d') });
    assert.equal(await first(), 'S → S T');
    client.change(uri, TEXT.replace('S T', 'T S'));
    assert.equal(await first(), 'S → T S');
    assert.deepEqual(
      (await client.query(uri, 'grammars')).map(({ line, isChosen }) => [line, isChosen]),
      [
        [4, false],
        [10, true],
      ],
    );
    client.change(uri, TEXT.slice(0, TEXT.indexOf('Two')));
    assert.equal(await first(), 'S → a S');
  });
});
