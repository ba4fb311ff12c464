import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../workbench/eventually';
import { openDocument } from '../documents';

const TEXT = '%target slr\nE -> E + E | id\n';

/** A file system in which every file holds the text. */
const files = {
  onDidChangeFile: new vscode.EventEmitter().event,
  watch: () => new vscode.Disposable(() => {}),
  stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: TEXT.length }),
  readFile: () => new TextEncoder().encode(TEXT),
  readDirectory: () => [],
  // VS Code demands these, though nothing here calls them.
  createDirectory: assert.fail,
  writeFile: assert.fail,
  delete: assert.fail,
  rename: assert.fail,
};

const expectWarning = (uri) => eventually(() => assert.equal(vscode.languages.getDiagnostics(uri).length, 1));

describe('A grammar that is not on disk', () => {
  let providers;
  before(() => {
    providers = vscode.Disposable.from(
      // The Git extension registers `git:` in this way.
      vscode.workspace.registerFileSystemProvider('revision', files, { isReadonly: true }),
      vscode.workspace.registerTextDocumentContentProvider('review', {
        provideTextDocumentContent: () => TEXT,
      }),
      vscode.workspace.registerFileSystemProvider('virtual', files),
    );
  });
  after(async () => {
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
    providers.dispose();
  });

  for (const scheme of ['revision', 'review']) {
    it(`has a hover but no warnings as the old side of a diff, under ${scheme}:`, async () => {
      const { uri } = await openDocument(TEXT);
      const old = uri.with({ scheme });
      await vscode.commands.executeCommand('vscode.diff', old, uri);
      await eventually(async () => {
        const hovers = await vscode.commands.executeCommand(
          'vscode.executeHoverProvider',
          old,
          new vscode.Position(1, 0),
        );
        assert.equal(hovers.length, 1);
      });
      // Diagnostics arrive in the order in which their documents were opened.
      await expectWarning((await openDocument(TEXT)).uri);
      assert.deepEqual(vscode.languages.getDiagnostics(old), []);
      await expectWarning(uri);
    });
  }

  it('has its warnings in a virtual file system', async () => {
    const uri = vscode.Uri.parse('virtual:/sums.grammar');
    await vscode.window.showTextDocument(uri);
    await expectWarning(uri);
  });
});
