// The navigation of each site: its generator's menus, with the pages that they mean.

import { groupBy } from '../../base/collections.ts';
import { childOf, folderOf, stemOf } from '../../base/paths.ts';
import { isDocument, titleOf } from '../../pages/titles.ts';
import { menusOf } from '../../sites/layout.ts';
import { CONTENTS_STEM, type MenuItem, type Menus, type SideList } from '../../sites/menus.ts';
import type { Site } from '../../sites/site.ts';
import type { Graph } from '../graph.ts';
import { generatorOf, hasTable, tableOf } from '../publication.ts';
import { resolve } from '../resolve.ts';
import { fromContentsPage } from './contents-page.ts';
import { DEEPEST, entryFor, type NavEntry, pathsIn, type Written } from './entry.ts';
import { byLanguages, Folders } from './folders.ts';
import { fromBooks, fromToctrees } from './sub-pages.ts';

const documentsBySite = (graph: Graph): Map<Site, string[]> =>
  groupBy(
    graph.pages().filter((path) => isDocument(graph, path)),
    (path) => graph.siteOf(path),
  );

function writtenOf({ link, label, isKey, needsPage }: MenuItem): Written {
  const [text, literal] = [label?.text(), label?.literal()];
  const file = link?.path ?? literal?.path ?? '';
  const span = literal?.path === file ? { start: literal.start, end: literal.end } : undefined;
  return { file, form: isKey ? 'key' : 'item', link, label: text ? { text, span } : undefined, needsPage };
}

function fromMenus(graph: Graph, site: Site, { trees, submenus, order }: Menus, pages: string[]): NavEntry[][] {
  const listsFolders = trees.some((items) => items.length === 1 && items[0]?.folder !== undefined);
  const published = hasTable(site) ? pages.filter((path) => tableOf(graph, site).routesOf(path)[0]) : pages;
  const { originals, translations } = byLanguages(graph, published, site.folders[0] ?? '', order);
  const open: string[] = [];
  const submenuOf = (path: string): NavEntry[] => {
    if (open.includes(path) || open.length > DEEPEST) return [];
    open.push(path);
    const items = submenus.get(path)?.items;
    const entries = items ? entriesOf(items, 0) : folders.entriesIn(path);
    open.pop();
    return entries;
  };
  const folders: Folders = new Folders(graph, originals, order, submenus, submenuOf);
  const placeOf = ({ file, link }: Written): { path: string; kind: string } | undefined => {
    const resolution = link && resolve(graph, file, link);
    return resolution?.status === 'found' ? resolution.place : undefined;
  };
  /** An entry that leads to a folder, or to a file of more entries, holds those. */
  const withSubmenu = (entry: NavEntry): NavEntry => {
    const { written } = entry;
    const place = written && placeOf(written);
    const isNamedAsSource = place?.kind === 'folder' && /^(?:source|name)$/.test(written?.link?.kind ?? '');
    if (!place || !(isNamedAsSource || submenus.get(place.path)?.items)) return entry;
    const group = place.kind === 'folder' ? folders.group(place.path) : { title: '', children: submenuOf(place.path) };
    return { ...group, title: written?.label?.text ?? (group.title || folderOf(place.path)), written, isSubmenu: true };
  };
  const withSubmenus = (entries: NavEntry[]): NavEntry[] =>
    entries.map((entry) => withSubmenu({ ...entry, children: withSubmenus(entry.children) }));
  const entriesOf = (items: readonly MenuItem[], depth: number): NavEntry[] =>
    (depth > DEEPEST ? [] : items).flatMap((item) => {
      const { folder, contents, page } = item;
      if (item.isToctrees) return fromToctrees(graph, pages, site.rootPage);
      if (contents !== undefined) return withSubmenus(fromContentsPage(graph, contents));
      if (page !== undefined) return { title: titleOf(graph, page), path: page, children: [] };
      if (folder !== undefined && folder !== open.at(-1)) return folders.opened(folder);
      if (folder !== undefined)
        return folders.entriesIn(folder, new Set(items.map((one) => placeOf(writtenOf(one))?.path)));
      const entry = withSubmenu(entryFor(graph, writtenOf(item), entriesOf(item.items ?? [], depth + 1)));
      return item.link || entry.title ? entry : entry.children;
    });
  return [...trees.map((items) => entriesOf(items, 0)), ...(listsFolders ? translations.map((one) => [one]) : [])];
}

/** Where the generator tells of no order, a page that is named as a table of contents may, and so may a book. */
function byConvention(graph: Graph, site: Site, pages: string[]): NavEntry[][] {
  const folders = new Set(generatorOf(site).isForge ? ['', 'docs', 'doc'] : site.folders);
  const contents = [...folders]
    .flatMap((folder) => graph.namesIn(folder).map((name) => childOf(folder, name)))
    .filter((path) => CONTENTS_STEM.test(stemOf(path)) && isDocument(graph, path) && graph.siteOf(path) === site);
  const lists = contents.map((path) => fromContentsPage(graph, path));
  return [...lists, ...fromBooks(graph, pages)].sort((a, b) => pathsIn(b).length - pathsIn(a).length);
}

function treesOf(graph: Graph, site: Site): NavEntry[][] {
  const pages = graph.memo(documentsBySite).get(site) ?? [];
  graph.load(pages);
  const menus = graph.memo(menusOf, site);
  const own = menus.trees.length > 0 ? fromMenus(graph, site, menus, pages) : [];
  return (own.some((tree) => tree.length > 0) ? own : byConvention(graph, site, pages)).filter((tree) => tree[0]);
}

/** The main tree first. Each is read from its first page to its last. */
export function navigationOf(graph: Graph, site: Site): NavEntry[][] {
  return graph.memo(treesOf, site);
}

export function sideListsOf(graph: Graph, site: Site): { kind: SideList['kind']; entries: NavEntry[] }[] {
  const entriesOf = (items: readonly MenuItem[] = []): NavEntry[] =>
    items.map((item) => entryFor(graph, writtenOf(item), entriesOf(item.items)));
  return graph.memo(menusOf, site).sideLists.map(({ kind, items }) => ({ kind, entries: entriesOf(items) }));
}

/** Whether a link without a destination in this file is an entry for a page that is not written yet. */
export function listsDrafts(graph: Graph, file: string): boolean {
  const { trees } = graph.memo(menusOf, graph.siteOf(file));
  return trees.flat().some(({ contents, hasDrafts }) => hasDrafts && contents === file);
}
