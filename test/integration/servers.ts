import { execFileSync } from 'node:child_process';

/** Windows has neither `ps` nor a signal that freezes a process. */
export const itWithServers = (title, test) => (process.platform === 'win32' ? it.skip : it)(title, test);

/** The ids of the language servers that this extension host has started. */
export function runningServers(): number[] {
  return execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => line.includes('dist/server.js'))
    .map((line) => line.trim().split(/\s+/, 2).map(Number))
    .filter(([, parent]) => parent === process.pid)
    .map(([id]) => id);
}

export const freeze = (server: number) => process.kill(server, 'SIGSTOP');

export const crash = (server: number) => process.kill(server, 'SIGKILL');
