import { load, store } from './storage';

const KEY = 'theme';
const system = matchMedia('(prefers-color-scheme: dark)');
const themed: Document[] = [];

function current(): 'light' | 'dark' {
  const chosen = load(KEY);
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return system.matches ? 'dark' : 'light';
}

function apply(): void {
  const theme = current();
  for (const { documentElement, body } of themed) {
    documentElement.style.colorScheme = theme;
    body.className = `vscode-${theme}`;
  }
}

/** Keeps a document in the system's theme, until the user chooses one. */
export function followTheme(document: Document): void {
  themed.push(document);
  system.addEventListener('change', apply);
  apply();
}

export function switchTheme(): void {
  store(KEY, current() === 'dark' ? 'light' : 'dark');
  apply();
}
