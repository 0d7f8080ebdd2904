// Offsets into a text, and the protocol's positions in the units that the client chose.
import type { ClientCapabilities, Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../base/text.ts';

/** How many units a character takes. */
const WIDTHS = {
  'utf-8': (point: number): number => (point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4),
  'utf-16': (point: number): number => (point < 0x10000 ? 1 : 2),
  'utf-32': (): number => 1,
};

export type PositionEncoding = keyof typeof WIDTHS;

/** The client lists them by preference, and must know UTF-16. */
export function chooseEncoding(client: ClientCapabilities): PositionEncoding {
  const offered = client.general?.positionEncodings ?? [];
  return offered.find((name): name is PositionEncoding => Object.hasOwn(WIDTHS, name)) ?? 'utf-16';
}

/** Offsets are the graph's: they count from after a byte-order mark, even if the client's buffer has one. */
export class Positions {
  /** Without that mark. */
  readonly text: string;
  private readonly lines: TextDocument;
  private readonly mark: number;

  constructor(
    private readonly whole: string,
    private readonly encoding: PositionEncoding,
  ) {
    this.mark = whole.startsWith('\uFEFF') ? 1 : 0;
    this.text = whole.slice(this.mark);
    this.lines = TextDocument.create('', '', 0, whole);
  }

  positionAt(offset: number): Position {
    const { line, character } = this.lines.positionAt(offset + this.mark);
    if (this.encoding === 'utf-16') return { line, character };
    const start = this.lines.offsetAt({ line, character: 0 });
    let units = 0;
    for (const sign of this.whole.slice(start, start + character))
      units += WIDTHS[this.encoding](sign.codePointAt(0) as number);
    return { line, character: units };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** A position past the end of its line, or of the text, means that end. */
  offsetAt(position: Position): number {
    return Math.max(0, this.offsetInWhole(position) - this.mark);
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  /** The client's text after one of its edits. */
  replaced(range: Range, text: string): string {
    const [one, other] = [this.offsetInWhole(range.start), this.offsetInWhole(range.end)];
    return this.whole.slice(0, Math.min(one, other)) + text + this.whole.slice(Math.max(one, other));
  }

  private offsetInWhole({ line, character }: Position): number {
    if (this.encoding === 'utf-16') return this.lines.offsetAt({ line, character });
    const end = this.lines.offsetAt({ line, character: this.whole.length });
    let at = this.lines.offsetAt({ line, character: 0 });
    for (let left = character; at < end; ) {
      const point = this.whole.codePointAt(at) as number;
      left -= WIDTHS[this.encoding](point);
      if (left < 0) break;
      at += WIDTHS['utf-16'](point);
    }
    return at;
  }
}
