import { library } from './libraries.ts';

/** The hunks between two texts, a line each, with their `@@` headers. */
export function diffLines(before: string, after: string, context: number): string[] {
  const lineFeeds = (text: string): string => text.replace(/\r(?!\n)/g, '\n');
  const { hunks } = library('diff').structuredPatch('', '', lineFeeds(before), lineFeeds(after), '', '', { context });
  const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
  return hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
}
