// The names by which things are found, and a quick way to the few pages that have one.

import { remember } from '../base/collections.ts';
import { folderOf, isIndexPage, nameOf, stemOf } from '../base/paths.ts';
import { type Entity, entitiesIn } from './entities.ts';
import type { Graph } from './graph.ts';
import { titleOf } from './titles.ts';

/** What a name may belong to, best first. */
export const ID_RANKS = ['id', 'anchor', 'term', 'page', 'heading', 'tag'] as const;
export type Rank = (typeof ID_RANKS)[number];

/** Without case and separators; `C++` and `C#` stay apart from `C`. */
export function idKey(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}+#]+/gu, '');
}

/** A README or index page goes by the name of its folder. */
export function pageName(path: string): string {
  return isIndexPage(path) && folderOf(path) ? nameOf(folderOf(path)) : stemOf(path);
}

/** Names with one key have one hash, and making the keys themselves would take far longer. */
export function hashOf(name: string, isKey = false): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at);
    if (code > 127 && !isKey) return hashOf(idKey(name), true);
    const lower = code | 32;
    if (code > 127 || (lower >= 97 && lower <= 122) || (code >= 48 && code <= 57) || code === 35 || code === 43)
      hash = (Math.imul(hash, 31) + lower) | 0;
  }
  return hash >>> 2;
}

/** One character, below the surrogates. */
const markOf = (name: string): string => String.fromCharCode(0x20 + (hashOf(name) % 0xd000));

function declaring(graph: Graph, path: string): Entity[] {
  const { frontMatter, attributes, directives } = graph.page(path);
  return frontMatter || attributes || directives.length > 0 ? entitiesIn(graph, path) : [];
}

const NAMES: Record<Rank, (graph: Graph, path: string) => string[]> = {
  id: (graph, path) => declaring(graph, path).flatMap(({ id }) => id ?? []),
  anchor(graph, path) {
    const { anchors, headings } = graph.page(path);
    return [...anchors, ...headings.filter(({ id }) => id)].map(({ id }) => id as string);
  },
  term: (graph, path) => graph.page(path).terms.map(({ name }) => name),
  page: (graph, path) => [pageName(path), titleOf(graph, path)],
  heading: (graph, path) => graph.page(path).headings.map(({ title }) => title),
  tag: (graph, path) => declaring(graph, path).flatMap(({ tags }) => tags),
};

const marksByRank = (): Map<Rank, string[]> => new Map();

/** For each page. Cached apart from the scanned pages, which are a hundred times the size. */
function marksOfRank(graph: Graph, rank: Rank): string[] {
  const cache = graph.settings.caches?.names;
  const keyOf = (path: string): string | undefined => {
    const key = cache && graph.cacheKey(path);
    return key && `${rank} ${key}`;
  };
  const pages = graph.pages();
  const saved = pages.map((path) => cache?.get(keyOf(path) ?? ''));
  graph.loadMany(pages.filter((_, i) => saved[i] === undefined));
  return pages.map((path, i) => {
    const marks = saved[i] ?? NAMES[rank](graph, path).map(markOf).join('');
    const key = saved[i] === undefined && !graph.unreadable.has(path) && keyOf(path);
    if (key) cache?.set(key, marks);
    return marks;
  });
}

/** It may name too many pages, and never too few. */
export function pagesThatMayName(graph: Graph, name: string, rank: Rank): string[] {
  const marks = remember(graph.view(marksByRank), rank, () => marksOfRank(graph, rank));
  const mark = markOf(name);
  return graph.pages().filter((_, i) => marks[i]?.includes(mark));
}
