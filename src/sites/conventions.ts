// A site that is described by data alone: how it makes URLs of its files.
import { childOf, extensionOf, folderOf, isWithin, joinPath, nameOf, relativePath, stemOf } from '../base/paths.ts';
import type { Conventions, Root } from '../config/schema.ts';
import { isPageUrl } from '../formats/destination.ts';
import { defineExtension } from '../formats/dialect.ts';
import { MARKDOWN_EXTENSIONS } from '../formats/table.ts';
import { anywhereIn, asUrl, type Rule, relativeTo, rootedAt } from './rules.ts';
import { asBase, type Generator, type Site } from './site.ts';
import { SLUGS } from './slugs.ts';

export const PAGE_EXTENSIONS = [...MARKDOWN_EXTENSIONS, '.mdx'];
export const INDEX_NAMES = ['index', 'README', 'readme', '_index', '+page'];
/** Front matter by which a page may choose its URL, or the last word of it. */
export const URL_KEYS = ['permalink', 'url', 'path', 'slug', 'id'];
const ENDINGS = { html: '.html', folder: '/', bare: '' };

export const isPage = (path: string): boolean => PAGE_EXTENSIONS.includes(extensionOf(path));

export function withoutNumberPrefixes(path: string): string {
  return path.replace(/(^|\/)\d+\s*[-_.]+\s*(?=[^-_.\s\d])/g, '$1');
}

/** `a.html.md` is built as `a.html`. */
export const pageStem = (path: string): string => stemOf(path).replace(/\.html$/, '');

/** A folder in parentheses groups pages, and is no part of their URLs. */
export const isGroup = (name: string): boolean => name.startsWith('(') && name.endsWith(')');

/** `path` is from the site's folder. */
export function urlByConventions(path: string, conventions: Conventions): string {
  const { urls = 'html', index = INDEX_NAMES, numberPrefixes, lowerCase, flat } = conventions;
  const plain = numberPrefixes ? withoutNumberPrefixes(path) : path;
  const [folder, stem] = [folderOf(plain), pageStem(plain)];
  const isIndex = index.includes(stem);
  const url = isIndex
    ? asBase(flat ? nameOf(folder) : folder)
    : `/${childOf(flat ? '' : folder, stem)}${ENDINGS[urls]}`;
  return lowerCase ? url.toLowerCase().replaceAll(' ', '-') : url;
}

/** A page's URL with another ending. A page that stands for its folder has none, and a copied file keeps its own. */
export function withUrlEnding(url: string, source: string, urls: keyof typeof ENDINGS): string {
  const stem = url.replace(/\/$|\.html$/, '');
  const isKept =
    !stem || !isPageUrl(url) || /^(?:\.html)?$/.test(extensionOf(source)) || INDEX_NAMES.includes(pageStem(source));
  return isKept ? url : stem + ENDINGS[urls];
}

/** The site's own folder is published at its root, unless one of its `roots` holds that folder. */
export function rootsOf({ folders, settings }: Site<Conventions>): Required<Root>[] {
  const { roots = [], flat = false } = settings;
  const given = roots.map((root) => ({
    folder: joinPath('', root.folder) ?? '',
    url: asBase(root.url ?? '/'),
    flat: root.flat ?? flat,
  }));
  const own = folders[0] as string;
  return given.some(({ folder }) => isWithin(folder, own)) ? given : [...given, { folder: own, url: '/', flat }];
}

/** The URLs that a page's front matter asks for, beside the one that its path gives. */
function declaredUrls(fields: Record<string, unknown>, natural: string, { urls = 'html' }: Conventions): string[] {
  return URL_KEYS.flatMap((key) => {
    const value = fields[key];
    if (typeof value !== 'string' || !/^[^{}:#?\s]+$/.test(value)) return [];
    const ended = /(?:\/|\.html)$/.test(value) ? value : value + ENDINGS[urls];
    const isWhole = value.includes('/') || (key !== 'slug' && key !== 'id');
    return isWhole ? ended.replace(/^\/?/, '/') : natural.replace(/[^/]+\/?$/, () => ended);
  });
}

/** Generators write a heading's own ID in many ways: in a JSX or HTML comment, as `[#id]`, `((#id))` or `{% #id %}`. */
const OWN_ID = /(?:\{\/\*\s?#?|\[#|\(\(#|\{%\s?#|<!--\s?#)([\w.:-]{1,200})[^\n]{0,10}$/;

const extension = defineExtension('conventions', () => ({
  generator: /\{\{[<%#>]|\{%-?\s{0,9}(?!end|raw|#)\w|^[ \t]{0,9}(?:<[A-Z]|::\w|@include\b)/m,
  extend(page, text) {
    for (const { start, end } of page.headings) {
      const id = OWN_ID.exec(text.slice(Math.max(start, end - 220), end))?.[1];
      if (id) page.anchors.push({ id, start });
    }
  },
}));

export const conventions: Generator<Conventions> = {
  dialect: () => ({ explicitIds: true, extension: extension() }),
  ids: () => SLUGS.github,
  frontMatterKeys: () => URL_KEYS,
  publish(site, table, content) {
    const { settings } = site;
    const { languages = [] } = settings;
    for (const { folder, url: root, flat } of rootsOf(site)) {
      for (const source of content.filesIn(folder).filter(isPage)) {
        const path = relativePath(folder, source)
          .split('/')
          .filter((name) => !isGroup(name))
          .join('/');
        const language = languages.find((name) => path.startsWith(`${name}/`));
        const natural = urlByConventions(language ? path.slice(language.length + 1) : path, { ...settings, flat });
        const fields = content.frontMatter(source) ?? {};
        const declared = declaredUrls(fields, natural, settings);
        // An `id` is more often a name than a URL.
        const urls = Object.keys(fields).join() === 'id' ? [natural, ...declared] : [...declared, natural];
        const prefixes = [
          ...(!language || language === languages[0] ? [root] : []),
          ...(language ? [`${root}${language}/`] : []),
        ];
        for (const prefix of prefixes)
          for (const url of urls)
            table.add(
              prefix !== '/' && url.startsWith(prefix) && url !== natural ? url : prefix + url.slice(1),
              source,
              { language },
            );
      }
      table.serve(folder, root, (path) => !isPage(path));
    }
  },
  meaning({ site, file, link, path }) {
    const roots = rootsOf(site);
    const own = roots.find(({ folder }) => isWithin(folder, file));
    const isFromRoot = site.settings.linksFrom === 'root' && own;
    const beside: Rule[] = [relativeTo(folderOf(file)), ...(isFromRoot ? [rootedAt(own.folder, '')] : [])];
    if (link.kind !== 'route' && isPage(path)) {
      const rooted = roots.flatMap(({ folder, url }) => [
        rootedAt(folder, url),
        ...(site.base ? [rootedAt(folder, site.base + url.slice(1))] : []),
      ]);
      return { rules: [...beside, ...rooted, ...(own?.flat ? [anywhereIn(own.folder)] : []), rootedAt('')] };
    }
    const urls = [...(isFromRoot ? [asUrl('either', { from: own.url })] : []), asUrl('either')];
    // Most generators find an image from the page's source, and the others leave it to the browser.
    return { rules: isPageUrl(path) ? urls : [...beside, ...urls] };
  },
};
