// The labels that each page of a site declares for all the others.
import { scanRst } from '../formats/rst/index.ts';
import type { Pages } from '../pages/pages.ts';
import { GENERATORS } from '../sites/generators.ts';
import type { Site } from '../sites/site.ts';
import type { Label } from '../sites/table.ts';
import { query } from '../store/query.ts';

type InSites = Pages & { readonly sites: Site[] };

const declaredIn = query('labels', (graph: InSites, index: number, path: string) => {
  const site = graph.sites[index] as Site;
  // What has no format of its own, such as `CHANGES.txt`, is read as its includer is.
  const page = graph.formatOf(path) ? graph.page(path) : scanRst(graph.text(path) ?? '', { detail: false });
  return {
    own: GENERATORS[site.generator].labels?.of(site, page, graph.anchors(path).headingIds) ?? [],
    includes: page.links.flatMap(({ kind, verbatim, target }) => (kind === 'include' && !verbatim ? target : [])),
  };
});

/** Those of a document and of the files that it includes. `real` is the file that the generator sees as `document`. */
export function labelsIn(graph: InSites, site: Site, document: string, real: string): Label[] {
  const { labels } = GENERATORS[site.generator];
  const found: Label[] = [];
  const parts = new Set(labels ? [real] : []);
  for (const source of parts) {
    const { own, includes } = declaredIn(graph, graph.sites.indexOf(site), source);
    for (const label of own) found.push({ ...label, source });
    for (const target of includes) {
      const path = labels?.included(site, document, target);
      const place = path === undefined ? undefined : graph.locate(path);
      if (place?.kind === 'file') parts.add(place.path);
    }
  }
  return found;
}
