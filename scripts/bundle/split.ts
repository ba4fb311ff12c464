/*
 * Node takes longer to compile all that `check` may need than to check a grammar, so its bundle is split. Where a
 * module imports only functions from one of `LATE`, it gets stand-ins, which load their part on the first call.
 * Every module still exists once, so classes and memoised results are shared.
 */
import { type BuildOptions, type Plugin, transform } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { root } from '../project';

const within = (folder: string, names: string): string[] =>
  names.split(' ').map((name) => `${folder}/${name}`);

/** By part: its modules under server/src. What only they import goes with them. */
const LATE: Record<string, string[]> = {
  bison: within('notation/bison', 'read check'),
  textbook: ['notation/textbook/read'],
  ielr: ['core/methods/lr/ielr'],
  lexer: within('lexer', 'lexer scan'),
  causes: ['report/views/causes'],
  examples: [
    ...within('core/conflicts/examples', 'explain ll-search llk-search precedence-search'),
    ...within(
      'core/conflicts',
      'ambiguity/verdict causes/sentences lookahead/ll-futures lookahead/lr-futures',
    ),
  ],
  changes: ['report/changes/index', ...within('cli/io', 'ci-formats revisions')],
  screen: ['cli/io/excerpt'],
  rest: [
    ...within('notation/bison', 'carry-actions guard mentions rename suggest'),
    ...within('notation/textbook', 'rename spell suggest'),
    ...within('core/methods', 'll/views llk/views lr/views lr/item-nfa lr/merges'),
    ...within('core/methods/precedence', 'views working parser-functions'),
  ],
};

const fileOf = (module: string): string => join(root, 'server', 'src', `${module}.ts`);

const PLACES = new Map(
  Object.entries(LATE).flatMap(([part, modules]) =>
    modules.map((module, index) => [fileOf(module), { part, key: `module${index}` }] as const),
  ),
);

function functionsOf(file: string): string[] {
  const exported = /^export (?:(?:async )?function\*? (\w+)|const (\w+) = memoised)/gm;
  return Array.from(readFileSync(file, 'utf8').matchAll(exported), (match) => match.at(1) ?? match[2]);
}

function importsOnlyFunctions(importer: string, path: string, file: string): boolean {
  const clauses = [...readFileSync(importer, 'utf8').matchAll(/^import \{([^}]*)\} from '(.*)'/gm)];
  const names = clauses.filter((clause) => clause[2] === path).flatMap((clause) => clause[1].split(','));
  const functions = functionsOf(file);
  return (
    names.length > 0 && names.every((name) => /^\s*(?:type |$)/.test(name) || functions.includes(name.trim()))
  );
}

/** The name of a late file without its ending. Stand-ins for a folder's index are asked for by the folder's name. */
const lateNames = [...PLACES.keys()].map((file) =>
  basename(file) === 'index.ts' ? basename(dirname(file)) : basename(file, '.ts'),
);

function standIns(name: string): Plugin {
  return {
    name: 'stand-ins',
    setup(build) {
      const namespace = 'stand-in';
      const filter = new RegExp(`^\\..*/(?:${lateNames.join('|')})$`);
      build.onResolve({ filter, namespace: 'file' }, ({ path, importer, resolveDir }) => {
        const base = resolve(resolveDir, path);
        const file = [`${base}.ts`, join(base, 'index.ts')].find((each) => PLACES.has(each));
        return file && importsOnlyFunctions(importer, path, file) ? { path: file, namespace } : undefined;
      });
      build.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }));
      build.onLoad({ filter: /./, namespace }, ({ path }) => {
        const { part, key } = PLACES.get(path) ?? {};
        const calls = functionsOf(path).map(
          (each) => `export const ${each} = (...args) => load().${each}(...args);`,
        );
        const load = `let loaded; const load = () => (loaded ??= require('./${name}-${part}.js').${key});`;
        return { contents: [load, ...calls].join('\n'), watchFiles: [path] };
      });
    },
  };
}

/** Every part imports the program, so that esbuild leaves all that the program needs in one chunk. */
function entries({ contents, resolveDir }: NonNullable<BuildOptions['stdin']>): Plugin {
  return {
    name: 'entries',
    setup(build) {
      const namespace = 'entry';
      build.onResolve({ filter: /^entry:/ }, ({ path }) => ({ path: path.split(':')[1], namespace }));
      build.onLoad({ filter: /./, namespace }, ({ path }) => {
        if (path === 'program') return { contents, resolveDir };
        const modules = (Object.hasOwn(LATE, path) ? LATE[path] : []).map(
          (module, index) => `export * as module${index} from ${JSON.stringify(fileOf(module))};`,
        );
        return { contents: ["import 'entry:program';", ...modules].join('\n'), resolveDir };
      });
    },
  };
}

/** Node reads and compiles ASCII faster. With templates lowered, esbuild leaves other characters only in regular expressions. */
function inAscii(code: string): string {
  return code.replace(/\\?[\u0080-\uffff]|\\\\/g, (found) =>
    found === '\\\\'
      ? found
      : `\\u${found
          .charCodeAt(found.length - 1)
          .toString(16)
          .padStart(4, '0')}`,
  );
}

/** esbuild splits only ES modules, which Node is slow to start and cannot load within a call. */
const asCommonJs: Plugin = {
  name: 'as-common-js',
  setup(build) {
    const { target, supported } = build.initialOptions;
    build.onEnd(async ({ outputFiles = [] }) => {
      for (const { path, text } of outputFiles) {
        const { code } = await transform(text, {
          format: 'cjs',
          minify: true,
          target,
          supported: { ...supported, 'template-literal': false },
        });
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, inAscii(code));
      }
    });
  },
};

/** The same program, which `stdin` holds, as `outfile` and further files whose names begin like it. */
export function split({ stdin, outfile = '', plugins = [], ...options }: BuildOptions): BuildOptions {
  const name = basename(outfile, '.js');
  return {
    ...options,
    entryPoints: [
      { in: 'entry:start', out: name },
      ...Object.keys(LATE).map((part) => ({ in: `entry:${part}`, out: `${name}-${part}` })),
    ],
    outdir: dirname(outfile),
    chunkNames: `${name}-[hash]`,
    format: 'esm',
    splitting: true,
    write: false,
    plugins: [entries(stdin ?? { contents: '' }), standIns(name), ...plugins, asCommonJs],
  };
}
