import type { JSX } from 'preact';
import type { SetKind } from '../../../../server/src/core/grammar/rounds';
import { counted, type QueryResult } from '../../../../server/src/protocol';
import type { RoundRow } from '../../../../server/src/report/explanation-sets';
import { Answer } from '../../components/Answer';
import { IconButton } from '../../components/Icon';
import { Pager, pageStart } from '../../components/Pager';
import { Scroller } from '../../components/Scroller';
import { Sources } from '../../components/Sources';
import { useQuery } from '../../hooks/use-query';
import { useStored } from '../../state/store';

const PAGE = 50;

const RULES: Record<SetKind, string> = {
  Nullable: 'A production makes its head nullable if all of its right side is nullable.',
  FIRST:
    'A production gives its head FIRST of its first symbol, and of each next one while those before are nullable.',
  FOLLOW:
    'A production gives each nonterminal in it FIRST of what comes after, and FOLLOW of the head if all that is nullable.',
};

function outcome({ set, round, grown }: QueryResult<'setRound'>): string {
  if (round === 0)
    return set === 'FOLLOW' ? 'The end marker follows the start symbol.' : 'Nothing is known yet.';
  if (grown === 0) return 'Nothing changes, so this is the result.';
  return set === 'Nullable'
    ? `Found ${counted(grown, 'nullable nonterminal')}.`
    : `${counted(grown, 'set')} grew.`;
}

function Row({ name, label, known, added, areTerminals }: RoundRow & { areTerminals: boolean }): JSX.Element {
  const symbols = (members: string[], className: string): JSX.Element[] =>
    members.map((member, index) => (
      <span key={index} class={`${className} ${areTerminals ? 'terminal' : ''}`}>
        {member}
      </span>
    ));
  return (
    <tr data-row={name}>
      <th scope="row" class="code nonterminal">
        {label}
      </th>
      <td>
        <div class="members">
          {known.length > 0 ? symbols(known, 'symbol') : <span class="muted">–</span>}
        </div>
      </td>
      <td>
        {added.map(({ members, sources }, index) => (
          <div key={index} class="members addition">
            {symbols(members, 'symbol new')}
            {sources.length > 0 && <span class="muted">by</span>}
            <Sources sources={sources} />
          </div>
        ))}
      </td>
    </tr>
  );
}

/** The fixed point of one kind of set, a round at a time. */
export function Rounds({ set }: { set: SetKind }): JSX.Element {
  const [round, setRound] = useStored(`round of ${set}`, set === 'FOLLOW' ? 0 : 1);
  const [row, setRow] = useStored('rounds page', 0);
  const outline = useQuery('tableOutline', { method: 'sets' }).data;
  const from = pageStart(row, PAGE, outline && 'rowCount' in outline ? outline.rowCount : Infinity);
  const asked = useQuery('setRound', { set, round, rows: [from, from + PAGE] });
  return (
    <Answer of={asked} class="column fill">
      {(data) => (
        <>
          <div class="round-line">
            <IconButton
              icon="chevron-left"
              label="Previous round"
              disabled={data.round === 0}
              onClick={() => setRound(data.round - 1)}
            />
            <IconButton
              icon="chevron-right"
              label="Next round"
              disabled={data.round === data.roundCount}
              onClick={() => setRound(data.round + 1)}
            />
            <span role="status">
              <strong>
                {data.round === 0 ? 'At the start.' : `Round ${data.round} of ${data.roundCount}.`}
              </strong>{' '}
              {outcome(data)}
            </span>
          </div>
          <Scroller label={`${set}, round by round`} class="fill">
            <table class="set-list rounds">
              <thead>
                <tr>
                  {['Nonterminal', `${set} so far`, 'Added now'].map((heading) => (
                    <th key={heading} scope="col">
                      {heading}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {data.rows.map((each) => (
                  <Row key={each.name} {...each} areTerminals={set !== 'Nullable'} />
                ))}
              </tbody>
            </table>
          </Scroller>
          <Pager noun="rows" from={from} size={PAGE} count={data.rowCount} onTurn={setRow} />
          <p class="legend">
            A round takes the productions in order, and uses at once what it adds. {RULES[set]}
          </p>
        </>
      )}
    </Answer>
  );
}
