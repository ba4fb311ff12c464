import * as vscode from 'vscode';
import { capitalised, CLASS_IDS, type PanelTarget, SHOW_COMMAND } from '../../../server/src/protocol';
import { isGrammar } from '../services/documents';
import type { Commands, Extension } from './command';
import { chooseGrammar } from './grammar';

const TARGETS: [string, PanelTarget][] = [
  ['showOverview', { tab: 'overview' }],
  ['showSets', { tab: 'sets' }],
  ...CLASS_IDS.map((method): [string, PanelTarget] => [
    `show${capitalised(method)}Table`,
    { tab: 'tables', method, view: 'table' },
  ]),
  ['showAutomaton', { tab: 'automaton' }],
  ['traceSentence', { tab: 'trace' }],
  ['explainConflicts', { tab: 'conflicts' }],
  ['showSentences', { tab: 'sentences' }],
  ['practise', { tab: 'practice' }],
];

/** A menu passes the URI of its editor, which need not be the active one. */
function openGrammar(uri: unknown): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find(
    (document) => document.uri.toString() === String(uri) && isGrammar(document),
  );
}

function show(extension: Extension, target: PanelTarget, uri?: unknown, offset?: unknown): void {
  const { panel } = extension;
  const document = openGrammar(uri) ?? panel.grammar;
  if (document) void chooseGrammar(extension, document, typeof offset === 'number' ? offset : undefined);
  panel.show(target, document);
}

export const showCommands: Commands = {
  ...Object.fromEntries(
    TARGETS.map(([name, target]) => [
      `lookahead.${name}`,
      (extension: Extension, uri: unknown) => show(extension, target, uri),
    ]),
  ),
  'lookahead.export': (extension) => show(extension, { exporting: true }),
  [SHOW_COMMAND]: (extension, uri, target = {}, offset) =>
    show(extension, target as PanelTarget, uri, offset),
};
