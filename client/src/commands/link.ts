import * as vscode from 'vscode';
import { SETTINGS_SECTION } from '../../../server/src/protocol';
import { writeLink } from '../portable/link';
import { fileName } from '../services/files';
import { showError, showInformation } from '../services/notifications';
import type { Commands, Extension } from './command';
import { grammarFor } from './grammar';

async function copyLink(extension: Extension): Promise<void> {
  const { editor, panel } = extension;
  const grammar = await grammarFor(extension, 'copy a link to it');
  if (!grammar) return;
  const site = String(vscode.workspace.getConfiguration(SETTINGS_SECTION, grammar).get('site')).trim();
  if (!/^https?:\/\//i.test(site) || !URL.canParse(site)) {
    showError('Set lookahead.site to the address of a Lookahead page, beginning with https://.');
    return;
  }
  const link = { name: fileName(grammar.uri), text: grammar.getText(), place: panel.placeIn(grammar) };
  try {
    await editor.copy(await writeLink(site, link));
    showInformation(`Copied a link that opens ${link.name} at ${new URL(site).host}.`);
  } catch (error) {
    showError((error as Error).message);
  }
}

export const linkCommands: Commands = { 'lookahead.copyLink': copyLink };
