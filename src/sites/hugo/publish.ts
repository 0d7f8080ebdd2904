// Fills the table of a Hugo site: URLs, and the names that `ref` and render hooks look up.

import { append } from '../../base/collections.ts';
import type { Doubt } from '../../base/doubts.ts';
import { childOf, folderOf, foldersAbove, joinPath, nameOf } from '../../base/paths.ts';
import { quoteForPattern } from '../../base/text.ts';
import type { Content, Site } from '../site.ts';
import type { Table } from '../table.ts';
import { type ContentFile, fileIn, isMounted, keyOf, mountsOf, placeOf } from './files.ts';
import { type ContentPages, type HugoPage, hasOwnPage, isDraft, isOnlyLinked, pagesOf, textsOf } from './pages.ts';
import type { Language, Settings } from './settings.ts';
import { addressOf, bare, type PageAddress, UNKNOWN_PART } from './urls.ts';

/** The table's scopes of names. Each language has its own. */
export const SCOPES = {
  /** `docs/a.md` */
  file: (code: string) => `file ${code}`,
  /** `docs/a` */
  page: (code: string) => `page ${code}`,
  /** `a`, if only one page has that name. */
  short: (code: string) => `short ${code}`,
  /** `b.png`, in the bundle of the page with that logical path. */
  resource: (code: string, path: string) => `resource ${code} ${keyOf(path)}`,
  /** Logical paths of lists without a source, such as a tag's. */
  list: (code: string) => `list ${code}`,
  /** Sources that make no page of their own. */
  unrendered: 'unrendered',
  /** A URL without the language's prefix. */
  url: (code: string) => `url ${code}`,
  /** The URL that a draft would have. */
  draft: 'draft',
  /** Logical paths below which the build adds pages. */
  open: 'open',
};

export function frontMatterKeys({ settings }: Site<Settings>): string[] {
  const patterns = settings.languages.flatMap(({ permalinks }) => permalinks.map(({ pattern }) => pattern)).join();
  return [
    ...['url', 'slug', 'aliases', 'draft', 'published', 'headless', 'build', '_build', 'cascade'],
    ...(settings.languages.length > 1 ? ['sites'] : []),
    ...(/:(?:title|slug\b|sectionslug)/.test(patterns) ? ['title'] : []),
    ...(/:(?:year|month|day|\d)/.test(patterns) || settings.dates.includes(':filename')
      ? settings.dates.filter((key) => !key.startsWith(':'))
      : []),
    ...new Set(settings.languages.flatMap(({ taxonomies }) => taxonomies)),
  ];
}

function openBelow(table: Table, { languages }: Settings, path: string, why: Doubt): void {
  const key = keyOf(path);
  table.name(SCOPES.open, key, why);
  for (const { prefix, permalinks } of languages) {
    const patterns = permalinks
      .filter(({ section }) => section === key.split('/')[0])
      .map(({ pattern }) => pattern.replace(/[^/]*:.*/, ''));
    for (const place of new Set([path, key, ...patterns])) table.open(`${prefix}/${place}/`.replace(/\/+/g, '/'), why);
  }
}

function contentFiles(settings: Settings, table: Table, content: Content): ContentFile[] {
  const mounts = mountsOf(settings, 'content');
  return mounts.flatMap((mount) => {
    const { source, isFile } = mount;
    if (source === undefined) {
      openBelow(
        table,
        settings,
        placeOf(mount)
          .replace(/\.md$/, '')
          .replace(/(?:^|\/)_?index$/, ''),
        'outside-mount',
      );
      return [];
    }
    const files = (isFile ? [source] : content.filesIn(source)).flatMap((path) => fileIn(settings, mount, path) ?? []);
    for (const file of files) if (file.role === 'adapter') openBelow(table, settings, file.path, 'content-adapter');
    return files;
  });
}

function addNames(table: Table, pages: ContentPages, { code }: Language): void {
  const short = new Map<string, string[]>();
  const [files, paths] = [SCOPES.file(code), SCOPES.page(code)];
  for (const [key, { file, folder, path }] of pages) {
    const source = file?.source ?? folder;
    if (source === undefined) {
      table.name(SCOPES.list(code), key, '');
      continue;
    }
    if (file) table.name(files, file.name, source);
    table.name(paths, path, source);
    if (path.includes(' ')) table.name(paths, key, source);
    append(short, nameOf(key), source);
  }
  for (const [name, sources] of short)
    if (name && sources.length === 1) table.name(SCOPES.short(code), name, sources[0] as string);
}

function addAliases(table: Table, { fields, file }: HugoPage, { url }: PageAddress, { prefix }: Language): void {
  for (const alias of textsOf(fields.aliases)) {
    // Older versions take an alias from the root as it is; newer ones put the language before it.
    for (const start of alias.startsWith('/') ? new Set([bare(prefix), '']) : [folderOf(bare(url))]) {
      const path = joinPath(start, alias);
      if (path !== undefined && file)
        table.redirect(/\.html$|^$/.test(path) ? `/${path}` : `/${path}/`, { source: file.source });
    }
  }
}

