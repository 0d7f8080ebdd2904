// The URLs and IDs that Docusaurus gives its pages.
import {
  childOf,
  folderOf,
  globMatcher,
  isWithin,
  joinPath,
  type Matcher,
  nameOf,
  relativePath,
  stemOf,
  withoutExtension,
} from '../../base/paths.ts';
import { quoteForPattern } from '../../base/text.ts';
import { decodePercents } from '../../formats/destination.ts';
import type { Content } from '../site.ts';
import type { Table } from '../table.ts';
import {
  type Docusaurus,
  type Locale,
  localScopeOf,
  type Section,
  type Settings,
  scopeOf,
  translationsOf,
  URL_ENDS,
  withoutNumbers,
} from './model.ts';

export const FRONT_MATTER_KEYS = ['id', 'slug', 'draft', 'parse_number_prefixes'];
export const PARTIAL = /(?:^|\/)_/;
const TEST = /\.test\.[jt]sx?$/;
const DATED = /^(.*)(\d{4}[-/]\d{1,2}[-/]\d{1,2})[-/]?(.*)$/;
const GENERATED = ['/404.html', '/sitemap.xml', '/opensearch.xml', '/search'];

type Fields = Record<string, unknown>;

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;

const matchers = new WeakMap<Section, Matcher>();

