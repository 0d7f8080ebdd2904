// What pages and anchors are called.

import { nameOf, stemOf } from '../base/paths.ts';
import { decodeEntities } from '../formats/entities.ts';
import { frontMatterText } from '../formats/front-matter.ts';
import { headingAbove } from './anchors.ts';
import type { Pages, Source } from './pages.ts';

/** Loads every page, through the cache. */
export function allPages(pages: Pages): string[] {
  pages.loadMany(pages.pages());
  return pages.pages();
}

export function isDocument(pages: Pages, path: string): boolean {
  return (pages.formatOf(path)?.family ?? 'source') !== 'source';
}

/** Front matter's title, or the first heading, or the file's name. */
export function titleOf(pages: Pages, path: string): string {
  if (!isDocument(pages, path)) return nameOf(path);
  const { frontMatter, headings } = pages.page(path);
  return frontMatterText(frontMatter, 'title') || headings[0]?.title.trim() || stemOf(path);
}

/** The ID of the heading above an offset. */
export function sectionAt(pages: Pages, path: string, offset: number): string | undefined {
  return pages.anchors(path).headingIds[headingAbove(pages.page(path), offset)] || undefined;
}

/** The heading's index, or -1. An explicit anchor names the heading that it stands in or just before. */
export function headingNamed(pages: Pages, { path, page, text }: Source, id: string): number {
  const { ids, headingIds } = pages.anchors(path);
  const at = ids.get(id);
  if (at === undefined || headingIds.includes(id)) return headingIds.indexOf(id);
  // Kramdown's `{: #id}` stands on the line after.
  const above = page.headings.findIndex(({ end }) => end <= at && at - end <= 2);
  if (above >= 0 && text[at] === '{') return above;
  const index = page.headings.findIndex((heading) => at < heading.end);
  const between = text.slice(at, Math.max(at, page.headings[index]?.start ?? at));
  return between.replace(/<[^<>]*>|^\.\. _.*/gm, '').trim() === '' ? index : -1;
}

const CAPTION_REACH = 1000;

/** A figure's or table's caption, an image's description, or the words that follow the anchor on its line. */
function captionAt(text: string, at: number): string | undefined {
  const ahead = text.slice(at, at + CAPTION_REACH);
  const inElement = /^<(?:figure|table)\b[\s\S]*?<(?:fig)?caption\b[^<>]*>([\s\S]*?)<\/(?:fig)?caption>/i.exec(
    ahead,
  )?.[1];
  const described = /^<img\b[^<>]*\balt="([^"]+)"|^(?:<[^<>]*>|\s)*!\[([^\]]+)\]/.exec(ahead)?.slice(1).find(Boolean);
  const line = /^(?:<[^<>]*>|\s)*([^\r\n]{1,200})(?:[\r\n]|$)/.exec(ahead)?.[1];
  const plain = (inElement ?? described ?? line)?.replace(/<[^<>]*>|\]\([^()]*\)|[[\]*]/g, '');
  return (
    decodeEntities(plain ?? '')
      .replace(/\s+/g, ' ')
      .trim() || undefined
  );
}

export function titleAt(pages: Pages, path: string, id: string | undefined): string {
  const source = id === undefined ? undefined : pages.source(path);
  if (!source || id === undefined) return titleOf(pages, path);
  const { headings, anchors, terms } = source.page;
  const anchor = anchors.find((one) => one.id === id);
  const title =
    headings[headingNamed(pages, source, id)]?.title ?? terms.find((term) => term.id === id)?.name ?? anchor?.title;
  const caption =
    anchor && pages.formatOf(path)?.family !== 'asciidoc' ? captionAt(source.text, anchor.start) : undefined;
  return title?.trim() || caption || titleOf(pages, path);
}
