// Says what a move takes onto a site or off it. A site may take only some of its folders, or leave some out.

import { groupBy } from '../base/collections.ts';
import { isWithin } from '../base/paths.ts';
import { listSome } from '../base/words.ts';
import type { Graph } from '../graph/graph.ts';
import { meaningOf } from '../graph/meanings.ts';
import { documentsOf, hasTable, renders, tableOf } from '../graph/publication.ts';
import type { Site } from '../sites/site.ts';
import type { Plan } from './plan.ts';
import { newNameOf, plannedGraph } from './planned.ts';

const isPublished = (graph: Graph, path: string): boolean =>
  graph.sites.some((site) => tableOf(graph, site).routesOf(path).length > 0);

/** The pages of those sites that a pattern lists, each with the page that holds the pattern. */
function listedByPatterns(graph: Graph, sites: Iterable<Site>): Map<string, string> {
  const listed = new Map<string, string>();
  for (const site of new Set(sites)) {
    // The patterns are those of a toctree, a directive of reStructuredText.
    const documents = renders(site, 'rst') ? documentsOf(graph, site) : new Map<string, string>();
    graph.load([...documents.values()]);
    for (const [page, file] of documents)
      for (const link of graph.page(file).links.filter(({ scope }) => scope === 'glob'))
        for (const path of meaningOf(graph, { file: page, page }, link, link.target).matches ?? [])
          listed.set(path, page);
  }
  return listed;
}

/** Sphinx warns of a document that no toctree lists. */
export function unlistedNotes(before: Graph, plan: Plan, moved: ReadonlyMap<string, string>): string[] {
  const then = listedByPatterns(
    before,
    [...moved.keys()].map((path) => before.siteOf(path)),
  );
  const atRisk = [...moved].filter(([from]) => then.has(from));
  if (atRisk.length === 0) return [];
  const after = plannedGraph(before, plan);
  const now = listedByPatterns(after, after.sites);
  const lost = atRisk.filter(([, to]) => !now.has(to) && isPublished(after, to));
  return [...groupBy(lost, ([from]) => then.get(from))].map(
    ([holder, moves]) =>
      `a pattern in ${holder} no longer lists ${listSome(
        moves.map(([, to]) => to),
        3,
      )}: name that in a toctree`,
  );
}

/** `readdressed` are the sources that lose a URL, and `moved` has each file's new path. */
export function publicationNotes(
  before: Graph,
  after: Graph,
  newPath: (path: string) => string,
  readdressed: Iterable<string>,
  moved: ReadonlyMap<string, string>,
): string[] {
  const folders = before.sites.flatMap((site) => (hasTable(site) ? site.folders : []));
  const wasHeldBack = (path: string): boolean =>
    folders.some((folder) => isWithin(folder, path)) && !isPublished(before, path);
  const lost = [...readdressed]
    .map((name) => newNameOf(before, after, newPath, name))
    .filter((path) => !isPublished(after, path));
  const gained = [...moved].flatMap(([from, to]) => (wasHeldBack(from) && isPublished(after, to) ? to : []));
  return [
    lost.length > 0 && `no site publishes ${listSome(lost, 3)} after this move: check the site's settings`,
    gained.length > 0 && `this move publishes ${listSome(gained, 3)}, which the site left out before`,
  ].filter((note) => note !== false);
}
