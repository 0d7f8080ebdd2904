// Everything that a link can point at.

import { library } from '../base/libraries.ts';
import { nameOf, stemOf } from '../base/paths.ts';
import { parseFrontMatter } from '../formats/front-matter.ts';
import type { Graph } from './graph.ts';

export interface Target {
  kind: 'page' | 'heading' | 'anchor' | 'term' | 'file';
  path: string;
  fragment?: string;
  title: string;
}

/** Loads every page, through the cache. */
export function allPages(graph: Graph): string[] {
  graph.loadMany(graph.pages());
  return graph.pages();
}

/** Front matter's title, or the first heading, or the file's name. */
export function titleOf(graph: Graph, path: string): string {
  const page = graph.page(path);
  const declared = /^title\s*[:=]/m.test(page.frontMatter ?? '') ? parseFrontMatter(page.frontMatter).title : undefined;
  const heading = graph.formatOf(path)?.family === 'source' ? undefined : page.headings[0]?.title.trim();
  return String(declared ?? '') || heading || (graph.formatOf(path)?.family === 'source' ? nameOf(path) : stemOf(path));
}

/** The ID of the nearest anchor at or before an offset. */
export function anchorBefore(graph: Graph, path: string, offset: number): string | undefined {
  let best: [string, number] | undefined;
  for (const entry of graph.anchors(path).ids)
    if (entry[0] && entry[1] <= offset && entry[1] >= (best?.[1] ?? 0)) best = entry;
  return best?.[0];
}

function targetsIn(graph: Graph, path: string): Target[] {
  const { headings, anchors, terms } = graph.page(path);
  const { headingIds } = graph.anchors(path);
  const covered = new Set([...headingIds, ...terms.map((term) => term.id)]);
  return [
    { kind: graph.formatOf(path)?.family === 'source' ? 'file' : 'page', path, title: titleOf(graph, path) },
    ...headings.flatMap(({ title }, i): Target[] =>
      headingIds[i] ? [{ kind: 'heading', path, fragment: headingIds[i], title: title.trim() }] : [],
    ),
    ...terms.map(
      ({ name, id, start }): Target => ({
        kind: 'term',
        path,
        fragment: id ?? anchorBefore(graph, path, start),
        title: name,
      }),
    ),
    ...anchors.flatMap(({ id, title, implied }): Target[] =>
      implied || covered.has(id) ? [] : [{ kind: 'anchor', path, fragment: id, title: title ?? id }],
    ),
  ];
}

export function catalog(graph: Graph): Target[] {
  const pages = new Set(graph.view(allPages));
  const others = [...graph.snapshot.entries.keys()].filter((path) => !pages.has(path) && !graph.isExcluded(path));
  return [
    ...[...pages].flatMap((path) => targetsIn(graph, path)),
    ...others.map((path): Target => ({ kind: 'file', path, title: nameOf(path) })),
  ];
}

export function addressOf({ path, fragment }: { path: string; fragment?: string | null }): string {
  return fragment ? `${path}#${fragment}` : path;
}

const WEIGHT: Record<Target['kind'], number> = { term: 1, page: 1, heading: 0.95, anchor: 0.9, file: 0.8 };
const POOREST_MATCH = 0.3;

const searchable = (graph: Graph) =>
  graph.view(catalog).map((target) => ({ target, title: target.title, address: addressOf(target) }));

/** Fuzzy, over titles and paths; the best first. */
export function searchCatalog(graph: Graph, query: string, limit: number, page?: string): Target[] {
  const entries =
    page === undefined ? graph.view(searchable) : graph.view(searchable).filter(({ target }) => target.path === page);
  if (query.trim() === '')
    return entries
      .map(({ target }) => target)
      .filter(({ kind }) => page || kind === 'page')
      .slice(0, limit);
  return library('fuzzysort')
    .go(query, entries, {
      keys: ['title', 'address'],
      limit,
      threshold: POOREST_MATCH,
      scoreFn: (match) => match.score * WEIGHT[match.obj.target.kind],
    })
    .map((match) => match.obj.target);
}
