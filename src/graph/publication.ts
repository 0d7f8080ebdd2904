// Pages with the sites that publish them.
import { remember } from '../base/collections.ts';
import type { Link } from '../formats/page.ts';
import type { Pages } from '../pages/pages.ts';
import { summariesOf } from '../pages/summaries.ts';
import { isDocument } from '../pages/titles.ts';
import { GENERATORS } from '../sites/generators.ts';
import { type Fields, fieldPicker, publish } from '../sites/publish.ts';
import type { Generator, LinkRequest, Reader, Showing, Site } from '../sites/site.ts';
import type { Label, Table } from '../sites/table.ts';
import { labelsByDocument } from './declared-labels.ts';

export interface Publication extends Pages {
  /** The last is the forge. */
  readonly sites: Site[];
  siteOf(path: string): Site;
}

export const generatorOf = (site: Site): Generator => GENERATORS[site.generator];

/** Whether a site's own rules hold for a file's links, and not just those of its format. */
export function isRendered(graph: Publication, site: Site, path: string): boolean {
  const family = graph.formatOf(path)?.family;
  return family !== undefined && (generatorOf(site).families?.includes(family) ?? family === 'markdown');
}

const documentLists = (): Map<Site, Map<string, string>> => new Map();

/** The documents in a site's folders: each by the path that the generator sees, with the file that is there. */
export function documentsOf(graph: Publication, site: Site): ReadonlyMap<string, string> {
  const lists = graph.reads.unrecorded(() => graph.view(documentLists));
  return remember(lists, site, () => listDocuments(graph, site));
}

function listDocuments(graph: Publication, site: Site): Map<string, string> {
  const documents = new Map<string, string>();
  for (const path of site.folders.flatMap((folder) => graph.tree.filesIn(folder))) {
    if (isDocument(graph, path) && !path.includes('node_modules/'))
      documents.set(path, graph.tree.locate(path)?.path ?? path);
  }
  return documents;
}

/** For each site, what its table needs of each page's front matter, as JSON; '' where a page has none. */
function fieldsBySite(graph: Publication): Map<Site, Map<string, string>> {
  const fieldsIn = (site: Site): Map<string, string> => {
    const pick = fieldPicker(site);
    const documents = pick ? documentsOf(graph, site) : new Map<string, string>();
    const topic = `fields ${generatorOf(site).frontMatterKeys?.(site)}`;
    const summaries = summariesOf(graph, [...documents.values()], topic, (path) => {
      const { frontMatter, attributes = {} } = graph.page(path);
      // AsciiDoc says with attributes what Markdown says in front matter.
      const keys = generatorOf(site).frontMatterKeys?.(site) ?? [];
      const given = Object.entries(attributes).filter(([name]) => keys.includes(name));
      if (frontMatter === undefined && given.length > 0) return JSON.stringify(Object.fromEntries(given));
      return frontMatter === undefined ? '' : JSON.stringify(pick?.(frontMatter));
    });
    return new Map([...documents.keys()].map((path, i) => [path, summaries[i] as string]));
  };
  return new Map(graph.sites.map((site) => [site, fieldsIn(site)]));
}

function labelsBySite(graph: Publication): Map<Site, Map<string, Label[]>> {
  return new Map(
    graph.sites.flatMap((site) => {
      const { labels } = generatorOf(site);
      return labels ? [[site, labelsByDocument(graph, site, labels, documentsOf(graph, site))] as const] : [];
    }),
  );
}

/** All that the tables take from the pages. */
export function routeSummaries(graph: Publication): string[] {
  const labels = [...graph.view(labelsBySite).values()].map((byDocument) => JSON.stringify([...byDocument]));
  return [...graph.view(fieldsBySite).values()].flatMap((fields) => [...fields.values()]).concat(labels);
}

const tables = (): Map<Site, Table> => new Map();

export function tableOf(graph: Publication, site: Site): Table {
  const build = (): Table =>
    publish(site, {
      isFile: (path) => graph.tree.locate(path)?.kind === 'file',
      filesIn: (folder) => graph.tree.filesIn(folder),
      labels: (path) => graph.reads.unrecorded(() => graph.view(labelsBySite).get(site)?.get(path)) ?? [],
      frontMatter(path): Fields | undefined {
        const json = graph.reads.unrecorded(() => graph.view(fieldsBySite).get(site)?.get(path));
        return json ? JSON.parse(json) : undefined;
      },
    });
  return graph.given('routes', () => remember(graph.view(tables), site, build));
}

export function readerFor(graph: Publication, site: Site): Reader {
  return {
    isFile: (path) => graph.locate(path)?.kind === 'file',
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
