import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Exportable, exportables } from '../hooks/use-exportables';
import { useQuery } from '../hooks/use-query';
import { ask, post, shownDocument } from '../state/host';
import { useObservable } from '../state/observable';
import { useStored } from '../state/store';
import { Notice } from './Notice';
import { Buttons, Select } from './Select';

const FORMATS: Record<string, { title: string; extension: string }> = {
  text: { title: 'Text', extension: 'txt' },
  markdown: { title: 'Markdown', extension: 'md' },
  csv: { title: 'CSV', extension: 'csv' },
  'latex-snippet': { title: 'LaTeX to paste', extension: 'tex' },
  latex: { title: 'LaTeX document', extension: 'tex' },
  html: { title: 'HTML', extension: 'html' },
  svg: { title: 'SVG', extension: 'svg' },
  dot: { title: 'Graphviz DOT', extension: 'dot' },
};

/** Without it, Excel takes a CSV file for the local code page and garbles ε. */
const BYTE_ORDER_MARK = '\ufeff';

/** Copies or saves what the view in front shows, or a report of the whole grammar. */
export function ExportBar({ onClose }: { onClose: () => void }): JSX.Element {
  const title = useObservable(shownDocument)?.name ?? '';
  const report: Exportable = {
    title: 'Report of the whole grammar',
    name: 'report',
    subject: { kind: 'report', title },
  };
  const offered = [...useObservable(exportables), report];
  const [chosen, setChosen] = useState<string>();
  const [preferred, setPreferred] = useStored('export format', 'markdown');
  const [outcome, setOutcome] = useState<{ kind: 'pass' | 'warning'; text: string }>();
  const { name, subject } = offered.find((each) => each.name === chosen) ?? offered[0];
  const formats = useQuery('exportFormats', { subject }).data ?? [];
  const format = formats.includes(preferred) ? preferred : formats.at(0);

  const bar = useRef<HTMLElement>(null);
  useEffect(() => {
    // The bar also comes back when the user turns to another grammar, and must then leave them in the editor.
    if (document.hasFocus()) bar.current?.querySelector<HTMLElement>('select, [aria-checked=true]')?.focus();
  }, []);
  useEffect(() => setOutcome(undefined), [name, format]);

  const deliver = async (how: 'copy' | 'save', format: string): Promise<void> => {
    try {
      const text = await ask('exportText', { subject, format });
      const { extension, title: formatTitle } = FORMATS[format];
      if (how === 'copy') post({ type: 'copy', text });
      else
        post({
          type: 'save',
          suffix: `${name}.${extension}`,
          text: format === 'csv' ? BYTE_ORDER_MARK + text : text,
        });
      setOutcome(how === 'copy' ? { kind: 'pass', text: `Copied as ${formatTitle}.` } : undefined);
    } catch (error) {
      setOutcome({ kind: 'warning', text: (error as Error).message });
    }
  };
  return (
    <section
      ref={bar}
      class="export-bar"
      aria-label="Export"
      onKeyDown={({ key }) => {
        if (key === 'Escape') onClose();
      }}
    >
      <div class="toolbar">
        <span>Export</span>
        <Select
          label="What to export"
          value={name}
          choices={offered.map((each) => ({ id: each.name, title: each.title }))}
          onChange={setChosen}
        />
      </div>
      <div class="toolbar">
        <Buttons
          label="Format"
          value={format ?? ''}
          choices={formats.map((id) => ({ id, title: FORMATS[id].title }))}
          onChange={setPreferred}
        />
        {format !== undefined && (
          <div class="tools end">
            <button class="primary" onClick={() => void deliver('copy', format)}>
              Copy
            </button>
            <button class="secondary" onClick={() => void deliver('save', format)}>
              Save…
            </button>
          </div>
        )}
      </div>
      {outcome && <Notice kind={outcome.kind}>{outcome.text}</Notice>}
    </section>
  );
}
