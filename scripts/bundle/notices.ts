import type { Metafile } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isFile } from '../commands';
import { root } from '../project';

interface Manifest {
  name: string;
  version: string;
  license: string;
  homepage?: string;
}

/** The folders of the packages that left at least one byte in a bundle. */
function bundledPackages(metafiles: Metafile[]): Set<string> {
  return new Set(
    metafiles
      .flatMap(({ outputs }) => Object.values(outputs))
      .flatMap(({ inputs }) => Object.entries(inputs))
      .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
      .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [])
      .map((folder) => join(root, folder)),
  );
}

function notice(folder: string): string {
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
  const { name, version, license, homepage = '' } = JSON.parse(manifest) as Manifest;
  // Our own file stands in where a package ships no licence.
  const ours = join(__dirname, 'licences', `${name.replace('@', '').replace('/', '-')}.txt`);
  const files = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|third-?party-?notices)/i.test(file))
    .sort()
    .map((file) => join(folder, file))
    .concat(ours)
    .filter(isFile);
  if (files.length === 0) throw new Error(`${name} is bundled but ships no licence text. Put it in ${ours}.`);
  const texts = files.map((file) => readFileSync(file, 'utf8').replaceAll('\r', '').trim());
  return [`${name} ${version} (${license}) ${homepage}`.trim(), ...texts].join('\n\n');
}

export function thirdPartyNotices(metafiles: Metafile[]): string {
  const notices = [...new Set([...bundledPackages(metafiles)].map(notice))].sort();
  return ['Lookahead includes the following software.', ...notices].join(`\n\n${'='.repeat(80)}\n`) + '\n';
}
