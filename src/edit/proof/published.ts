// A move changes where pages are, and not which of them the sites publish.

import { LitdocError } from '../../base/errors.ts';
import { listSome } from '../../base/words.ts';
import { heirOf } from '../../graph/addresses.ts';
import type { Graph } from '../../graph/graph.ts';
import { documentsOf, hasTable, tableOf } from '../../graph/publication.ts';
import type { Site } from '../../sites/site.ts';

interface Published {
  /** By their real paths. */
  pages: Set<string>;
  /** Each page that shares its URL, with the other page. */
  rivals: Map<string, { rival: string; url: string }>;
}

/** What an inferred site publishes is only a guess. */
const knownSites = ({ sites }: Graph): Site[] => sites.filter((site) => hasTable(site) && !site.isInferred);

function publishedIn(graph: Graph): Published {
  const published: Published = { pages: new Set(), rivals: new Map() };
  for (const site of knownSites(graph)) {
    const [table, documents] = [tableOf(graph, site), documentsOf(graph, site)];
    for (const [name, path] of documents) {
      const [route] = table.routesOf(name);
      if (!route) continue;
      published.pages.add(path);
      const rival = documents.get(table.at(route.url)?.source ?? '');
      if (rival === undefined || rival === path) continue;
      published.rivals.set(path, { rival, url: route.url }).set(rival, { rival: path, url: route.url });
    }
  }
  return published;
}

const refusal = (what: string, wayOut: string): LitdocError => new LitdocError(what, `Nothing was changed. ${wayOut}`);

/** A generator looks for some things under their usual names, unless a setting says otherwise. */
function checkFixedNames(before: Graph, after: Graph, newPath: (path: string) => string, now: Published): void {
  for (const site of knownSites(before)) {
    const { generator, evidence, rootPage } = site;
    const [folder = ''] = site.folders;
    const pages = [...documentsOf(before, site)].filter(([name]) => tableOf(before, site).routesOf(name).length > 0);
    const isTakenOver = pages.some(([, path]) => now.pages.has(newPath(path)));
    const staysBehind = newPath(evidence) === evidence && before.tree.locate(evidence);
    const losesFolder = newPath(folder) !== folder && pages.length > 0 && !isTakenOver;
    const heir = heirOf(site, after, newPath);
    const losesRoot = rootPage !== undefined && newPath(rootPage) !== rootPage && heir?.rootPage !== newPath(rootPage);
    const lost = losesFolder ? folder : losesRoot ? rootPage : undefined;
    if (lost !== undefined && staysBehind)
      throw refusal(
        `${generator} would not find ${lost} at ${newPath(lost)}, and could not build the site`,
        `If ${evidence} has a setting for it, write the present name there first: mv then rewrites that too.`,
      );
  }
}

/** A page that is moved into a site or out of it is moved there on purpose, and the plan's notes say so. */
export function checkPublished(before: Graph, after: Graph, newPath: (path: string) => string): void {
  const [then, now] = [publishedIn(before), publishedIn(after)];
  checkFixedNames(before, after, newPath, now);
  const stays = (path: string): boolean =>
    newPath(path) === path && [before, after].every(({ snapshot }) => snapshot.entries.has(path));
  const wayOut = 'Change the site\'s settings first, or use "git mv" if that is meant.';
  const gained = [...now.pages].filter((path) => stays(path) && !then.pages.has(path));
  if (gained.length > 0) throw refusal(`this move would also publish ${listSome(gained, 3)}`, wayOut);
  const lost = [...then.pages].filter((path) => stays(path) && !now.pages.has(path));
  if (lost.length > 0) throw refusal(`after this move no site would publish ${listSome(lost, 3)}`, wayOut);
  const known = new Set([...then.rivals.keys()].map(newPath));
  for (const [path, { rival, url }] of now.rivals)
    if (!known.has(path))
      throw refusal(`${path} and ${rival} would both be published at ${url}`, 'Choose another name or place.');
}
