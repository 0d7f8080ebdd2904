// What the user is told about a plan.
import { LSPErrorCodes, MessageType, ResponseError, ShowMessageNotification } from 'vscode-languageserver';
import { LitdocError } from '../../base/errors.ts';
import type { Server } from '../feature.ts';

export function explain({ message, hint }: LitdocError): string {
  return hint ? `${message}. ${hint}` : message;
}

export function show({ connection }: Server, type: MessageType, lines: readonly string[]): void {
  if (lines.length > 0)
    void connection.sendNotification(ShowMessageNotification.type, { type, message: lines.join('\n') });
}

export function showNotes(server: Server, notes: readonly string[]): void {
  show(server, MessageType.Warning, notes);
}

/** For a request that the user made by hand: clients show why it failed, and apply nothing. */
export function failingOnRefusal<Result>(answer: () => Result): Result {
  try {
    return answer();
  } catch (error) {
    throw error instanceof LitdocError ? new ResponseError(LSPErrorCodes.RequestFailed, explain(error)) : error;
  }
}
