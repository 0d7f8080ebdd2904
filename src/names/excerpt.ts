// The first lines of a page or section, for a preview.
import { lineStartAt, nextLineAt } from '../base/text.ts';
import type { Pages } from '../pages/pages.ts';
import type { Target } from './catalog.ts';

/** Blank lines and front matter are left out. A file that is no page has no excerpt. */
export function excerptOf(pages: Pages, { path, fragment }: Target, most: number): string[] {
  const source = pages.formatOf(path) && pages.source(path);
  if (!source) return [];
  const { text, page } = source;
  const anchor = fragment === undefined ? undefined : pages.anchors(path).ids.get(fragment);
  const lines: string[] = [];
  let start = anchor === undefined ? (page.frontMatter?.length ?? 0) : lineStartAt(text, anchor);
  while (start < text.length && lines.length < most) {
    const end = nextLineAt(text, start);
    const line = text.slice(start, end).trimEnd();
    if (line) lines.push(line);
    start = end;
  }
  return lines;
}
