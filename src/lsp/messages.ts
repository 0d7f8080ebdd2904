// What the server tells the user, besides answers.
import { type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver';
import { errorMessage, LitdocError } from '../base/errors.ts';

export class Messages {
  private recent = new Set<string>();
  private earlier = new Set<string>();

  constructor(private readonly connection: Connection) {}

  tell(message: string, type: MessageType = MessageType.Info): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: `litdoc: ${message}` });
  }

  /** A fault that lasts is shown once. */
  report(error: unknown): void {
    const hint = error instanceof LitdocError && error.hint ? `\n${error.hint}` : '';
    const message = errorMessage(error) + hint;
    if (!this.recent.has(message) && !this.earlier.has(message)) {
      this.tell(message, MessageType.Error);
      if (error instanceof Error && !(error instanceof LitdocError)) this.connection.console.error(`${error.stack}`);
    }
    this.recent.add(message);
  }

  /** A fault that was not met during a whole round is over, and is news if it comes back. */
  nextRound(): void {
    this.earlier = this.recent;
    this.recent = new Set();
  }
}
