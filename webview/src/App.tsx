import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useErrorBoundary, useMemo, useRef } from 'preact/hooks';
import { counted, type TabId } from '../../server/src/protocol';
import { ActionTip } from './components/Action';
import { Answer } from './components/Answer';
import { ExportBar } from './components/ExportBar';
import { GrammarChooser } from './components/GrammarChooser';
import { Icon } from './components/Icon';
import { Notice } from './components/Notice';
import { ReadingNotes } from './components/ReadingNotes';
import { Tabs } from './components/Tabs';
import { useCursorTracking } from './hooks/use-cursor';
import { useQuery } from './hooks/use-query';
import { ShownReading, shownReading } from './hooks/use-reading';
import { activity, cancelAll, highlight, post, shownDocument } from './state/host';
import { useObservable } from './state/observable';
import { navigate, usePlace } from './state/store';
import { Automaton } from './tabs/automaton/Automaton';
import { Conflicts } from './tabs/conflicts/Conflicts';
import { Overview } from './tabs/overview/Overview';
import { Practice } from './tabs/practice/Practice';
import { Sentences } from './tabs/sentences/Sentences';
import { Sets } from './tabs/sets/Sets';
import { Tables } from './tabs/tables/Tables';
import { Trace } from './tabs/trace/Trace';

const TABS: { id: TabId; title: string; View: () => JSX.Element | null }[] = [
  { id: 'overview', title: 'Overview', View: Overview },
  { id: 'sets', title: 'Sets', View: Sets },
  { id: 'tables', title: 'Tables', View: Tables },
  { id: 'automaton', title: 'Automaton', View: Automaton },
  { id: 'conflicts', title: 'Conflicts', View: Conflicts },
  { id: 'trace', title: 'Trace', View: Trace },
  { id: 'sentences', title: 'Sentences', View: Sentences },
  { id: 'practice', title: 'Practice', View: Practice },
];

function Activity(): JSX.Element | null {
  const message = useObservable(activity);
  if (message === undefined) return null;
  return (
    <div class="activity">
      <div class="activity-bar" />
      {message !== '' && (
        <div class="activity-message" role="status">
          {message}{' '}
          <button class="link" onClick={cancelAll}>
            Cancel
          </button>
        </div>
      )}
    </div>
  );
}

function NoGrammar({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <div class="page no-grammar">
      {children}
      <button class="primary" onClick={() => post({ type: 'command', command: 'lookahead.newFromExample' })}>
        New grammar from example
      </button>
    </div>
  );
}

/** A view that throws takes only itself down. */
function Contained({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary((thrown) => console.error(thrown)) as [unknown, () => void];
  if (!(error instanceof Error)) return <>{children}</>;
  return (
    <Notice kind="error">
      This view failed on a bug in Lookahead: {error.message}{' '}
      <button class="link" onClick={retry}>
        Try again
      </button>
    </Notice>
  );
}

function GrammarView(): JSX.Element {
  const place = usePlace('tab');
  const { id, title, View } = TABS.find((tab) => tab.id === place) ?? TABS[0];
  const exporting = usePlace('exporting') === true;
  const nav = useRef<HTMLElement>(null);
  const closeExport = (): void => {
    navigate({ exporting: false });
    nav.current?.querySelector<HTMLElement>('.export-button')?.focus();
  };
  useEffect(() => () => highlight([]), [id]);
  useCursorTracking();
  const asked = useQuery('reading', {});
  const reading = useMemo(() => asked.data && shownReading(asked.data), [asked.data]);
  return (
    <>
      <nav ref={nav} class="views" aria-label="Views">
        <Tabs label="Views" value={id} choices={TABS} onChange={(tab) => navigate({ tab })} />
        <button
          class="icon-button export-button"
          aria-pressed={exporting}
          onClick={() => navigate({ exporting: !exporting })}
        >
          <Icon name="export" /> Export
        </button>
      </nav>
      <GrammarChooser />
      {exporting && <ExportBar onClose={closeExport} />}
      <Activity />
      <main class="column fill">
        <h1 class="unseen">{title}</h1>
        <Answer of={{ ...asked, outdated: false }} class="column fill">
          {({ errorCount }) =>
            !reading?.productionCount ? (
              <NoGrammar>
                <ReadingNotes />
              </NoGrammar>
            ) : (
              <div class="column fill" role="tabpanel" aria-label={title}>
                <Contained key={id}>
                  <ShownReading.Provider value={reading}>
                    <View />
                    <ActionTip />
                  </ShownReading.Provider>
                </Contained>
                {errorCount > 0 && id !== 'overview' && (
                  <div class="footer">
                    <Notice kind="error">
                      The text has {counted(errorCount, 'error')}, so this shows only what could be read.{' '}
                      <button class="link" onClick={() => navigate({ tab: 'overview' })}>
                        See what was read
                      </button>
                    </Notice>
                  </div>
                )}
              </div>
            )
          }
        </Answer>
      </main>
    </>
  );
}

export function App(): JSX.Element | null {
  const document = useObservable(shownDocument);
  if (document === null) return null;
  if (document) return <GrammarView key={document.uri} />;
  return (
    <main>
      <h1 class="unseen">Lookahead</h1>
      <NoGrammar>
        <Notice>
          Open a <span class="code">.grammar</span> or Bison file to see its sets, tables and parsers here.
        </Notice>
      </NoGrammar>
    </main>
  );
}
