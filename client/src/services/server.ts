import * as vscode from 'vscode';
import {
  BASELINE_REQUEST,
  BASELINES_CHANGED_NOTIFICATION,
  CHANGED_NOTIFICATION,
  type Progress,
  PROGRESS_NOTIFICATION,
  QUERY_REQUEST,
  type QueryName,
  type QueryParams,
  type QueryRequest,
  type QueryResult,
} from '../../../server/src/protocol';
import { CommittedTexts } from './committed';
import { isGrammar, isHandout, isReadOnlyCopy } from './documents';
import { type CreateClient, newClient, type SingleUseClient } from './language-client';

/** The language server, as the rest of the client sees it. It starts with the first grammar or the first question. */
export class Server implements vscode.Disposable {
  private current?: { client: SingleUseClient; started: Promise<void> };
  /** All clients share it, so that a restart keeps the log of what went wrong. */
  private output?: vscode.LogOutputChannel;
  private readonly changes = new vscode.EventEmitter<string>();
  private readonly progress = new vscode.EventEmitter<Progress>();
  private readonly committed = new CommittedTexts();
  private readonly opening: vscode.Disposable;
  /** Fires with a document's URI when the answers about it have changed. */
  readonly onChange = this.changes.event;
  readonly onProgress = this.progress.event;

  constructor(private readonly createClient: CreateClient) {
    const startFor = (document: vscode.TextDocument): void => {
      if (!this.current && (isGrammar(document) || isHandout(document))) void this.running();
    };
    this.opening = vscode.Disposable.from(
      vscode.workspace.onDidOpenTextDocument(startFor),
      vscode.workspace.onDidChangeTextDocument(
        ({ document }) => document.languageId === 'markdown' && startFor(document),
      ),
    );
    this.committed.onChange(
      () => void this.current?.client.sendNotification(BASELINES_CHANGED_NOTIFICATION).catch(() => undefined),
    );
    vscode.workspace.textDocuments.forEach(startFor);
  }

  async restart(): Promise<void> {
    await Promise.all([this.stop(), this.running()]);
  }

  async stop(): Promise<void> {
    const client = this.current?.client;
    this.current = undefined;
    await client?.retire();
  }

  ask<Name extends QueryName>(
    document: vscode.TextDocument,
    name: Name,
    params: QueryParams<Name>,
    token?: vscode.CancellationToken,
  ): Promise<QueryResult<Name>> {
    return this.forward({ uri: document.uri.toString(), name, params }, token) as Promise<QueryResult<Name>>;
  }

  /** Passes on a query that the server has yet to check. */
  async forward(request: QueryRequest, token?: vscode.CancellationToken): Promise<unknown> {
    const client = await this.running();
    return token
      ? client.sendRequest(QUERY_REQUEST, request, token)
      : client.sendRequest(QUERY_REQUEST, request);
  }

  dispose(): void {
    for (const each of [this.opening, this.committed, this.changes, this.progress, this.output])
      each?.dispose();
  }

  /** The client, once it has started or failed to. It is started if there is none. */
  private async running(): Promise<SingleUseClient> {
    if (!this.current) {
      this.output ??= vscode.window.createOutputChannel('Lookahead', { log: true });
      const client = newClient(this.createClient, this.output);
      client.onNotification(CHANGED_NOTIFICATION, ({ uri }: { uri: string }) => this.changes.fire(uri));
      client.onNotification(PROGRESS_NOTIFICATION, (progress: Progress) => this.progress.fire(progress));
      client.onRequest(BASELINE_REQUEST, ({ uri }: { uri: string }) => {
        const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri);
        // Only a generator's file is compared with its committed version.
        return document && document.languageId !== 'grammar' && !isReadOnlyCopy(document.uri)
          ? this.committed.textOf(document.uri)
          : null;
      });
      // The client reports a failure itself, and then refuses every request.
      this.current = { client, started: client.start().catch(() => undefined) };
    }
    const { client, started } = this.current;
    await started;
    return client;
  }
}
