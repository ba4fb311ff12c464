import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CellName } from '../../../../server/src/core/grammar/table';
import { CLASS_IDS, CLASS_TITLES, LR_CLASS_IDS } from '../../../../server/src/protocol';
import type { WorksheetId } from '../../../../server/src/queries/worksheets';
import { Answer } from '../../components/Answer';
import { BesideProductions, ProductionsButton } from '../../components/BesideProductions';
import { Buttons, type Choice, MethodSelect, useMethod } from '../../components/Select';
import { SentenceBox } from '../../components/SentenceBox';
import { type Exportable, useExportables } from '../../hooks/use-exportables';
import { useQuery } from '../../hooks/use-query';
import { usePlace, useStored } from '../../state/store';
import { Help } from './Help';
import { ListSheet } from './ListSheet';
import { MarkIcon } from './MarkIcon';
import { NewGrammar } from './NewGrammar';
import { TableSheet } from './TableSheet';
import { type ExerciseId, keyOf, type Sheet, useSheet } from './sheet';
import './practice.css';

const KINDS: Choice<ExerciseId['kind']>[] = [
  { id: 'nullable', title: 'Nullable' },
  { id: 'first', title: 'FIRST' },
  { id: 'follow', title: 'FOLLOW' },
  { id: 'items', title: 'Item sets' },
  { id: 'table', title: 'Table' },
  { id: 'moves', title: 'Next move' },
];

function Score({ totals, oneByOne }: { totals: Sheet['totals']; oneByOne: boolean }): JSX.Element {
  const isDone = totals && totals.wrong + totals.missing === 0;
  return (
    <div class="score" role="status">
      {isDone && (
        <span>
          <MarkIcon mark="right" /> All right.
        </span>
      )}
      {totals &&
        !isDone &&
        (['right', 'wrong', 'missing'] as const).slice(0, oneByOne ? 2 : 3).map((mark) => (
          <span key={mark}>
            <MarkIcon mark={mark} /> {totals[mark]} {mark}
          </span>
        ))}
    </div>
  );
}

function OneExercise({ exercise }: { exercise: ExerciseId }): JSX.Element {
  const sheet = useSheet(exercise);
  const [selected, onSelect] = useState<CellName>();
  const props = { exercise, sheet, selected, onSelect };
  return (
    <Answer of={useQuery('exercise', exercise)} class="column fill">
      {({ instructions, questions, columns, columnNames }) => (
        <>
          <p class="instructions">{instructions}</p>
          <BesideProductions memory="practice productions">
            {exercise.kind === 'table' ? (
              <TableSheet {...props} columnNames={columnNames} />
            ) : (
              <ListSheet {...props} questions={questions} columns={columns} />
            )}
          </BesideProductions>
          {selected && <Help key={keyOf(selected)} exercise={exercise} sheet={sheet} cell={selected} />}
          <div class="toolbar footer">
            <button class="primary" onClick={sheet.check}>
              Check
            </button>
            <Score totals={sheet.totals} oneByOne={exercise.kind === 'moves'} />
            {(sheet.canRestore || !sheet.isBlank) && (
              <button class="link tools end" onClick={sheet.clear}>
                {sheet.canRestore ? 'Bring my answers back' : 'Start again'}
              </button>
            )}
          </div>
        </>
      )}
    </Answer>
  );
}

/** A blank worksheet, and its key. */
function onPaper(what: string, name: string, worksheet: Omit<WorksheetId, 'isKey'>): Exportable[] {
  return [false, true].map((isKey) => ({
    title: `${isKey ? 'Answer key' : 'Worksheet'}: ${what}`,
    name: `${name}-${isKey ? 'key' : 'worksheet'}`,
    subject: { kind: 'worksheet', worksheet: { ...worksheet, isKey } },
  }));
}

export function Practice(): JSX.Element {
  const [kind, setKind] = useStored<ExerciseId['kind']>('exercise', 'first');
  const among = kind === 'items' ? LR_CLASS_IDS : CLASS_IDS;
  const method = useMethod(among);
  const sentence = usePlace('sentence') ?? '';
  const hasMethod = kind === 'items' || kind === 'table' || kind === 'moves';
  const exercise: ExerciseId = { kind, ...(hasMethod && { method }), ...(kind === 'moves' && { sentence }) };
  const [inventing, setInventing] = useState(false);
  useExportables([
    ...onPaper('this exercise', hasMethod ? `${method}-${kind}` : kind, {
      exercises: [kind],
      method,
      sentence,
    }),
    ...onPaper(`all for ${CLASS_TITLES[method]}`, method, { method, sentence: exercise.sentence }),
  ]);
  const choose = (chosen: ExerciseId['kind']): void => {
    setKind(chosen);
    setInventing(false);
  };
  return (
    <>
      <div class="toolbar">
        <Buttons label="Exercise" value={kind} choices={KINDS} onChange={choose} />
        <div class="tools end practice-tools">
          <button class="secondary" aria-expanded={inventing} onClick={() => setInventing(!inventing)}>
            New grammar…
          </button>
          <ProductionsButton />
        </div>
      </div>
      {hasMethod && !inventing && (
        <div class="toolbar practice-options">
          <MethodSelect among={among} />
          {kind === 'moves' && <SentenceBox placeholder="Your own sentence (optional)" />}
        </div>
      )}
      {inventing ? (
        <NewGrammar kind={kind} onClose={() => setInventing(false)} />
      ) : (
        <OneExercise key={JSON.stringify(exercise)} exercise={exercise} />
      )}
    </>
  );
}
