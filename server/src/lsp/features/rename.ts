import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { grammarAt } from '../../document/document';
import { rename, renameTarget } from '../../edit/text/rename';
import { CannotRename } from '../../notation/common/renaming';
import type { Feature } from '../session/feature';
import type { Snapshot } from '../session/snapshot';
import { workspaceEdit } from './workspace-edit';

export const renaming: Feature = (server) => {
  const { connection, workspace, client } = server;
  function orRefusal<Result>(
    uri: string,
    answer: (snapshot: Snapshot) => Result,
  ): Result | ResponseError | null {
    const snapshot = workspace.get(uri);
    try {
      return snapshot ? answer(snapshot) : null;
    } catch (error) {
      if (error instanceof CannotRename) return new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      throw error;
    }
  }

  connection.onPrepareRename(({ textDocument: { uri }, position }) =>
    orRefusal(uri, (snapshot) => {
      const offset = snapshot.offset(position);
      const { span, name } = renameTarget(grammarAt(snapshot.document, offset).reading, offset);
      return { range: snapshot.range(span), placeholder: name };
    }),
  );
  connection.onRenameRequest(({ textDocument: { uri }, position, newName }) =>
    orRefusal(uri, (snapshot) => {
      const offset = snapshot.offset(position);
      const edits = rename(grammarAt(snapshot.document, offset).reading, offset, newName);
      return workspaceEdit(server, snapshot, edits);
    }),
  );
  return { renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
};
