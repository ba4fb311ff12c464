import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ClassId } from '../../../../server/src/core/methods/common/classes';
import type { AnswerFile } from '../../../../server/src/course/answer-file';
import { capitalised, CLASS_IDS, CLASS_TITLES } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { Scroller } from '../../components/Scroller';
import { Select } from '../../components/Select';
import { VerdictIcon } from '../../components/Verdict';
import { movedBy } from '../../components/keys';
import { useExportables } from '../../hooks/use-exportables';
import { useQuery } from '../../hooks/use-query';
import { useReading } from '../../hooks/use-reading';
import { useStored } from '../../state/store';
import { ComparedLength, useComparedLength } from './ComparedLength';

type Target = ClassId | 'none';

const TARGETS = [
  { id: 'none' as const, title: 'In any class' },
  ...CLASS_IDS.map((id) => ({ id, title: `Must be ${CLASS_TITLES[id]}` })),
];

function VerdictCell({ verdict }: { verdict: boolean | null }): JSX.Element {
  return (
    <td class="verdict">
      <VerdictIcon member={verdict} /> {verdict === null ? 'not decided' : verdict ? 'yes' : 'no'}
    </td>
  );
}

/** The folder that all the files are in, with its slash. */
function commonFolder(answers: readonly AnswerFile[]): string {
  let folder = answers[0].name.replace(/[^/]*$/, '');
  while (!answers.every(({ name }) => name.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, '');
  return folder;
}

interface Props {
  answers: AnswerFile[];
  onOpen: (answer: { name: string; text: string }) => void;
}

/** A row for each of a class's files, with the open grammar as the reference. */
export function Marks({ answers, onOpen }: Props): JSX.Element {
  const ownTargets = useReading().targets;
  const [chosen, choose] = useStored<Target | undefined>('marked class', undefined);
  const targets = chosen === undefined ? [...ownTargets] : chosen === 'none' ? [] : [chosen];
  const marking = { answers, targets, maxLength: useComparedLength()[0] };
  const asked = useQuery('marks', marking);
  useExportables([{ title: 'Marks', name: 'marks', subject: { kind: 'marks', marking } }]);
  const [focused, setFocused] = useState(0);
  const folder = commonFolder(answers);
  const classes = targets.map((id) => CLASS_TITLES[id]).join(', ');
  const several = targets.length > 1 ? [{ id: 'own' as const, title: `Must be ${classes}` }] : [];
  return (
    <>
      <div class="toolbar sentence-options">
        <span class="compared-name">
          With <b>{folder || 'the files below'}</b>
        </span>
        <Select<Target | 'own'>
          label="Class"
          value={several.length > 0 ? 'own' : (targets.at(0) ?? 'none')}
          choices={[...several, ...TARGETS]}
          onChange={(id) => choose(id === 'own' ? undefined : id)}
        />
        <ComparedLength />
      </div>
      <Scroller label="Marks" class="fill">
        <Answer of={{ ...asked, outdated: !asked.current }}>
          {({ rows, summary }) => (
            <table class="marks">
              <caption aria-live="polite">{summary}</caption>
              <thead>
                <tr>
                  <th scope="col">File</th>
                  <th scope="col">Readable</th>
                  <th scope="col">Same language</th>
                  {classes !== '' && <th scope="col">{capitalised(classes)}</th>}
                </tr>
              </thead>
              {rows.map(({ file, readable, sameLanguage, inClass, feedback }, index) => {
                const answer = answers.find(({ name }) => name === file);
                const columns = classes === '' ? [sameLanguage] : [sameLanguage, inClass];
                return (
                  <tbody key={file}>
                    <tr>
                      <th scope="rowgroup">
                        <button
                          class="link"
                          title="Compare with this file alone"
                          aria-disabled={!answer || !('text' in answer)}
                          tabIndex={index === Math.min(focused, rows.length - 1) ? 0 : -1}
                          onFocus={() => setFocused(index)}
                          onClick={() => answer && 'text' in answer && onOpen(answer)}
                          onKeyDown={(event) => {
                            const next = movedBy(event, index, rows.length);
                            const buttons = event.currentTarget.closest('table')?.querySelectorAll('button');
                            if (next !== undefined) buttons?.[next].focus();
                          }}
                        >
                          {file.startsWith(folder) ? file.slice(folder.length) : file}
                        </button>
                      </th>
                      <VerdictCell verdict={readable} />
                      {columns.map((verdict, column) =>
                        readable ? <VerdictCell key={column} verdict={verdict} /> : <td key={column} />,
                      )}
                    </tr>
                    <tr>
                      <td class="feedback" colSpan={2 + columns.length}>
                        {feedback}
                      </td>
                    </tr>
                  </tbody>
                );
              })}
            </table>
          )}
        </Answer>
      </Scroller>
      <p class="legend">
        This grammar is the reference, and the files are as they were when you chose them. “Same language”
        holds up to the length that is stated.
      </p>
    </>
  );
}
