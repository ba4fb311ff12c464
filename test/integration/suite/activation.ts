import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../workbench/eventually';
import { openDocument } from '../documents';
import { itWithServers, runningServers } from '../servers';

// This file is the first to run, so no grammar has been open yet.
describe('The active extension, with no grammar open', () => {
  itWithServers('runs its commands and starts no server', async () => {
    await vscode.extensions.getExtension('lookahead.lookahead-grammar').activate();
    await openDocument('S -> a\n', '.txt');
    await vscode.commands.executeCommand('lookahead.showOverview');
    await vscode.commands.executeCommand('workbench.action.closeAllGroups');
    assert.deepEqual(runningServers(), []);
  });
});

describe('Opening a .grammar file', () => {
  it('starts the language server, which reports a conflict', async () => {
    const document = await openDocument('%target slr\nE -> E + E | id\n');
    assert.equal(document.languageId, 'grammar');
    await eventually(() => {
      const codes = vscode.languages
        .getDiagnostics(document.uri)
        .map(({ code }) => (typeof code === 'object' ? code.value : code));
      assert.deepEqual(codes, ['slr-conflict']);
    });
  });
});
