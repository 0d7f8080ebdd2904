// Fumadocs, with its content in MDX files.

import { childOf, folderOf, isWithin, joinPath, nameOf, relativePath, withoutExtension } from '../../base/paths.ts';
import { Data } from '../../formats/data/data.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { defineExtension } from '../../formats/dialect.ts';
import { componentAnchor } from '../components.ts';
import { isPage } from '../conventions.ts';
import { type MenuItem, orderByFolders } from '../menus.ts';
import { AS_WRITTEN, builtFrom, dottedFrom, relativeTo, rootedAt } from '../rules.ts';
import { asBase, type Content, type Generator, type Scout, type Site, type SiteFacts } from '../site.ts';
import { SLUGS } from '../slugs.ts';
import type { Table } from '../table.ts';
import { type App, extend, nextConfig, publishApp, readApp, urlOf, urlRules } from './app.ts';

interface Settings extends App {
  /** The URL of each of the site's folders. */
  roots: string[];
  /** Set unless Next.js serves it: the routes of other frameworks are not read. */
  hasOtherRouter: boolean;
  /** The folders, within the first, to which the loader adds pages from more than the files. */
  filled: string[];
}

const LIBRARY_FOLDERS = ['lib', 'src/lib', 'app/lib', 'app', 'src/app'];
const LOADERS = ['source.ts', 'source.tsx', 'source/index.ts', 'source/index.tsx'];
const LANGUAGE_SUFFIX = /\.(?!js\.|ts\.)([a-z]{2}(?:-[A-Za-z]{2,4})?)\.mdx?$/;
const PLAIN_COMPONENTS =
  /^fumadocs-ui\/components\/(?!type-table)|^<(?:Callout|Cards?|Tabs?|Steps?|Accordions?|Files?|Folder|Banner|Link|ImageZoom|Mermaid)>$/;
/** What stands before a name or a URL in a list of `pages`, and that itself. */
const META_ENTRY =
  /^(?:(?:\[[^\]]*\]){1,2}\((?<url>\/[^)]*)\)|(?:\.\.\.|!)?(?<name>(?!---|\.\.\.|z\.\.\.a|\[|external:).+))$/d;

