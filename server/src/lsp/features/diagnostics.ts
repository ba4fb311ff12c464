import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver';
import { isAnalysed } from '../../document/document';
import type { Problem } from '../../text/problem';
import { isObsolete } from '../session/analyser';
import type { Feature, Server } from '../session/feature';
import { withProgress } from '../session/progress';
import type { Snapshot } from '../session/snapshot';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** So long without an edit is a pause in the typing. */
const PAUSE_MS = 250;

export function toDiagnostic(
  snapshot: Snapshot,
  { code, severity, message, span, related }: Problem,
): Diagnostic {
  return {
    source: 'lookahead',
    code,
    severity: SEVERITIES[severity],
    message,
    range: snapshot.range(span),
    tags: code === 'unreachable' ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((each) => ({
      message: each.message,
      location: { uri: snapshot.uri, range: snapshot.range(each.span) },
    })),
  };
}

/** An analysis that does not finish must not look like a grammar without problems. */
async function findProblems(server: Server, snapshot: Snapshot): Promise<Problem[]> {
  try {
    return await withProgress(server, (options) =>
      server.analyser.ask(snapshot, 'diagnostics', {}, { ...options, urgent: true }),
    );
  } catch (error) {
    if (snapshot.expired.aborted) return [];
    const unfinished = (message: string): Problem => ({
      code: 'limit',
      severity: 'warning',
      message,
      span: { start: 0, end: 0 },
    });
    // A text that has just killed a worker is not read on the protocol thread.
    if (!isObsolete(error)) return [unfinished((error as Error).message)];
    return [
      unfinished('The analysis was cancelled, so conflicts are not shown. It starts again at the next edit.'),
      ...snapshot.document.reading.problems,
    ];
  }
}

/** Reads the text on this thread and fetches the examples, so that a hover has both at hand. */
function prepareHovers({ analyser }: Server, snapshot: Snapshot, problems: readonly Problem[]): void {
  // A text that has just killed a worker is not read here.
  if (problems.length === 1 && problems[0].code === 'limit') return;
  if (!isAnalysed(snapshot.document) || !problems.some(({ code }) => code.endsWith('-conflict'))) return;
  analyser.ask(snapshot, 'conflictNotes', {}).then(
    (notes) => (snapshot.conflictNotes = notes),
    () => undefined, // The warnings stand without their examples.
  );
}

function prepareHoversSoon(server: Server, snapshot: Snapshot, problems: readonly Problem[]): void {
  const timer = setTimeout(() => {
    try {
      prepareHovers(server, snapshot, problems);
    } catch (error) {
      // In a browser, a part of the reader may fail to load. Nobody waits for this work, and a hover tries again.
      server.connection.console.warn((error as Error).message);
    }
  }, PAUSE_MS);
  snapshot.expired.addEventListener('abort', () => clearTimeout(timer));
}

async function publish(server: Server, snapshot: Snapshot): Promise<void> {
  const problems = await findProblems(server, snapshot);
  if (snapshot.expired.aborted) return;
  prepareHoversSoon(server, snapshot, problems);
  const { uri, version } = snapshot;
  await server.connection.sendDiagnostics({
    uri,
    version,
    diagnostics: problems.map((each) => toDiagnostic(snapshot, each)),
  });
}

export const diagnostics: Feature = (server) => {
  server.workspace.onChange((snapshot) => void publish(server, snapshot));
  server.workspace.onClose((uri) => void server.connection.sendDiagnostics({ uri, diagnostics: [] }));
  return {};
};
