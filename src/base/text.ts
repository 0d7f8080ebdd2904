import { lastAtOrBefore } from './collections.ts';

/** Offsets into a decoded text; `end` is past the last character. */
export interface Span {
  start: number;
  end: number;
}

export interface TextEdit extends Span {
  text: string;
}

export interface Position {
  line: number;
  column: number;
}

export const LINE_END = /\r\n|\r|\n/;
const REST_OF_LINE = /[^\r\n]*/y;

/** Edits may come in any order. One that overlaps an earlier one is a fault in its planner. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) throw new Error(`overlapping edits at offset ${edit.start}`);
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The parts of `whole` that no cut covers. */
export function subtractSpans(whole: Span, cuts: readonly Span[]): Span[] {
  const rest: Span[] = [];
  let start = whole.start;
  for (const cut of cuts.toSorted((a, b) => a.start - b.start)) {
    if (cut.start >= whole.end) break;
    if (cut.start > start) rest.push({ start, end: cut.start });
    start = Math.max(start, cut.end);
  }
  return start < whole.end ? [...rest, { start, end: whole.end }] : rest;
}

/** The line end that a text uses first, for lines that are added to it. */
export function lineEndOf(text: string): string {
  return LINE_END.exec(text)?.[0] ?? '\n';
}

/** Turns every line end into `\n` and keeps every offset, so that scanners know one kind only. */
export function withPlainLineEnds(text: string): string {
  return text.includes('\r') ? text.replaceAll('\r\n', ' \n').replaceAll('\r', '\n') : text;
}

/** For a pattern with the flag `y`, the match at that offset; with `g`, the first from there on. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** Where the line at `offset` ends, before its line end. */
export function lineEndAt(text: string, offset: number): number {
  REST_OF_LINE.lastIndex = offset;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : offset;
}

export function nextLineAt(text: string, offset: number): number {
  const end = lineEndAt(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** A slice keeps its whole file in memory; this copy does not. Joining makes it one flat string. */
export function detach(slice: string): string {
  return slice.length < 13 ? slice : [slice[0], slice.slice(1)].join('');
}

/** Lines and columns start at 1. Columns count UTF-16 units, as editors and SARIF do. */
export class LineIndex {
  readonly #text: string;
  readonly #plain: string;
  /** Of the lines that have been looked for so far. */
  readonly #starts: number[] = [0];
  #isComplete = false;

  constructor(text: string) {
    this.#text = text;
    this.#plain = withPlainLineEnds(text);
  }

  /** Finds line starts until one is past the offset and the line. */
  #reach(offset: number, line: number): number[] {
    const [starts, plain] = [this.#starts, this.#plain];
    for (let at = starts.at(-1) as number; !this.#isComplete && (at <= offset || starts.length <= line); ) {
      at = plain.indexOf('\n', at) + 1;
      if (at > 0) starts.push(at);
      else this.#isComplete = true;
    }
    return starts;
  }

  get count(): number {
    return this.#reach(this.#text.length, 0).length;
  }

  position(offset: number): Position {
    const starts = this.#reach(offset, 0);
    const index = lastAtOrBefore(starts, offset, (start) => start);
    return { line: index + 1, column: offset - (starts[index] as number) + 1 };
  }

  offset({ line, column }: Position): number {
    return (this.#reach(0, line)[line - 1] ?? this.#text.length) + column - 1;
  }

  line(line: number): string {
    const starts = this.#reach(0, line);
    const start = starts[line - 1] ?? this.#text.length;
    let end = starts[line] ?? this.#text.length;
    while (end > start && (this.#text[end - 1] === '\n' || this.#text[end - 1] === '\r')) end--;
    return this.#text.slice(start, end);
  }
}

export function quoteForPattern(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}

/** Spaces in place of all but the line ends, so that offsets still hold. */
export function blank(text: string): string {
  return text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));
}

/** One UTF-16 unit as a JSON string may spell it. */
export function jsonEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
