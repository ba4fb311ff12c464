import * as esbuild from 'esbuild';
import { appendFileSync, copyFileSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json';
import { dist, root } from '../project';
import { siteBundles } from './bundles';
import { thirdPartyNotices } from './notices';

export const siteFolder = join(dist, 'site');

/** VS Code makes a variable of each colour that an extension contributes. */
function contributedColours(): string {
  const variables = manifest.contributes.colors.map(
    ({ id, defaults: { light, dark } }) =>
      `  --vscode-${id.replaceAll('.', '-')}: light-dark(${light}, ${dark});\n`,
  );
  return `\n:root {\n${variables.join('')}}\n`;
}

/** Writes the static page. Every address in it is relative, so the folder works wherever it is put. */
export async function buildSite(folder = siteFolder): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(root, 'web', 'site'), folder, { recursive: true });
  appendFileSync(join(folder, 'theme.css'), contributedColours());
  copyFileSync(join(root, 'media', 'icon.svg'), join(folder, 'icon.svg'));
  copyFileSync(join(root, 'LICENSE'), join(folder, 'LICENSE.txt'));
  const results = await Promise.all(
    siteBundles(folder).map((options) => esbuild.build({ ...options, sourcemap: false, metafile: true })),
  );
  const notices = thirdPartyNotices(results.map(({ metafile }) => metafile));
  writeFileSync(join(folder, 'THIRD-PARTY-NOTICES.txt'), notices);
}
