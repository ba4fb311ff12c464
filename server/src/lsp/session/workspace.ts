import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  TextDocuments,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  BASELINE_REQUEST,
  BASELINES_CHANGED_NOTIFICATION,
  type InitializationOptions,
  SETTINGS_SECTION,
} from '../../protocol';
import { readSettings, type Settings } from './settings';
import { Snapshot } from './snapshot';

/** The open documents, each as its current snapshot. */
export class Workspace {
  private readonly live = new TextDocuments(TextDocument);
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly changeListeners: ((snapshot: Snapshot) => void)[] = [];
  private readonly closeListeners: ((uri: string) => void)[] = [];
  private readonly settingsListeners: (() => void)[] = [];
  /** What holds for a document until the client has answered for it. */
  private defaults: Settings;
  private readonly canAskForSettings: boolean;

  constructor(
    private readonly connection: Connection,
    client: ClientCapabilities,
    { settings: initialSettings, baselines }: InitializationOptions,
  ) {
    this.defaults = readSettings(initialSettings);
    this.canAskForSettings = client.workspace?.configuration === true;
    this.live.onDidOpen(({ document }) => this.askForSettings(document.uri));
    if (baselines === true) {
      this.live.onDidOpen(({ document }) => this.askForBaseline(document.uri));
      connection.onNotification(BASELINES_CHANGED_NOTIFICATION, () => {
        for (const uri of this.snapshots.keys()) this.askForBaseline(uri);
      });
    }
    this.live.onDidChangeContent(({ document }) =>
      this.renew(document, this.snapshots.get(document.uri)?.settings ?? this.defaults),
    );
    this.live.onDidClose(({ document: { uri } }) => {
      this.snapshots.get(uri)?.expire();
      this.snapshots.delete(uri);
      for (const listener of this.closeListeners) listener(uri);
    });
    connection.onDidChangeConfiguration((params) => {
      const sent = (params.settings as Record<string, unknown> | null | undefined)?.[SETTINGS_SECTION];
      if (sent !== undefined) this.defaults = readSettings(sent);
      for (const uri of this.snapshots.keys()) {
        if (this.canAskForSettings) this.askForSettings(uri);
        else this.applySettings(uri, this.defaults);
      }
    });
    // Such a client need not tell of a change unless it has been asked to.
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration)
      connection.onInitialized(() => this.registerForSettings());
    this.live.listen(connection);
  }

  get(uri: string): Snapshot | undefined {
    return this.snapshots.get(uri);
  }

  /** Makes another of a document's grammars the one that queries are about. */
  choose({ uri, settings }: Snapshot, grammarIndex: number): void {
    const document = this.live.get(uri);
    if (!document) return;
    this.renew(document, settings, undefined, grammarIndex);
    for (const listener of this.settingsListeners) listener();
  }

  /** A document was opened or edited, or its settings changed. */
  onChange(listener: (snapshot: Snapshot) => void): void {
    this.changeListeners.push(listener);
  }

  onClose(listener: (uri: string) => void): void {
    this.closeListeners.push(listener);
  }

  /** For what the client asks again only after an edit, unless it is told to. */
  onSettingsChange(listener: () => void): void {
    this.settingsListeners.push(listener);
  }

  /** Expires every snapshot, so that no work on one goes on or is published. */
  dispose(): void {
    for (const snapshot of this.snapshots.values()) snapshot.expire();
    this.snapshots.clear();
  }

  private registerForSettings(): void {
    this.connection.client
      .register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION })
      .catch(() => undefined); // The library has logged the refusal.
  }

  private renew(document: TextDocument, settings: Settings, baseline?: string, grammarIndex?: number): void {
    const previous = this.snapshots.get(document.uri);
    const snapshot = new Snapshot(document, settings, previous, baseline, grammarIndex);
    this.snapshots.set(document.uri, snapshot);
    previous?.expire();
    for (const listener of this.changeListeners) listener(snapshot);
  }

  /** Until the client gives a committed text, the baseline is the text as it was opened. */
  private askForBaseline(uri: string): void {
    this.connection.sendRequest<unknown>(BASELINE_REQUEST, { uri }).then(
      (text) => {
        const [document, snapshot] = [this.live.get(uri), this.snapshots.get(uri)];
        if (typeof text === 'string' && document && snapshot && text !== snapshot.source.options.baseline)
          this.renew(document, snapshot.settings, text);
      },
      () => undefined,
    );
  }

  private askForSettings(uri: string): void {
    if (!this.canAskForSettings) return;
    this.connection.workspace.getConfiguration({ scopeUri: uri, section: SETTINGS_SECTION }).then(
      (section: unknown) => this.applySettings(uri, section ? readSettings(section) : this.defaults),
      () => this.applySettings(uri, this.defaults),
    );
  }

  private applySettings(uri: string, settings: Settings): void {
    const document = this.live.get(uri);
    const current = this.snapshots.get(uri)?.settings;
    if (!document || !current || JSON.stringify(settings) === JSON.stringify(current)) return;
    this.renew(document, settings);
    for (const listener of this.settingsListeners) listener();
  }
}
