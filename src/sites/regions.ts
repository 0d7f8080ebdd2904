// The part of a file that an include names.
import { nextLineAt, type Span } from '../base/text.ts';

/** Lines count from 1, and the last is included. Undefined if the text ends before the first. */
export function linesOf(text: string, first: number, last = Number.POSITIVE_INFINITY): Span | undefined {
  let [start, end] = [0, 0];
  for (let line = 1; line <= Math.max(first, last); line++) {
    if (end >= text.length) return line > Math.max(first, 1) || first <= 1 ? { start, end } : undefined;
    if (line === first) start = end;
    end = nextLineAt(text, end);
  }
  return { start, end };
}

/** The patterns have the flag `g`, and the name as their first group. Without a closer, it runs to the end. */
export function markedRegion(text: string, name: string, opener: RegExp, closer: RegExp): Span | undefined {
  const start = [...text.matchAll(opener)].find((match) => match[1] === name)?.index;
  if (start === undefined) return undefined;
  const end = [...text.matchAll(closer)].find((match) => match[1] === name && match.index > start)?.index;
  return { start, end: end ?? text.length };
}
