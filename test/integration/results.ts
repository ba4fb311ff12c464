import * as vscode from 'vscode';

export interface Result {
  title: string;
  state: 'passed' | 'failed' | 'skipped';
  error?: string;
}

/** Runs the suite, and leaves its results in the temporary workspace folder, which every kind of host can write to. */
export async function runAndRecord(mocha): Promise<void> {
  const results: Result[] = [];
  const failures = await new Promise((resolve) => {
    mocha
      .run(resolve)
      .on('pass', (test) => results.push({ title: test.fullTitle(), state: 'passed' }))
      .on('pending', (test) => results.push({ title: test.fullTitle(), state: 'skipped' }))
      .on('fail', (test, { stack }) =>
        results.push({ title: test.fullTitle(), state: 'failed', error: stack }),
      );
  });
  const file = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, 'results.json');
  await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(JSON.stringify(results)));
  if (failures) throw new Error(`${failures} of the integration tests failed.`);
}
