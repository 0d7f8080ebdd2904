// Which page links to which.
import { compareText, groupBy } from '../base/collections.ts';
import { allPages, isDocument, titleOf } from '../pages/titles.ts';
import type { Graph } from './graph.ts';
import { allReferences } from './references.ts';

export interface LinkMap {
  nodes: { path: string; title: string }[];
  edges: { from: string; to: string; links: number }[];
}

/** Every document, and the source files that take part. With `around`, only what is within `depth` links of that page. */
export function linkMap(graph: Graph, around: string | undefined, depth: number): LinkMap {
  const pages = new Set(graph.memo(allPages));
  const between = graph
    .memo(allReferences)
    .filter(({ from, path }) => from !== path && (pages.has(path) || path === around));
  const all = [...groupBy(between, ({ from, path }) => `${from}\0${path}`)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, references]) => {
      const [from = '', to = ''] = key.split('\0');
      return { from, to, links: references.length };
    });
  const ends = (edges: LinkMap['edges']): string[] => edges.flatMap(({ from, to }) => [from, to]);
  const shown = new Set(
    around === undefined ? [...[...pages].filter((path) => isDocument(graph, path)), ...ends(all)] : [around],
  );
  for (let step = 0, size = 0; around !== undefined && step < depth && shown.size > size; step++) {
    size = shown.size;
    for (const path of ends(all.filter(({ from, to }) => shown.has(from) || shown.has(to)))) shown.add(path);
  }
  return {
    nodes: [...shown].sort(compareText).map((path) => ({ path, title: titleOf(graph, path) })),
    edges: all.filter(({ from, to }) => shown.has(from) && shown.has(to)),
  };
}
