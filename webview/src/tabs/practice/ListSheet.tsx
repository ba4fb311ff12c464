import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { QueryResult } from '../../../../server/src/protocol';
import { Scroller } from '../../components/Scroller';
import { Buttons } from '../../components/Select';
import { Symbols } from '../../components/Symbols';
import { MarkIcon } from './MarkIcon';
import type { SheetProps } from './TableSheet';
import { keyOf } from './sheet';

type Props = SheetProps & Pick<QueryResult<'exercise'>, 'questions' | 'columns'>;

const YES_OR_NO = [
  { id: 'yes', title: 'Yes' },
  { id: 'no', title: 'No' },
];

/** Only its symbol is coloured: the prompt's own brackets could be terminals too. */
function Prompt({ text, symbol }: { text: string; symbol?: string }): JSX.Element {
  if (symbol === undefined) return <>{text}</>;
  const end = text === symbol ? text.length : text.length - ')'.length;
  return (
    <>
      {text.slice(0, end - symbol.length)}
      <Symbols text={symbol} />
      {text.slice(end)}
    </>
  );
}

/** One question to a row. The moves of a trace appear one by one, each when the one before is right. */
export function ListSheet({
  exercise: { kind },
  sheet,
  selected,
  onSelect,
  questions,
  columns,
}: Props): JSX.Element {
  const open = kind === 'moves' ? questions.findIndex(({ name }) => sheet.mark(name)?.mark !== 'right') : -1;
  const shown = open < 0 ? questions : questions.slice(0, open + 1);
  const longest = shown.reduce((most, { prompt }) => Math.max(most, prompt[0].length), 0);
  const table = useRef<HTMLTableElement>(null);
  const entered = useRef(false);
  const [typedIn, setTypedIn] = useState<string>();
  useEffect(() => {
    if (entered.current) table.current?.querySelector<HTMLElement>('tr:last-child input')?.focus();
    entered.current = false;
    if (open >= 0) onSelect(questions[open].name);
  }, [open]);

  return (
    <Scroller label="Questions" class="fill">
      <table ref={table} class={`questions ${kind}`} style={{ '--longest': longest }}>
        {columns && (
          <thead>
            <tr>
              {[...columns.map(({ title }) => title), 'Move'].map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {shown.map(({ name, prompt, symbol }) => {
            const text = sheet.text(name);
            // An answer that was typed in some other way stays in its box.
            const isChoice =
              kind === 'nullable' && ['', 'yes', 'no'].includes(text) && typedIn !== keyOf(name);
            const field = {
              class: 'code',
              'aria-label': prompt.join(', '),
              spellcheck: false,
              value: text,
              onFocus: () => onSelect(name),
              onInput(event: Event) {
                setTypedIn(keyOf(name));
                sheet.write(name, (event.target as HTMLInputElement).value);
              },
              onKeyDown(event: KeyboardEvent) {
                if (event.key !== 'Enter' || (kind === 'items' && !event.ctrlKey && !event.metaKey)) return;
                entered.current = true;
                sheet.check();
              },
            };
            return (
              <tr key={keyOf(name)} class={selected && keyOf(selected) === keyOf(name) ? 'selected' : ''}>
                {prompt.map((part, index) => (
                  <td key={index} class="code">
                    {columns?.[index].holdsSymbols ? (
                      <Symbols text={part} />
                    ) : (
                      <Prompt text={part} symbol={symbol} />
                    )}
                  </td>
                ))}
                <td data-row={name.row} data-column={name.column}>
                  <div class="entry">
                    {kind === 'items' ? (
                      <textarea {...field} rows={Math.max(2, text.split('\n').length)} />
                    ) : isChoice ? (
                      <div onFocusIn={field.onFocus}>
                        <Buttons
                          label={field['aria-label']}
                          value={text}
                          choices={YES_OR_NO}
                          onChange={(answer) => {
                            onSelect(name);
                            sheet.write(name, answer);
                          }}
                        />
                      </div>
                    ) : (
                      <input {...field} />
                    )}
                    <MarkIcon mark={sheet.mark(name)?.mark} />
                  </div>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </Scroller>
  );
}
