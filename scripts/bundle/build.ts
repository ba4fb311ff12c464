import * as esbuild from 'esbuild';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist } from '../project';
import { bundles } from './bundles';
import { thirdPartyNotices } from './notices';

/** It names the dist/ that `npm test` has built, which no suite may then rewrite under the others. */
export const BUILT_VARIABLE = 'LOOKAHEAD_BUILT';

let built = process.env[BUILT_VARIABLE] === dist ? Promise.resolve() : undefined;

/** Bundles the product into dist/. A process builds once, however many tests ask. */
export function build(): Promise<void> {
  return (built ??= bundleAll());
}

async function bundleAll(): Promise<void> {
  rmSync(dist, { recursive: true, force: true });
  const results = await Promise.all(bundles.map((options) => esbuild.build({ ...options, metafile: true })));
  const notices = thirdPartyNotices(results.map(({ metafile }) => metafile));
  writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), notices);
  chmodSync(join(dist, 'cli.js'), 0o755);
}
