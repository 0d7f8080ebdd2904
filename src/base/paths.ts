// Paths inside a tree: relative to its root, with `/`. The root itself is ''.
import { library } from './libraries.ts';

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** In lower case, with its dot; '' if there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > 0 && path[dot - 1] !== '/' && !path.includes('/', dot) ? path.slice(dot).toLowerCase() : '';
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

export function stemOf(path: string): string {
  return withoutExtension(nameOf(path));
}

export function childOf(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}

/** Follows `.` and `..`. Undefined where the result would leave the tree. */
export function joinPath(folder: string, relative: string): string | undefined {
  const parts = folder ? folder.split('/') : [];
  for (const part of relative.split('/')) {
    if (part === '..') {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** The way from a folder to a path; '' if they are the same. */
export function relativePath(folder: string, path: string): string {
  const from = folder ? folder.split('/') : [];
  const to = path ? path.split('/') : [];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

/** Whether the path is the folder or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return folder === '' || (path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/'));
}

/** The folders above a path, nearest first, without the root. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let folder = folderOf(path); folder; folder = folderOf(folder)) folders.push(folder);
  return folders;
}

export type Matcher = (path: string) => boolean;

export function globMatcher(globs: readonly string[]): Matcher {
  if (globs.length === 0) return () => false;
  return library('picomatch')([...globs], { dot: true, nocase: false });
}

/** Like `globMatcher`, but a folder's name also matches all that is in it, and `!glob` takes matches back. */
export function pathMatcher(globs: readonly string[]): Matcher {
  const withContents = (list: string[]): Matcher =>
    globMatcher(
      list
        .map((glob) => glob.replace(/^!?(\.?\/)?|\/$/g, ''))
        .flatMap((glob) => (glob ? [glob, `${glob}/**`] : ['**'])),
    );
  const wanted = withContents(globs.filter((glob) => !glob.startsWith('!')));
  const spared = withContents(globs.filter((glob) => glob.startsWith('!')));
  return (path) => wanted(path) && !spared(path);
}

/** A page that stands for its folder. */
export function isIndexPage(path: string): boolean {
  return /^(?:readme|_?index)$/i.test(stemOf(path));
}
