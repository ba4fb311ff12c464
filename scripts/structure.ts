// Refuses a circle of files or folders, an import against the layers, and an unused export.
import { spawnSync } from 'node:child_process';
import { main, root } from './project';
import { folderCircles } from './structure/folder-circles';

interface Cruise {
  modules: { source: string; dependencies: { resolved: string }[] }[];
  summary: { violations: { from: string; to: string; rule: { name: string } }[] };
}

function importFaults(): string[] {
  const command = 'npx depcruise --output-type json client/src server/src web/src webview/src';
  const { stdout, stderr } = spawnSync(command, {
    cwd: root,
    shell: true,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (stdout === '') throw new Error(stderr);
  const { modules, summary } = JSON.parse(stdout) as Cruise;
  const imports = modules.flatMap(({ source, dependencies }) =>
    dependencies.map(({ resolved }) => ({ from: source, to: resolved })),
  );
  if (imports.length === 0) throw new Error('dependency-cruiser found no import, so it has checked nothing.');
  return [
    ...summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} → ${to}`),
    ...folderCircles(imports).map(
      (circle) =>
        `folders depend on each other: ${circle.map(({ from, to }) => `${from} → ${to}`).join('; ')}`,
    ),
  ];
}

main(() => {
  const faults = importFaults();
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) console.error('The rules are in .dependency-cruiser.mjs.');
  const { status } = spawnSync('npx knip --no-progress', { cwd: root, shell: true, stdio: 'inherit' });
  process.exitCode = faults.length > 0 || status !== 0 ? 1 : 0;
  return Promise.resolve();
});
