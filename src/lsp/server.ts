// One session with a client: its buffers, folders and settings, and the features that read them.
import {
  type CancellationToken,
  type Connection,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { errorMessage, LitdocError } from '../base/errors.ts';
import { packageVersion } from '../base/package.ts';
import { OpenDocument } from './documents.ts';
import type { Feature, Server } from './feature.ts';
import { FEATURES } from './features/table.ts';
import { chooseEncoding } from './positions.ts';
import { Projects } from './projects.ts';
import { mergeCapabilities, switchesIn } from './settings.ts';
import { fileOfUri } from './uris.ts';

export function startSession(connection: Connection, params: InitializeParams): InitializeResult {
  const client = params.capabilities;
  const encoding = chooseEncoding(client);
  const projects = new Projects(encoding);
  const documents = new Map<string, OpenDocument>();
  const listeners: (() => void)[] = [];
  let switches = switchesIn(params.initializationOptions) ?? {};
  let lastMessage = '';
  const isOn = ({ name }: Feature): boolean => switches[name] !== false;
  const report = (error: unknown): void => {
    const message = [errorMessage(error), ...(error instanceof LitdocError && error.hint ? [error.hint] : [])].join(
      '\n',
    );
    if (message !== lastMessage)
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
    lastMessage = message;
  };
  const changed = (): void => {
    for (const listener of listeners) listener();
  };
  const show = (uri: string): void => {
    const file = projects.fileAt(uri);
    file?.project.show(file.path, documents.get(uri));
    changed();
  };
  connection.onDidOpenTextDocument(({ textDocument }) => {
    documents.set(textDocument.uri, new OpenDocument(textDocument, encoding));
    show(textDocument.uri);
  });
  connection.onDidChangeTextDocument((change) => {
    documents.get(change.textDocument.uri)?.update(change);
    show(change.textDocument.uri);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    documents.delete(textDocument.uri);
    show(textDocument.uri);
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    switches = switchesIn(settings) ?? switches;
    changed();
  });
  for (const feature of FEATURES) {
    const server: Server = {
      connection,
      client,
      report,
      fileAt: (uri) => projects.fileAt(uri),
      projects() {
        for (const { uri } of params.workspaceFolders ?? []) projects.around(fileOfUri(uri) ?? '.');
        return projects.all();
      },
      openUris: () => [...documents.keys()],
      isOn: () => isOn(feature),
      onChange: (listener) => void listeners.push(listener),
      guard: (nothing, handle) => async (request, token: CancellationToken) => {
        if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'cancelled');
        try {
          return isOn(feature) ? await handle(request, token) : nothing;
        } catch (error) {
          if (error instanceof ResponseError) throw error;
          report(error);
          return nothing;
        }
      },
    };
    feature.register(server);
  }
  return {
    serverInfo: { name: 'litdoc', version: packageVersion() },
    capabilities: mergeCapabilities([
      { positionEncoding: encoding, textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental } },
      ...FEATURES.filter(isOn).map((feature) => feature.capabilities(client)),
    ]),
  };
}
