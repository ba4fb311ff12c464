import type { BuildOptions, Plugin } from 'esbuild';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { dist, root } from '../project';
import { examples } from './examples';
import { lateRefa } from './late-refa';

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
const LOADED_ON_DEMAND: Record<string, string> = {
  './graphviz': 'server/src/report/formats/graphviz.ts',
  './markup/read-markup': 'server/src/notation/markup/read-markup.ts',
  ...Object.fromEntries(
    ['menhir', 'cup', 'lemon', 'happy', 'jison'].map((id) => [
      `./read-${id}`,
      `server/src/notation/${id}/read-${id}.ts`,
    ]),
  ),
  chardet: commonJsOf('chardet'),
  'iconv-lite': commonJsOf('iconv-lite'),
  tinyglobby: commonJsOf('tinyglobby'),
};

const onDemand: Plugin = {
  name: 'on-demand',
  setup(build) {
    const filter = new RegExp(`^(${Object.keys(LOADED_ON_DEMAND).join('|').replaceAll('.', '\\.')})$`);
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
  return {
    ...node('', `command-${name}`),
    entryPoints: [],
    sourcemap: false,
    // Short names load faster. `node dist/commands.js` gives the same run a readable stack trace.
    minifyIdentifiers: true,
    stdin: { contents, resolveDir: join(root, CLI) },
  };
}

export const bundles: BuildOptions[] = [
  { ...node('client/src/extension.ts', 'extension'), external: ['vscode'], define: examples },
  node('server/src/lsp/main.ts', 'server'),
  node('server/src/lsp/worker/main.ts', 'worker'),
  ...Object.entries(LOADED_ON_DEMAND).map(([path, entry]) => node(entry, basename(path))),
  node(commonJsOf('refa'), 'refa'),
  ...readdirSync(join(root, CLI, 'commands')).map(subcommand),
  node(`${CLI}/main.ts`, 'commands'),
  {
    ...node(`${CLI}/launch.ts`, 'cli'),
    banner: { js: '#!/usr/bin/env node' },
  },
  {
    ...common,
    entryPoints: ['webview/src/main.tsx'],
    outdir: join(dist, 'webview'),
    format: 'esm',
    target: 'es2023',
    minify: true,
    loader: { '.ttf': 'file' },
  },
];
