import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CalculatorStep, WorkingLine } from '../../../../server/src/course/calculator/calculation';
import { CLASS_IDS, CLASSES } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { Notice } from '../../components/Notice';
import { Scroller } from '../../components/Scroller';
import { MethodSelect, useMethod } from '../../components/Select';
import { Symbols } from '../../components/Symbols';
import { useExportables } from '../../hooks/use-exportables';
import { useQuery } from '../../hooks/use-query';
import { highlight } from '../../state/host';
import { navigate, useStored } from '../../state/store';
import { EXPRESSION } from './stored';

/** The precedence methods have no sets of their own here. */
const METHODS = CLASS_IDS.filter((id) => CLASSES[id].family !== 'precedence');

/** A large grammar has hundreds of items with hundreds of lookaheads each. */
const LINES_AT_FIRST = 100;
const MOST_CHARACTERS_COLOURED = 300;

function Coloured({ text }: { text: string }): JSX.Element {
  return text.length > MOST_CHARACTERS_COLOURED ? <>{text}</> : <Symbols text={text} />;
}

function Line({ text, production, why, derivations = [] }: WorkingLine): JSX.Element {
  return (
    <tr>
      <td class="code">
        {production === undefined ? (
          <Coloured text={text} />
        ) : (
          <button
            class="link code"
            title={`Show production ${production} in the editor`}
            onClick={() => highlight([production], true)}
          >
            <Coloured text={text} />
          </button>
        )}
      </td>
      <td>
        {why}
        {derivations.map((derivation, index) => (
          <div key={index} class="code proof">
            <Coloured text={derivation} />
          </div>
        ))}
      </td>
    </tr>
  );
}

function Step({ step, isAnswer }: { step: CalculatorStep; isAnswer: boolean }): JSX.Element {
  const { title, value, state, lines, notes } = step;
  const [isWhole, setWhole] = useState(false);
  const shown = isWhole ? lines : lines.slice(0, LINES_AT_FIRST);
  return (
    <section class="calculator-step">
      <h2 class="code" aria-live={isAnswer ? 'polite' : undefined}>
        {!isAnswer && <span class="muted">where </span>}
        {title}
        {(state ?? value) !== undefined && ' = '}
        {state && (
          <button
            class="link code"
            title="Show this state in the automaton"
            onClick={() => navigate({ tab: 'automaton', ...state })}
          >
            I{state.state}
          </button>
        )}
        {value !== undefined && <Coloured text={value} />}
      </h2>
      {lines.length > 0 && (
        <table aria-label={`The working of ${title}`}>
          <tbody>
            {shown.map((line, index) => (
              <Line key={index} {...line} />
            ))}
          </tbody>
        </table>
      )}
      {shown.length < lines.length && (
        <button class="link" onClick={() => setWhole(true)}>
          Show all {lines.length} lines
        </button>
      )}
      {notes.map((note) => (
        <Notice key={note}>{note}</Notice>
      ))}
    </section>
  );
}

/** One box for FIRST of a string, FOLLOW, closure, goto, valid items and handles, with their working. */
export function Calculator(): JSX.Element {
  const method = useMethod(METHODS);
  const [expression, setExpression] = useStored(EXPRESSION, '');
  const examples = useQuery('calculatorExamples', { method }).data ?? [];
  const asked = useQuery('calculate', expression.trim() === '' ? undefined : { expression, method });
  const subject = { kind: 'calculation', expression, method } as const;
  useExportables(
    asked.data && 'steps' in asked.data ? [{ title: 'The working', name: 'working', subject }] : [],
  );
  return (
    <>
      <div class="toolbar calculator-input">
        <input
          class="code"
          aria-label="Expression"
          placeholder="Type an expression, or choose one below"
          spellcheck={false}
          value={expression}
          onInput={(event) => setExpression(event.currentTarget.value)}
        />
        <MethodSelect among={METHODS} />
      </div>
      <div class="calculator-examples" role="group" aria-label="Examples">
        <span class="muted">Try</span>
        {examples.map((example) => (
          <button key={example} class="link code" onClick={() => setExpression(example)}>
            {example}
          </button>
        ))}
      </div>
      <Scroller label="Result" class="fill">
        <Answer of={asked} class="page">
          {(result) =>
            'mistake' in result ? (
              <Notice kind="warning">{result.mistake}</Notice>
            ) : (
              result.steps.map((step, index) => (
                <Step key={`${index} ${step.title}`} step={step} isAnswer={index === 0} />
              ))
            )
          }
        </Answer>
      </Scroller>
      <p class="legend">
        Type the dot as a full stop, and put ; between items. An LR(1) item ends with a comma and its
        lookaheads. A state such as I1, or another call, can stand for a set.
      </p>
    </>
  );
}
