// The language server's life, on standard input and output. It is a bundle of its own, so it is given only plain data.
import { Console } from 'node:console';
import { createConnection, ErrorCodes, ResponseError, StreamMessageWriter } from 'vscode-languageserver/node';
import { Messages } from './messages.ts';
import { ReadingAhead } from './reader.ts';
import { type ServerOptions, Session, shutDown } from './server.ts';

const notInitialized = (): ResponseError =>
  new ResponseError(ErrorCodes.ServerNotInitialized, 'the server is not initialized');

/** The library ends the process: on `exit`, and when the client's process is gone. */
export function serve(options: ServerOptions): void {
  // Whatever a library may print must not come between two messages.
  globalThis.console = new Console(process.stderr);
  const connection = createConnection(new ReadingAhead(process.stdin), new StreamMessageWriter(process.stdout));
  const messages = new Messages(connection);
  let session: Session | undefined;
  process.stdout.on('error', () => process.exit(session?.isOver ? 0 : 1));
  process.on('uncaughtException', (error) => messages.report(error));
  connection.onInitialize((params) => {
    if (session)
      return new ResponseError(ErrorCodes.InvalidRequest, 'the server is initialized already', { retry: false });
    session = new Session(connection, messages, params, options);
    return session.introduce();
  });
  connection.onShutdown(() => {
    if (!session) throw notInitialized();
    if (session.isOver) throw shutDown();
    session.end();
  });
  connection.onRequest((method) => {
    if (!session) return notInitialized();
    return session.isOver ? shutDown() : new ResponseError(ErrorCodes.MethodNotFound, `litdoc does not know ${method}`);
  });
  connection.listen();
}
