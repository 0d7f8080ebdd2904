// The names by which things are found, and a quick way to the few pages that have one.

import { folderOf, isIndexPage, nameOf, stemOf } from '../base/paths.ts';
import { pageIndex } from '../pages/page-index.ts';
import type { Pages } from '../pages/pages.ts';
import { titleOf } from '../pages/titles.ts';
import { type Entity, entitiesIn } from './entities.ts';

/** What a name may belong to, best first. */
export const ID_RANKS = ['id', 'anchor', 'term', 'page', 'heading', 'tag'] as const;
export type Rank = (typeof ID_RANKS)[number];

/** Separators go, but for NUL. */
function fold(text: string): string {
  // Compiling the full pattern takes longer than most runs spend on IDs.
  if (!/[^\0-\x7f]/.test(text)) return text.toLowerCase().replace(/[^a-z\d+#\0]+/g, '');
  return text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}+#\0]+/gu, '');
}

/** Without case and separators; `C++` and `C#` stay apart from `C`. */
export function idKey(name: string): string {
  return fold(name).replaceAll('\0', '');
}

/** A README or index page goes by the name of its folder. */
export function pageName(path: string): string {
  return isIndexPage(path) && folderOf(path) ? nameOf(folderOf(path)) : stemOf(path);
}

/** One pass over all is far quicker than one over each. */
function keysOf(names: readonly string[]): string[] {
  const keys = fold(names.join('\0')).split('\0');
  return keys.length === names.length ? keys : names.map(idKey);
}

function declaring(pages: Pages, path: string): Entity[] {
  const { frontMatter, attributes, directives } = pages.page(path);
  return frontMatter || attributes || directives.length > 0 ? entitiesIn(pages, path) : [];
}

const NAMES: Record<Rank, (pages: Pages, path: string) => string[]> = {
  id: (pages, path) => declaring(pages, path).flatMap(({ id }) => id ?? []),
  anchor(pages, path) {
    const { anchors, headings } = pages.page(path);
    return [...anchors, ...headings.filter(({ id }) => id)].map(({ id }) => id as string);
  },
  term: (pages, path) => pages.page(path).terms.map(({ name }) => name),
  page: (pages, path) => [pageName(path), titleOf(pages, path)],
  heading: (pages, path) => pages.page(path).headings.map(({ title }) => title),
  tag: (pages, path) => declaring(pages, path).flatMap(({ tags }) => tags),
};

const INDEXES = new Map(
  ID_RANKS.map((rank) => {
    const keysIn = (pages: Pages, path: string): string[] => keysOf(NAMES[rank](pages, path));
    return [rank, pageIndex(`${rank} names`, (pages: Pages) => pages.pages(), keysIn)];
  }),
);

/** The pages with a name of that rank and the same key. */
export function pagesThatMayName(pages: Pages, name: string, rank: Rank): readonly string[] {
  return INDEXES.get(rank)?.(pages, idKey(name)) ?? [];
}
