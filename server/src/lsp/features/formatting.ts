import { allGrammars } from '../../document/document';
import { format } from '../../edit/text/format';
import { displayWidth } from '../../report/views/width';
import type { Feature } from '../session/feature';

export const formatting: Feature = ({ connection, workspace }) => {
  connection.onDocumentFormatting(({ textDocument: { uri } }) => {
    const snapshot = workspace.get(uri);
    return snapshot
      ? allGrammars(snapshot.document)
          .flatMap(({ reading }) => format(reading, displayWidth))
          .map((edit) => snapshot.textEdit(edit))
      : [];
  });
  return { documentFormattingProvider: true };
};
