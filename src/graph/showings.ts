// Where a page's text is shown: at its own path, behind symlinks, and in the pages that include it.
import { append } from '../base/collections.ts';
import { LIMITS } from '../base/limits.ts';
import { contains } from '../base/text.ts';
import { splitTarget } from '../formats/destination.ts';
import type { Link, Page } from '../formats/page.ts';
import { summariesOf } from '../pages/summaries.ts';
import type { Showing } from '../sites/site.ts';
import { attributesAt, expand } from './books.ts';
import { meaningOf } from './meanings.ts';
import { documentsOf, generatorOf, isRendered, type Publication, tableOf } from './publication.ts';
import { search } from './search.ts';

/** Those that put another page's text in this one, rendered. */
export function inclusionsIn({ links }: Page): Link[] {
  return links.filter(
    ({ kind, verbatim, target }) => !verbatim && (kind === 'include' || (kind === 'import' && /\.mdx?$/.test(target))),
  );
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

const isDocument = (graph: Publication, path: string): boolean =>
  (graph.formatOf(path)?.family ?? 'source') !== 'source';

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

function addInclusions(graph: Publication, showings: Map<string, Showing[]>): void {
  const inclusionsOf = (paths: string[]): Link[][] =>
    summariesOf(graph, paths, 'inclusions', (path) => {
      const links = inclusionsIn(graph.page(path));
      return links.length > 0 ? JSON.stringify(links.map((link) => ({ ...link, start: 0, end: 0 }))) : '';
    }).map((json) => (json ? JSON.parse(json) : []));
  for (const site of graph.sites) {
    const { mdx, templates } = generatorOf(site).dialect(site);
    const hasIncludes = mdx || generatorOf(site).families?.includes('asciidoc');
    if (!hasIncludes && !templates?.tags?.some(({ kind }) => kind === 'include')) continue;
    const documents = [...documentsOf(graph, site)].filter(
      ([path]) => graph.siteOf(path) === site && isRendered(graph, site, path),
    );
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

/** Undefined for a page that is shown only at its own path. A cached verdict has them in its key. */
export function otherShowings(graph: Publication, path: string): Showing[] | undefined {
  if (graph.sites.length === 1 && graph.tree.symlinks.length === 0) return undefined;
  return graph.reads.unrecorded(() => graph.view(showingsByPage).get(path));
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
