import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CellName } from '../../../../server/src/core/grammar/table';
import { isLrClassId } from '../../../../server/src/protocol';
import { Detail } from '../../components/Detail';
import { Reasons } from '../../components/Reasons';
import { Symbols } from '../../components/Symbols';
import { useQuery } from '../../hooks/use-query';
import { navigate } from '../../state/store';
import type { ExerciseId, Sheet } from './sheet';

const HOLDS_SYMBOLS: ExerciseId['kind'][] = ['first', 'follow', 'items'];

/** For the chosen entry: first a hint, and then, if asked for, the answer. */
export function Help({
  exercise,
  sheet,
  cell,
}: {
  exercise: ExerciseId;
  sheet: Sheet;
  cell: CellName;
}): JSX.Element {
  // The hint is about the text as it was when asked for. One that followed the typing would spell out the answer.
  const [hinted, setHinted] = useState<string>();
  const [revealed, setRevealed] = useState(false);
  const hint = useQuery(
    'practiceHint',
    hinted === undefined ? undefined : { exercise, cell, text: hinted },
  ).data;
  const solution = useQuery('practiceSolution', revealed ? { exercise, cell } : undefined).data;
  const unreadable = sheet.mark(cell)?.unreadable;
  return (
    <Detail
      label="Help with the chosen entry"
      header={
        <>
          <button class="secondary" onClick={() => setHinted(sheet.text(cell))}>
            Hint
          </button>
          {hinted === undefined && <span class="muted">for the entry you are at</span>}
          {hinted !== undefined && (
            <button class="secondary" onClick={() => setRevealed(true)}>
              Reveal the answer
            </button>
          )}
          {exercise.kind === 'table' && isLrClassId(exercise.method ?? '') && (
            <button class="link" onClick={() => navigate({ tab: 'automaton', state: Number(cell.row) })}>
              Show state {cell.row}
            </button>
          )}
        </>
      }
    >
      {solution ? (
        <>
          <div class="reason">
            Answer:{' '}
            <span class="code solution">
              {HOLDS_SYMBOLS.includes(exercise.kind) ? (
                <Symbols text={solution.answer} />
              ) : (
                solution.answer || '(blank)'
              )}
            </span>
            <button class="link" onClick={() => sheet.fillIn(cell, solution.answer)}>
              Fill it in
            </button>
          </div>
          <Reasons reasons={solution.reasons} />
        </>
      ) : hint ? (
        <Reasons reasons={hint} />
      ) : (
        unreadable && <p>{unreadable}</p>
      )}
    </Detail>
  );
}
