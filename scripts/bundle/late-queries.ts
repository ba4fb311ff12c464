import type { BuildOptions, OutputFile, Plugin } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from '../project';

const LATE = 'web-queries.js';

/**
 * esbuild splits only ES modules, which a worker cannot load in the middle of a job. So this makes scripts of its
 * three files: the server, with the code that both share, and the other queries, which find that code in a global.
 */
const asScripts = (folder: string): Plugin => ({
  name: 'late-queries',
  setup(build) {
    build.onResolve({ filter: /^\.\/web-queries\.js$/ }, ({ path }) => ({ path, external: true }));
    build.onResolve({ filter: /^\.\.\/\.\.\/queries$/ }, ({ importer }) =>
      /[\\/]src[\\/]lsp[\\/]/.test(importer) ? { path: join(root, 'web/src/server/queries.ts') } : undefined,
    );
    build.onEnd(async ({ errors, outputFiles = [] }) => {
      if (errors.length > 0) return;
      const files = new Map(outputFiles.map((file): [string, OutputFile] => [basename(file.path), file]));
      if (files.size !== 3) throw new Error(`The server was split into ${[...files.keys()].join(', ')}.`);
      const script = async (name: string, globalName?: string): Promise<string> => {
        const options = { format: 'iife', globalName, minify: true } as const;
        const { code } = await build.esbuild.transform(files.get(name)?.text ?? '', options);
        return code.replace(/[\w$]+\("\.\/shared\.js"\)/g, 'sharedCode');
      };
      const [shared, server, late] = await Promise.all([
        script('shared.js', 'sharedCode'),
        script('web-server.js'),
        script(LATE, 'module.exports'),
      ]);
      // The two fit only each other, and a page may stay open while its host gets a new build.
      const hash = createHash('sha256').update(shared).update(late).digest('hex').slice(0, 8);
      const lateName = LATE.replace('.js', `-${hash}.js`);
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, 'web-server.js'), shared + server.replace(LATE, lateName));
      writeFileSync(join(folder, lateName), late);
    });
  },
});

/** Makes two bundles of the server for a browser, so that the first warning waits only for what it needs. */
export function withLateQueries(server: string, folder: string, options: BuildOptions): BuildOptions {
  return {
    ...options,
    entryPoints: { 'web-server': server, [basename(LATE, '.js')]: 'server/src/queries/index.ts' },
    outdir: folder,
    format: 'esm',
    splitting: true,
    chunkNames: 'shared',
    sourcemap: false,
    write: false,
    plugins: [asScripts(folder), ...(options.plugins ?? [])],
  };
}
