// Runs inside VS Code's extension host for Node, under either launcher.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runAndRecord } from './results';

export async function run(): Promise<void> {
  const { default: Mocha } = await import('mocha');
  const mocha = new Mocha({ timeout: 90_000, forbidOnly: true, failZero: true });
  const suite = join(__dirname, 'suite');
  for (const file of readdirSync(suite).sort()) mocha.addFile(join(suite, file));
  await runAndRecord(mocha);
}
