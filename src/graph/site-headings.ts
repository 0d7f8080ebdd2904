// Links that name a heading of any page of their site, by its title or its ID.

import type { Link } from '../formats/page.ts';
import type { Site } from '../sites/site.ts';
import { query } from '../store/query.ts';
import type { Graph } from './graph.ts';
import { documentsOf } from './publication.ts';

function holdersById(graph: Graph, site: Site): Map<string, string> {
  const paths = [...documentsOf(graph, site).values()];
  graph.load(paths);
  return new Map(paths.reverse().flatMap((path) => idsIn(graph, path).map((id) => [id, path])));
}

const idsIn = query('anchor IDs', (graph: Graph, path: string) => [...graph.anchors(path).ids.keys()]);

const holderOf = query('heading in site', (graph: Graph, index: number, id: string) =>
  graph.memo(holdersById, graph.sites[index] as Site).get(id),
);

/** The page that has the heading, and its ID there. If none has it, the link's own page. */
export function headingInSite(graph: Graph, page: string, { target }: Link): { holder: string; id: string } {
  const index = graph.sites.indexOf(graph.siteOf(page));
  const id = holderOf(graph, index, target) === undefined ? graph.idRulesOf(page).slug(target) : target;
  return { holder: holderOf(graph, index, id) ?? page, id };
}

/** What such a link says to mean this anchor: a title stays a title. */
export function headingName(graph: Graph, link: Link, path: string, id: string): string {
  const heading = graph.page(path).headings[graph.anchors(path).headingIds.indexOf(id)];
  return heading && heading.id === undefined && link.syntax !== 'word' ? heading.title : id;
}
