import type { JSX } from 'preact';
import { counted, type PanelTarget } from '../../../../server/src/protocol';
import type { DifferenceView } from '../../../../server/src/queries/sentences';
import { Answer } from '../../components/Answer';
import { Notice } from '../../components/Notice';
import { ParseTree } from '../../components/ParseTree';
import { Scroller } from '../../components/Scroller';
import { useExportables } from '../../hooks/use-exportables';
import { useQuery } from '../../hooks/use-query';
import { post } from '../../state/host';
import { navigate, useStored } from '../../state/store';
import { ComparedLength, useComparedLength } from './ComparedLength';
import { Marks } from './Marks';

/** The keys under which the other grammar is stored, and the files that are marked. */
export const COMPARED = 'compared grammar';
export const MARKED = 'marked files';

export function chooseOther(): void {
  post({ type: 'command', command: 'lookahead.compareWith' });
}

type Other = NonNullable<PanelTarget['compareWith']>;

function Difference({
  other,
  name,
  difference,
}: {
  other: Other;
  name: string;
  difference: DifferenceView;
}): JSX.Element {
  const { sentence, length, isOwn, remark, tree } = difference;
  const owner = isOwn ? 'this grammar' : name;
  const subject = { kind: 'difference' as const, sentence, other: isOwn ? undefined : other };
  useExportables(tree ? [{ title: 'Parse tree', name: 'tree', subject }] : []);
  return (
    <>
      <Notice kind="warning">
        <b>The grammars differ.</b>{' '}
        {isOwn
          ? `This grammar derives the sentence below, and ${name} does not.`
          : `${name} derives the sentence below, and this grammar does not.`}
      </Notice>
      <div class="sentence-list differing">
        <button title="Trace this sentence" onClick={() => navigate({ tab: 'trace', sentence })}>
          <span class={`code ${length > 0 ? 'terminal' : ''}`}>{sentence}</span>
          <span class="muted">{counted(length, 'token')}</span>
        </button>
      </div>
      <p>{remark} Click the sentence to trace it in this grammar.</p>
      {tree && (
        <>
          <h3>Its tree in {owner}</h3>
          <ParseTree tree={tree} label={`The sentence's tree in ${owner}`} />
        </>
      )}
    </>
  );
}

export function Comparison(): JSX.Element {
  const [other, setOther] = useStored<PanelTarget['compareWith']>(COMPARED, undefined);
  const [answers] = useStored<PanelTarget['answers']>(MARKED, undefined);
  const [maxLength] = useComparedLength();
  const asked = useQuery('comparison', other && { ...other, maxLength });
  if (!other && answers?.length) return <Marks answers={answers} onOpen={setOther} />;
  if (!other) {
    return (
      <Notice>
        <button class="link" onClick={chooseOther}>
          Choose another grammar
        </button>{' '}
        to find a shortest sentence that only one of the two derives. Choose several files or a folder to mark
        a class’s answers.
      </Notice>
    );
  }
  return (
    <>
      <div class="toolbar sentence-options">
        {answers && (
          <button class="link" onClick={() => setOther(undefined)}>
            Back to all files
          </button>
        )}
        <span class="compared-name">
          With <b>{other.name}</b>
        </span>
        <ComparedLength />
      </div>
      <Scroller label="Comparison" class="fill">
        {/* A verdict on another grammar or length must fade as one on an older text does. */}
        <Answer of={{ ...asked, outdated: !asked.current }} class="page">
          {({ name, doubts, result }) => (
            <>
              {'sentence' in result ? (
                <Difference other={other} name={name} difference={result} />
              ) : (
                <Notice kind={result.isFull ? 'pass' : 'info'}>{result.agreement}</Notice>
              )}
              {doubts.map((doubt) => (
                <Notice key={doubt} kind="warning">
                  {doubt}
                </Notice>
              ))}
            </>
          )}
        </Answer>
      </Scroller>
      <p class="legend">
        The other grammar is as it was when you chose it. Terminals match by name, and precedence declarations
        play no part.
      </p>
    </>
  );
}
