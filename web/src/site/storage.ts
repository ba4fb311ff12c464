/** Other pages of the same host share the storage. */
const PREFIX = 'lookahead:';

/** What the browser has refused to keep, being full or set to keep nothing. It lasts as long as the page. */
const unkept = new Map<string, unknown>();

function attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function load(key: string): unknown {
  return unkept.get(key) ?? attempt((storage): unknown => JSON.parse(storage.getItem(PREFIX + key) ?? ''));
}

export function store(key: string, value: unknown): void {
  unkept.set(key, value);
  attempt((storage) => {
    storage.setItem(PREFIX + key, JSON.stringify(value));
    unkept.delete(key);
  });
}

export function forget(key: string): void {
  unkept.delete(key);
  attempt((storage) => storage.removeItem(PREFIX + key));
}

export function isKept(key: string): boolean {
  return !unkept.has(key);
}

export function storedKeys(): string[] {
  const own = (attempt((storage) => Object.keys(storage)) ?? []).filter((key) => key.startsWith(PREFIX));
  return [...new Set([...own.map((key) => key.slice(PREFIX.length)), ...unkept.keys()])];
}
