import type { JSX } from 'preact';
import { CLASS_IDS, capitalised } from '../../../../server/src/protocol';
import { Answer } from '../../components/Answer';
import { NumberField } from '../../components/NumberField';
import { MethodSelect, Select, useMethod } from '../../components/Select';
import { useQuery } from '../../hooks/use-query';
import { post } from '../../state/host';
import { LARGEST_SEED } from '../../state/limits';
import { GRAMMAR_WISH, useStored } from '../../state/store';
import type { ExerciseId } from './sheet';

const SIDES = [
  { id: 'inside', title: 'In' },
  { id: 'outside', title: 'Just outside' },
] as const;

/** The new grammar's symbols are not those of the open one, so they are coloured by how they are made: capitals have rules. */
function Rules({ rules }: { rules: string }): JSX.Element {
  const kindOf = (word: string): string =>
    /^(?:->|\||ε|\s*)$/.test(word) ? '' : /^[A-Z]/.test(word) ? 'nonterminal' : 'terminal';
  return (
    <div class="code new-rules">
      {rules
        .trimEnd()
        .split(/(\s)/)
        .map((word, index) => (
          <span key={index} class={kindOf(word)}>
            {word === '->' ? '→' : word}
          </span>
        ))}
    </div>
  );
}

/** Shows a grammar that is made on request, and opens it as a new document. */
export function NewGrammar({
  kind,
  onClose,
}: {
  kind: ExerciseId['kind'];
  onClose: () => void;
}): JSX.Element {
  const target = useMethod(CLASS_IDS);
  const [{ outside, seed }, setWish] = useStored(GRAMMAR_WISH, { outside: false, seed: 1 });
  const asked = useQuery('newGrammar', { target, outside, seed });
  const next = (): void => setWish({ outside, seed: (seed + 1) % (LARGEST_SEED + 1) });
  const open = (): void => {
    if (!asked.current || !asked.data) return;
    post({ type: 'practiseOn', text: asked.data.text, method: target, exercise: kind });
    next();
    onClose();
  };
  return (
    <section
      class="new-grammar column fill"
      aria-label="New grammar"
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <div class="toolbar">
        <Select
          label="Where the grammar lies"
          value={outside ? 'outside' : 'inside'}
          choices={SIDES}
          onChange={(side) => setWish({ outside: side === 'outside', seed })}
        />
        <MethodSelect among={CLASS_IDS} />
        <NumberField
          label="Seed"
          value={seed}
          most={LARGEST_SEED}
          placeholder="1"
          onChange={(typed) => setWish({ outside, seed: typed ?? 1 })}
        />
      </div>
      <Answer of={{ ...asked, outdated: !asked.current }} class="page">
        {({ rules, classes }) => (
          <div role="status">
            <Rules rules={rules} />
            <p>{capitalised(classes)}.</p>
          </div>
        )}
      </Answer>
      <div class="toolbar">
        <button class="primary" onClick={open}>
          Practise on it
        </button>
        <button class="secondary" onClick={next}>
          Another
        </button>
        <span class="muted">It opens as a new file. Yours stays as it is.</span>
      </div>
    </section>
  );
}
