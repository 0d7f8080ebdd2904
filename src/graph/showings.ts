// Where a page's text is shown: at its own path, behind symlinks, and in the pages that include it.

import { append, perObject } from '../base/collections.ts';
import { LIMITS } from '../base/limits.ts';
import { contains } from '../base/text.ts';
import { splitTarget } from '../formats/destination.ts';
import { extensionRules } from '../formats/dialect.ts';
import type { Link, Page } from '../formats/page.ts';
import { isDocument } from '../pages/titles.ts';
import type { Showing } from '../sites/site.ts';
import { query } from '../store/query.ts';
import { attributesAt, expand } from './books.ts';
import { meaningOf } from './meanings.ts';
import { documentsOf, generatorOf, hasTable, isRendered, type Publication, renders, tableOf } from './publication.ts';
import { search } from './search.ts';
import { includedSpans } from './select.ts';

const isInclusion = ({ kind, verbatim, target }: Link): boolean =>
  !verbatim && (kind === 'include' || (kind === 'import' && /\.mdx?$/.test(target)));

/** The links that render another page's text as part of this one. Each fragment that a page lacks asks for them. */
export const inclusionsIn = perObject((page: Page): readonly Link[] => page.links.filter(isInclusion));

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
  if (!graph.hasSymlinks()) return;
  const { tree } = graph;
  // A forge follows no symlink to a folder.
  const shown = tree.symlinks.flatMap((path) => (isDocument(graph, path) ? path : []));
  for (const site of graph.sites)
    if (!generatorOf(site).isForge) for (const path of documentsOf(graph, site).keys()) shown.push(path);
  for (const path of new Set(shown)) {
    const place = tree.locate(path);
    if (place?.kind === 'file' && place.path !== path) append(showings, place.path, { file: path, page: path });
  }
}

/** Without their offsets, which most edits of the page would change. */
const unplacedInclusions = query('inclusions', (graph: Publication, path: string) =>
  inclusionsIn(graph.page(path)).map((link) => ({ ...link, start: 0, end: 0 })),
);

/** The documents of each site whose pages can include others, as `documentsOf` gives them. */
function possibleIncluders(graph: Publication): [page: string, real: string][][] {
  return graph.sites.flatMap((site) => {
    const dialect = generatorOf(site).dialect(site);
    const hasIncludes = dialect.mdx || renders(site, 'rst') || renders(site, 'asciidoc');
    if (!hasIncludes && !extensionRules(dialect).tags?.some(({ kind }) => kind === 'include')) return [];
    return [
      [...documentsOf(graph, site)].filter(([path]) => graph.siteOf(path) === site && isRendered(graph, site, path)),
    ];
  });
}

function addInclusions(graph: Publication, showings: Map<string, Showing[]>): void {
  for (const documents of possibleIncluders(graph)) {
    graph.loadFor(
      unplacedInclusions,
      documents.map(([, real]) => real),
    );
    for (const [page, real] of documents) {
      if (unplacedInclusions(graph, real).length === 0 || !isPublished(graph, page)) continue;
      const seen = new Set<string>();
      const visit = (file: string, links: readonly Link[], depth: number): void => {
        for (const link of depth < LIMITS.includeDepth ? links : []) {
          const part = includedBy(graph, { file, page }, link);
          const { scope, selector } = link;
          if (
            part === undefined ||
            part === real ||
            seen.has(`${part}#${selector?.written}`) ||
            !isDocument(graph, part)
          )
            continue;
          seen.add(`${part}#${selector?.written}`);
          append(showings, part, { file: part, page, inclusion: { scope, selector } });
          const inner = unplacedInclusions(graph, part);
          const isShown = (one: Link): boolean => showsLink(graph, { file: part, page, inclusion: { selector } }, one);
          visit(part, selector && inner.length > 0 ? inclusionsIn(graph.page(part)).filter(isShown) : inner, depth + 1);
        }
      };
      visit(page, unplacedInclusions(graph, real), 0);
    }
  }
}

function isPublished(graph: Publication, path: string): boolean {
  const site = graph.siteOf(path);
  return !hasTable(site) || tableOf(graph, site).routesOf(path).length > 0;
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

const allShowings = query('all showings', (graph: Publication) => [...showingsByPage(graph)]);
const asMap = (graph: Publication): Map<string, Showing[]> => new Map(allShowings(graph));
const hasShowings = query('has showings', (graph: Publication) => allShowings(graph).length > 0);
const keptShowings = query('showings', (graph: Publication, path: string) => graph.memo(asMap).get(path));

/** Undefined for a page that is shown only at its own path. */
export function otherShowings(graph: Publication, path: string): Showing[] | undefined {
  return hasShowings(graph) ? keptShowings(graph, path) : undefined;
}

export function showingsOf(graph: Publication, path: string): Showing[] {
  return otherShowings(graph, path) ?? [{ file: path, page: path }];
}

/** Not so if only a part of the file is included, and the link is outside it. */
export function showsLink(graph: Publication, { file, inclusion }: Showing, link: Link): boolean {
  const selector = inclusion?.selector;
  return !selector || includedSpans(graph.text(file) ?? '', selector).some((span) => contains(span, link));
}
