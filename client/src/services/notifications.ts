// The client's only way to a notification: ESLint refuses any other.
import * as vscode from 'vscode';
import { withoutLinks } from '../../../server/src/protocol';

export function showInformation(message: string): void {
  void vscode.window.showInformationMessage(withoutLinks(message));
}

/** Gives the button that the user chose, if any. */
export function showWarning(message: string, ...buttons: string[]): Thenable<string | undefined> {
  return vscode.window.showWarningMessage(withoutLinks(message), ...buttons);
}

export function showError(message: string): void {
  void vscode.window.showErrorMessage(withoutLinks(message));
}

/** Runs a command or a request, whose error VS Code or the language client may show as a notification. */
export async function withoutLinksInErrors<Result>(run: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await run();
  } catch (error) {
    // The error keeps its class and its code, by which a cancellation is told from a failure.
    if (error instanceof Error) error.message = withoutLinks(error.message);
    throw error;
  }
}

/** Shows a title in the status bar while some work runs. */
export function whileShowing<Result>(title: string, work: () => Thenable<Result>): Thenable<Result> {
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: withoutLinks(title) },
    work,
  );
}
