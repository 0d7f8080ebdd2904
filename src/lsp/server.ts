// One session with a client: its buffers, folders and settings, and the features that read them.
import {
  type CancellationToken,
  type Connection,
  DidChangeConfigurationNotification,
  ErrorCodes,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { packageVersion } from '../base/package.ts';
import { OpenDocument } from './documents.ts';
import type { Feature, Server } from './feature.ts';
import { FEATURES } from './features/table.ts';
import type { Messages } from './messages.ts';
import { paced } from './pacer.ts';
import { chooseEncoding, type PositionEncoding } from './positions.ts';
import { Projects } from './projects.ts';
import { mergeCapabilities, switchesIn } from './settings.ts';
import { uriOfFile } from './uris.ts';

export interface ServerOptions {
  /** The full path of a config file to use instead of each tree's own. */
  config?: string;
  cache?: boolean;
}

export const shutDown = (): ResponseError => new ResponseError(ErrorCodes.InvalidRequest, 'the server has shut down');

function stopIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'cancelled');
}

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  return rootUri ? [rootUri] : rootPath ? [uriOfFile(rootPath)] : [];
}

export class Session {
  isOver = false;
  private readonly client: InitializeParams['capabilities'];
  private readonly encoding: PositionEncoding;
  private readonly documents = new Map<string, OpenDocument>();
  private readonly projects: Projects;
  private readonly listeners: (() => void)[] = [];
  private readonly changes = paced(() => this.tellListeners());
  private switches: Record<string, unknown>;

  constructor(
    private readonly connection: Connection,
    private readonly messages: Messages,
    params: InitializeParams,
    options: ServerOptions,
  ) {
    this.client = params.capabilities ?? {};
    this.encoding = chooseEncoding(this.client);
    this.switches = switchesIn(params.initializationOptions) ?? {};
    this.projects = new Projects(this.documents, {
      ...options,
      encoding: this.encoding,
      report: (error) => messages.report(error),
      onDiskChange: this.changing(() => this.projects.arrange()),
      onPartial: (root) =>
        messages.tell(`${root} is too much to read whole, so only the folders near the open files are read.`),
    });
    this.projects.changeFolders(foldersOf(params));
    this.followBuffers();
    this.followWorkspace();
    for (const feature of FEATURES) feature.register(this.serverFor(feature));
  }

  introduce(): InitializeResult {
    const own: ServerCapabilities = {
      positionEncoding: this.encoding,
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    const features = FEATURES.filter((feature) => this.isOn(feature));
    return {
      serverInfo: { name: 'litdoc', version: packageVersion() },
      capabilities: mergeCapabilities([own, ...features.map((feature) => feature.capabilities(this.client))]),
    };
  }

  end(): void {
    this.isOver = true;
    this.changes.cancel();
    this.projects.close();
  }

  private isOn({ name }: Feature): boolean {
    return this.switches[name] !== false;
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.messages.report(error);
    }
  }

  private tellListeners(): void {
    this.messages.nextRound();
    for (const listener of this.listeners) this.attempt(listener);
  }

  /** Makes the handler of something that the features should hear of. */
  private changing<Args extends unknown[]>(handle: (...args: Args) => void): (...args: Args) => void {
    return (...args) => {
      if (this.isOver) return;
      this.attempt(() => handle(...args));
      this.changes.request();
    };
  }

  private followBuffers(): void {
    const { connection, documents, projects } = this;
    connection.onDidOpenTextDocument(
      this.changing(({ textDocument }) => {
        documents.set(textDocument.uri, new OpenDocument(textDocument, this.encoding));
        projects.arrange();
      }),
    );
    connection.onDidChangeTextDocument(
      this.changing((change) => {
        const document = documents.get(change.textDocument.uri);
        document?.update(change);
        if (document) projects.update(document);
      }),
    );
    connection.onDidCloseTextDocument(
      this.changing(({ textDocument }) => {
        documents.delete(textDocument.uri);
        projects.arrange();
      }),
    );
    // Where the disk can only be polled, these are quicker.
    connection.onDidSaveTextDocument(this.changing(({ textDocument }) => projects.notice(textDocument.uri)));
    connection.onDidChangeWatchedFiles(
      this.changing(({ changes }) => {
        for (const { uri } of changes) projects.notice(uri);
      }),
    );
  }

  private followWorkspace(): void {
    const { connection, client } = this;
    const take = this.changing((settings: unknown) => {
      this.switches = switchesIn(settings) ?? this.switches;
    });
    // A client that can be asked for settings may only say that they have changed.
    const ask = (): void => {
      if (client.workspace?.configuration) connection.workspace.getConfiguration('litdoc').then(take, () => {});
    };
    connection.onDidChangeConfiguration((params) => (switchesIn(params?.settings) ? take(params.settings) : ask()));
    connection.onInitialized(() => {
      if (client.workspace?.didChangeConfiguration?.dynamicRegistration)
        connection.client.register(DidChangeConfigurationNotification.type, { section: 'litdoc' }).catch(() => {});
      ask();
      // The library takes this notification for itself during `initialize`.
      connection.onNotification(
        'workspace/didChangeWorkspaceFolders',
        this.changing(({ event }: { event: Record<'added' | 'removed', { uri: string }[]> }) =>
          this.projects.changeFolders(
            event.added.map(({ uri }) => uri),
            event.removed.map(({ uri }) => uri),
          ),
        ),
      );
    });
  }

  private serverFor(feature: Feature): Server {
    return {
      connection: this.connection,
      client: this.client,
      report: (error) => this.messages.report(error),
      fileAt: (uri) => this.projects.fileAt(uri),
      projects: () => this.projects.all(),
      openUris: () => [...this.documents.keys()],
      isOn: () => this.isOn(feature),
      onChange: (listener) => void this.listeners.push(listener),
      guard: (nothing, handle) => async (params, token) => {
        if (this.isOver) throw shutDown();
        stopIfCancelled(token);
        try {
          const result = this.isOn(feature) ? await handle(params, token) : nothing;
          stopIfCancelled(token);
          return result;
        } catch (error) {
          if (error instanceof ResponseError) throw error;
          this.messages.report(error);
          return nothing;
        }
      },
    };
  }
}
