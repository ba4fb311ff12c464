import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { findOnPath, isFile, run } from '../commands';

function findChromium(): string | undefined {
  const { CHROME_BIN, PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (CHROME_BIN) {
    const chosen = isFile(CHROME_BIN) ? CHROME_BIN : findOnPath(CHROME_BIN);
    if (!chosen) throw new Error(`CHROME_BIN is set to ${CHROME_BIN}, but there is no such program.`);
    return chosen;
  }
  const onWindows = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].flatMap((folder) =>
    folder ? [join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')] : [],
  );
  const onMac = ['Google Chrome', 'Chromium'].map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`);
  return (
    findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome') ??
    [...onWindows, ...onMac, chromium.executablePath()].find(isFile)
  );
}

function installChromium(): void {
  console.error('No Chrome or Chromium was found. Installing Chromium.');
  // Ubuntu has /etc/debian_version too, but its package only points to a snap.
  const onDebian = isFile('/etc/debian_version') && !isFile('/etc/lsb-release');
  if (onDebian && process.getuid?.() === 0) {
    const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } } as const;
    run('apt-get', ['update'], options);
    run('apt-get', ['install', '--yes', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], options);
  } else {
    const playwright = dirname(createRequire(__filename).resolve('playwright-core/package.json'));
    run(process.execPath, [join(playwright, 'cli.js'), 'install', '--no-shell', 'chromium'], {
      stdio: 'inherit',
    });
  }
}

/** The path of a Chrome or Chromium, which is installed first if the machine has none. */
export function ensureChromium(): string {
  if (!findChromium()) installChromium();
  const path = findChromium();
  if (!path) throw new Error('Chromium could not be installed. Set CHROME_BIN to a Chrome or Chromium.');
  return path;
}

/** With these, Chromium reaches nothing but this machine's loopback address. */
export const LOOPBACK_ONLY = [
  ...['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'],
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
];

export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: ensureChromium(),
    headless: !process.env.LOOKAHEAD_HEADED,
    ignoreDefaultArgs: ['--hide-scrollbars'], // They take room from a layout, as they do for users.
    args: LOOPBACK_ONLY,
  });
}
