// What pages and anchors are called.

import { lastAtOrBefore } from '../base/collections.ts';
import { nameOf, stemOf } from '../base/paths.ts';
import { decodeEntities } from '../formats/entities.ts';
import { frontMatterText } from '../formats/front-matter.ts';
import { headingAbove } from './anchors.ts';
import type { Pages, Source } from './pages.ts';

/** Loads every page. */
export function allPages(pages: Pages): string[] {
  pages.load(pages.pages());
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

type Kind = 'headings' | 'anchors' | 'terms';

function indexesById(pages: Pages, path: string, kind: Kind): Map<string | undefined, number> {
  const ids = kind === 'headings' ? pages.anchors(path).headingIds : pages.source(path)?.page[kind].map(({ id }) => id);
  return new Map(ids?.map((id, i) => [id, i] as const).reverse());
}

/** Where an ID is first found among the page's things of one kind, or -1. */
function indexOfId(pages: Pages, path: string, kind: Kind, id: string): number {
  return pages.memo(indexesById, path, kind).get(id) ?? -1;
}

/** The heading's index, or -1. An explicit anchor names the heading that it stands in or just before. */
export function headingNamed(pages: Pages, { path, page, text }: Source, id: string): number {
  const at = pages.anchors(path).ids.get(id);
  const own = indexOfId(pages, path, 'headings', id);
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
  const anchor = anchors[indexOfId(pages, path, 'anchors', id)];
  const title =
    headings[headingNamed(pages, source, id)]?.title ??
    terms[indexOfId(pages, path, 'terms', id)]?.name ??
    anchor?.title;
  const caption =
    anchor && pages.formatOf(path)?.family !== 'asciidoc' ? captionAt(source.text, anchor.start) : undefined;
  return title?.trim() || caption || titleOf(pages, path);
}
