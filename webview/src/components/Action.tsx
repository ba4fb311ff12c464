import type { JSX } from 'preact';
import './action.css';

export type ActionKind = 'shift' | 'reduce' | 'goto' | 'accept';

const SHAPES: [ActionKind, RegExp][] = [
  ['shift', /^s\d+$/],
  ['reduce', /^r\d+$/],
  ['goto', /^\d+$/],
  ['accept', /^acc$/],
];

/** What an entry of an LR table is. */
export function actionKind(entry: string): ActionKind | undefined {
  return SHAPES.find(([, shape]) => shape.test(entry))?.[0];
}

/** An entry of an LR table. Each kind has its own outline, so they differ without their colours too. */
export function Action({ entry }: { entry: string }): JSX.Element {
  return <span class={`lr-action ${actionKind(entry) ?? ''}`}>{entry}</span>;
}
