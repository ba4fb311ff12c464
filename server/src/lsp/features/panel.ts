import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import {
  CHANGED_NOTIFICATION,
  type Progress,
  PROGRESS_NOTIFICATION,
  QUERY_REQUEST,
  type QueryName,
  type QueryRequest,
} from '../../protocol';
import type { Feature } from '../session/feature';

const CHOOSING: QueryName = 'chooseGrammar';

/** Lets the client put any query, and tells it when the answers have changed. */
export const panel: Feature = ({ connection, workspace, analyser, hasPanel }) => {
  const notify = (method: string, params: Partial<Progress>): void => {
    if (hasPanel) void connection.sendNotification(method, params);
  };
  connection.onRequest(
    QUERY_REQUEST,
    async ({ uri, name, params }: QueryRequest, token: CancellationToken) => {
      const snapshot = workspace.get(uri);
      if (!snapshot)
        throw new ResponseError(
          LSPErrorCodes.RequestFailed,
          'The grammar is not open. Open it in an editor.',
        );
      const result = await analyser.askUnchecked(snapshot, name, params, {
        token,
        onProgress: (message) => notify(PROGRESS_NOTIFICATION, { uri, message }),
      });
      if (name === CHOOSING && typeof result === 'number') workspace.choose(snapshot, result);
      return result;
    },
  );
  workspace.onChange(({ uri }) => notify(CHANGED_NOTIFICATION, { uri }));
  return {};
};
