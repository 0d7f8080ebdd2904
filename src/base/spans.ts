// Many questions about many spans, each answered by a binary search.
import { lastAtOrBefore } from './collections.ts';
import type { Span } from './text.ts';

const startOf = ({ start }: Span): number => start;

export function spansOf(text: string, pattern: RegExp): Span[] {
  return [...text.matchAll(pattern)].map(({ 0: all, index }) => ({ start: index, end: index + all.length }));
}

/** Those that no other contains, in the order of the text. */
export function outermost<One extends Span>(spans: readonly One[]): One[] {
  const kept: One[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start || b.end - a.end))
    if (span.end > (kept.at(-1)?.end ?? -1)) kept.push(span);
  return kept;
}

/** Finds one of the spans that contains a given one. */
export function coverOf<One extends Span>(spans: readonly One[]): (inner: Span) => One | undefined {
  const sorted = outermost(spans);
  return ({ start, end }) => {
    const span = sorted[lastAtOrBefore(sorted, start, startOf)];
    return span && end <= span.end ? span : undefined;
  };
}

/** Whether an offset is in one of the spans. */
export function withinAny(spans: readonly Span[]): (offset: number) => boolean {
  const cover = coverOf(spans);
  return (offset) => cover({ start: offset, end: offset + 1 }) !== undefined;
}

/** Finds all of the spans that a given one contains. */
export function contentsOf<One extends Span>(spans: readonly One[]): (outer: Span) => One[] {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  return ({ start, end }) =>
    sorted
      .slice(lastAtOrBefore(sorted, start - 1, startOf) + 1, lastAtOrBefore(sorted, end, startOf) + 1)
      .filter((span) => span.end <= end);
}
