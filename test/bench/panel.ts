/* global document, requestAnimationFrame */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { patience } from '../workbench/eventually';
import { Workbench } from '../workbench/workbench';
import { inTurn, median, ms, printTable, timed } from './measure';

/** Scrolls the table by three rows a frame, and tells how long each frame took and how many showed blank rows. */
async function scrollFrames() {
  const grid = document.querySelector('.grid');
  const times = [];
  let blank = 0;
  for (let frame = 0, last = performance.now(); frame < 240; frame++) {
    grid.scrollTop += 66;
    await new Promise(requestAnimationFrame);
    times.push(-last + (last = performance.now()));
    const { left, bottom } = grid.getBoundingClientRect();
    if (!document.elementFromPoint(left + 90, bottom - 30).closest('[role=gridcell]')) blank++;
  }
  return { times, blank, cells: grid.querySelectorAll('[role=gridcell]').length };
}

/** From the command to the table's first cells, after `prepare` has closed the panel or turned it to another tab. */
async function untilRows(workbench, runs, prepare) {
  const [result] = await inTurn(runs, async () => {
    await prepare();
    return timed(async () => {
      await workbench.execute('lookahead.showLalrTable');
      // Not a locator's own wait, which polls at up to half a second.
      const rows = workbench.panel.locator('[role=gridcell], .by-state [data-state]');
      for (const deadline = Date.now() + patience; (await rows.count().catch(() => 0)) === 0; await sleep(20))
        if (Date.now() > deadline) throw new Error('The table did not show.');
    });
  });
  return ms(result);
}

export async function panel({ named, runs }) {
  const rows = [
    [
      'Grammar',
      'First rows',
      'In a new panel',
      'Frame while scrolling (slowest)',
      'Frames with blank rows',
      'Cells drawn',
    ],
  ];
  const workbench = new Workbench();
  await workbench.start();
  const closePanel = () => workbench.execute('workbench.action.closeEditorsInOtherGroups');
  const showOverview = async () => {
    await workbench.execute('lookahead.showOverview');
    await workbench.panel.getByText('No conflict in its').first().waitFor();
  };
  try {
    await workbench.open('S -> a S | b');
    await showOverview();
    rows.push([
      '2 productions',
      await untilRows(workbench, runs, showOverview),
      await untilRows(workbench, runs, closePanel),
    ]);
    for (const file of named('postgresql.y')) {
      await workbench.open(readFileSync(file, 'utf8'), basename(file));
      const opening = [
        await untilRows(workbench, runs, showOverview),
        await untilRows(workbench, runs, closePanel),
      ];
      await workbench.select('Form', 'Grid');
      await workbench.panel.getByRole('gridcell').first().waitFor();
      const { times, blank, cells } = await (await workbench.panelFrame()).evaluate(scrollFrames);
      const frames = `${ms({ ms: median(times) })} (${ms({ ms: Math.max(...times) })})`;
      rows.push([basename(file), ...opening, frames, `${blank} of ${times.length}`, cells]);
    }
  } finally {
    await workbench.close();
  }
  printTable('The LALR(1) table in the panel, in the browser workbench', rows);
}
