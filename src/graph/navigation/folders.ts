// Pages by their folders and their front matter, where no list gives their order.
import { append, compareText } from '../../base/collections.ts';
import { folderOf, isIndexPage, nameOf, stemOf } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { readFrontMatter } from '../../formats/front-matter.ts';
import { isDocument, titleOf } from '../../pages/titles.ts';
import { type PageOrder, type Submenu, USUAL_ORDER } from '../../sites/menus.ts';
import type { Graph } from '../graph.ts';
import type { NavEntry } from './entry.ts';
import { translationsIn, withoutLanguage } from './translations.ts';

const sortKey = (name: string): string => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));

/** In any letter case, and 2 before 10. */
export function compareNames(a: string, b: string): number {
  return compareText(sortKey(a), sortKey(b)) || compareText(a, b);
}

/** The first of these keys that the page's front matter sets. */
export function fieldOf(graph: Graph, path: string | undefined, keys: readonly string[]): [string, Data] | undefined {
  if (path === undefined || !isDocument(graph, path)) return undefined;
  const tops = keys.map((key) => key.replace(/\..*/, '').toLowerCase());
  const fields = readFrontMatter(graph.page(path).frontMatter, tops).inAnyCase();
  return keys.map((key): [string, Data] => [key, fields.get(...key.split('.'))]).find(([, value]) => value.text());
}

/** A README without a title is called after its folder. */
export function shortTitleOf(graph: Graph, path: string, order = USUAL_ORDER): string {
  const title = fieldOf(graph, path, order.label)?.[1].text() ?? titleOf(graph, path);
  return isIndexPage(path) && title === stemOf(path) ? nameOf(folderOf(path)) || title : title;
}

/** Some pages, of which a folder's README or index stands for that folder. */
export class Folders {
  private readonly inside = new Map<string, string[]>();

  constructor(
    private readonly graph: Graph,
    paths: readonly string[],
    private readonly order: PageOrder = USUAL_ORDER,
    private readonly submenus: ReadonlyMap<string, Submenu> = new Map(),
    private readonly childrenOf: (folder: string) => NavEntry[] = (folder) => this.entriesIn(folder),
  ) {
    for (const path of paths) {
      for (let child = path, isNew = true; isNew && child !== ''; child = folderOf(child)) {
        isNew = !this.inside.has(folderOf(child));
        append(this.inside, folderOf(child), child);
      }
    }
  }

  private indexOf(folder: string): string | undefined {
    const isIndex = (path: string): boolean => !this.inside.has(path) && isIndexPage(withoutLanguage(path));
    return this.inside.get(folder)?.findLast((path) => isIndex(path) && isDocument(this.graph, path));
  }

  private leaf(path: string): NavEntry {
    return { title: shortTitleOf(this.graph, path, this.order), path, children: [], order: this.order };
  }

  group(folder: string): NavEntry {
    const [index, children, label] = [this.indexOf(folder), this.childrenOf(folder), this.submenus.get(folder)?.label];
    if (index !== undefined && !children.some(({ path }) => path === index))
      return { ...this.leaf(index), ...(label && { title: label }), children };
    const only = children.length === 1 && !label ? children[0] : undefined;
    return only && only.path === undefined && !only.written
      ? { ...only, title: `${nameOf(folder)}/${only.title}` }
      : { title: label ?? nameOf(folder), children };
  }

  /** The folder's contents, without a group around them. */
  opened(folder: string): NavEntry[] {
    const [index, children] = [this.indexOf(folder), this.childrenOf(folder)];
    return index === undefined || children.some(({ path }) => path === index)
      ? children
      : [this.leaf(index), ...children];
  }

  entriesIn(folder: string, named: ReadonlySet<string | undefined> = new Set()): NavEntry[] {
    const { graph, inside, order } = this;
    const index = this.indexOf(folder);
    const ranked = (inside.get(folder) ?? [])
      .filter((path) => path !== index && !named.has(path))
      .map((path) => {
        const entry = inside.has(path) ? this.group(path) : this.leaf(path);
        const weight = this.submenus.get(path)?.weight ?? Number(fieldOf(graph, entry.path, order.weight)?.[1].text());
        const tie = order.ties === 'title' ? entry.title : order.ties ? path : `${Number(inside.has(path))}/${path}`;
        return { entry, tie, weight: Number.isNaN(weight) ? Number.MAX_VALUE : weight };
      });
    const entries = ranked.sort((a, b) => a.weight - b.weight || compareNames(a.tie, b.tie)).map(({ entry }) => entry);
    return order.parent ? underParents(graph, entries, order.parent) : entries;
  }
}

/** An entry stays at the top if its parent has a parent among these too, so that a circle loses no page. */
function underParents(graph: Graph, entries: NavEntry[], key: string): NavEntry[] {
  const byTitle = new Map(entries.map((entry) => [entry.title, entry]));
  const parents = new Map(entries.map((one) => [one, byTitle.get(fieldOf(graph, one.path, [key])?.[1].text() ?? '')]));
  return entries.filter((entry) => {
    const parent = parents.get(entry);
    return !parent || parents.get(parent) || !parent.children.push(entry);
  });
}

/** The pages that are no translations, and a group for each language that stands beside them. */
export function byLanguages(
  graph: Graph,
  paths: readonly string[],
  top: string,
  order?: PageOrder,
): { originals: string[]; translations: NavEntry[] } {
  const languages = translationsIn(paths.filter((path) => isDocument(graph, path)));
  const translated = new Set(languages.flatMap(([, own]) => own));
  return {
    originals: paths.filter((path) => !translated.has(path)),
    translations: languages.map(([language, own]) => ({
      title: `Translation: ${language}`,
      children: new Folders(graph, own, order).opened(top),
    })),
  };
}

export function byFolders(graph: Graph, paths: readonly string[]): NavEntry[] {
  const { originals, translations } = byLanguages(graph, paths, '');
  return [...new Folders(graph, originals).opened(''), ...translations];
}
