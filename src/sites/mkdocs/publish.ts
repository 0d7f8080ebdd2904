// The URL of each file.
import { library } from '../../base/libraries.ts';
import { childOf, folderOf, globMatcher, type Matcher, nameOf, relativePath, stemOf } from '../../base/paths.ts';
import { yaml11Flag } from '../../formats/data/data.ts';
import { hasScheme } from '../../formats/destination.ts';
import { urlByConventions } from '../conventions.ts';
import type { Content, Site } from '../site.ts';
import type { Table } from '../table.ts';
import { addLists, blogOf, postPath } from './blog.ts';
import { ANY_LANGUAGE, editionOf, type Languages, namesOf, splitLanguage } from './languages.ts';
import { MARKDOWN } from './navigation.ts';
import { openSupplied } from './plugins.ts';
import type { Settings } from './settings.ts';

const BUILT_FILES = [
  '/sitemap.xml',
  '/sitemap.xml.gz',
  '/404.html',
  '/search.html',
  '/search/search_index.json',
  '/objects.inv',
  '/img/favicon.ico',
  '/assets/images/favicon.png',
];

export function isPage(path: string, { hasNotebooks }: Settings): boolean {
  return MARKDOWN.test(path) || (hasNotebooks && path.endsWith('.ipynb'));
}

function urlOf(path: string, { hasFolderUrls }: Settings): string {
  return urlByConventions(path, { urls: hasFolderUrls ? 'folder' : 'html', index: ['index', 'README'] });
}

function exclusions({ excluded, excludedGlobs }: Settings): Matcher {
  const patterns =
    excluded.length > 0 &&
    library('ignore')({ ignorecase: false, allowRelativePaths: true }).add(['.*', '/templates/', ...excluded]);
  // Without slashes, a `*` matches across folders.
  const flat = (path: string): string => path.replaceAll('/', '\u2215');
  const byGlob = globMatcher(excludedGlobs.filter(Boolean).map(flat));
  return (path) => (patterns ? patterns.ignores(path) : /^templates\/|(?:^|\/)\./.test(path)) || byGlob(flat(path));
}

function addLanguages(table: Table, folder: string, paths: string[], languages: Languages, settings: Settings): void {
  const [main] = languages.codes;
  for (const code of languages.codes) {
    const roots = code !== main ? [`/${code}`] : languages.repeatsDefault ? ['', `/${code}`] : [''];
    for (const [name, path] of editionOf(languages, code, paths)) {
      const [url, source] = [isPage(name, settings) ? urlOf(name, settings) : `/${name}`, childOf(folder, path)];
      // Since version 1, a translation links to the default language's asset and has no copy of it.
      const isBorrowed =
        code !== main &&
        !languages.repeatsDefault &&
        !isPage(name, settings) &&
        splitLanguage(languages, path).code !== code;
      for (const root of isBorrowed ? [] : roots) table.add(root + url, source, { language: code });
      for (const one of namesOf(languages, code, name)) table.name(code, one, source);
      table.name(ANY_LANGUAGE, name, source);
    }
  }
}

function addPost(table: Table, site: Site<Settings>, source: string, path: string, content: Content): boolean {
  const { settings } = site;
  const blog = blogOf(settings.blogs, path);
  if (!blog) return false;
  const fields = content.frontMatter(source) ?? {};
  if (yaml11Flag(fields.draft) && !blog.showsDrafts) return true;
  const { code, name } = settings.languages ? splitLanguage(settings.languages, path) : { name: path, code: undefined };
  const published = postPath(blog, path, fields);
  if (published === undefined || code) table.open(`/${blog.folder}`, 'unknown-post-url');
  table.add(urlOf(published ?? name, settings), source);
  return true;
}

export function publishSite(site: Site<Settings>, table: Table, content: Content): void {
  const {
    settings,
    folders: [folder = ''],
  } = site;
  const { languages, themeFolder } = settings;
  const isExcluded = exclusions(settings);
  const isShadowed = (path: string): boolean =>
    stemOf(path) === 'README' && content.isFile(childOf(folder, childOf(folderOf(path), 'index.md')));
  const all = content.filesIn(folder).map((source) => relativePath(folder, source));
  const paths = all.filter((path) => !isExcluded(path) && !isShadowed(path));
  const ordinary = paths.filter(
    (path) => !MARKDOWN.test(path) || !addPost(table, site, childOf(folder, path), path, content),
  );
  if (languages) addLanguages(table, folder, ordinary, languages, settings);
  else for (const path of ordinary) if (isPage(path, settings)) table.add(urlOf(path, settings), childOf(folder, path));
  const isAsset = (path: string): boolean => !MARKDOWN.test(path) && !isExcluded(path);
  for (const blog of settings.blogs) {
    table.serve(childOf(folder, blog.posts), `/${blog.folder}`, isAsset);
    table.generated(urlOf(childOf(blog.folder, 'index.md'), settings));
    addLists(table, blog);
  }
  const isRenamed = (path: string): boolean =>
    languages?.repeatsDefault === false && splitLanguage(languages, path).code !== undefined;
  table.serve(folder, '/', (path) => isAsset(path) && !blogOf(settings.blogs, path) && !isRenamed(path));
  if (themeFolder !== undefined)
    table.serve(themeFolder, '/', (path) => !/\.(?:html|py|md)$/.test(path) && nameOf(path)[0] !== '.');
  for (const [from, to] of settings.redirects) {
    const source = childOf(folder, to.split('#')[0] as string);
    const isKnown = !hasScheme(to) && content.isFile(source);
    for (const root of ['', ...(languages?.codes.slice(1).map((code) => `/${code}`) ?? [])])
      table.redirect(root + urlOf(from, settings), isKnown ? { source } : { url: undefined });
  }
  for (const url of BUILT_FILES) table.generated(url);
  if (settings.hasSocialCards) table.open('/assets/images/social/', 'social-cards');
  for (const { url } of settings.parts) table.open(url, 'monorepo-site');
  for (const page of settings.copied) {
    const why = 'copied-namesake';
    const url = urlOf(page, settings);
    table.open(`/${page}/`, why);
    table.open(url === '/' ? /^\/$/ : url, why);
  }
  openSupplied(table, settings.suppliers, all);
}
