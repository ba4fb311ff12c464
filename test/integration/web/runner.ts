// Runs inside VS Code's web-worker extension host. The build adds an import of each file of the suite.
import 'mocha/mocha.js';
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { runAndRecord } from '../results';
import { runningServers } from './servers';

mocha.setup({ ui: 'bdd', reporter: class {}, timeout: 90_000, forbidOnly: true, failZero: true });

export function run(): Promise<void> {
  describe('The extension', () => {
    it('has run in a web worker, with its server in another, and without shared memory', () => {
      assert.ok(globalThis instanceof WorkerGlobalScope);
      // A host sees only its own extensions.
      assert.equal(vscode.extensions.getExtension('lookahead.lookahead-grammar')?.isActive, true);
      assert.equal(runningServers().length, 1);
      assert.equal(typeof SharedArrayBuffer, 'undefined');
    });
  });
  return runAndRecord(mocha);
}
