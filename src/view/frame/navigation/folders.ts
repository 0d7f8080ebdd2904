// Pages by their folders, where nothing gives their order.
import { append, compareText } from '../../../base/collections.ts';
import { folderOf, isIndexPage, nameOf, stemOf } from '../../../base/paths.ts';
import { frontMatterText } from '../../../formats/front-matter.ts';
import type { Graph } from '../../../graph/graph.ts';
import { isDocument, titleOf } from '../../../pages/titles.ts';
import type { NavNode } from './node.ts';
import { translationsIn, withoutLanguage } from './translations.ts';

const TITLE_KEYS = ['linkTitle', 'sidebar_label'];
const WEIGHT_KEYS = ['weight', 'sidebar_position', 'nav_order'];

const sortKey = (name: string): string => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));

/** In any letter case, and 2 before 10. */
export function compareNames(a: string, b: string): number {
  return compareText(sortKey(a), sortKey(b)) || compareText(a, b);
}

function fieldOf(graph: Graph, path: string | undefined, keys: readonly string[]): string | undefined {
  const frontMatter = path !== undefined && isDocument(graph, path) ? graph.page(path).frontMatter : undefined;
  return frontMatter && keys.map((key) => frontMatterText(frontMatter, key)).find(Boolean);
}

/** A README without a title is called after its folder. */
export function shortTitleOf(graph: Graph, path: string): string {
  const title = fieldOf(graph, path, TITLE_KEYS) ?? titleOf(graph, path);
  return isIndexPage(path) && title === stemOf(path) ? nameOf(folderOf(path)) || title : title;
}

function treeOf(graph: Graph, paths: readonly string[], top: string, isIndex: (path: string) => boolean): NavNode[] {
  const inside = new Map<string, string[]>();
  for (const path of paths) {
    for (let child = path, isNew = true; isNew && child !== top && child !== ''; child = folderOf(child)) {
      isNew = !inside.has(folderOf(child));
      append(inside, folderOf(child), child);
    }
  }
  const indexOf = (folder: string): string | undefined =>
    inside.get(folder)?.findLast((path) => !inside.has(path) && isIndex(path) && isDocument(graph, path));
  const leaf = (path: string): NavNode => ({ title: shortTitleOf(graph, path), path, children: [] });
  const entriesOf = (folder: string): NavNode[] => {
    const index = indexOf(folder);
    return (inside.get(folder) ?? [])
      .filter((path) => path !== index)
      .map((path) => {
        const node = inside.has(path) ? group(path) : leaf(path);
        const weight = Number(fieldOf(graph, node.path, WEIGHT_KEYS));
        return { path, node, weight: Number.isNaN(weight) ? Number.MAX_VALUE : weight };
      })
      .sort(
        (a, b) =>
          a.weight - b.weight ||
          Number(inside.has(a.path)) - Number(inside.has(b.path)) ||
          compareNames(a.path, b.path),
      )
      .map(({ node }) => node);
  };
  const group = (folder: string): NavNode => {
    const [index, children] = [indexOf(folder), entriesOf(folder)];
    if (index !== undefined) return { ...leaf(index), children };
    const only = children.length === 1 ? children[0] : undefined;
    return only && only.path === undefined
      ? { ...only, title: `${nameOf(folder)}/${only.title}` }
      : { title: nameOf(folder), children };
  };
  const index = indexOf(top);
  return [...(index === undefined ? [] : [leaf(index)]), ...entriesOf(top)];
}

/** The entries for `paths`, which are all below `top`. A folder's README or index stands for it. */
export function byFolders(graph: Graph, paths: readonly string[], top = ''): NavNode[] {
  const languages = translationsIn(paths.filter((path) => isDocument(graph, path)));
  const translated = new Set(languages.flatMap(([, own]) => own));
  const originals = paths.filter((path) => !translated.has(path));
  return [
    ...treeOf(graph, originals, top, isIndexPage),
    ...languages.map(([language, own]) => ({
      title: `Translation: ${language}`,
      children: treeOf(graph, own, top, (path) => isIndexPage(withoutLanguage(path))),
    })),
  ];
}