/** Whether a section makes a page of a file, by its path from the section's folder. */
export function isTaken(section: Section, path: string): boolean {
  let matches = matchers.get(section);
  if (!matches) {
    const globs = (list: string[]): Matcher => globMatcher(list.flatMap((glob) => glob.replace(/^\.\//, '') || []));
    const { include, exclude, kind } = section;
    const sources = kind === 'pages' ? /\.(?:mdx?|[jt]sx?)$/ : /\.mdx?$/;
    const isIncluded = include ? globs(include.filter((glob) => !glob.startsWith('!'))) : () => true;
    const isExcluded = exclude ? globs(exclude) : (one: string) => PARTIAL.test(one) || TEST.test(one);
    matches = (one) => sources.test(one) && !/(?:^|\/)\./.test(one) && isIncluded(one) && !isExcluded(one);
    matchers.set(section, matches);
  }
  return matches(path);
}

function docOf(section: Section, path: string, fields: Fields): { id: string; url: string } {
  const name = withoutExtension(path);
  const plain = section.keepsNumbers || fields.parse_number_prefixes === false ? name : withoutNumbers(name);
  const [folder, slug] = [folderOf(plain), textOf(fields.slug)];
  const id = childOf(folder, textOf(fields.id) ?? nameOf(plain));
  if (slug) {
    const url = joinPath(slug.startsWith('/') ? '' : folder, slug) ?? slug.replace(/^(?:\.\.\/)+/, '');
    return { id, url: /(?:^|\/)\.{0,2}$/.test(slug) ? `${url}/` : url };
  }
  const isIndex = ['index', 'readme', nameOf(folderOf(path)).toLowerCase()].includes(stemOf(path).toLowerCase());
  return { id, url: isIndex ? `${folder}/` : id };
}

function postUrl(path: string, fields: Fields): string {
  const name = withoutExtension(path).replace(/\/index$/, '');
  const [, folder, date, rest] = DATED.exec(name) ?? [];
  return textOf(fields.slug) ?? (date ? `${date.replaceAll('-', '/')}/${folder}${rest}` : name);
}

/** From the section's own. */
function urlOf(section: Section, path: string, fields: Fields): string {
  if (section.kind === 'docs') return docOf(section, path, fields).url;
  if (section.kind === 'blog') return postUrl(path, fields);
  return textOf(fields.slug) ?? withoutExtension(path).replace(/(^|\/)index$/i, '$1');
}

function routeUrl({ trailingSlash }: Settings, { under }: Locale, path: string): string {
  const url = decodePercents(path).replace(/\/+/g, '/');
  if (trailingSlash === undefined || url === '/') return under + url;
  return under + url.replace(/\/?$/, trailingSlash ? '/' : '');
}

function nameDocs(section: Section, paths: string[], table: Table, content: Content): void {
  for (const path of paths) {
    const source = childOf(section.folder, path);
    const { id } = docOf(section, path, content.frontMatter(source) ?? {});
    table.name(scopeOf(section), id, source);
    table.name(localScopeOf(folderOf(source)), nameOf(id), source);
  }
}

/** A translation counts only where its original is. Where there is none, the original stands in. */
function addPages(settings: Settings, section: Section, table: Table, content: Content): void {
  const paths = content
    .filesIn(section.folder)
    .map((source) => relativePath(section.folder, source))
    .filter((path) => isTaken(section, path));
  if (section.kind === 'docs') nameDocs(section, paths, table, content);
  for (const locale of paths.length > 0 ? settings.locales : []) {
    const edition = { language: locale.name, version: section.version };
    for (const path of paths) {
      const translation = childOf(translationsOf(section, locale), path);
      const source = content.isFile(translation) ? translation : childOf(section.folder, path);
      const fields = content.frontMatter(source) ?? {};
      if (fields.draft === true) continue;
      const url = routeUrl(settings, locale, section.url + urlOf(section, path, fields));
      table.add(url, source, edition);
      if (settings.otherPrefixes) table.name(URL_ENDS, nameOf(url.replace(/\/$/, '')), source);
    }
    for (const { url, folder } of section.lists) {
      const whole = section.url + url;
      table.generated(
        /\.(?:xml|json)$/.test(url) ? locale.under + whole : routeUrl(settings, locale, whole),
        folder,
        edition,
      );
    }
    for (const { url, why } of section.open) table.open(locale.under + section.url + url, why);
  }
}

/** The URLs that the files of a folder would get. */
function placesOf({ settings, static: statics = [] }: Docusaurus, folder: string): string[] {
  const below = (root: string, url: string): string[] =>
    isWithin(root, folder) && !/(?:^|\/)(?:\.|node_modules)/.test(relativePath(root, folder))
      ? [`${url}${withoutNumbers(relativePath(root, folder)).replace(/(?:\/index)?\.mdx?$/, '')}/`.replace(/\/+$/, '/')]
      : [];
  return [
    ...settings.sections.flatMap((one) => below(one.folder, one.url)),
    ...statics.flatMap((one) => below(one, '/')),
  ];
}

/** All but pictures, outside the folders of URLs that the docs and the blog have. */
function besideSections({ locales }: Settings, table: Table): RegExp {
  const anyOf = (texts: string[]): string => [...new Set(texts)].map(quoteForPattern).join('|');
  const taken = table
    .routes()
    .flatMap(({ url, version, language }) =>
      version && language === locales[0]?.name ? (/^\/[^/]+\//.exec(url)?.[0] ?? []) : [],
    );
  const inSection = taken.length > 0 ? `(?!(?:${anyOf(locales.map(({ under }) => under))})(?:${anyOf(taken)}))` : '';
  return new RegExp(`^${inSection}(?!.*\\.(?:png|jpe?g|gif|svg|webp|ico|mdx?)$)`);
}

export function publish(site: Docusaurus, table: Table, content: Content): void {
  const { settings } = site;
  // The router in the browser takes all these for the same page.
  table.isLenient = true;
  table.ignoresCase = true;
  // Standalone pages win over a blog's list at the same URL.
  const sections = settings.sections.toSorted((a, b) => Number(a.kind === 'blog') - Number(b.kind === 'blog'));
  for (const section of sections) addPages(settings, section, table, content);
  if (settings.morePages) table.open(besideSections(settings, table), settings.morePages);
  // Before those of the other locales, since a file's first URL is the one that links are written with.
  for (const folder of site.static ?? []) table.serve(folder);
  for (const { under } of settings.locales) {
    for (const url of GENERATED) table.generated(under + url);
    for (const [from, to] of settings.redirects)
      table.redirect(under + decodePercents(from), { url: to.startsWith('/') ? under + to : undefined });
    for (const { url, why } of settings.open) table.open(under + url, why);
    for (const { folder, why } of site.filled ?? [])
      for (const url of placesOf(site, folder)) table.open(under + url, why);
    if (under) for (const folder of site.static ?? []) table.serve(folder, under);
  }
}
