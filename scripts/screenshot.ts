// Films the README's animation from the packaged extension in the workbench.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import UPNG from 'upng-js';
import { Workbench } from '../test/workbench/workbench';
import { root } from './project';

const [WIDTH, HEIGHT] = [1240, 700];
const COLOURS = 128;
/** What is typed, a frame for each piece. */
const TYPED = ['E ->', ' id', ' |', ' E', ' +', ' E', ' |', ' E', ' *', ' E'];
const STEPS = 10;

async function film(workbench: Workbench, shoot: (milliseconds: number) => Promise<void>): Promise<void> {
  const { editor, panel, page } = workbench;
  const settled = async (milliseconds: number): Promise<void> => {
    await page.waitForTimeout(700);
    await panel.locator('.activity').waitFor({ state: 'detached' });
    await shoot(milliseconds);
  };
  await workbench.open('%target slr\n\n', 'sums.grammar');
  await workbench.palette('Grammar: Show overview');
  await panel.locator('.no-grammar').waitFor();
  await workbench.execute('cursorBottom');
  for (const [index, piece] of TYPED.entries()) {
    await editor.type(piece);
    if (index > 0) await settled(index === TYPED.length - 1 ? 1500 : 250);
  }
  await editor.hover('E + E', /two trees|ambig/i);
  await settled(3500);
  await page.keyboard.press('Escape');

  const apply = panel.getByRole('button', { name: /^Apply/ }).first();
  await apply.hover();
  await settled(1500);
  await apply.click();
  await panel.getByRole('button', { name: 'Trace a sentence' }).hover();
  await settled(2200);
  await workbench.execute('lookahead.show', undefined, { tab: 'trace', sentence: 'id + id * id', step: 0 });
  await settled(1000);
  for (let step = 1; step <= STEPS; step++) {
    await workbench.execute('lookahead.show', undefined, { step });
    await settled(step === STEPS ? 2000 : 800);
  }
}

async function writeAnimation(): Promise<void> {
  const workbench = new Workbench();
  await workbench.start();
  const frames: ArrayBuffer[] = [];
  const delays: number[] = [];
  try {
    await workbench.setTheme('dark');
    await workbench.resize(WIDTH, HEIGHT);
    await workbench.configure('editor.hover.above', false);
    await workbench.configure('editor.fontSize', 18);
    await film(workbench, async (milliseconds) => {
      const png = new Uint8Array(await workbench.page.screenshot());
      frames.push(UPNG.toRGBA8(UPNG.decode(png.buffer))[0]);
      delays.push(milliseconds);
    });
  } finally {
    await workbench.close();
  }
  // A viewer that does not animate shows only the first frame, so the loop begins with its last.
  const lastFirst = <Item>(items: Item[]): Item[] => [...items.slice(-1), ...items.slice(0, -1)];
  const animation = UPNG.encode(lastFirst(frames), WIDTH, HEIGHT, COLOURS, lastFirst(delays));
  writeFileSync(join(root, 'docs', 'images', 'tour.png'), new Uint8Array(animation));
}

void writeAnimation();
