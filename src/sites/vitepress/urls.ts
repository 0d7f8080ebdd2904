// Which pages VitePress publishes, and where.

import { remember } from '../../base/collections.ts';
import { namedDoubt } from '../../base/doubts.ts';
import { folderOf, globMatcher, isWithin, type Matcher, nameOf, relativePath } from '../../base/paths.ts';
import { quoteForPattern } from '../../base/text.ts';
import type { Content, Site } from '../site.ts';
import type { Table } from '../table.ts';
import { SCOPES } from './menus.ts';
import { rewriter } from './rewrites.ts';
import type { Settings } from './settings.ts';

/** The table's scope for pages, each by its published path without `.md`. */
export const STEMS = 'stems';
const PARAMETER = /\[(\w+)\]/g;
const matchers = new WeakMap<Settings, Matcher>();

/** `path` is from the source folder. */
export function isExcluded(settings: Settings, path: string): boolean {
  const matches = remember(matchers, settings, () => globMatcher(settings.excluded));
  return /(?:^|\/)(?:\.|node_modules\/|dist\/)/.test(path) || (settings.excluded.length > 0 && matches(path));
}

function urlOf(stem: string, { cleanUrls }: Settings): string {
  return nameOf(stem) === 'index' ? `/${stem.slice(0, -'index'.length)}` : `/${stem}${cleanUrls ? '' : '.html'}`;
}

/** What a sidebar's key or base may name: the page, and each folder that is published with it. */
function namePrefixes(table: Table, stem: string, source: string, root: string): void {
  let [url, folder] = [folderOf(stem), folderOf(source)];
  for (; url && folder !== root && isWithin(root, folder); [url, folder] = [folderOf(url), folderOf(folder)]) {
    table.name(SCOPES.prefix, url, folder);
    if (nameOf(url) !== nameOf(folder)) break;
  }
}

function addDynamic(table: Table, settings: Settings, path: string, rewrite: (path: string) => string): void {
  const stemOf = (page: string): string => rewrite(page).replace(/\.md$/, '');
  const pages = settings.dynamic[path];
  for (const values of pages ?? [])
    table.generated(urlOf(stemOf(path.replace(PARAMETER, (all, name) => values[name] ?? all)), settings));
  if (pages) return;
  const parts = stemOf(path)
    .replace(/\/index$/, '')
    .split(/\[\w+\]/)
    .map(quoteForPattern);
  const end = parts.length > 1 ? `.+${parts.at(-1)}` : '';
  table.open(new RegExp(`^/${parts[0]}${end}(?:/index)?(?:\\.html|\\.md|/)?$`), namedDoubt('computed-pages', path));
}

export function publish({ folders: [folder = ''], settings }: Site<Settings>, table: Table, content: Content): void {
  const rewrite = rewriter(settings.rewrites);
  const stems: [stem: string, source: string][] = [];
  for (const source of content.filesIn(folder)) {
    const path = relativePath(folder, source);
    if (!path.endsWith('.md') || isExcluded(settings, path)) continue;
    const stem = rewrite(path).replace(/\.md$/, '');
    table.add(urlOf(stem, settings), source);
    table.name(STEMS, stem, source);
    namePrefixes(table, stem, source, folder);
    stems.push([stem, source]);
    if (Object.hasOwn(settings.dynamic, path)) addDynamic(table, settings, path, rewrite);
  }
  for (const [stem, source] of stems) table.name(SCOPES.prefix, stem, source);
  for (const [index, base] of settings.bases.entries()) {
    // A base is put before a link as text, so it may end within a name.
    const start = base.replace(/^\//, '');
    for (const [stem, source] of base.endsWith('/') ? [] : stems)
      if (stem.startsWith(start)) table.name(SCOPES.base + index, stem.slice(start.length), source);
  }
  for (const name of ['404.html', ...(settings.hasSitemap ? ['sitemap.xml'] : [])]) table.generated(`/${name}`);
  for (const path of new Set(settings.ignored)) {
    const start = rewrite(path.endsWith('.md') ? path : `${path}/index.md`).replace(
      /^public\/|(?:\/?index)?\.md$/g,
      '',
    );
    if (start) table.open(new RegExp(`^/${quoteForPattern(start)}(?:[/.]|$)`), namedDoubt('ignored-path', path));
  }
  if (settings.writesFiles) table.open(/\.(?:xml|rss|atom|txt|json|webmanifest)$/, 'hook-file');
  if (settings.rewrites.isComputed) table.open('/', 'computed-rewrites');
  if (settings.isRootUnknown) table.open('/', 'unknown-source-folder');
}
