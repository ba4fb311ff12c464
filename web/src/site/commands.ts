import { EXAMPLES, WHICH_EXAMPLE } from '../../../client/src/portable/examples';
import { generateParser } from '../../../client/src/portable/generate';
import { placeSchema, readLink, writeLink } from '../../../client/src/portable/link';
import type { PanelCommand } from '../../../client/src/portable/messages';
import { transformGrammar } from '../../../client/src/portable/transform';
import { compareWith } from './compare';
import { choose, copy, notify } from './dialogs';
import { download, pickFile, type TextFile } from './files';
import { lastOpened, remove } from './library';
import { forgetPanelState } from './panel-state';
import type { Site } from './site';
import { switchTheme } from './theme';

type Command = (site: Site) => unknown;

const BLANK: TextFile = { name: 'untitled.grammar', text: '' };

/** What a link leaves out is not taken from an earlier visit to the same grammar. */
const NOWHERE = Object.fromEntries(Object.keys(placeSchema.entries).map((key) => [key, undefined]));

const fileOf = ({ file, content }: (typeof EXAMPLES)[number]): TextFile => ({
  name: file.replace(/^\d+-/, ''),
  text: content,
});

export function openLast(site: Site): void {
  site.open(lastOpened() ?? fileOf(EXAMPLES[0]));
}

/** Opens the link in the address, if there is one. */
export async function openLink(site: Site): Promise<void> {
  const fragment = location.hash;
  if (fragment === '') return;
  const { place, ...file } = await readLink(fragment);
  site.add(file);
  site.panel.show({ ...NOWHERE, ...place });
  history.replaceState(null, '', fragment);
}

async function share({ editor, panel }: Site): Promise<void> {
  const address = await writeLink(location.href, { ...editor.file, place: panel.place });
  history.replaceState(null, '', address);
  if (await copy(address)) void notify('done', 'Link copied. It opens this grammar at this view.');
}

async function newFromExample(site: Site): Promise<void> {
  const example = await choose(EXAMPLES, WHICH_EXAMPLE);
  if (example) site.add(fileOf(example));
}

async function deleteGrammar(site: Site): Promise<void> {
  const { name, uri } = site.editor.grammar;
  const question = {
    title: `Delete ${name}?`,
    placeHolder: 'Its text and your answers in Practice are lost.',
  };
  if (!(await choose([{ label: 'Delete it from this browser' }], question))) return;
  remove(name);
  forgetPanelState(uri);
  site.panel.post({ type: 'show', target: { isNew: true } }); // The panel has a copy.
  openLast(site);
}

export const PANEL_COMMANDS: Record<PanelCommand, Command> = {
  'lookahead.newFromExample': newFromExample,
  'lookahead.compareWith': compareWith,
  'lookahead.generateParser': ({ editor }) => generateParser(editor, editor.grammar),
};

/** By the id of the button. */
export const BUTTONS: Record<string, Command> = {
  new(site) {
    site.add(BLANK);
    site.editor.view.focus();
  },
  examples: newFromExample,
  async open(site) {
    const file = await pickFile();
    if (file) site.add(file);
  },
  save: ({ editor }) => download(editor.file),
  delete: deleteGrammar,
  transform: ({ editor, panel }) => transformGrammar(editor, editor.grammar, (target) => panel.show(target)),
  share,
  theme: switchTheme,
};
