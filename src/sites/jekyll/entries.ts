// What Jekyll takes a file for, by its path from the source folder.

import { foldersAbove, globMatcher, isWithin, type Matcher, nameOf, relativePath } from '../../base/paths.ts';
import { fits } from '../patterns.ts';
import type { Defaults, Settings } from './settings.ts';

export interface Entry {
  /** `pages`, `posts`, `drafts` or a collection's label. */
  type: string;
  /** From the folder of its collection, if it has one. */
  path: string;
  /** Of a post: the folders above `_posts`. */
  above?: string;
}

const SPECIAL = /^[._#~]|[~.]$/;
const POST = /^(?:(.*)\/)?_(posts|drafts)\/(.+)$/;
const matchers = new WeakMap<object, Matcher>();

/** A pattern matches all paths that start with it, and its `*` spans folders. */
function matches(patterns: string[], path: string): boolean {
  let matcher = matchers.get(patterns);
  if (!matcher) {
    const plain = patterns.map((pattern) => pattern.replace(/^\/+/, '')).filter(Boolean);
    const wild = plain.filter((pattern) => pattern.includes('*')).map((pattern) => pattern.split(/\*+/));
    const others = globMatcher(plain.filter((pattern) => /[?[]/.test(pattern)));
    matcher = (one) =>
      plain.some((pattern) => one.startsWith(pattern) || pattern === `${one}/`) ||
      wild.some((parts) => fits(parts, one)) ||
      others(one);
    matchers.set(patterns, matcher);
  }
  return matcher(path);
}

/** `isOwn` tells the special folders that Jekyll goes into by itself. */
function isRead({ include, exclude }: Settings, path: string, isOwn: (folder: string) => boolean): boolean {
  const passes = (step: string): boolean =>
    isOwn(step) ||
    matches(include, nameOf(step)) ||
    include.includes(step) ||
    !(SPECIAL.test(nameOf(step)) || matches(exclude, step));
  return include.includes(path) || [path, ...foldersAbove(path)].every(passes);
}

/** Undefined for what Jekyll passes over. */
export function entryOf(settings: Settings, path: string): Entry | undefined {
  const { collections, folders } = settings;
  const inner = isWithin(folders.collections, path) ? relativePath(folders.collections, path) : '';
  const [, above = '', type, rest = ''] = POST.exec(inner) ?? [];
  const label = /^_([^/]+)\//.exec(inner)?.[1];
  const isOwn = (name: string) => (folder: string) =>
    nameOf(folder) === `_${name}` || isWithin(folder, folders.collections);
  if (type && isRead(settings, path, isOwn(type))) return { type, path: rest, above };
  if (label && label !== 'posts' && Object.hasOwn(collections, label))
    return isRead(settings, path, isOwn(label)) ? { type: label, path: inner.slice(label.length + 2) } : undefined;
  return isRead(settings, path, () => false) ? { type: 'pages', path } : undefined;
}

function applies({ path: scope, type }: Defaults, path: string, entry: Entry): boolean {
  if (type !== undefined && type !== entry.type) return false;
  if (!scope.includes('*')) return path.startsWith(scope);
  return [path, ...foldersAbove(path)].some(
    (one) =>
      fits(scope.replace(/\/$/, '').replaceAll('**/', '*').split(/\*+/), one) &&
      (scope.includes('**') || one.split('/').length === scope.split('/').filter(Boolean).length),
  );
}

/** The longer path wins, then the scope with a type, then the later one. */
export function defaultsFor({ defaults, folders }: Settings, path: string, entry: Entry): Record<string, unknown> {
  const inner = isWithin(folders.collections, path) ? relativePath(folders.collections, path) : path;
  const sets = defaults
    .filter((set) => applies(set, path, entry) || applies(set, inner, entry))
    .sort((a, b) => a.path.length - b.path.length || Number(!!a.type) - Number(!!b.type));
  return Object.assign({}, ...sets.map(({ values }) => values));
}
