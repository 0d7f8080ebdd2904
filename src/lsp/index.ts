// The language server, on standard input and output. It is a bundle of its own, so it is given only plain data.
import { createConnection } from 'vscode-languageserver/node';
import { startSession } from './server.ts';

export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => startSession(connection, params));
  connection.listen();
}
