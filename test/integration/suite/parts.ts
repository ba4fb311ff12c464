import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { readLink } from '../../../client/src/portable/link';
import { eventually } from '../../workbench/eventually';
import { openDocument } from '../documents';

const codesOf = ({ uri }) => vscode.languages.getDiagnostics(uri).map(({ code }) => code);

describe('A part that is loaded on demand', () => {
  for (const [what, text, ending, code] of [
    ['Lemon', 'e ::= f.\nf ::= f PLUS f.\nf ::= N.\n', '.lemon', 'lalr-conflict'],
    ['Markdown', '# Sums\n\n```grammar\n%target slr\nE -> E + E | id\n```\n', '.md', 'slr-conflict'],
  ]) {
    it(`reads ${what}`, async () => {
      const document = await openDocument(text, ending);
      await eventually(() => assert.deepEqual(codesOf(document), [code]));
    });
  }

  it('splits real text by its patterns', async () => {
    const document = await openDocument('%pattern n /[0-9]+/\nS -> n\n%accept 12\n%reject 34\n');
    await eventually(() =>
      assert.deepEqual(
        vscode.languages.getDiagnostics(document.uri).map(({ range }) => range.start.line),
        [3],
      ),
    );
  });
});

describe('A command', () => {
  it('opens an example', async () => {
    await vscode.commands.executeCommand('lookahead.newFromExample', '03-dangling-else.grammar');
    assert.match(vscode.window.activeTextEditor.document.getText(), /^\/\/ .*dangling else/i);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  it("copies a link to the site that holds the grammar and the panel's place", async () => {
    const text = 'S -> a S | ε\n';
    const place = { tab: 'trace', method: 'slr', sentence: 'a a', step: 2 };
    const settings = vscode.workspace.getConfiguration('lookahead');
    await settings.update('site', 'https://course.example/grammars/', true);
    try {
      const { uri } = await openDocument(text);
      await vscode.commands.executeCommand('lookahead.show', uri.toString(), place);
      await eventually(async () => {
        await vscode.commands.executeCommand('lookahead.copyLink');
        const [site, fragment] = (await vscode.env.clipboard.readText()).split(/(?=#)/);
        assert.equal(site, 'https://course.example/grammars/');
        assert.deepEqual(await readLink(fragment), { name: uri.path.split('/').at(-1), text, place });
      });
    } finally {
      await settings.update('site', undefined, true);
      await vscode.commands.executeCommand('workbench.action.closeAllGroups');
    }
  });
});
