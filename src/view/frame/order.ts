// The contents of the whole repository, and the order in which its pages are read.
import type { Graph } from '../../graph/graph.ts';
import { type NavEntry, pathsIn } from '../../graph/navigation/entry.ts';
import { byFolders, shortTitleOf } from '../../graph/navigation/folders.ts';
import { navigationOf } from '../../graph/navigation/trees.ts';
import { generatorOf } from '../../graph/publication.ts';
import { shownFile } from '../../graph/resolve.ts';
import { allPages, isDocument } from '../../pages/titles.ts';
import type { Site } from '../../sites/site.ts';

/** A site or a book in such a place is material, and not the repository's own. */
const ASIDE = /(?:^|\/)(?:tests?|__tests__|fixtures?|__fixtures__|testdata|examples?|templates?)(?:\/|$)/;

/** Without what leads to no page or folder. */
function shown(entries: readonly NavEntry[]): NavEntry[] {
  return entries.flatMap(({ title, path, fragment, children: all }) => {
    const children = shown(all);
    if (path !== undefined) return { title, path, fragment, children };
    return children.length > 0 ? { title, children } : [];
  });
}

function declaredContents(graph: Graph): NavEntry[] {
  const listed = new Set<string>();
  const mostlyAdds = (tree: NavEntry[]): boolean => {
    const paths = pathsIn(tree);
    const added = paths.filter((path) => !listed.has(path));
    if (paths.length < 2 || added.length * 2 <= paths.length) return false;
    for (const path of added) listed.add(path);
    return true;
  };
  const ofSite = (site: Site): NavEntry[] =>
    navigationOf(graph, site)
      .map((tree) => shown(tree))
      .filter((tree) => !(generatorOf(site).isForge && ASIDE.test(tree[0]?.path ?? '')) && mostlyAdds(tree))
      .flat();
  const sites = graph.sites
    .filter((site) => !generatorOf(site).isForge && !ASIDE.test(site.home))
    .sort((a, b) => a.home.length - b.home.length)
    .map((site) => ({ title: site.home || (site.folders[0] ?? '') || '/', children: ofSite(site) }))
    .filter(({ children }) => children.length > 0);
  const others = graph.sites.filter((site) => generatorOf(site).isForge).flatMap(ofSite);
  return [...(sites.length === 1 ? (sites[0]?.children ?? []) : sites), ...others];
}

function contents(graph: Graph): NavEntry[] {
  const documents = graph.memo(allPages).filter((path) => isDocument(graph, path));
  const declared = declaredContents(graph);
  if (declared.length === 0) return byFolders(graph, documents);
  const listed = new Set(pathsIn(declared));
  const readme = shownFile(graph, { kind: 'folder', path: '' });
  const front = readme === undefined || listed.has(readme) ? [] : [readme];
  const others = documents.filter((path) => !listed.has(path) && path !== readme);
  return [
    ...front.map((path) => ({ title: shortTitleOf(graph, path), path, children: [] })),
    ...declared,
    ...(others.length > 0 ? [{ title: 'Other pages', children: byFolders(graph, others) }] : []),
  ];
}

/** The navigation of each site, and then by their folders all documents that those leave out. */
export function contentsOf(graph: Graph): NavEntry[] {
  return graph.memo(contents);
}

function order(graph: Graph): string[] {
  const sources = graph.memo(allPages).filter((path) => !isDocument(graph, path));
  return pathsIn([...contentsOf(graph), ...byFolders(graph, sources)]).filter((path) => !graph.tree.folders.has(path));
}

/** Each file of the contents once, then the source files that they leave out. */
export function readingOrder(graph: Graph): string[] {
  return graph.memo(order);
}