const extension = defineExtension('fumadocs', () => ({
  tags: [
    {
      kind: 'include',
      pattern:
        /(?<!`)<include(?<scope> cwd)?>\s{0,40}(?<target>[^<>#\s]{1,300}\.mdx?)(?:#[^<>\s]{1,200})?\s{0,40}<(?:\/include>)?/dg,
      only: 'outside-fences',
    },
  ],
  generator: /<auto-type-table/,
  extend,
}));

function linkMeta(path: string, scout: Scout): void {
  const [meta, folder] = [scout.data(path), folderOf(path)];
  const items = meta
    .get('pages')
    .items()
    .flatMap((entry): MenuItem | [] => {
      const text = entry.text() ?? '';
      const { url, name } = META_ENTRY.exec(text)?.indices?.groups ?? {};
      const span = url ?? name;
      if (!span || !entry.literal()) return /^(?:z\.\.\.a|\.\.\.)$/.test(text) ? { folder } : [];
      const item = scout.item(entry.slice(...span), { kind: url ? 'link' : 'source' });
      return text.startsWith('!') ? [] : item;
    });
  scout.menus.submenus.set(folder, { label: meta.get('title').text(), items: items[0] && items });
}

/** Any folder may be one, unless each further source names its `baseDir`. */
function filledFolders(code: string): string[] {
  const sources = code.match(/\b(?:staticSource|openapiSource)\(/g) ?? [];
  const folders = [...code.matchAll(/\bbaseDir:\s{0,9}["']([^"']{1,200})["']/g)].map(([, dir]) => dir as string);
  return folders.length < sources.length || /\bslugsPlugin\(|^\s{0,9}(?:slugs|url)\(/m.test(code) ? [''] : folders;
}

function read(config: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home = folderOf(config);
  const inLibrary = (names: string[]): string | undefined =>
    LIBRARY_FOLDERS.flatMap((folder) => names.map((name) => childOf(home, `${folder}/${name}`))).find(scout.isFile);
  if (given === undefined && !scout.text(config).includes('fumadocs')) return [];
  const loader = inLibrary(LOADERS);
  const code = [config, loader].map((path) => (path ? scout.text(path) : '')).join('\n');
  const named = [...code.matchAll(/\bdir:\s{0,9}["'`]([^"'`$]{1,200})["'`]/g)].map(([, dir]) => dir as string);
  const found = ['content/docs', ...named].flatMap((dir) => joinPath(home, dir) ?? []).filter(scout.isFolder);
  const folders = given === undefined ? [...new Set(found)] : [given];
  const exported = loader ? scout.data(loader).select('**.baseUrl') : [];
  const urls = [
    ...exported.flatMap((url) => url.text() ?? []),
    ...[...code.matchAll(/\bbaseUrl:\s{0,9}["'`](\/[^"'`$]{0,200})["'`]/g)].map(([, url]) => url as string),
  ].map(asBase);
  const byName = (folder: string): string | undefined => urls.find((url) => url.endsWith(`/${nameOf(folder)}/`));
  const spare = urls.find((url) => !folders.some((folder) => byName(folder) === url));
  const roots = folders.map((folder, i) => byName(folder) ?? (i === 0 ? spare : undefined) ?? `/${nameOf(folder)}/`);
  for (const path of folders.flatMap(scout.filesIn)) if (nameOf(path) === 'meta.json') linkMeta(path, scout);
  orderByFolders(scout.menus, folders, { weight: [], label: [] });
  const next = nextConfig(home, scout);
  const languages = inLibrary(['i18n.ts']);
  const i18n = languages ? scout.data(languages) : new Data();
  const locales = ['**.defaultLanguage', '**.languages'].flatMap((key) =>
    i18n.select(key).flatMap((one) => one.texts()),
  );
  // Where the list is computed, the names of the translations tell it.
  if (i18n.select('**.languages').some((list) => list.isPartial))
    locales.push(...folders.flatMap(scout.filesIn).flatMap((path) => LANGUAGE_SUFFIX.exec(path)?.[1] ?? []));
  const settings: Settings = {
    ...readApp(next, scout),
    locales: [...new Set(locales)],
    roots,
    hasOtherRouter: !next.exists,
    filled: filledFolders(code),
  };
  const base = asBase(next.get('basePath').text() ?? '/');
  return [{ home, folders, base, static: [childOf(home, 'public')], settings }];
}

function publish(site: Site<Settings>, table: Table, content: Content): void {
  const { settings, folders } = site;
  const { locales, roots } = settings;
  const fallbacks: [url: string, source: string, language: string][] = [];
  for (const [i, folder] of folders.entries()) {
    const root = roots[i] as string;
    for (const source of content.filesIn(folder).filter(isPage)) {
      const path = withoutExtension(relativePath(folder, source));
      const own = locales.find((one) => isWithin(one, folderOf(path)) || path.endsWith(`.${one}`));
      const name = !own ? path : path.endsWith(`.${own}`) ? withoutExtension(path) : relativePath(own, path);
      const language = own ?? locales[0];
      if (language) table.add(urlOf(settings, `/${language}${root}`, name), source, { language });
      if (language !== locales[0]) continue;
      table.add(urlOf(settings, root, name), source, { language });
      for (const other of locales.slice(1)) fallbacks.push([urlOf(settings, `/${other}${root}`, name), source, other]);
    }
    for (const filled of i === 0 ? settings.filled : [])
      table.open(asBase(urlOf(settings, root, filled)), 'loader-pages');
  }
  for (const [url, source, language] of fallbacks) if (!table.at(url)) table.add(url, source, { language });
  publishApp(site, settings, roots, table, content);
}

export const fumadocs: Generator<Settings> = {
  configs: ['source.config.ts', 'source.config.mjs', 'source.config.js'],
  read,
  dialect: () => ({ math: true, extension: extension() }),
  ids: () => SLUGS.github,
  publish,
  meaning({ site, file, link, path, route }) {
    const { roots, hasOtherRouter, filled } = site.settings;
    const beside = dottedFrom(folderOf(file));
    if (link.kind === 'include') return { rules: [link.scope ? relativeTo(site.home) : beside] };
    if (link.kind === 'source') {
      const options = { endings: [...builtFrom(['.mdx', '.md'], ''), AS_WRITTEN] };
      const root = site.folders.find((folder) => isWithin(folder, file)) ?? '';
      const meant = joinPath(folderOf(file), path) ?? path;
      return {
        rules: [relativeTo(folderOf(file), options), rootedAt(root, '/', options)],
        doubt: filled.some(
          (folder) =>
            isWithin(joinPath(root, folder) ?? root, meant) || isWithin(meant, joinPath(root, folder) ?? root),
        )
          ? 'loader-page'
          : undefined,
      };
    }
    const urls = urlRules(route()?.language);
    const isBeside =
      hasOtherRouter && path.startsWith('/') && isPageUrl(path) && !roots.some((root) => `${path}/`.includes(root));
    return {
      rules: isPage(path) || link.kind === 'image' ? [beside, ...urls] : urls,
      doubt: isBeside ? 'app-routes' : undefined,
      unpublished: () =>
        link.kind === 'link' && !/^\.\.?\//.test(path)
          ? 'is found only by a link that starts with ./ or ../'
          : undefined,
    };
  },
  otherAnchor: (request) => componentAnchor(request, PLAIN_COMPONENTS),
};
