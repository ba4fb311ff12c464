import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { CLASS_IDS } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { Notice } from '../../components/Notice';
import { Select, useMethod } from '../../components/Select';
import { SentenceBox } from '../../components/SentenceBox';
import { useQuery } from '../../hooks/use-query';
import { navigate, usePlace } from '../../state/store';
import { Debugger } from './Debugger';
import { InputOptions } from './InputOptions';
import { Program } from './Program';
import { Suggestions } from './Suggestions';
import type { MachineView } from './use-run';
import './trace.css';

function MachineTrace({ machine, sentence }: { machine: MachineView; sentence: string }): JSX.Element {
  return (
    <Answer of={useQuery('machineOutline', { machine: machine.id })} class="column fill">
      {({ obstacle, lineCount }) => {
        if (obstacle !== undefined) {
          return (
            <Notice kind="warning">
              This machine cannot run on this grammar. {obstacle}{' '}
              <button class="link" onClick={() => navigate({ machine: 'earley' })}>
                Earley's parser takes any grammar.
              </button>
            </Notice>
          );
        }
        if (sentence.trim() !== '')
          return <Debugger machine={machine} sentence={sentence} lineCount={lineCount} />;
        return (
          <>
            <Suggestions />
            {lineCount > 0 && (
              <>
                <h2 class="trace-heading">{machine.programTitle}</h2>
                <Program machine={machine} lineCount={lineCount} />
              </>
            )}
          </>
        );
      }}
    </Answer>
  );
}

export function Trace(): JSX.Element {
  const machines = useQuery('machines', {});
  const chosen = usePlace('machine');
  const method = useMethod(CLASS_IDS);
  const sentence = usePlace('sentence') ?? '';
  const view = useRef<HTMLDivElement>(null);
  return (
    <Answer of={{ ...machines, outdated: false }} class="column fill">
      {(all) => {
        const machine = all.find(({ id }) => id === chosen) ?? all.find(({ id }) => id === method) ?? all[0];
        return (
          <>
            <div class="toolbar">
              <Select
                label="Machine"
                value={machine.id}
                choices={all}
                onChange={(id) => navigate({ machine: id })}
              />
              <SentenceBox
                placeholder="Type a sentence"
                onEnter={() => view.current?.querySelector<HTMLElement>('.trace-why')?.focus()}
              />
              <InputOptions machine={machine} />
            </div>
            <div ref={view} class="column fill">
              <MachineTrace key={machine.id} machine={machine} sentence={sentence} />
            </div>
          </>
        );
      }}
    </Answer>
  );
}
