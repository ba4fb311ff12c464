// Keeps what the panel stores, as VS Code does for a webview. Here several tabs share it.
import { forget, load, store, storedKeys } from './storage';

type Values = Record<string, unknown>;

/** The shape of `Saved` in the panel's store. */
interface PanelState {
  uri?: string;
  shared: Values;
  documents: Record<string, Values | undefined>;
}

const SHARED = 'panel';
const OF_GRAMMAR = 'panel:';

/** A long text to parse, or a class's files, would crowd the user's own grammars out of the storage. */
const LONGEST_KEPT = 100_000;

let last: { uri: string; values: Values } | undefined;

const valuesAt = (key: string): Values => Object(load(key)) as Values;

export function getState(): PanelState {
  const documents = storedKeys()
    .filter((key) => key.startsWith(OF_GRAMMAR))
    .map((key): [string, Values] => [key.slice(OF_GRAMMAR.length), valuesAt(key)]);
  return { shared: valuesAt(SHARED), documents: Object.fromEntries(documents) };
}

/** Writes only what this tab has changed, so that it never undoes another's answers. */
export function setState({ uri = '', shared, documents }: PanelState): void {
  const values = documents[uri] ?? {};
  const before = last?.uri === uri ? last.values : values;
  last = { uri, values };
  store(SHARED, shared);
  const changes = Object.entries(values)
    .filter(([key, value]) => value !== before[key])
    .map(([key, value]): [string, unknown] => [
      key,
      JSON.stringify([value]).length <= LONGEST_KEPT ? value : undefined,
    ]);
  if (changes.length > 0)
    store(OF_GRAMMAR + uri, { ...valuesAt(OF_GRAMMAR + uri), ...Object.fromEntries(changes) });
}

export function forgetPanelState(uri: string): void {
  forget(OF_GRAMMAR + uri);
}
