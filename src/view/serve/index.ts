// The live view, on the loopback address.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { errorCode, LitdocError } from '../../base/errors.ts';
import type { WorkspaceOptions } from '../../graph/workspace.ts';
import { noSuchPath } from '../../lint/lint.ts';
import { follow } from '../../live/follow.ts';
import { adviceOn } from '../advice.ts';
import { linesOf } from '../notice.ts';
import { serverAddresses, wantedBy } from './addresses.ts';
import { answer } from './answer.ts';
import { refusalOf } from './refusal.ts';
import { headersFor, send } from './reply.ts';
import { Shelf } from './shelf.ts';

export interface ServeOptions extends Pick<WorkspaceOptions, 'cwd' | 'config' | 'cache'> {
  /** As the user typed it: the file or folder to open at. */
  path?: string;
  port?: number;
  /** Told of what went wrong, while the server goes on. */
  report(lines: string[]): void;
}

export interface Serving {
  url: string;
  close(): void;
}

const HOST = '127.0.0.1';
const DEFAULT_PORT = 4747;
const NEXT_PORTS = 20;

async function listen(server: Server, port: number | undefined): Promise<number> {
  const ports = port === undefined ? [...Array.from({ length: NEXT_PORTS }, (_, i) => DEFAULT_PORT + i), 0] : [port];
  let why = 'is in use';
  for (const one of ports) {
    try {
      await once(server.listen(one, HOST), 'listening');
      return (server.address() as AddressInfo).port;
    } catch (error) {
      if (errorCode(error) === 'EACCES') why = 'is not open to this user';
      else if (errorCode(error) !== 'EADDRINUSE') throw error;
    }
  }
  throw new LitdocError(
    `port ${port ?? DEFAULT_PORT} ${why}`,
    'Name another with --port, or --port 0 for any free one.',
  );
}

function startingPath({ tree }: Shelf, argument: string | undefined): string {
  if (argument === undefined) return '';
  const path = tree.workspace.treePath(argument);
  try {
    if (tree.graph().tree.locate(path)) return path;
  } catch {
    // The config is bad, which is said later.
    return path;
  }
  throw noSuchPath(tree.workspace, tree.graph(), argument);
}

export async function serve({ path, port, report, ...options }: ServeOptions): Promise<Serving> {
  const shelf = new Shelf(options);
  const start = startingPath(shelf, path);
  const listeners = new Set<ServerResponse>();
  const said = new Set<string>();

  function reportOnce(lines: string[]): void {
    if (!said.has(lines.join())) report(lines);
    said.add(lines.join());
  }

  /** Only files that were read are followed, and a bad config is best told at once. */
  function readAhead(isFirst = false): void {
    try {
      shelf.tree.lint();
      for (const advice of isFirst ? adviceOn(shelf.tree.graph()) : []) report([advice]);
    } catch (error) {
      reportOnce(linesOf(error));
    }
  }

  function handle(request: IncomingMessage, response: ServerResponse): void {
    const refusal = refusalOf(request);
    const wanted = wantedBy(request.url ?? '');
    if (refusal || wanted.kind !== 'events') {
      send(request, response, refusal ?? answer(shelf, wanted, reportOnce));
      return;
    }
    response.writeHead(200, headersFor('text/event-stream')).write('retry: 1000\n\n');
    if (request.method === 'HEAD') response.end();
    else listeners.add(response.on('close', () => listeners.delete(response)));
  }

  // A save that came just before the request is heard first.
  const server = createServer((request, response) => setImmediate(handle, request, response));
  const url = `http://${HOST}:${await listen(server, port)}${serverAddresses().page(start)}`;
  const unfollow = follow(shelf.tree, () => {
    said.clear();
    for (const listener of listeners) listener.write(`event: change\ndata: ${shelf.tree.revision}\n\n`);
    setImmediate(readAhead);
  });
  setImmediate(readAhead, true);
  return {
    url,
    close() {
      unfollow();
      server.close().closeAllConnections();
    },
  };
}
