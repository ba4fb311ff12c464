import * as esbuild from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from './bundle/build';
import { root } from './project';

const source = join(root, 'test', 'integration');
const outdir = join(root, '.cache', 'integration'); // VS Code gives its API to files inside the extension.
const suiteFiles = (): string[] => readdirSync(join(source, 'suite')).sort();

/** Builds the extension and the suite on the VS Code API, and returns the module that VS Code is to run. */
export async function buildIntegrationSuite(): Promise<string> {
  rmSync(outdir, { recursive: true, force: true });
  await build();
  await esbuild.build({
    entryPoints: [join(source, 'runner.ts'), ...suiteFiles().map((file) => join(source, 'suite', file))],
    outdir,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
  });
  return join(outdir, 'runner.js');
}

/** The same for the web-worker extension host, which loads one file and has none of Node's modules. */
export async function buildWebIntegrationSuite(): Promise<string> {
  const outfile = join(outdir, 'web-runner.js');
  const imports = suiteFiles().map((file) => `import './suite/${file}';`);
  const forBrowser: esbuild.Plugin = {
    name: 'for-browser',
    setup(bundle) {
      bundle.onResolve({ filter: /^\.\.\/servers$/ }, () => ({ path: join(source, 'web', 'servers.ts') }));
      // Its package calls it an ES module, and as one it would take the bundle's `module.exports` for its own.
      bundle.onResolve({ filter: /^mocha\/mocha\.js$/ }, ({ path }) => ({
        path: createRequire(__filename).resolve(path),
      }));
    },
  };
  await build();
  await esbuild.build({
    stdin: { contents: ["export { run } from './web/runner';", ...imports].join('\n'), resolveDir: source },
    absWorkingDir: root,
    outfile,
    bundle: true,
    format: 'cjs',
    external: ['vscode'],
    alias: { 'node:assert/strict': './test/integration/web/assert.ts' },
    banner: { js: 'const process = { env: {} };' }, // The package `assert` looks there.
    plugins: [forBrowser],
  });
  return outfile;
}
