import type { JSX } from 'preact';
import { counted } from '../../../server/src/protocol';
import type { WorkingView } from '../../../server/src/report/views/working';
import { ShownReading, useReading } from '../hooks/use-reading';
import { Symbols } from './Symbols';
import './working.css';

const CHANGES = { added: 'new', changed: 'changed', removed: 'gone' };

/** The steps of a rewrite: each rule applied, and the grammar after it. */
export function Working({ steps, omitted }: WorkingView): JSX.Element {
  const reading = useReading();
  // The file does not have the new nonterminals yet.
  const heads = steps.flatMap(({ lines }) => lines.map(({ head }) => [head, 'nonterminal'] as const));
  return (
    <ShownReading.Provider value={{ ...reading, symbolKinds: new Map([...reading.symbolKinds, ...heads]) }}>
      <ol class="working">
        {steps.map(({ action, rule, lines, moreRules }, index) => (
          <li key={index}>
            <strong>{action}</strong>
            {rule !== '' && <p>{rule}</p>}
            <div class="working-rules">
              {lines.map(({ head, text, change }) => (
                <div key={head} class={change}>
                  <span class="code">
                    <Symbols text={text} />
                  </span>
                  {change && <span class="change">{CHANGES[change]}</span>}
                </div>
              ))}
              {moreRules > 0 && <div class="muted">and {counted(moreRules, 'other rule')}</div>}
            </div>
          </li>
        ))}
      </ol>
      {omitted > 0 && <p class="muted">Not shown: {counted(omitted, 'further step')}.</p>}
    </ShownReading.Provider>
  );
}
