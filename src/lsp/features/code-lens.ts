// On each heading that something links to, the number of those links.
import { setTimeout as pause } from 'node:timers/promises';
import {
  type CodeLens,
  CodeLensRefreshRequest,
  type Location,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowDocumentRequest,
  ShowMessageNotification,
  ShowMessageRequest,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { count, listSome } from '../../base/words.ts';
import { cursorOf, locationOf, openPageOf } from '../cursor.ts';
import type { Feature, Server } from '../feature.ts';
import { referencesByHeading, spotsOf } from '../reading/inbound.ts';

/** Its arguments are the heading's URI and position. A client with a list of its own for references may take it over. */
const SHOW_REFERENCES = 'litdoc.showReferences';
/** Counting goes through every link of the tree, so it waits until the typing stops. */
const QUIET_MS = 300;
const MOST_CHOICES = 20;

function locationsAt(server: Server, params: TextDocumentPositionParams): Map<string, Location> {
  const cursor = cursorOf(server, params);
  if (!cursor) return new Map();
  const { project, graph, source, offset } = cursor;
  const heading = source.page.headings.findIndex(({ start, end }) => start <= offset && offset <= end);
  return new Map(
    spotsOf(graph, referencesByHeading(graph, source).get(heading) ?? []).map((spot) => {
      const location = locationOf(project, spot);
      return [`${spot.path}:${location.range.start.line + 1}`, location];
    }),
  );
}

/** With only what the protocol has: the user picks a link and is taken there, or is at least told where they are. */
async function show({ connection, client }: Server, locations: Map<string, Location>): Promise<void> {
  const type: MessageType = MessageType.Info;
  const names = [...locations.keys()];
  if (!client.window?.showDocument?.support || names.length === 0) {
    const message = names.length > 0 ? `Linked from ${listSome(names, MOST_CHOICES)}.` : 'Nothing links there.';
    return connection.sendNotification(ShowMessageNotification.type, { type, message });
  }
  const actions = names.slice(0, MOST_CHOICES).map((title) => ({ title }));
  const message =
    names.length > MOST_CHOICES ? `The first ${MOST_CHOICES} links ("references" lists all)` : 'Linked from';
  const chosen =
    names.length > 1 ? await connection.sendRequest(ShowMessageRequest.type, { type, message, actions }) : actions[0];
  const location = chosen && locations.get(chosen.title);
  if (location)
    await connection.sendRequest(ShowDocumentRequest.type, {
      uri: location.uri,
      selection: location.range,
      takeFocus: true,
    });
}

export const codeLens: Feature = {
  name: 'codeLens',
  capabilities: () => ({
    codeLensProvider: { resolveProvider: false },
    executeCommandProvider: { commands: [SHOW_REFERENCES] },
  }),
  register(server) {
    const { connection, client } = server;
    let [changedAt, isShown] = [0, false];
    let refresh: NodeJS.Timeout | undefined;
    server.onChange(() => {
      changedAt = performance.now();
      clearTimeout(refresh);
      // An edit in one file changes the counts in others.
      if (isShown && client.workspace?.codeLens?.refreshSupport)
        refresh = setTimeout(
          () => connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {}),
          QUIET_MS,
        ).unref();
    });
    connection.onCodeLens(
      server.guard(null, async ({ textDocument }, token) => {
        isShown = true;
        for (
          let left = changedAt + QUIET_MS - performance.now();
          left > 0;
          left = changedAt + QUIET_MS - performance.now()
        ) {
          await pause(left);
          if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'cancelled');
        }
        const reading = openPageOf(server, textDocument);
        if (!reading) return null;
        const { graph, source, positions } = reading;
        if (source.page.headings.length === 0) return [];
        const byHeading = referencesByHeading(graph, source);
        return source.page.headings.flatMap(({ titleStart, titleEnd }, i): CodeLens[] => {
          const { length } = spotsOf(graph, byHeading.get(i) ?? []);
          if (length === 0) return [];
          const start = positions.positionAt(titleStart);
          const end = positions.positionAt(titleEnd);
          const command = {
            title: count(length, 'reference'),
            command: SHOW_REFERENCES,
            arguments: [textDocument.uri, start],
          };
          // A lens is on one line, and a title may be on two.
          return [{ range: { start, end: end.line === start.line ? end : start }, command }];
        });
      }),
    );
    connection.onExecuteCommand(
      server.guard(null, ({ command, arguments: given }) => {
        const [uri, position] = given ?? [];
        if (command !== SHOW_REFERENCES || typeof uri !== 'string' || typeof position?.line !== 'number')
          throw new ResponseError(LSPErrorCodes.RequestFailed, `The only command is ${SHOW_REFERENCES} URI POSITION.`);
        // The user may take long to choose, or never do so.
        show(server, locationsAt(server, { textDocument: { uri }, position })).catch(server.report);
        return null;
      }),
    );
  },
};
