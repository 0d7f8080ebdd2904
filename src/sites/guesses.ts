// What a table would say of a URL or a source that it lacks, judging by its neighbours. For messages and fixes only.
import { perObject, remember } from '../base/collections.ts';
import {
  childOf,
  extensionOf,
  folderOf,
  foldersAbove,
  isIndexPage,
  isWithin,
  joinPath,
  relativePath,
  withoutExtension,
} from '../base/paths.ts';
import { isPageUrl } from '../formats/destination.ts';
import type { Table } from './table.ts';

interface Habits {
  /** Folders of URLs with the folders of their sources, and the reverse. */
  sourceFolders: Map<string, string>;
  urlFolders: Map<string, string>;
  /** How the names of its pages' sources end, and those of their URLs. */
  extensions: string[];
  indexNames: string[];
  ending: string;
}

const habitsOf = perObject((table: Table): Habits => {
  const [sourceFolders, urlFolders] = [new Map<string, string>(), new Map<string, string>()];
  const [extensions, indexNames] = [new Set(['.md']), new Set(['index', 'README'])];
  let ending: string | undefined;
  for (const { url, source, redirect } of table.routes()) {
    if (source === undefined || redirect || !extensionOf(source) || !isPageUrl(url)) continue;
    const stem = url.replace(/^\/|\/$|(?:\/index)?\.html$/g, '');
    const urlFolder = isIndexPage(source) ? stem : folderOf(stem);
    remember(sourceFolders, urlFolder, () => folderOf(source));
    remember(urlFolders, folderOf(source), () => urlFolder);
    extensions.add(extensionOf(source));
    if (isIndexPage(source)) indexNames.add(relativePath(folderOf(source), withoutExtension(source)));
    else ending ??= /\/$|\.html$|$/.exec(url)?.[0];
  }
  // What holds for a folder is likely to hold for the one above it.
  for (const [url, source] of [...sourceFolders]) {
    for (let [u, s] = [url, source]; u && s && !sourceFolders.has(folderOf(u)); [u, s] = [folderOf(u), folderOf(s)])
      sourceFolders.set(folderOf(u), folderOf(s));
  }
  return { sourceFolders, urlFolders, extensions: [...extensions], indexNames: [...indexNames], ending: ending ?? '/' };
});

/** The path that stands to the nearest known folder above it as `path` does. */
function carriedOver(folders: ReadonlyMap<string, string>, path: string): string | undefined {
  const near = [...foldersAbove(path), ''].find((folder) => folders.has(folder));
  return near === undefined ? undefined : childOf(folders.get(near) as string, relativePath(near, path));
}

/** The likeliest first. `folder` is the site's main one. */
export function likelySources(table: Table, url: string, folder: string): string[] {
  const { sourceFolders, extensions, indexNames } = habitsOf(table);
  const path = joinPath('', url) ?? '';
  const served = table.staticFolders.flatMap((one) =>
    isWithin(one.under, path) ? childOf(one.folder, relativePath(one.under, path)) : [],
  );
  const stem = path.replace(/(?:(?:^|\/)index)?\.html$/, '');
  const beside = carriedOver(sourceFolders, stem) ?? childOf(folder, stem);
  if (!isPageUrl(url)) return [...new Set([...served, beside])];
  const stems = [...(stem ? [beside] : []), ...indexNames.map((name) => childOf(beside, name))];
  return [...new Set([...stems.flatMap((one) => extensions.map((extension) => one + extension)), ...served])];
}

export function likelyUrl(table: Table, source: string, folder: string): string {
  const { urlFolders, ending } = habitsOf(table);
  const path = carriedOver(urlFolders, source) ?? relativePath(folder, source);
  return isIndexPage(source) ? `/${folderOf(path)}/`.replace('//', '/') : `/${withoutExtension(path)}${ending}`;
}

/** For a name that the table lacks: the file that would have it, judging by another name of its scope. */
export function likelyOwner(table: Table, scope: string, name: string): string | undefined {
  for (const [known, source] of table.namesIn(scope)) {
    const at = known ? source.lastIndexOf(known) : -1;
    if (at >= 0 && !source.includes('/', at + known.length)) {
      const end = source.slice(at + known.length);
      return source.slice(0, at) + name + (name.endsWith(end) ? '' : end);
    }
  }
  return undefined;
}
