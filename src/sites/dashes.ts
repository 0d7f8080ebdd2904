// Generators that turn `--` into a dash, or read `:name` as a directive, do so before they make a heading's ID.
import type { Outline } from '../base/outline.ts';
import type { Page } from '../formats/page.ts';

const HYPHENS = /-{2,}/g;
/** Code, an escape, and what is not shown: a destination or a tag. */
const NOT_PROSE = /(`+)(.{1,500}?)\1|\\(\W)|\]\([^()]{0,500}\)|<\/?[a-z][^<>]{0,500}>/gi;

/** For each match in a title as it is written: whether it is plain prose. */
function proseMatches(written: string, pattern: RegExp): boolean[] {
  const literal = new Set<number>();
  let removed = 0;
  const shown = written.replace(NOT_PROSE, (whole, _, code, escaped, at: number) => {
    const kept: string = code ?? escaped ?? '';
    for (let i = 0; i < kept.length; i++) literal.add(at - removed + i);
    removed += whole.length - kept.length;
    return kept;
  });
  return [...shown.matchAll(pattern)].map(({ index }) => !literal.has(index) && !literal.has(index + 1));
}

/** Has IDs made from titles in which `pattern` is replaced, though not in code or after a backslash. */
export function replaceForIds(
  { headings }: Pick<Page, 'headings'>,
  text: Outline,
  pattern: RegExp,
  replace: (match: string) => string,
): void {
  for (const heading of headings) {
    const source = heading.idSource ?? heading.title;
    if (source.search(pattern) < 0) continue;
    const isProse = proseMatches(text.slice(heading.titleStart, heading.titleEnd), pattern);
    let next = 0;
    heading.idSource = source.replace(pattern, (match) => (isProse[next++] ? replace(match) : match));
  }
}

export function markDashes(
  page: Pick<Page, 'headings'>,
  text: Outline,
  asDashes = (hyphens: string): string => hyphens.replace(/---?/g, '–'),
): void {
  replaceForIds(page, text, HYPHENS, asDashes);
}
