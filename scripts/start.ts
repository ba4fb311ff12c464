import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from './bundle/build';
import { findOnPath, run } from './commands';
import { main, root } from './project';
import { scratchFolder } from './scratch';
import { temporaryVsix } from './vsix';
import { startServer } from './workbench/server';

main(async () => {
  const examples = join(root, 'examples');
  const [first] = readdirSync(examples)
    .filter((name) => name.endsWith('.grammar'))
    .sort();
  const openFile = join(examples, first);
  const settings = { 'lookahead.openPanel': true, 'git.openRepositoryInParentFolders': 'never' };

  const code = process.argv.includes('--browser') ? undefined : findOnPath('code');
  if (code) {
    await build();
    // A workspace file carries the settings, so that the user's own stay as they are.
    const workspace = join(root, '.cache', 'Lookahead examples.code-workspace');
    mkdirSync(dirname(workspace), { recursive: true });
    writeFileSync(workspace, JSON.stringify({ folders: [{ path: examples }], settings }));
    run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, workspace, openFile], {
      stdio: 'inherit',
    });
    console.log('Lookahead is opening in VS Code. For the browser workbench, run: npm start -- --browser');
    return;
  }
  const server = await startServer({ home: scratchFolder(), vsix: [await temporaryVsix()], settings });
  console.log(`Lookahead is running. Open this address in a browser; Ctrl+C stops it.\n`);
  console.log(server.address(examples, { openFile }));
});
