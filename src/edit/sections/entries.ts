// The navigation after a split or a merge: an entry for a new page, and none for one that goes.
import { LitdocError } from '../../base/errors.ts';
import { folderOf } from '../../base/paths.ts';
import type { Graph } from '../../graph/graph.ts';
import { flattened, pathsIn } from '../../graph/navigation/entry.ts';
import { navigationOf } from '../../graph/navigation/trees.ts';
import { titleOf } from '../../pages/titles.ts';
import { addEntry, dropEntries, type NavigationEdits } from '../navigation/entries.ts';
import { isPublishedAsPage } from './front-matter.ts';
import { isInSite } from './layout.ts';
import type { Splice } from './splice.ts';
import { sectionHolding, type Transfer } from './transfer.ts';

/** Beside the old page. Where that has no entry, as a site's first page may not, beside the last page that it lists. */
function addition(graph: Graph, drafted: Graph, splice: Splice, transfer: Transfer): NavigationEdits {
  const { destination, homes, emptied } = splice;
  const page = destination.path;
  const tops = navigationOf(graph, graph.siteOf(page)).flat();
  const paths = homes.map(({ source }) => source.path);
  const [home] = paths as [string];
  const site = graph.siteOf(page);
  // A page that was left out on purpose gives its text no place either.
  const isOutsider = graph.siteOf(home) !== site || site.rootPage === home;
  const below = flattened(tops).find(({ path }) => path === home)?.children ?? [];
  const inFolder = pathsIn(tops).filter((path) => folderOf(path) === folderOf(page));
  const others = [
    ...(isOutsider ? [...tops.flatMap(({ path }) => path ?? []), ...inFolder] : []),
    ...below.flatMap(({ path }) => path ?? []),
  ];
  const gone = [...emptied].map(({ path }) => path);
  for (const beside of [...paths, ...others.reverse()].filter((path) => !gone.includes(path))) {
    const edits = addEntry(graph, drafted, { beside, page, label: splice.title ?? titleOf(drafted, page) });
    const travels = edits.changes.some(({ file, edits }) =>
      edits.some(({ start }) => sectionHolding(transfer, file, start)),
    );
    if (!travels && edits.changes.length + edits.notes.length > 0) return edits;
    if (pathsIn(navigationOf(drafted, drafted.siteOf(page)).flat()).includes(page)) break;
  }
  return { changes: [], notes: [] };
}

/** `drafted` has the text in its new place, and the navigation as it was. */
export function entryEdits(graph: Graph, drafted: Graph, splice: Splice, transfer: Transfer): NavigationEdits {
  const { destination, isNew, emptied, homes } = splice;
  const gone = new Set([...emptied].map(({ path }) => path));
  const root = graph.sites.find(({ rootPage }) => rootPage !== undefined && gone.has(rootPage))?.rootPage;
  if (root) throw new LitdocError(`${root} is the page that its site starts from`, 'Merge the other page into it.');
  const wasPublished = homes.some(({ source }) => isPublishedAsPage(graph, source.path));
  const needsEntry =
    isInSite(graph, destination.path) && (isNew || (wasPublished && !isPublishedAsPage(graph, destination.path)));
  const all = [
    ...(needsEntry ? [addition(graph, drafted, splice, transfer)] : []),
    ...(gone.size > 0 ? [dropEntries(graph, (path) => gone.has(path), { isMerged: true })] : []),
  ];
  return { changes: all.flatMap(({ changes }) => changes), notes: all.flatMap(({ notes }) => notes) };
}

/** What the user must know if the text leaves a site, enters one, or is in no menu. */
export function placeNotes(graph: Graph, after: Graph, { destination, isNew, homes }: Splice): string[] {
  const { path } = destination;
  const published = homes.find(({ source }) => isInSite(graph, source.path) && isPublishedAsPage(graph, source.path));
  if (published && !isPublishedAsPage(after, path))
    return [`no site publishes ${path}, so the text has left the site of ${published.source.path}`];
  const heldBack = homes.find(({ source }) => isInSite(graph, source.path) && !isPublishedAsPage(graph, source.path));
  if (heldBack && isPublishedAsPage(after, path))
    return [`${path} is published, and now has text of ${heldBack.source.path}, which was not`];
  if (!isNew || !isInSite(after, path) || pathsIn(navigationOf(after, after.siteOf(path)).flat()).includes(path))
    return [];
  return [`no menu or toctree lists ${path}`];
}
