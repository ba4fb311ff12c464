import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { LrClassId } from '../../../../server/src/core/methods/common/classes';
import { hasItemLookaheads, LR_CLASS_IDS, type QueryResult } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { ConflictSteps } from '../../components/ConflictSteps';
import { Pager, pageStart } from '../../components/Pager';
import { Scroller } from '../../components/Scroller';
import { MethodSelect, Select, useMethod } from '../../components/Select';
import { type Exportable, useExportables } from '../../hooks/use-exportables';
import { useQuery } from '../../hooks/use-query';
import { navigate, usePlace, useStored } from '../../state/store';
import { AutomatonPicture } from './AutomatonPicture';
import { NfaPicture } from './NfaPicture';
import { PrefixPath } from './PrefixPath';
import { StateList } from './StateList';
import './automaton.css';
import './picture.css';

const PAGE = 40;
const FORMS = [
  { id: 'list', title: 'Item sets' },
  { id: 'picture', title: 'Picture' },
  { id: 'nfa', title: 'NFA of items' },
] as const;

const NFA_EXPORTS: Exportable[] = [
  { title: 'Picture', name: 'nfa', subject: { kind: 'nfa' } },
  { title: 'Table', name: 'lr0-nfa', subject: { kind: 'table', table: { method: 'lr0', view: 'nfa' } } },
  {
    title: 'Subset construction',
    name: 'lr0-subsets',
    subject: { kind: 'table', table: { method: 'lr0', view: 'subsets' } },
  },
];

type Form = (typeof FORMS)[number]['id'];

interface ViewProps {
  method: LrClassId;
  outline: QueryResult<'automatonOutline'>;
  chosen?: number;
}

function AsList({ method, outline: { stateCount }, chosen }: ViewProps): JSX.Element {
  const from = pageStart(chosen ?? 0, PAGE, stateCount);
  return (
    <>
      <Scroller label="Item sets" class="fill">
        <StateList method={method} range={[from, from + PAGE]} />
      </Scroller>
      <Pager
        noun="states"
        from={from}
        size={PAGE}
        count={stateCount}
        firstNumber={0}
        onTurn={(state) => navigate({ state })}
      />
      <p class="legend">
        The kernel comes first; the closure is shaded.
        {hasItemLookaheads(method) && ' Lookaheads are in braces.'}
      </p>
    </>
  );
}

export function Automaton(): JSX.Element {
  const [form, setForm] = useStored<Form>('automaton form', 'list');
  const shared = useMethod(LR_CLASS_IDS);
  const isNfa = form === 'nfa';
  const method = isNfa ? 'lr0' : shared;
  const [prefix, setPrefix] = useStored('prefix', '');
  const outline = useQuery('automatonOutline', { method });
  const path = useQuery('prefixPath', isNfa || prefix.trim() === '' ? undefined : { method, prefix }).data;
  const state = usePlace('state');
  const { stateCount = 0, conflictStates = [], examplePrefix } = outline.data ?? {};
  const chosen = state !== undefined && state < stateCount ? state : undefined;

  const step = (backwards: boolean): void => {
    const states = backwards ? conflictStates.toReversed() : conflictStates;
    const next = states.find((each) => chosen === undefined || (backwards ? each < chosen : each > chosen));
    navigate({ state: next ?? states[0] });
  };

  const offered: Exportable[] = [
    { title: 'Item sets', name: `${method}-items`, subject: { kind: 'items', method } },
    { title: 'Picture', name: `${method}-automaton`, subject: { kind: 'automaton', method, state: chosen } },
  ];
  useExportables({ list: offered, picture: offered.toReversed(), nfa: NFA_EXPORTS }[form]);

  // A prefix left in the box from before must not override the state that a link has just chosen.
  const typed = useRef(false);
  useEffect(() => {
    if (path && typed.current) navigate({ state: path.states[path.states.length - 1] });
  }, [path?.states.join()]);

  return (
    <>
      <div class="toolbar">
        <Select label="Form" value={form} choices={FORMS} onChange={setForm} />
        {!isNfa && (
          <>
            <MethodSelect among={LR_CLASS_IDS} />
            <input
              class="sentence code"
              aria-label="A prefix to follow"
              placeholder={examplePrefix === undefined ? 'Prefix' : `Prefix, such as ${examplePrefix}`}
              spellcheck={false}
              value={prefix}
              onInput={(event) => {
                typed.current = true;
                setPrefix(event.currentTarget.value);
              }}
            />
            {conflictStates.length > 0 && <ConflictSteps onStep={step} />}
          </>
        )}
      </div>
      {path && <PrefixPath path={path} />}
      <Answer key={method} of={outline} class="column fill automaton">
        {(data) =>
          form === 'list' ? (
            <AsList method={method} outline={data} chosen={chosen} />
          ) : isNfa ? (
            <NfaPicture />
          ) : (
            <AutomatonPicture method={method} outline={data} chosen={chosen} path={path?.states ?? []} />
          )
        }
      </Answer>
    </>
  );
}
