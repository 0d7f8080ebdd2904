import { lastAtOrBefore } from '../base/collections.ts';
import type { Heading, Page } from '../formats/page.ts';
import type { IdRules } from './slugs.ts';

export interface PageAnchors {
  /** Every ID, with the offset at which it stands. */
  ids: Map<string, number>;
  /** The ID of each heading, in the order of the page's headings; '' where it has none. */
  headingIds: string[];
}

export function anchorsOf(page: Pick<Page, 'headings' | 'anchors'>, rules: IdRules): PageAnchors {
  const ids = new Map<string, number>();
  const repeats = new Map<string, number>();
  const unshown = new Set<string>();
  const headingIds = page.headings.map((heading, index) => {
    const hasId = rules.hasId?.(heading, index) !== false;
    if (!hasId && (!rules.countsAllHeadings || heading.id !== undefined)) return '';
    if (heading.id !== undefined) {
      const id = heading.id.normalize();
      if (!ids.has(id)) ids.set(id, heading.start);
      return id;
    }
    const slug = rules.slug(heading.idSource ?? heading.title);
    let id = slug;
    while (ids.has(id) || unshown.has(id)) {
      const n = (repeats.get(slug) ?? 0) + 1;
      repeats.set(slug, n);
      id = rules.repeat(slug, n);
    }
    if (hasId) ids.set(id, heading.start);
    else unshown.add(id);
    return hasId ? id : '';
  });
  for (const { id, start } of page.anchors) if (!ids.has(id)) ids.set(id.normalize(), start);
  return { ids, headingIds };
}

/** Where the section that a heading opens ends, its subsections included. */
export function sectionEnd(page: Page, index: number, textLength: number): number {
  const level = (page.headings[index] as Heading).level;
  for (let next = index + 1; next < page.headings.length; next++) {
    const heading = page.headings[next] as Heading;
    if (heading.level <= level) return heading.start;
  }
  return textLength;
}

/** The index of the heading at or before an offset, or -1. */
export function headingAbove(page: Page, offset: number): number {
  return lastAtOrBefore(page.headings, offset, ({ start }) => start);
}
