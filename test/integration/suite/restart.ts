import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../workbench/eventually';
import { openDocument } from '../documents';
import { crash, freeze, itWithServers, runningServers } from '../servers';

const restart = () => vscode.commands.executeCommand('lookahead.restartServer');

/** Waits until a server has analysed a new grammar. Two servers would each give the warning. */
async function expectOneWarning() {
  const { uri } = await openDocument('%target slr\nE -> E + E | id\n');
  await eventually(() => assert.equal(vscode.languages.getDiagnostics(uri).length, 1));
}

async function expectOneServerOtherThan(old) {
  await eventually(() => assert.ok(!runningServers().includes(old)));
  await expectOneWarning();
  assert.equal(runningServers().length, 1);
}

describe('One new server takes over', () => {
  let old;
  beforeEach(async () => {
    await expectOneWarning();
    [old] = runningServers();
  });

  itWithServers('from a hung one that is restarted', async () => {
    freeze(old);
    await restart();
    await expectOneServerOtherThan(old);
  });

  itWithServers('from one that hangs while it starts', async () => {
    const first = restart();
    const starting = await eventually(() => {
      const id = runningServers().find((each) => each !== old);
      assert.ok(id);
      freeze(id);
      return id;
    });
    await Promise.all([first, restart()]);
    await expectOneServerOtherThan(starting);
  });

  itWithServers('after several restarts at once', async () => {
    await Promise.all([restart(), restart(), restart()]);
    await expectOneServerOtherThan(old);
  });

  if (!crash) return;
  itWithServers('from one that crashes', async () => {
    crash(old);
    await expectOneServerOtherThan(old);
  });
});
