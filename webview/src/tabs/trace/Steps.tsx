import type { JSX } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { isLrClassId } from '../../../../server/src/protocol';
import { Icon } from '../../components/Icon';
import { stepKeys } from '../../components/StepControls';
import { Symbols } from '../../components/Symbols';
import { useCharacterWidth } from '../../hooks/use-character-width';
import { useQuery } from '../../hooks/use-query';
import { ROW_HEIGHT } from '../../hooks/use-virtual';
import { Move } from './Move';
import { BLOCK, rowsInSight, useRows } from './use-rows';
import type { Outline, Run } from './use-run';

/** The rows' font against that of `.code`. */
const FONT_SCALE = 12 / 13;
const CELL_PADDING = 12;
const ICON_WIDTH = 20;
/** In characters. Where room is short, the longer columns share it evenly, down to this. */
const NARROWEST_COLUMN = 7;
/** An action this long makes the list scroll sideways in any case, and then the others may as well be readable. */
const [LONG_ACTION, NARROWEST_SCROLLED] = [44, 18];
/** The headings are in a smaller font. */
const HEADING_CHARACTER = 7;

const CHOSEN_BY = { default: 'A choice, left to the default', guide: 'A choice', user: 'Your choice' };

interface Props {
  run: Run;
  outline: Outline;
}

/** Each symbol is followed by its state, whose number may also be the name of a terminal. */
function LrStack({ text }: { text: string }): JSX.Element {
  return (
    <>
      {[...text.matchAll(/(.+?)( \d+)(?= |$)/g)].flatMap(([, symbol, state]) => [
        <Symbols text={symbol} />,
        state,
      ])}
    </>
  );
}

/** One row for each step: the configuration, and the move made from it. Only those in sight are asked for. */
export function Steps({ run, outline }: Props): JSX.Element {
  const { columns, stepCount, hasChoices } = outline;
  const scroller = useRef<HTMLDivElement>(null);
  const id = useId();
  const characterWidth = useCharacterWidth() * FONT_SCALE;
  const rows = useRows(scroller, stepCount, run.step, ROW_HEIGHT);
  const shown = rowsInSight(rows, useQuery('traceRows', { run: run.id, range: rows.range(BLOCK) }).data);

  const pixels = (characters: number): number => Math.ceil(characters * characterWidth) + CELL_PADDING;
  const first = pixels(String(stepCount).length) + (hasChoices ? ICON_WIDTH : 0);
  const narrowest = (columns.at(-1)?.width ?? 0) > LONG_ACTION ? NARROWEST_SCROLLED : NARROWEST_COLUMN;
  const tracks = columns.map(({ title, width, isOutput }, column) => {
    const isAction = column === columns.length - 1;
    const own = pixels(width) + (isAction ? ICON_WIDTH : 0);
    const widest = Math.max(own, title.length * HEADING_CHARACTER + CELL_PADDING);
    // An action keeps its whole production.
    const least = isAction ? widest : Math.min(widest, pixels(isOutput ? NARROWEST_COLUMN : narrowest));
    return { least, widest, track: `minmax(${least}px, ${isOutput ? '1fr' : `${widest}px`})` };
  });
  return (
    <div
      ref={scroller}
      class="trace-steps code"
      role="grid"
      aria-label="Steps"
      aria-rowcount={stepCount + 1}
      aria-activedescendant={shown.some(({ index }) => index === run.step) ? `${id}-${run.step}` : undefined}
      tabIndex={0}
      onKeyDown={stepKeys({ step: run.step, count: stepCount, goTo: run.goTo })}
    >
      <div
        style={{
          height: `${rows.totalSize}px`,
          minWidth: `${tracks.reduce((sum, { least }) => sum + least, first)}px`,
          '--widest': `${tracks.reduce((sum, { widest }) => sum + widest, first)}px`,
          '--tracks': [`${first}px`, ...tracks.map(({ track }) => track)].join(' '),
        }}
      >
        <div class="trace-row heading" role="row" aria-rowindex={1}>
          <div role="columnheader" class="number" aria-label="Step">
            #
          </div>
          {columns.map(({ title }) => (
            <div key={title} role="columnheader">
              {title}
            </div>
          ))}
        </div>
        {shown.map(({ index, top, row: { cells, chosenBy, action, move } }) => (
          <div
            key={index}
            id={`${id}-${index}`}
            class="trace-row"
            role="row"
            aria-rowindex={index + 2}
            aria-selected={index === run.step}
            style={{ top }}
            onClick={() => run.goTo(index)}
          >
            <div role="rowheader" class="number" title={chosenBy && CHOSEN_BY[chosenBy]}>
              {chosenBy && (
                <Icon
                  name={chosenBy === 'default' ? 'warning' : chosenBy === 'user' ? 'account' : 'git-branch'}
                  class={chosenBy === 'default' ? 'warning' : ''}
                />
              )}
              {index + 1}
            </div>
            {cells.map((text, column) => {
              const { title, keep, isDrawn, hasSymbols } = columns[column];
              const Text = keep === 'end' && isLrClassId(run.id.machine) ? LrStack : Symbols;
              return (
                <div key={title} role="gridcell" class={`keep-${keep}`} title={text}>
                  <span dir="ltr">{isDrawn || hasSymbols ? <Text text={text} /> : text}</span>
                </div>
              );
            })}
            <div role="gridcell" title={action}>
              <Move action={action} move={move} />
            </div>
          </div>
        ))}
      </div>
    </div>
  );
}
