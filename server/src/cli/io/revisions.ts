import type { SpawnSyncReturns } from 'node:child_process';
import { basename, dirname } from 'node:path';
import { decode } from '../../text/decode';
import { causeOf, CommandError } from './errors';
import { MOST_BYTES } from './input';
import { printable } from './printable';

/** The text that a file had at a Git revision. It is empty if the file was not there yet. */
export async function textAtRevision(file: string, revision: string, encoding?: string): Promise<string> {
  // Loading this module would slow every run of `check`.
  const { spawnSync } = await import('node:child_process');
  const refuse = (cause: string): never => {
    throw new CommandError(printable(`cannot read ${file} as of ${revision}: ${cause}`));
  };
  const git = (...args: string[]): SpawnSyncReturns<Buffer> => {
    const result = spawnSync('git', ['--literal-pathspecs', ...args], {
      cwd: dirname(file),
      maxBuffer: MOST_BYTES,
    });
    if (result.error)
      refuse(
        'code' in result.error && result.error.code === 'ENOENT'
          ? 'git is not installed'
          : causeOf(result.error),
      );
    return result;
  };
  const output = (...args: string[]): Buffer => {
    const { status, stdout, stderr } = git(...args);
    return status === 0
      ? stdout
      : refuse(
          stderr
            .toString()
            .split('\n')[0]
            .replace(/^fatal: /, '') || 'there is no such revision; a shallow clone may lack it',
        );
  };
  if (file === '-') refuse('standard input has no history');
  if (revision.startsWith('-')) refuse('that is no revision');
  const commit = output('rev-parse', '--verify', '--quiet', `${revision}^{commit}`).toString().trim();
  const blob = /^\d+ blob (\w+)/.exec(output('ls-tree', commit, '--', basename(file)).toString())?.[1];
  return blob === undefined ? '' : (await decode(output('cat-file', 'blob', blob), encoding)).text;
}
