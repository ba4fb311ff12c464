import type { BuildOptions, Plugin } from 'esbuild';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { dist, root } from '../project';
import { examples } from './examples';
import { withLateQueries } from './late-queries';
import { lateRefa } from './late-refa';
import { split } from './split';

const CLI = 'server/src/cli';

const common = {
  absWorkingDir: root,
  bundle: true,
  sourcemap: true,
  legalComments: 'none', // The notices file has every licence in full.
  logLevel: 'warning',
} satisfies BuildOptions;

/** An ES module that uses `import.meta` would break in a CommonJS bundle. */
const commonJsOf = (name: string): string => createRequire(__filename).resolve(name);

/** What is large and seldom needed has a bundle of its own, which `import()` or `require()` loads. The key is the import's path. */
const SERVER_ON_DEMAND: Record<string, string> = {
  './markup/read-markup': 'server/src/notation/markup/read-markup.ts',
  ...Object.fromEntries(
    ['menhir', 'cup', 'lemon', 'happy', 'jison'].map((id) => [
      `./read-${id}`,
      `server/src/notation/${id}/read-${id}.ts`,
    ]),
  ),
};

/** Only the command needs these. */
const COMMAND_ON_DEMAND: Record<string, string> = {
  chardet: commonJsOf('chardet'),
  'iconv-lite': commonJsOf('iconv-lite'),
  tinyglobby: commonJsOf('tinyglobby'),
};

const onDemand: Plugin = {
  name: 'on-demand',
  setup(build) {
    const filter = new RegExp(
      `^(${Object.keys({ ...SERVER_ON_DEMAND, ...COMMAND_ON_DEMAND })
        .join('|')
        .replaceAll('.', '\\.')})$`,
    );
    build.onResolve({ filter }, ({ path }) => ({ path: `./${basename(path)}.js`, external: true }));
  },
};

/** Commander requires this module for a feature that is not used here, and it takes a tenth of Node's start-up. */
const lateChildProcess: Plugin = {
  name: 'late-child-process',
  setup(build) {
    const namespace = 'late';
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules[\\/]commander[\\/]/.test(importer) ? { path, namespace } : undefined,
    );
    build.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('${path}')[name] });`,
    }));
  },
};

/** Names are kept, so that a stack trace in a bug report can be read. */
const node = (entry: string, name: string): BuildOptions => ({
  ...common,
  entryPoints: [entry],
  outfile: join(dist, `${name}.js`),
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  supported: { 'dynamic-import': false },
  plugins: [onDemand, lateChildProcess, lateRefa],
});

/** The program with one subcommand, which `launch.ts` finds by name. `commands/NAME.ts` exports `addName`. */
function subcommand(file: string): BuildOptions {
  const name = basename(file, '.ts');
  const add = `add${name[0].toUpperCase()}${name.slice(1)}`;
  const contents = `import { runProgram } from './program'; import { ${add} } from './commands/${name}'; runProgram([${add}]);`;
  const options = {
    ...node('', `command-${name}`),
    entryPoints: [],
    sourcemap: false,
    // Short names load faster. `node dist/commands.js` gives the same run a readable stack trace.
    minifyIdentifiers: true,
    stdin: { contents, resolveDir: join(root, CLI) },
  };
  return name === 'check' ? split(options) : options;
}

const inBrowser: BuildOptions = {
  ...common,
  target: 'es2023',
  minify: true,
  define: examples,
  supported: { 'dynamic-import': false },
  plugins: [onDemand, lateRefa],
};

/** Node's `require` and a worker's `importScripts` can both load this, so the .vsix needs only one copy. */
const forBoth = (entry: string, name: string, folder: string): BuildOptions => ({
  ...node(entry, name),
  outfile: join(folder, `${name}.js`),
  format: 'iife',
  globalName: 'module.exports',
});

/** The server for a browser, what it loads on demand, and the panel. */
const sharedWithSite = (folder: string): BuildOptions[] => [
  withLateQueries('web/src/server/main.ts', folder, inBrowser),
  ...Object.entries(SERVER_ON_DEMAND).map(([path, entry]) => forBoth(entry, basename(path), folder)),
  forBoth(commonJsOf('refa'), 'refa', folder),
  {
    ...common,
    entryPoints: ['webview/src/main.tsx'],
    outdir: join(folder, 'webview'),
    format: 'esm',
    target: 'es2023',
    minify: true,
    loader: { '.ttf': 'file' },
  },
];

export const siteBundles = (folder: string): BuildOptions[] => [
  { ...inBrowser, entryPoints: ['web/src/site/main.ts'], outfile: join(folder, 'site.js') },
  ...sharedWithSite(folder),
];

export const bundles: BuildOptions[] = [
  { ...node('client/src/extension.ts', 'extension'), external: ['vscode'], define: examples },
  {
    ...inBrowser,
    entryPoints: ['web/src/extension.ts'],
    outfile: join(dist, 'web-extension.js'),
    format: 'cjs',
    external: ['vscode'],
  },
  ...sharedWithSite(dist),
  node('server/src/lsp/main.ts', 'server'),
  node('server/src/lsp/worker/main.ts', 'worker'),
  ...Object.entries(COMMAND_ON_DEMAND).map(([name, entry]) => node(entry, name)),
  ...readdirSync(join(root, CLI, 'commands')).map(subcommand),
  node(`${CLI}/main.ts`, 'commands'),
  {
    ...node(`${CLI}/launch.ts`, 'cli'),
    banner: { js: '#!/usr/bin/env node' },
  },
];
