// Pages with the sites that publish them.

import type { Link } from '../formats/page.ts';
import type { Family } from '../formats/table.ts';
import type { Pages } from '../pages/pages.ts';
import { isDocument } from '../pages/titles.ts';
import { GENERATORS } from '../sites/generators.ts';
import { type Fields, fieldPicker, publish } from '../sites/publish.ts';
import { type Ask, type Lookup, lookUp, type Published, published } from '../sites/published.ts';
import type { Generator, LinkRequest, Reader, Showing, Site } from '../sites/site.ts';
import type { Table } from '../sites/table.ts';
import { query } from '../store/query.ts';
import { labelsIn } from './declared-labels.ts';

export interface Publication extends Pages {
  /** The last site is the forge, which has all files that no other site has. */
  readonly sites: Site[];
  siteOf(path: string): Site;
}

export { hasTable } from '../sites/generators.ts';

export const generatorOf = (site: Site): Generator => GENERATORS[site.generator];

export const renders = (site: Site, family: Family): boolean =>
  generatorOf(site).families?.includes(family) ?? family === 'markdown';

/** Whether a site's own rules hold for a file's links, and not just those of its format. */
export function isRendered(graph: Publication, site: Site, path: string): boolean {
  const family = graph.formatOf(path)?.family;
  return family !== undefined && renders(site, family);
}

/** The documents in a site's folders: each by the path that the generator sees, with the file that is there. */
export function documentsOf(graph: Publication, site: Site): ReadonlyMap<string, string> {
  return graph.memo(listDocuments, site);
}

function listDocuments(graph: Publication, site: Site): Map<string, string> {
  const documents = new Map<string, string>();
  const hasSymlinks = graph.hasSymlinks();
  for (const path of site.folders.flatMap((folder) => graph.filesIn(folder))) {
    if (isDocument(graph, path) && !path.includes('node_modules/'))
      documents.set(path, (hasSymlinks && graph.locate(path)?.path) || path);
  }
  return documents;
}

const pickerOf = (_: Publication, site: Site): ReturnType<typeof fieldPicker> => fieldPicker(site);

/** What a site's table needs of a page's front matter. Undefined where the page has none. */
const fieldsIn = query('fields', (graph: Publication, index: number, path: string): Fields | undefined => {
  const site = graph.sites[index] as Site;
  const { frontMatter, attributes = {} } = graph.page(path);
  if (frontMatter !== undefined) return JSON.parse(JSON.stringify(graph.memo(pickerOf, site)?.(frontMatter)));
  // AsciiDoc says with attributes what Markdown says in front matter.
  const keys = generatorOf(site).frontMatterKeys?.(site) ?? [];
  const given = Object.entries(attributes).filter(([name]) => keys.includes(name));
  return given.length > 0 ? Object.fromEntries(given) : undefined;
});

function wholeTable(graph: Publication, site: Site): Table {
  const { frontMatterKeys, labels } = generatorOf(site);
  const documents = frontMatterKeys || labels ? documentsOf(graph, site) : new Map<string, string>();
  const index = graph.sites.indexOf(site);
  graph.load(documents.values());
  return publish(site, {
    isFile: (path) => graph.isFile(path),
    filesIn: (folder) => graph.filesIn(folder),
    text: (path) => graph.text(graph.locate(path)?.path ?? path),
    labels: (path) => (documents.has(path) ? labelsIn(graph, site, path, documents.get(path) as string) : []),
    frontMatter: (path) =>
      frontMatterKeys && documents.has(path) ? fieldsIn(graph, index, documents.get(path) as string) : undefined,
  });
}

/** A link's verdict rests on the few answers that it asked for, misses too, and not on the whole table. */
const answerOf = query('published', (graph: Publication, index: number, lookup: Lookup, ...args: string[]) =>
  lookUp(graph.memo(wholeTable, graph.sites[index] as Site), lookup, args),
);

function publishedBy(graph: Publication, site: Site): Published {
  const index = graph.sites.indexOf(site);
  const ask = (lookup: Lookup, ...args: string[]): unknown => answerOf(graph, index, lookup, ...args);
  return published(ask as Ask, () => graph.memo(wholeTable, site));
}

export function tableOf(graph: Publication, site: Site): Published {
  return graph.memo(publishedBy, site);
}

export function readerFor(graph: Publication, site: Site): Reader {
  return {
    isFile: (path) => graph.isFile(path),
    text(path) {
      const place = graph.locate(path);
      return place?.kind === 'file' ? graph.text(place.path) : undefined;
    },
    repository: /([^/]+)\/(?:-\/)?(?:blob|tree)\//.exec(graph.settings.ownUrls[0] ?? '')?.[1],
    hasFileNamed: (name) => graph.named(name).length > 0,
    table: () => tableOf(graph, site),
    siblings: () =>
      graph.sites
        .filter(({ generator }) => generator === site.generator)
        .map((other) => ({ site: other, table: () => tableOf(graph, other) })),
  };
}

export function requestFor(graph: Publication, site: Site, showing: Showing, link: Link, path: string): LinkRequest {
  // Made for each link, and V8 is far slower to add members to a spread copy.
  return Object.assign(readerFor(graph, site), showing, {
    site,
    link,
    path,
    route: () => tableOf(graph, site).routesOf(showing.page)[0],
  });
}
