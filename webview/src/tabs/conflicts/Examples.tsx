import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { counted, type QueryResult } from '../../../../server/src/protocol';
import type { Marked } from '../../../../server/src/report/explanation';
import { ParseTree } from '../../components/ParseTree';
import { ReasonChain } from '../../components/ReasonChain';
import { Select } from '../../components/Select';
import { Symbols } from '../../components/Symbols';
import { useCharacterWidth } from '../../hooks/use-character-width';
import { exportableTree, useExportables } from '../../hooks/use-exportables';
import { navigate, useStored } from '../../state/store';

const LEAST_ZOOM = 0.72;
/** The pixels of an example's width that its tree cannot use. */
const MARGINS = 32;

type Detail = NonNullable<QueryResult<'causeDetail'>>;
type ExampleView = Detail['examples'][number];

function MarkedSymbols({ before, after }: Marked): JSX.Element {
  return (
    <dd class="code">
      <Symbols text={before.join(' ')} /> <mark title="The point of choice">•</mark>{' '}
      <Symbols text={after.join(' ')} />
    </dd>
  );
}

function Example({ example, whole }: { example: ExampleView; whole: boolean }): JSX.Element {
  const { title, form, sentence, reasons, caveat, trees, trace } = example;
  return (
    <section class="example" aria-label={title}>
      <header>
        <h4>{title}</h4>
        {trace && (
          <button
            class="link"
            title="Run the parser on this sentence, up to the conflict"
            onClick={() => navigate(trace)}
          >
            Trace
          </button>
        )}
      </header>
      <div>
        <dl>
          <dt>Form</dt>
          <MarkedSymbols {...form} />
          <dt>Sentence</dt>
          <MarkedSymbols {...sentence} />
        </dl>
        {caveat !== undefined && <p class="muted">{caveat}</p>}
      </div>
      <ParseTree tree={whole ? trees.whole : trees.compact} label={`The tree for ${title}`} />
      <ReasonChain reasons={reasons} />
    </section>
  );
}

/** Side by side where the trees fit, if need be a little smaller; else one under the other. */
function ExampleGrid({ examples, whole }: { examples: ExampleView[]; whole: boolean }): JSX.Element {
  const grid = useRef<HTMLDivElement>(null);
  const [columnWidth, setColumnWidth] = useState(Infinity);
  useLayoutEffect(() => {
    const column = grid.current?.firstElementChild;
    if (!column) return undefined;
    const resizes = new ResizeObserver(() => setColumnWidth(column.clientWidth));
    resizes.observe(column);
    return () => resizes.disconnect();
  }, [examples.length > 0]);
  useExportables(
    examples.flatMap(({ title, trace }, index) =>
      trace?.derivation ? { ...exportableTree(index, trace.derivation), title: `Whole tree: ${title}` } : [],
    ),
  );
  const widest =
    Math.max(1, ...examples.map(({ trees }) => (whole ? trees.whole : trees.compact).width)) *
    useCharacterWidth();
  const sizes = {
    '--least-column': `${widest * LEAST_ZOOM + MARGINS}px`,
    '--zoom': String(Math.max(LEAST_ZOOM, Math.min(1, (columnWidth - MARGINS) / widest))),
  };
  return (
    <div ref={grid} class="examples" style={sizes}>
      {examples.map((example, index) => (
        <Example key={index} example={example} whole={whole} />
      ))}
    </div>
  );
}

/** One cell of a cause, with an example for each of its actions. */
export function Examples({ detail }: { detail: Detail }): JSX.Element {
  const { cell, cells, moreCells, inTable, warning, remark, examples, moreExamples } = detail;
  const [whole, setWhole] = useStored('whole trees', false);
  return (
    <section class="explanation" aria-label="Example">
      <div class="example-heading">
        <h3>Example</h3>
        {cells.length > 1 && (
          <Select
            label="Cell"
            value={String(
              cells.findIndex((each) => each.cell.row === cell.row && each.cell.column === cell.column),
            )}
            choices={cells.map(({ title }, index) => ({ id: String(index), title }))}
            onChange={(id) => navigate({ view: 'table', cell: cells[Number(id)].cell })}
          />
        )}
        {moreCells > 0 && <span class="muted">and {moreCells} more</span>}
        {inTable && (
          <button class="link" onClick={() => navigate({ tab: 'tables', view: 'table', cell })}>
            Show the cell
          </button>
        )}
      </div>
      <p class="cell-warning">{warning}</p>
      {remark !== undefined && <p class="muted">{remark}</p>}
      <ExampleGrid examples={examples} whole={whole} />
      {moreExamples > 0 && (
        <p class="muted">
          The cell has {counted(moreExamples, 'more action')}: <span class="code">lookahead explain</span>{' '}
          prints them all.
        </p>
      )}
      {examples.length > 0 && (
        <p class="example-legend muted">
          <span>• is the point of choice, and the framed node is the production chosen there.</span>
          <label>
            <input type="checkbox" checked={whole} onChange={() => setWhole(!whole)} /> Trees of the whole
            sentences
          </label>
        </p>
      )}
    </section>
  );
}
