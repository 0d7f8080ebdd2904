// The navigation tree, and the order in which the pages are read.
import { groupBy } from '../../base/collections.ts';
import { childOf, isWithin, stemOf } from '../../base/paths.ts';
import type { Graph } from '../../graph/graph.ts';
import { generatorOf } from '../../graph/publication.ts';
import { shownFile } from '../../graph/resolve.ts';
import { allPages, isDocument } from '../../pages/titles.ts';
import type { Site } from '../../sites/site.ts';
import { fromContentsPage } from './navigation/contents-page.ts';
import { byFolders, shortTitleOf } from './navigation/folders.ts';
import { type NavNode, pathsIn, withoutEmptyGroups } from './navigation/node.ts';
import { fromSettings } from './navigation/settings.ts';
import { fromToctrees } from './navigation/toctrees.ts';

export type { NavNode };

const CONTENTS_STEM = /^(?:summary|toc|contents|_sidebar|nav)$/i;
const USUAL_FOLDERS = ['', 'docs', 'doc'];
/** A site in such a place is material, and not the repository's own book. */
const ASIDE = /(?:^|\/)(?:tests?|__tests__|fixtures?|__fixtures__|testdata|examples?|templates?)(?:\/|$)/;

function contentsPagesIn(graph: Graph, folders: readonly string[]): string[] {
  return [...new Set(folders)]
    .flatMap((folder) => graph.tree.namesIn(folder).map((name) => childOf(folder, name)))
    .filter((path) => CONTENTS_STEM.test(stemOf(path)) && isDocument(graph, path));
}

/** Settings may name pages that hold nothing but navigation. */
function withListsOpened(graph: Graph, nodes: readonly NavNode[]): NavNode[] {
  return nodes.flatMap((node) => {
    const isList = node.path !== undefined && /^nav\b|\bnav$/.test(stemOf(node.path));
    const listed = isList ? fromContentsPage(graph, node.path as string) : [];
    return listed.length > 0 ? listed : [node];
  });
}

/** The fullest first, then those that mostly add to it. */
function combined(candidates: readonly NavNode[][], listed: Set<string>): NavNode[] {
  return candidates
    .map((nodes) => ({ nodes, paths: [...new Set(pathsIn(nodes))] }))
    .sort((a, b) => b.paths.length - a.paths.length)
    .flatMap(({ nodes, paths }) => {
      const added = paths.filter((path) => !listed.has(path));
      if (paths.length < 2 || added.length * 2 <= paths.length) return [];
      for (const path of added) listed.add(path);
      return nodes;
    });
}

function declaredNavigation(graph: Graph, documents: readonly string[]): NavNode[] {
  const listed = new Set<string>();
  const bySite = groupBy(documents, (path) => graph.siteOf(path));
  const ofSite = (site: Site): NavNode[] => {
    const pages = bySite.get(site) ?? [];
    const settings = [...graph.settingLinks.keys()].filter((path) => isWithin(site.home, path) && !ASIDE.test(path));
    const named = site.navigation !== undefined && isDocument(graph, site.navigation) ? [site.navigation] : [];
    const own = new Set(pages);
    const candidates = [
      ...settings.map((path) => withListsOpened(graph, fromSettings(graph, path))),
      ...[...named, ...contentsPagesIn(graph, site.folders)].map((path) => fromContentsPage(graph, path)),
      fromToctrees(graph, pages),
    ];
    return combined(
      candidates.filter((nodes) => pathsIn(nodes).some((path) => own.has(path))),
      listed,
    );
  };
  const sites = [...bySite.keys()]
    .filter((site) => !generatorOf(site).isForge && !ASIDE.test(site.home))
    .sort((a, b) => a.home.length - b.home.length)
    .map((site) => ({ title: site.home || (site.folders[0] ?? '') || '/', children: ofSite(site) }))
    .filter(({ children }) => children.length > 0);
  const pages = contentsPagesIn(graph, USUAL_FOLDERS).map((path) => fromContentsPage(graph, path));
  return [...(sites.length === 1 ? (sites[0]?.children ?? []) : sites), ...combined(pages, listed)];
}

function navigation(graph: Graph): NavNode[] {
  const documents = graph.memo(allPages).filter((path) => isDocument(graph, path));
  const declared = withoutEmptyGroups(declaredNavigation(graph, documents));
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

/** From the sites' settings, toctrees or a contents page, and else from the folders. It holds every document. */
export function navigationOf(graph: Graph): NavNode[] {
  return graph.memo(navigation);
}

function order(graph: Graph): string[] {
  const sources = graph.memo(allPages).filter((path) => !isDocument(graph, path));
  const paths = [...pathsIn(navigationOf(graph)), ...pathsIn(byFolders(graph, sources))];
  return [...new Set(paths)].filter((path) => !graph.tree.folders.has(path));
}

/** Each file of the navigation once, then the source files that it leaves out. */
export function readingOrder(graph: Graph): string[] {
  return graph.memo(order);
}
