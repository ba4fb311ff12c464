import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import type { Locator } from 'playwright-core';
import manifest from '../../package.json';
import type { InHost } from './driver/driver';
import { Editor, plain } from './editor';
import { eventually } from './eventually';
import { defaultSize, openSession, type Session } from './session';

/** Each theme's id, and the class that the workbench takes once the theme's file has loaded. */
const themes = {
  light: ['Default Light Modern', 'light_modern'],
  dark: ['Default Dark Modern', 'dark_modern'],
  'high-contrast': ['Default High Contrast', 'hc_black'],
  'high-contrast-light': ['Default High Contrast Light', 'hc_light'],
};

/** A VS Code window with the packaged extension. Tests get theirs from `describeInWorkbench`. */
export class Workbench {
  readonly editor = new Editor(() => this.session);
  private opening?: Promise<Session>;
  private opened?: Session;
  private readonly changedSettings = new Set<string>();

  async start({ deviceScaleFactor = 1 } = {}) {
    const first = !this.opening;
    this.opened = await (this.opening ??= openSession(deviceScaleFactor));
    if (first) await this.execute('workbench.action.closeSidebar');
  }

  async close() {
    await this.opened?.close();
    this.opening = this.opened = undefined;
  }

  private get session() {
    assert.ok(this.opened, 'The workbench has not started: use it inside a test or a hook.');
    return this.opened;
  }

  get page() {
    return this.session.page;
  }

  /** The workspace folder on disk. */
  get folder() {
    return this.session.folder;
  }

  private get webview() {
    return this.page.locator(`iframe.webview[src*="extensionId=${manifest.publisher}.${manifest.name}"]`);
  }

  /** The document of Lookahead's panel. */
  get panel() {
    return this.webview.contentFrame().frameLocator('#active-frame');
  }

  /** The same as a Playwright frame, for `evaluate`. It is replaced when the panel reloads. */
  async panelFrame() {
    return (await (await this.panel.locator('body').elementHandle())!.ownerFrame())!;
  }

  /** Makes a choice in the panel by its title, whether it is offered as buttons or as a drop-down. */
  async select(label: string, title: string) {
    const named = { name: label, exact: true };
    const button = this.panel.getByRole('radiogroup', named).getByRole('radio', { name: title, exact: true });
    const list = this.panel.getByRole('combobox', named);
    await eventually(async () => {
      if (await list.isVisible()) await list.selectOption(title, { timeout: 2000 });
      else await button.click({ timeout: 2000 });
    });
  }

  /** The errors in the panel's console since the last call, violations of its security policy included. */
  takeErrors(): string[] {
    return this.session.errors.splice(0);
  }

  /** Runs a function on the VS Code API. It sees none of the test's variables; JSON goes in and out. */
  evaluate<R, A = undefined>(body: InHost<A, R>, argument?: A): Promise<R> {
    return this.session.driver.evaluate(body, argument);
  }

  /** Runs a command by its id and waits for it to finish. */
  async execute(command: string, ...args: unknown[]) {
    await this.evaluate(
      async ({ commands }, { command, args }) => void (await commands.executeCommand(command, ...args)),
      { command, args },
    );
  }

  /** Writes a new file, opens it in the first group and returns its path. A name in use gets a number. */
  async open(content: string, name = 'test.grammar'): Promise<string> {
    const { name: stem, ext } = parse(name);
    let path = join(this.folder, name);
    for (let n = 2; existsSync(path); n++) path = join(this.folder, `${stem}-${n}${ext}`);
    writeFileSync(path, content);
    await this.evaluate(async ({ window, Uri }, path) => {
      await window.showTextDocument(Uri.file(path), { viewColumn: 1, preview: false });
    }, path);
    await this.editor.locator.and(this.page.locator(`[data-uri$="${encodeURI(basename(path))}"]`)).waitFor();
    return path;
  }

  /** Runs a command from the palette by its whole title, such as "Grammar: Show SLR table". */
  async palette(title: string) {
    const row = this.quickPickRows.filter({ has: this.page.getByText(title, { exact: true }) }).first();
    await eventually(async () => {
      await this.execute('workbench.action.quickOpen', `>${title}`);
      await row.waitFor({ timeout: 3000 });
    });
    await this.choose(row);
  }

  /** Chooses the item of the open quick pick that contains `label`. */
  async pick(label: string) {
    await this.page.locator('.quick-input-widget .quick-input-box input').fill(label);
    await this.choose(this.quickPickRows.filter({ hasText: label }).first());
  }

  private async choose(row: Locator) {
    await row.click();
    await this.page.mouse.move(0, 0); // Or whatever appears under the pointer shows its tooltip.
  }

  private get quickPickRows() {
    return this.page.locator('.quick-input-widget .monaco-list-row:visible');
  }

  async statusBarText(): Promise<string> {
    return plain(await this.page.locator('.part.statusbar').innerText());
  }

  get notifications() {
    return this.page.locator('.notifications-toasts .notification-list-item');
  }

  /** Changes a user setting until `reset`. */
  async configure(key: string, value: unknown) {
    this.changedSettings.add(key);
    await this.writeSetting(key, value);
  }

  private async writeSetting(key: string, value?: unknown) {
    await this.evaluate(
      ({ workspace }, { key, value }) => workspace.getConfiguration().update(key, value, true),
      {
        key,
        value,
      },
    );
  }

  async setTheme(theme: keyof typeof themes) {
    const [id, file] = themes[theme];
    await this.writeSetting('workbench.colorTheme', id);
    await this.page.locator(`.monaco-workbench[class*="${file}-json"]`).waitFor();
    if (await this.webview.isVisible())
      await this.panel.locator(`body[data-vscode-theme-id="${id}"]`).waitFor();
  }

  async resize(width: number, height: number) {
    await this.page.setViewportSize({ width, height });
    await eventually(async () => {
      const bar = (await this.page.locator('.part.statusbar').boundingBox())!;
      assert.deepEqual([bar.width, bar.y + bar.height], [width, height]);
    });
  }

  /** "Developer: Reload Window", until the extensions have started again. */
  async reload() {
    await this.execute('workbench.action.files.saveAll');
    await Promise.all([this.session.driver.nextHost(), this.palette('Developer: Reload Window')]);
  }

  async screenshot(path: string) {
    await this.page.screenshot({ path });
  }

  /** Back to no editors, no panel, the light theme, the default size and the default settings. */
  async reset() {
    await this.page.keyboard.press('Escape');
    await this.evaluate(async ({ commands, window }) => {
      const dirty = () => window.tabGroups.all.some((group) => group.tabs.some((tab) => tab.isDirty));
      while (dirty()) await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
      for (const action of ['closeAllGroups', 'closePanel', 'closeSidebar']) {
        await commands.executeCommand(`workbench.action.${action}`);
      }
      await commands.executeCommand('notifications.clearAll');
    });
    for (const key of this.changedSettings) await this.writeSetting(key);
    this.changedSettings.clear();
    await this.setTheme('light');
    await this.resize(defaultSize.width, defaultSize.height);
    this.takeErrors();
  }
}
