import { type CodeLens, CodeLensRefreshRequest } from 'vscode-languageserver';
import { EPSILON } from '../../core/grammar/show';
import { type PanelTarget, SHOW_COMMAND } from '../../protocol';
import type { Span } from '../../text/problem';
import { hasPatterns } from '../../notation/common/patterns';
import { spellsEmpty } from '../../notation/common/spellings';
import { isObsolete } from '../session/analyser';
import type { Feature } from '../session/feature';
import { showInformation } from '../session/notifications';

/** Where there is no panel, the lens runs this command of the server's, which lists every class in a message. */
const CLASSES_COMMAND = 'lookahead.listClasses';

export const codeLens: Feature = ({ connection, workspace, analyser, client, hasPanel, commands }) => {
  if (!hasPanel)
    commands.set(CLASSES_COMMAND, async ([uri], token) => {
      const snapshot = workspace.get(String(uri));
      if (snapshot) showInformation(connection, await analyser.ask(snapshot, 'everyVerdict', {}, { token }));
    });
  connection.onCodeLens(async ({ textDocument: { uri } }, token) => {
    const snapshot = workspace.get(uri);
    if (!snapshot?.settings.codeLens) return [];
    const lens = (span: Span, title: string, target: PanelTarget): CodeLens => ({
      range: snapshot.range(span),
      command: hasPanel
        ? {
            title,
            command: SHOW_COMMAND,
            arguments: snapshot.document.others ? [uri, target, span.start] : [uri, target],
          }
        : { title, command: CLASSES_COMMAND, arguments: [uri] },
    });
    try {
      const { line, failing } = await analyser.ask(snapshot, 'headline', {}, { token });
      const { reading, others = [] } = snapshot.document;
      const { rules, examples } = reading;
      const isText = (sentence: string): boolean =>
        hasPatterns(reading) && sentence !== '' && !spellsEmpty(sentence);
      return [
        ...rules
          .slice(0, 1)
          .map(({ head }) => lens(head.span, line, { tab: 'overview', ...(failing && { method: failing }) })),
        ...(hasPanel ? others : []).flatMap((other) =>
          other.reading.rules
            .slice(0, 1)
            .map(({ head }) => lens(head.span, 'Show this grammar', { tab: 'overview' })),
        ),
        ...(hasPanel ? examples : []).map(({ span, sentence }) =>
          lens(span, 'Trace', {
            tab: 'trace',
            sentence: sentence || EPSILON,
            ...(isText(sentence) && { asText: true }),
          }),
        ),
      ];
    } catch (error) {
      if (isObsolete(error)) throw error;
      // No grammar, or a failure that the diagnostics tell of.
      return [];
    }
  });
  if (client.workspace?.codeLens?.refreshSupport) {
    workspace.onSettingsChange(
      () => void connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined),
    );
  }
  return { codeLensProvider: {} };
};
