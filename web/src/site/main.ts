// The static page's entry point.
import { BUTTONS, openLast, openLink, PANEL_COMMANDS } from './commands';
import { notify } from './dialogs';
import { part } from './dom';
import { hasUnkeptGrammars, textOf } from './library';
import { Site } from './site';

const site = new Site((command) => run(PANEL_COMMANDS[command]));

async function run(command: (site: Site) => unknown): Promise<void> {
  try {
    await command(site);
  } catch (error) {
    void notify('warning', (error as Error).message);
  }
}

for (const [id, command] of Object.entries(BUTTONS)) part(id).onclick = () => run(command);
part('grammars').onchange = ({ target }) => {
  const { value: name } = target as HTMLSelectElement;
  site.open({ name, text: textOf(name) ?? '' });
};
addEventListener('hashchange', () => void run(openLink));
addEventListener('beforeunload', (event) => {
  if (hasUnkeptGrammars()) event.preventDefault();
});

void run(openLink).then(() => {
  if (site.editor.grammar.uri === '') openLast(site);
});
