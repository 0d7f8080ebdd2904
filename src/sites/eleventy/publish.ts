// The URLs of an Eleventy site: permalinks from the data cascade, and passthrough copies.

import { remember } from '../../base/collections.ts';
import { namedDoubt } from '../../base/doubts.ts';
import {
  childOf,
  folderOf,
  foldersAbove,
  globMatcher,
  isWithin,
  joinPath,
  nameOf,
  relativePath,
  withoutExtension,
} from '../../base/paths.ts';
import { quoteForPattern } from '../../base/text.ts';
import { asBase, type Content, type Site } from '../site.ts';
import type { Table } from '../table.ts';
import { COMPUTED, type Fields, type Settings } from './settings.ts';

const EXPRESSION = /\{\{-?\s{0,9}([\w.]{1,80})\s{0,9}(\|\s{0,9}slug(?:ify)?\s{0,9})?-?\}\}/g;
const DATE = /\d{4}-\d\d-\d\d-/;

const ignoring = new WeakMap<Settings, (path: string) => boolean>();

export function isIgnored(settings: Settings, path: string): boolean {
  const matches = remember(ignoring, settings, () =>
    globMatcher(settings.ignored.flatMap((glob) => [glob, `${glob}/**`])),
  );
  return matches(path);
}

/** What the data files give a template, the nearest winning. */
export function cascadeOf({ data }: Settings, source: string): Fields {
  const places = ['', ...foldersAbove(source).toSorted((a, b) => a.length - b.length), withoutExtension(source)];
  return Object.assign({}, ...places.map((place) => (Object.hasOwn(data, place) ? data[place] : undefined)));
}

/** `stem` is the template's path in the input folder, without extension. What cannot be known stays an expression. */
function filled(permalink: string, stem: string, fields: Fields): string {
  const slug = nameOf(nameOf(stem) === 'index' ? folderOf(stem) : stem).replace(DATE, '');
  const values: Fields = {
    title: fields.title,
    slug: fields.slug,
    'page.fileSlug': slug,
    'page.filePathStem': `/${childOf(folderOf(stem), nameOf(stem).replace(DATE, ''))}`,
    'page.outputFileExtension': 'html',
  };
  return permalink.replace(EXPRESSION, (all, name: string, slugifies) => {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    if (typeof value !== 'string') return all;
    // The filters differ in what they make of anything but plain words.
    if (slugifies)
      return /^[a-zA-Z\d -]+$/.test(value) && !/[a-z\d][A-Z]/.test(value)
        ? value.trim().toLowerCase().replace(/[ -]+/g, '-')
        : all;
    return value;
  });
}

function addTemplate(source: string, stem: string, fields: Fields, table: Table): void {
  const late = (fields.eleventyComputed ?? fields.eleventycomputed) as Fields | undefined;
  const permalink = late?.permalink ?? fields.permalink;
  if (permalink === false) return;
  const isIndex = nameOf(stem) === 'index' || nameOf(stem) === nameOf(folderOf(stem));
  const usual = asBase(`/${isIndex ? folderOf(stem) : stem}`);
  const written = typeof permalink === 'string' ? filled(permalink, stem, fields) : usual;
  const url = `/${written.trim()}`.replace(/\/(?:\.?\/)+/g, '/').replace(/\/index\.html$/, '/');
  const unknown = url.search(/\{[{%]/);
  if (unknown < 0) table.add(url, source);
  else table.open(url.slice(0, unknown), namedDoubt('computed-permalink', source));
  if (permalink === COMPUTED) table.add(usual, source);
  if (fields.pagination && unknown < 0)
    table.open(new RegExp(`^${quoteForPattern(url)}\\d+/?$`), namedDoubt('paginated', source));
}

function addCopy(
  [from, to]: Settings['copies'][number],
  { home, folders: [input = ''] }: Site,
  table: Table,
  content: Content,
): void {
  const urlOf = (path: string): string =>
    `/${to === undefined ? relativePath(isWithin(input, path) ? input : home, path) : (joinPath('', to) ?? '')}`;
  const wildcard = from.search(/[*{?]/);
  if (wildcard >= 0) {
    const matches = globMatcher([from]);
    for (const path of content.filesIn(folderOf(from.slice(0, wildcard + 1))).filter(matches))
      table.add(to === undefined ? urlOf(path) : asBase(urlOf(path)) + nameOf(path), path);
  } else if (content.isFile(from)) table.add(urlOf(from) + (to?.endsWith('/') ? `/${nameOf(from)}` : ''), from);
  else if (content.filesIn(from).length > 0) table.serve(from, urlOf(from));
  else if (urlOf(from) !== '/') table.open(asBase(urlOf(from)), namedDoubt('absent-copy', from));
}

export function publish(site: Site<Settings>, table: Table, content: Content): void {
  const {
    settings,
    folders: [input = ''],
  } = site;
  for (const source of content.filesIn(input)) {
    const isTemplate = Object.hasOwn(settings.templates, source);
    if (!isTemplate && !/\.(?:mdx?|html)$/.test(source)) continue;
    if (settings.hidden.some((folder) => isWithin(folder, source)) || isIgnored(settings, source)) continue;
    const own = isTemplate ? settings.templates[source] : content.frontMatter(source);
    const stem = withoutExtension(relativePath(input, source)).replace(/\.11ty$/, '');
    addTemplate(source, stem, { ...cascadeOf(settings, source), ...own }, table);
  }
  for (const copy of settings.copies) addCopy(copy, site, table, content);
  table.open(/\.(?:css|m?js|xml|json|webmanifest)$/, 'bundler-file');
  if (settings.hasComputedCopies) table.open(/\.(?!html$)\w+$/, 'computed-copy');
}
