// Where a page's text is shown: at its own path, behind symlinks, and in the pages that include it.
import { checksum } from '../base/checksum.ts';
import { append, remember } from '../base/collections.ts';
import { LIMITS } from '../base/limits.ts';
import { contains } from '../base/text.ts';
import { splitTarget } from '../formats/destination.ts';
import type { Link, Page } from '../formats/page.ts';
import { summariesOf } from '../pages/summaries.ts';
import { isDocument } from '../pages/titles.ts';
import type { Showing } from '../sites/site.ts';
import { attributesAt, expand } from './books.ts';
import { meaningOf } from './meanings.ts';
import { documentsOf, generatorOf, isRendered, type Publication, routeSummaries, tableOf } from './publication.ts';
import { search } from './search.ts';

const isInclusion = ({ kind, verbatim, target }: Link): boolean =>
  !verbatim && (kind === 'include' || (kind === 'import' && /\.mdx?$/.test(target)));

/** Each fragment that is not a page's own asks for them. */
const knownInclusions = new WeakMap<Page, readonly Link[]>();

/** Those that put another page's text in this one, rendered. */
export function inclusionsIn(page: Page): readonly Link[] {
  return remember(knownInclusions, page, () => page.links.filter(isInclusion));
}

/** The document that an inclusion brings in, if that is in the tree. */
export function includedBy(graph: Publication, showing: Showing, written: Link): string | undefined {
  const hasAttributes = written.syntax === 'asciidoc' && written.target.includes('{');
  const link = hasAttributes
    ? { ...written, target: expand(written.target, attributesAt(graph, showing.file, written)) }
    : written;
  const aimed = { target: link.target, ...splitTarget(link.target, link) };
  const found = aimed.path ? search(graph, showing, aimed, meaningOf(graph, showing, link, aimed.path)) : undefined;
  return found?.status === 'found' && found.place.kind === 'file' ? found.place.path : undefined;
}

function addSymlinks(graph: Publication, showings: Map<string, Showing[]>): void {
  const { tree } = graph;
  // A forge follows no symlink to a folder.
  const shown = tree.symlinks.flatMap((path) => (isDocument(graph, path) ? path : []));
  for (const site of tree.symlinks.length > 0 ? graph.sites : [])
    if (!generatorOf(site).isForge) for (const path of documentsOf(graph, site).keys()) shown.push(path);
  for (const path of new Set(shown)) {
    const place = tree.locate(path);
    if (place?.kind === 'file' && place.path !== path) append(showings, place.path, { file: path, page: path });
  }
}

function inclusionSummaries(graph: Publication, paths: string[]): string[] {
  return summariesOf(graph, paths, 'inclusions', (path) => {
    const links = inclusionsIn(graph.page(path));
    return links.length > 0 ? JSON.stringify(links.map((link) => ({ ...link, start: 0, end: 0 }))) : '';
  });
}

/** The documents of each site whose pages can include others, as `documentsOf` gives them. */
function possibleIncluders(graph: Publication): [page: string, real: string][][] {
  return graph.sites.flatMap((site) => {
    const { mdx, templates } = generatorOf(site).dialect(site);
    const hasIncludes = mdx || generatorOf(site).labels || generatorOf(site).families?.includes('asciidoc');
    if (!hasIncludes && !templates?.tags?.some(({ kind }) => kind === 'include')) return [];
    return [
      [...documentsOf(graph, site)].filter(([path]) => graph.siteOf(path) === site && isRendered(graph, site, path)),
    ];
  });
}

