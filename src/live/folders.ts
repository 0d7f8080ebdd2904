// Looks at folders without git, and never at more than a bounded number of them.
import { type Dirent, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { pathInTree, realSoFar } from '../base/disk-paths.ts';
import { childOf, folderOf, foldersAbove, joinPath } from '../base/paths.ts';
import { decodePercents, hasScheme } from '../formats/destination.ts';
import { diskPath, FILE, SUBMODULE, SYMLINK } from '../git/disk.ts';
import type { Entry } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';

/** A folder outside any repository that holds more names is hardly one project. */
const MOST_NAMES = 20_000;

function namesIn(root: string, folder: string): Dirent[] {
  try {
    return readdirSync(diskPath(root, folder), { withFileTypes: true }).filter(({ name }) => name !== '.git');
  } catch {
    return [];
  }
}

export function holdsHome(folder: string): boolean {
  return pathInTree(folder, realSoFar(homedir())) !== undefined;
}

/** Whether a folder outside any repository is too much to read and watch whole. */
export function isVast(root: string): boolean {
  if (holdsHome(root)) return true;
  const folders = [''];
  let names = 0;
  for (const folder of folders) {
    for (const child of namesIn(root, folder)) {
      if (++names > MOST_NAMES) return true;
      if (child.isDirectory() && child.name !== 'node_modules') folders.push(childOf(folder, child.name));
    }
  }
  return false;
}

/** The files directly in these folders. Any other folder is listed like a submodule, so no link into it is judged. */
export function listOnly(root: string, folders: ReadonlySet<string>): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const visit = (folder: string): void => {
    const children = namesIn(root, folder);
    if (folder && children.length === 0) entries.set(folder, SUBMODULE);
    for (const child of children) {
      const path = childOf(folder, child.name);
      if (child.isDirectory() && folders.has(path)) visit(path);
      else if (child.isDirectory()) entries.set(path, SUBMODULE);
      else if (child.isFile() || child.isSymbolicLink()) entries.set(path, child.isFile() ? FILE : SYMLINK);
    }
  };
  visit('');
  return entries;
}

/** The folders on the way to some pages, and to what they link to. */
export function foldersNear(pages: readonly string[], graph?: Graph): Set<string> {
  const targets = pages.flatMap((page) =>
    (graph?.formatOf(page) ? graph.page(page).links : []).flatMap(({ target }) =>
      hasScheme(target) ? [] : (joinPath(folderOf(page), decodePercents(target.replace(/[#?].*/s, ''))) ?? []),
    ),
  );
  return new Set([...pages, ...targets].flatMap((path) => foldersAbove(path)));
}

/** Git lists no empty folder, but a file may appear in one. Stops a little past `most`. */
export function withEmptyFolders(
  root: string,
  listed: { folders: ReadonlySet<string>; entries: ReadonlyMap<string, Entry> },
  ignored: (paths: string[]) => ReadonlySet<string>,
  most: number,
): Set<string> {
  const all = new Set(listed.folders);
  for (let level = [...all]; level.length > 0 && all.size <= most; ) {
    const unlisted = level
      .flatMap((folder) =>
        namesIn(root, folder).flatMap((child) =>
          child.isDirectory() && child.name !== 'node_modules' ? childOf(folder, child.name) : [],
        ),
      )
      .filter((path) => !all.has(path) && !listed.entries.has(path));
    const left = unlisted.length > 0 ? ignored(unlisted) : undefined;
    level = unlisted.filter((path) => !left?.has(path));
    for (const path of level) all.add(path);
  }
  return all;
}
