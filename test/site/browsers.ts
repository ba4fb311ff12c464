// Playwright drives only its own build of Firefox. Puppeteer drives a stock one, and Chromium in the same way.
import puppeteer from 'puppeteer-core';
import { findOnPath, isFile } from '../../scripts/commands';
import { ensureChromium, LOOPBACK_ONLY } from '../../scripts/workbench/chromium';

const common = { headless: !process.env.LOOKAHEAD_HEADED, timeout: 120_000 };

const firefox =
  findOnPath(process.env.FIREFOX_BIN ?? 'firefox-esr', 'firefox') ??
  [process.env.FIREFOX_BIN ?? '', '/Applications/Firefox.app/Contents/MacOS/firefox'].find(isFile);

/** How to start each browser so that it reaches only loopback, or undefined where it is not installed. */
export const BROWSERS = {
  Chromium: (downloadPath: string) =>
    puppeteer.launch({
      ...common,
      executablePath: ensureChromium(),
      downloadBehavior: { policy: 'allow', downloadPath },
      ignoreDefaultArgs: ['--hide-scrollbars'],
      args: [...LOOPBACK_ONLY, '--no-sandbox'], // As Playwright starts it; as root it has no sandbox.
    }),
  Firefox: firefox
    ? (downloadPath: string) =>
        puppeteer.launch({
          ...common,
          browser: 'firefox',
          executablePath: firefox,
          extraPrefsFirefox: {
            'browser.download.dir': downloadPath,
            'browser.download.folderList': 2,
            'browser.download.alwaysOpenPanel': false,
            'network.dns.disabled': true,
            'network.proxy.type': 0,
            'network.trr.mode': 5,
            'network.captive-portal-service.enabled': false,
            'network.connectivity-service.enabled': false,
            'dom.push.connection.enabled': false,
          },
        })
    : undefined,
};
