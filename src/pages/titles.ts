// What pages and anchors are called.

import { lastAtOrBefore } from '../base/collections.ts';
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

/** Where each ID is first found among the page's things of one kind. */
function indexOfId(pages: Pages, path: string, kind: string, ids: () => (string | undefined)[], id: string): number {
  return (
    pages
      .tableFor(
        path,
        `${kind} by ID`,
        () =>
          new Map(
            ids()
              .map((one, i) => [one, i] as const)
              .reverse(),
          ),
      )
      .get(id) ?? -1
  );
}

/** The heading's index, or -1. An explicit anchor names the heading that it stands in or just before. */
export function headingNamed(pages: Pages, { path, page, text }: Source, id: string): number {
  const { ids, headingIds } = pages.anchors(path);
  const at = ids.get(id);
  const own = indexOfId(pages, path, 'headings', () => headingIds, id);
  if (at === undefined || own >= 0) return own;
  const above = lastAtOrBefore(page.headings, at, ({ end }) => end);
  // Kramdown's `{: #id}` stands on the line after.
  if (above >= 0 && at - (page.headings[above]?.end ?? 0) <= 2 && text[at] === '{') return above;
  const index = above + 1 < page.headings.length ? above + 1 : -1;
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
  const withId = <One extends { id?: string }>(kind: string, all: One[]): One | undefined =>
    all[indexOfId(pages, path, kind, () => all.map((one) => one.id), id)];
  const anchor = withId('anchors', anchors);
  const title = headings[headingNamed(pages, source, id)]?.title ?? withId('terms', terms)?.name ?? anchor?.title;
  const caption =
    anchor && pages.formatOf(path)?.family !== 'asciidoc' ? captionAt(source.text, anchor.start) : undefined;
  return title?.trim() || caption || titleOf(pages, path);
}