function addPage(table: Table, page: HugoPage, address: PageAddress, settings: Settings, language: Language): void {
  const { url, folder } = address;
  const source = page.file?.source ?? page.folder;
  const edition = { language: language.code };
  if (url.includes(UNKNOWN_PART)) {
    const pattern = url.replace(/\/$/, '').split(/\0+/).map(quoteForPattern).join('[^/]+');
    table.open(new RegExp(`^${pattern}(?:/|$)`), 'unknown-permalink-part');
    return;
  }
  if (page.file) table.add(url, page.file.source, edition);
  else table.generated(url, page.folder, edition);
  if (source !== undefined && language.prefix && url.startsWith(`${language.prefix}/`))
    table.name(SCOPES.url(language.code), bare(url.slice(language.prefix.length)), source);
  if (page.kind !== 'page' && !settings.disabledKinds.includes('rss')) table.generated(folder + settings.feed);
  if (settings.hasAliases) addAliases(table, page, address, language);
}

interface Edition {
  language: Language;
  pages: ContentPages;
  addresses: Map<string, PageAddress>;
}

/** A file goes beside the nearest page above it. Translations share it, and then it is published only once. */
function addResource(table: Table, file: ContentFile, editions: Edition[], settings: Settings): void {
  const folders = [...foldersAbove(file.name), ''];
  const own = editions.filter(({ language }) => file.languages.includes(language.code));
  const owner = folders.find((folder) => editions.some(({ pages }) => pages.has(keyOf(folder)))) ?? '';
  const key = keyOf(owner);
  const holders = [...own, ...editions.filter((one) => !own.includes(one))].filter(({ pages }) => pages.has(key));
  const rest = owner ? file.name.slice(owner.length + 1) : file.name;
  for (const [index, edition] of holders.entries()) {
    const { language, pages, addresses } = edition;
    table.name(SCOPES.resource(language.code, key), rest, file.source);
    const url = addresses.get(key)?.folder + childOf(folderOf(rest), nameOf(file.source));
    if (isDraft(pages.get(key) as HugoPage, settings)) table.name(SCOPES.draft, bare(url), file.source);
    else if (own.includes(edition) || settings.copiesResources)
      table.add(url, file.source, { language: language.code });
    else if (index === 0) table.open(`${url}/`, 'translated-resource');
  }
}

function addSiteFiles(table: Table, settings: Settings): void {
  for (const prefix of new Set(['', ...settings.languages.map((language) => language.prefix)]))
    for (const name of ['sitemap.xml', '404.html', 'robots.txt']) table.generated(`${prefix}/${name}`);
  const [{ code, prefix }] = settings.languages as [Language];
  if (prefix) table.redirect('/', { url: `${prefix}/` });
  else if (settings.languages.length > 1) table.redirect(`/${code}/`, { url: '/' });
  table.open(new RegExp(`/${quoteForPattern(settings.pagerPath)}/\\d+(?:/|\\.html)?$`), 'list-pages');
  for (const name of settings.outputs) {
    const [folder, file] = [folderOf(name), quoteForPattern(nameOf(name)).replace('\\*', '\\w+')];
    if (folder) table.open(`/${bare(folder)}/`, 'output-format');
    else if (name !== 'index.html') table.open(new RegExp(`/${file}$`), 'output-format');
  }
  for (const mount of mountsOf(settings, 'static')) {
    const url = `/${placeOf(mount)}`;
    if (mount.source === undefined) table.open(url === '/' ? /\.(?!md$)\w+$/ : `${url}/`, 'outside-mount');
    else if (mount.isFile) table.add(url, mount.source);
    else if (url !== '/') table.serve(mount.source, url, (path) => isMounted(mount, path));
  }
  if (settings.isUnknown) table.open('/', 'unreadable-site-config');
}

export function publish({ settings }: Site<Settings>, table: Table, content: Content): void {
  const files = contentFiles(settings, table, content);
  const writesRedirects = settings.outputs.some((name) => /^(?:_redirects|\.htaccess)/.test(name));
  const editions = settings.languages.map((language): Edition => {
    const pages = pagesOf(files, settings, language, content);
    const addresses = new Map<string, PageAddress>();
    addNames(table, pages, language);
    for (const [key, page] of pages) {
      const address = addressOf(page, pages, settings, language);
      addresses.set(key, address);
      // Its front matter puts it in other sites too.
      for (const { prefix } of page.fields.sites ? settings.languages : [])
        if (key) table.open(`${prefix}/${bare(address.url.slice(language.prefix.length))}/`, 'other-edition');
      if (isOnlyLinked(page) && writesRedirects)
        table.open(new RegExp(`^${quoteForPattern(address.url)}?$`), 'computed-redirect');
      else if (!hasOwnPage(page, settings)) {
        if (page.file) table.name(SCOPES.unrendered, page.file.source, page.file.source);
      } else if (!isDraft(page, settings)) addPage(table, page, address, settings, language);
      else if (page.file) table.name(SCOPES.draft, bare(address.url), page.file.source);
    }
    return { language, pages, addresses };
  });
  for (const file of files) if (file.role === 'resource') addResource(table, file, editions, settings);
  addSiteFiles(table, settings);
}