function addInclusions(graph: Publication, showings: Map<string, Showing[]>): void {
  const inclusionsOf = (paths: string[]): Link[][] =>
    inclusionSummaries(graph, paths).map((json) => (json ? JSON.parse(json) : []));
  for (const documents of graph.view(possibleIncluders)) {
    const known = new Map(
      inclusionsOf(documents.map(([, real]) => real)).map((links, i) => [documents[i]?.[1], links]),
    );
    for (const [page, real] of documents) {
      if (!known.get(real)?.length || !isPublished(graph, page)) continue;
      const seen = new Set<string>();
      const visit = (file: string, links: readonly Link[], depth: number): void => {
        for (const link of depth < LIMITS.includeDepth ? links : []) {
          const part = includedBy(graph, { file, page }, link);
          const { scope, region } = link;
          if (part === undefined || part === real || seen.has(`${part}#${region}`) || !isDocument(graph, part))
            continue;
          seen.add(`${part}#${region}`);
          append(showings, part, { file: part, page, inclusion: { scope, region } });
          if (!known.has(part)) known.set(part, inclusionsOf([part])[0] as Link[]);
          const inner = known.get(part) as Link[];
          const isShown = (one: Link): boolean => showsLink(graph, { file: part, page, inclusion: { region } }, one);
          visit(part, region && inner.length > 0 ? inclusionsIn(graph.page(part)).filter(isShown) : inner, depth + 1);
        }
      };
      visit(page, known.get(real) as Link[], 0);
    }
  }
}

function isPublished(graph: Publication, path: string): boolean {
  const site = graph.siteOf(path);
  return !generatorOf(site).publish || tableOf(graph, site).routesOf(path).length > 0;
}

/** For the pages that are shown anywhere but at their own paths. Sites come before the forge. */
function showingsByPage(graph: Publication): Map<string, Showing[]> {
  const showings = new Map<string, Showing[]>();
  addSymlinks(graph, showings);
  addInclusions(graph, showings);
  const isOnForge = ({ page }: Showing): number => Number(generatorOf(graph.siteOf(page)).isForge === true);
  for (const [path, others] of showings) {
    if (isPublished(graph, path)) others.unshift({ file: path, page: path });
    others.sort((a, b) => isOnForge(a) - isOnForge(b));
  }
  return showings;
}

/** Finding them takes the sites' tables, which a warm hook has no other use for. */
function cachedShowings(graph: Publication): Map<string, Showing[]> {
  const cache = graph.settings.caches?.summaries;
  const paths = cache ? graph.view(possibleIncluders).flatMap((documents) => documents.map(([, real]) => real)) : [];
  const inclusions = inclusionSummaries(graph, paths);
  // Regions and AsciiDoc attributes depend on more of a page's text than the key holds.
  const dependsOnText = inclusions.some((json) => json.includes('"region":') || json.includes('"syntax":"asciidoc"'));
  if (!cache || dependsOnText || !inclusions.some(Boolean)) return showingsByPage(graph);
  const inputs = [JSON.stringify([graph.sites, graph.config]), ...graph.view(routeSummaries), ...inclusions];
  const key = `showings ${graph.tree.digest()} ${checksum(inputs.join('\n'))}`;
  const saved = cache.get(key);
  if (saved) return new Map(JSON.parse(saved));
  const showings = showingsByPage(graph);
  const covered = new Set(paths);
  // A part from outside the sites may include more, which the key does not hold either.
  if ([...showings.keys()].every((path) => covered.has(path))) cache.set(key, JSON.stringify([...showings]));
  return showings;
}

/** Undefined for a page that is shown only at its own path. A cached verdict has them in its key. */
export function otherShowings(graph: Publication, path: string): Showing[] | undefined {
  if (graph.sites.length === 1 && graph.tree.symlinks.length === 0) return undefined;
  return graph.reads.unrecorded(() => graph.view(cachedShowings).get(path));
}

export function showingsOf(graph: Publication, path: string): Showing[] {
  return otherShowings(graph, path) ?? [{ file: path, page: path }];
}

/** Not so if only a region of the file is included, and the link is outside it. */
export function showsLink(graph: Publication, { file, page, inclusion }: Showing, link: Link): boolean {
  if (!inclusion?.region) return true;
  const span = generatorOf(graph.siteOf(page)).region?.(graph.text(file) ?? '', inclusion.region);
  return !span || contains(span, link);
}
