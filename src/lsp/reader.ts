// Reads all the messages that have arrived before any is handled. The library reads and handles them in turns, and so
// would answer a request before it saw the cancellation right behind it.
import { type DataCallback, type Disposable, type Message, StreamMessageReader } from 'vscode-languageserver/node';

/** The library takes a turn of the event loop for each message. */
const QUIET_TURNS = 2;
/** For the answers to what came just before the end. */
const PARTING_MS = 100;
const EXIT = { jsonrpc: '2.0', method: 'exit' };

export class ReadingAhead extends StreamMessageReader {
  constructor(private readonly input: NodeJS.ReadableStream) {
    super(input);
  }

  /** The end of the input counts as `exit`. */
  override listen(callback: DataCallback): Disposable {
    const waiting: Message[] = [];
    let turnsLeft = 0;
    const turn = (): void => {
      if (--turnsLeft > 0) setImmediate(turn);
      else for (const message of waiting.splice(0)) this.deliver(callback, message);
    };
    const take = (message: Message): void => {
      if (waiting.push(message) === 1) setImmediate(turn);
      turnsLeft = QUIET_TURNS + 1;
    };
    for (const event of ['end', 'error']) this.input.once(event, () => setTimeout(() => take(EXIT), PARTING_MS));
    return super.listen(take);
  }

  /** Does nothing, so that the connection stays open for the last answers. */
  protected override fireClose(): void {}

  private deliver(callback: DataCallback, message: Message): void {
    try {
      callback(message);
    } catch (error) {
      this.fireError(error);
    }
  }
}
