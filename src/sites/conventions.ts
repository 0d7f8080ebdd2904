// A site that is described by data alone: how it makes URLs of its files.
import { childOf, extensionOf, folderOf, relativePath, stemOf } from '../base/paths.ts';
import type { Conventions } from '../config/schema.ts';
import { isPageUrl } from '../formats/destination.ts';
import { MARKDOWN_EXTENSIONS } from '../formats/table.ts';
import { anywhereIn, asUrl, relativeTo, rootedAt } from './rules.ts';
import type { Generator, Site } from './site.ts';
import { SLUGS } from './slugs.ts';

const PAGES = [...MARKDOWN_EXTENSIONS, '.mdx'];
const INDEX_NAMES = ['index', 'README', '_index'];
const ENDINGS = { html: '.html', folder: '/', bare: '' };

export function withoutNumberPrefixes(path: string): string {
  return path.replace(/(^|\/)\d+\s*[-_.]+\s*(?=[^-_.\s\d])/g, '$1');
}

/** `path` is from the site's folder. */
export function urlByConventions(
  path: string,
  { urls = 'html', index = INDEX_NAMES, numberPrefixes, flat }: Conventions,
): string {
  const plain = numberPrefixes ? withoutNumberPrefixes(path) : path;
  const [folder, stem] = [flat ? '' : folderOf(plain), stemOf(plain)];
  if (index.includes(stem)) return folder ? `/${folder}/` : '/';
  return `/${childOf(folder, stem)}${ENDINGS[urls]}`;
}

const isPage = (path: string): boolean => PAGES.includes(extensionOf(path));
const folderOfSite = ({ folders }: Site): string => folders[0] as string;

export const conventions: Generator<Conventions> = {
  dialect: () => ({ explicitIds: true }),
  ids: () => SLUGS.github,
  publish(site, table, content) {
    const { settings } = site;
    const { languages = [] } = settings;
    const folder = folderOfSite(site);
    for (const source of content.filesIn(folder).filter(isPage)) {
      const path = relativePath(folder, source);
      const language = languages.find((name) => path.startsWith(`${name}/`));
      const url = urlByConventions(language ? path.slice(language.length + 1) : path, settings);
      if (language === languages[0] || !language) table.add(url, source, { language });
      if (language) table.add(`/${language}${url}`, source, { language });
    }
    table.serve(folder, '/', (path) => !isPage(path));
  },
  meaning({ site, file, link, path }) {
    const folder = folderOfSite(site);
    const sources = [relativeTo(folderOf(file)), rootedAt(folder), ...(site.settings.flat ? [anywhereIn(folder)] : [])];
    if (link.kind !== 'route' && isPage(path)) return { rules: [...sources, rootedAt('')] };
    // Most generators find an image from the page's source, and the others leave it to the browser.
    return { rules: isPageUrl(path) ? [asUrl('either')] : [relativeTo(folderOf(file)), asUrl('either')] };
  },
};
