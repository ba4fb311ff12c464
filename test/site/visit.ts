import assert from 'node:assert/strict';
import type { Page } from 'puppeteer-core';
import { eventually } from '../workbench/eventually';

/** The matches of a selector whose text matches a pattern: in the page, the editor's shadow root and the panel. */
const FIND = `(selector, pattern) => {
  const frame = document.querySelector('iframe');
  const roots = [document, document.querySelector('#editor')?.shadowRoot, frame?.contentDocument];
  return roots
    .flatMap((root) => [...(root?.querySelectorAll(selector) ?? [])])
    .map((element) => ({ element, text: (element.innerText ?? element.textContent).replace(/\\s+/g, ' ').trim() }))
    .filter(({ text }) => new RegExp(pattern).test(text));
}`;

/** A tab with the site in it, used by keys and clicks. */
export class Visit {
  /** What the page has logged as an error or thrown, and the violations of its security policy. */
  readonly errors: string[] = [];

  constructor(readonly page: Page) {
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    page.on('pageerror', (error) => this.errors.push(String(error)));
  }

  private matches(selector: string, pattern: RegExp) {
    return `(${FIND})(${JSON.stringify(selector)}, ${JSON.stringify(pattern.source)})`;
  }

  texts(selector: string): Promise<string[]> {
    return this.page.evaluate(`${this.matches(selector, /^/)}.map(({ text }) => text)`);
  }

  /** Waits until an element's text matches. */
  see(selector: string, pattern = /^/) {
    return eventually(async () => {
      const texts = await this.texts(selector);
      assert.ok(
        texts.some((text) => pattern.test(text)),
        `${selector} should match ${pattern}: ${JSON.stringify(texts).slice(0, 600)}`,
      );
    });
  }

  async pointAt(selector: string, pattern = /^/): Promise<[number, number]> {
    await this.see(selector, pattern);
    const point = await this.page.evaluate(`(() => {
      const { element } = ${this.matches(selector, pattern)}[0];
      element.scrollIntoView({ block: 'nearest' });
      const { x, y, width, height } = element.getBoundingClientRect();
      const frame = element.ownerDocument.defaultView.frameElement?.getBoundingClientRect() ?? { x: 0, y: 0 };
      return [frame.x + x + width / 2, frame.y + y + height / 2].map(Math.round);
    })()`);
    await this.page.mouse.move(...point);
    return point;
  }

  async click(selector: string, pattern?: RegExp) {
    await this.page.mouse.click(...(await this.pointAt(selector, pattern)));
  }

  async openTab(title: string) {
    await this.click('nav [role=tab]', new RegExp(`^${title}$`));
  }

  async text() {
    return (await this.texts('.cm-line')).join('\n');
  }

  /** Puts the cursor at the end of the text, and types. */
  async type(keys: string) {
    await this.click('.cm-line:last-child');
    await this.page.keyboard.press('End');
    await this.page.keyboard.type(keys);
  }

  /** Drops a file on the editor. No protocol drags one in from outside the browser. */
  async drop(name: string, content: string | number[]) {
    await this.page.evaluate(
      (name, content) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Array.isArray(content) ? new Uint8Array(content) : content], name));
        const event = new DragEvent('drop', {
          dataTransfer,
          bubbles: true,
          composed: true,
          cancelable: true,
        });
        document.querySelector('#editor').shadowRoot.querySelector('.cm-content').dispatchEvent(event);
      },
      name,
      content,
    );
  }

  /** Loads an address afresh, even if only its fragment is new. */
  async load(address: string) {
    await this.page.goto('about:blank');
    await this.page.goto(address);
  }
}
