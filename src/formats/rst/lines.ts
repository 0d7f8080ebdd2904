// The lines of a document, or of one cell of a table, and the text that several of them make.

import { lastAtOrBefore } from '../../base/collections.ts';
import type { Doubt } from '../../base/doubts.ts';
import type { Span } from '../../base/text.ts';
import type { Link, Page } from '../page.ts';

export interface Line {
  /** Without blanks at its ends. */
  text: string;
  start: number;
  /** The column of `start`. */
  indent: number;
  /** In a table: where the room that its cell has on this line ends. */
  limit?: number;
}

export const endOf = ({ start, text }: Line): number => start + text.length;

export function lineOf(raw: string, start: number, limit?: number): Line {
  const lead = raw.length - raw.trimStart().length;
  let indent = 0;
  for (let i = 0; i < lead; i++) if (raw[i] !== '\ufeff') indent += raw[i] === '\t' ? 8 - (indent % 8) : 1;
  return { text: raw.trim(), start: start + lead, indent, limit };
}

export function linesOf(text: string): Line[] {
  let start = 0;
  return text.split('\n').map((raw) => {
    start += raw.length + 1;
    return lineOf(raw, start - raw.length - 1);
  });
}

/** What follows its first `length` characters and the blanks after them. */
export function after(line: Line, length: number): Line {
  const text = line.text.slice(length).trimStart();
  const skipped = line.text.length - text.length;
  return { text, start: line.start + skipped, indent: line.indent + skipped, limit: line.limit };
}

/** The index after the lines from `from` on that are indented past `indent`. */
export function blockEnd(lines: readonly Line[], from: number, indent: number, stopsAtBlank = false): number {
  let end = from;
  for (; end < lines.length; end++) {
    const line = lines[end] as Line;
    if (line.text ? line.indent <= indent : stopsAtBlank) break;
  }
  return end;
}

/** Lines that are read as one text. */
export class Passage {
  readonly text: string;
  private readonly starts: number[] = [];
  private readonly lines: Line[];

  constructor(lines: readonly Line[]) {
    this.lines = lines.filter(({ text }) => text);
    let start = 0;
    for (const { text } of this.lines) {
      this.starts.push(start);
      start += text.length + 1;
    }
    this.text = this.lines.map(({ text }) => text).join('\n');
  }

  private offset(at: number): number {
    const index = lastAtOrBefore(this.starts, at, (start) => start);
    return (this.lines[index]?.start ?? 0) + at - (this.starts[index] ?? 0);
  }

  /** Where a part of the text stands in the file. */
  span(start: number, end: number): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  /** The same, line by line. */
  spans(start: number, end: number): Span[] {
    let at = start;
    return this.text
      .slice(start, end)
      .split('\n')
      .map(({ length }) => {
        at += length + 1;
        return this.span(at - length - 1, at - 1);
      });
  }
}

/** What is gathered while a document is read. */
export interface Scan {
  page: Page;
  /** The names that lead out of the document, or to a footnote. */
  targets: Set<string>;
  anonymous: { references: Link[]; targets: number };
  /** The adornments of titles, in the order of their levels. */
  styles: string[];
  /** The directives that it has which may declare names. */
  calls: Set<string>;
  /** Set within a directive whose body may be anything. */
  unsure?: { why: Doubt; indent: number };
}
