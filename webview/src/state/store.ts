import { CLASS_IDS, type PanelTarget } from '../../../server/src/protocol';
import { shownDocument, vscode } from './host';
import { Observable, useObservable } from './observable';

const MOST_DOCUMENTS = 30;

type Values = Record<string, unknown>;

/** What outlives hiding the panel and reloading the window. The host reads `uri` to find the document again. */
interface Saved {
  uri?: string;
  /** For the panel as a whole. */
  shared: Values;
  /** By URI, the one changed last at the end. */
  documents: Record<string, Values | undefined>;
}

/** The method last chosen for any grammar. */
export const LAST_METHOD = 'last method';

/** The positions of all dividers. */
export const DIVIDERS = 'dividers';

/** Which new grammar Practice offers next. */
export const GRAMMAR_WISH = 'grammar wish';

/** These stay as the user goes from one grammar to another; all else belongs to a grammar. */
const SHARED_KEYS = new Set(['tab', 'exporting', 'export format', LAST_METHOD, DIVIDERS, GRAMMAR_WISH]);

const saved: Saved = { shared: {}, documents: {}, ...(vscode.getState() as Partial<Saved> | undefined) };
const observables = new Map<string, Observable<unknown>>();

shownDocument.subscribe(() => {
  const uri = shownDocument.value?.uri;
  if (uri === undefined || uri === saved.uri) return;
  saved.uri = uri;
  // Another tab of the web page may have worked on this grammar meanwhile.
  const kept = (vscode.getState() as Partial<Saved> | undefined)?.documents?.[uri];
  if (kept) saved.documents[uri] = { ...saved.documents[uri], ...kept };
  for (const key of observables.keys()) if (!SHARED_KEYS.has(key)) observables.delete(key);
  vscode.setState(saved);
});

export function recall(key: string): unknown {
  return (SHARED_KEYS.has(key) ? saved.shared : saved.documents[saved.uri ?? ''])?.[key];
}

export function remember(key: string, value: unknown): void {
  if (SHARED_KEYS.has(key)) saved.shared[key] = value;
  else {
    const { uri = '' } = saved;
    const others = Object.entries(saved.documents).filter(([each]) => each !== uri);
    const own = { ...saved.documents[uri], [key]: value };
    saved.documents = { ...Object.fromEntries(others.slice(1 - MOST_DOCUMENTS)), [uri]: own };
  }
  vscode.setState(saved);
  const observable = observables.get(key);
  if (observable) observable.value = value;
}

/** Like useState, but kept. All users of a key share its value, which must be JSON. */
export function useStored<T>(key: string, initial: T): [T, (value: T) => void] {
  const observable = observables.get(key) ?? new Observable(recall(key));
  observables.set(key, observable);
  return [(useObservable(observable) ?? initial) as T, (value) => remember(key, value)];
}

/** A field of the place that the panel is at. */
export function usePlace<Key extends keyof PanelTarget>(key: Key): PanelTarget[Key] {
  return useStored<PanelTarget[Key]>(key, undefined)[0];
}

/**
 * Goes to a place. What was chosen within another method, or for another sentence, is let go of.
 * A method and its table parser are one choice, whichever tab it is made in.
 */
export function navigate({ isNew, ...place }: PanelTarget): void {
  if (isNew) for (const key of Object.keys(saved.documents[saved.uri ?? ''] ?? {})) remember(key, undefined);
  const method = CLASS_IDS.find((id) => id === place.machine);
  const target = method ? { method, ...place } : place;
  const changes = (key: 'method' | 'view'): boolean => key in target && target[key] !== recall(key);
  const machine = recall('machine') ?? recall('method');
  const changesRun =
    ['machine', 'sentence', 'asText', 'derivation'].some((key) => key in target) ||
    ('method' in target && machine !== undefined && machine !== target.method);
  const dropped: PanelTarget = {
    ...(changesRun && { step: undefined }),
    ...('tab' in target && { transformation: undefined }),
    ...('method' in target && { machine: undefined }),
    ...(changes('method') && { view: undefined, state: undefined }),
    ...((changes('method') || changes('view')) && { cell: undefined }),
    ...('sentence' in target && { asText: undefined }),
    ...((changes('method') || 'sentence' in target || 'machine' in target) && { derivation: undefined }),
  };
  for (const [key, value] of Object.entries({ ...dropped, ...target })) remember(key, value);
  if (target.method) remember(LAST_METHOD, target.method);
}
