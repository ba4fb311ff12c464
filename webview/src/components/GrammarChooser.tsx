import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { useQuery } from '../hooks/use-query';
import { ask, cursorOffset } from '../state/host';
import { useObservable } from '../state/observable';
import { Select } from './Select';

function choose(offset: number): void {
  // If it fails, the chooser still shows which grammar the panel is about.
  ask('chooseGrammar', { offset }).catch(() => undefined);
}

/** Only a document with several grammars has it. The choice follows the editor's cursor too. */
export function GrammarChooser(): JSX.Element | null {
  const { data: grammars = [] } = useQuery('grammars', {});
  const cursor = useObservable(cursorOffset);
  useEffect(() => {
    if (cursor !== undefined && grammars.length > 1) choose(cursor);
  }, [cursor]);
  if (grammars.length < 2) return null;
  return (
    <div class="toolbar" role="group" aria-label="The grammars of this file">
      <Select
        label="Grammar"
        value={String(grammars.findIndex(({ isChosen }) => isChosen))}
        choices={grammars.map(({ line, rule }, index) => ({
          id: String(index),
          title: `Grammar ${index + 1} of ${grammars.length}, line ${line}${rule === '' ? '' : `: ${rule}`}`,
        }))}
        onChange={(id) => choose(grammars[Number(id)].offset)}
      />
    </div>
  );
}
