import { type ChosenFile, readAnswers } from '../../../client/src/portable/answers';
import type { Choice } from '../../../client/src/portable/editor';
import type { PanelTarget } from '../../../server/src/protocol';
import { choose } from './dialogs';
import { pickFiles, readAll } from './files';
import { namesInLibrary, textOf } from './library';
import type { Site } from './site';

const FILES: Choice = { label: 'Open…', description: "one file, or several students' answers" };
const FOLDER: Choice = { label: 'Mark a folder…', description: 'Nothing leaves your computer.' };

/** What the command leaves out of a folder too. */
const HIDDEN = /\/(\.|node_modules\/)/;

const chosenFile = (file: File): ChosenFile => ({
  name: file.webkitRelativePath || file.name,
  size: () => Promise.resolve(file.size),
  bytes: async () => new Uint8Array(await file.arrayBuffer()),
});

async function targetFor({ editor }: Site, choice: Choice): Promise<PanelTarget | undefined> {
  const own = editor.grammar;
  if (choice !== FILES && choice !== FOLDER)
    return { compareWith: { name: choice.label, text: textOf(choice.label) ?? '' } };
  const picked = await pickFiles(choice === FOLDER ? 'folder' : 'several');
  const files = picked.filter((file) => !HIDDEN.test(file.webkitRelativePath));
  if (files.length === 0) return undefined;
  if (choice === FOLDER || files.length > 1)
    return { answers: await readAnswers(editor, own, files.map(chosenFile)) };
  const compareWith = (await readAll(files)).at(0);
  return compareWith && { compareWith };
}

export async function compareWith(site: Site): Promise<void> {
  const own = site.editor.grammar;
  const others = namesInLibrary().filter((name) => name !== own.name);
  const choice = await choose([...others.map((label) => ({ label })), FILES, FOLDER], {
    title: `Compare ${own.name} with`,
    placeHolder: "Choose the other grammar, or a folder of students' answers",
  });
  const target = choice && (await targetFor(site, choice));
  if (target && own === site.editor.grammar) site.panel.show({ tab: 'sentences', ...target });
}
