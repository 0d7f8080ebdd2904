// Links that name a heading of any page of their site, by its title or its ID.
import { remember } from '../base/collections.ts';
import type { Link } from '../formats/page.ts';
import type { Site } from '../sites/site.ts';
import type { Graph } from './graph.ts';
import { documentsOf } from './publication.ts';

const holdersBySite = (): Map<Site, Map<string, string>> => new Map();

/** The page that has the heading, and its ID there. If none has it, the link's own page. */
export function headingInSite(graph: Graph, page: string, { target }: Link): { holder: string; id: string } {
  const site = graph.siteOf(page);
  const holders = remember(graph.view(holdersBySite), site, () => {
    const paths = [...documentsOf(graph, site).values()];
    graph.loadMany(paths);
    return new Map(paths.reverse().flatMap((path) => [...graph.anchors(path).ids.keys()].map((id) => [id, path])));
  });
  const id = holders.has(target) ? target : graph.idRulesOf(page).slug(target);
  return { holder: holders.get(id) ?? page, id };
}

/** What such a link says to mean this anchor: a title stays a title. */
export function headingName(graph: Graph, link: Link, path: string, id: string): string {
  const heading = graph.page(path).headings[graph.anchors(path).headingIds.indexOf(id)];
  return heading && heading.id === undefined && link.syntax !== 'word' ? heading.title : id;
}
