// What Nextra and Fumadocs have from Next.js: its settings, its routes, and headings with `[#id]`.
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import type { Outline } from '../../base/outline.ts';
import { childOf, folderOf, nameOf, relativePath, stemOf, withoutExtension } from '../../base/paths.ts';
import { detach } from '../../base/text.ts';
import { Data } from '../../formats/data/data.ts';
import type { Page } from '../../formats/page.ts';
import { noteComponents } from '../components.ts';
import { isGroup } from '../conventions.ts';
import { hasParameter, redirectOf, routePattern } from '../file-routes.ts';
import { addHostRedirects, type HostRedirect } from '../hosts.ts';
import { asUrl, type Ending, type UrlRule } from '../rules.ts';
import type { Content, Scout, Site } from '../site.ts';
import type { Table } from '../table.ts';

export interface App {
  /** What follows a page's path in its URL. */
  ending: string;
  /** The default one first. */
  locales: string[];
  redirects: HostRedirect[];
  /** Why any URL may work. */
  open?: Doubt;
}

export const NEXT_CONFIGS = ['mjs', 'js', 'ts', 'mts', 'cjs'].map((extension) => `next.config.${extension}`);
const ROUTE_FILE = /\.(?:[jt]sx?|mdx?)$/;
const LOCALE_PARAMETER = /^\/\[(?:lang|locale)\]/;

/** The object that plugins wrap, as in `withA(withB({…}))`. */
function innermost(config: Data): Data {
  const [inner] = config.args();
  return inner ? innermost(inner) : config;
}

export function nextConfig(home: string, scout: Scout): Data {
  const path = NEXT_CONFIGS.map((name) => childOf(home, name)).find(scout.isFile);
  return path === undefined ? new Data() : innermost(scout.data(path));
}

export function readApp(config: Data, scout: Scout): App {
  const lists = ['redirects', 'rewrites'].map((key) => {
    const { node } = config.get(key);
    return new Data(node?.type === 'unknown' && node.apply ? node.apply([]) : node);
  });
  const redirects = lists.flatMap((list) =>
    list.select('**').flatMap((rule) => redirectOf(scout, rule.get('source').text(), rule.get('destination'))),
  );
  const locales = [...config.get('i18n', 'defaultLocale').texts(), ...config.get('i18n', 'locales').texts()];
  return {
    ending: config.get('trailingSlash').flag() ? '/' : '',
    locales: [...new Set(locales)],
    // One such as `/:path*.md` is for other files than pages.
    redirects: redirects.filter(([from]) => !/\*\.\w+$/.test(from)),
    open: !config.isComputed && lists.some((list) => list.isPartial) ? 'computed-redirects' : undefined,
  };
}

/** The URL of a page at a path without its extension. */
export function urlOf({ ending }: App, root: string, path: string): string {
  const names = `${root}/${path}`.split('/').filter((name) => name && !isGroup(name));
  if (names.at(-1) === 'index') names.pop();
  return names.length > 0 ? `/${names.join('/')}${ending}` : '/';
}

/** `roots` are the URLs at which a route with parameters shows the pages that are in the table already. */
export function publishApp({ home }: Site, app: App, roots: string[], table: Table, content: Content): void {
  const add = (path: string, source: string): void => {
    const route = urlOf(app, '', path);
    const plain = route.replace(LOCALE_PARAMETER, '') || '/';
    const prefixes = ['', ...(plain === route ? [] : app.locales.map((locale) => `/${locale}`))];
    for (const prefix of prefixes) {
      if (!hasParameter(plain)) table.add(prefix && plain === '/' ? prefix : prefix + plain, source);
      else if (!roots.includes(plain.slice(0, plain.indexOf('['))))
        table.open(routePattern(prefix + plain), namedDoubt('dynamic-route', source));
    }
  };
  for (const folder of ['app', 'src/app'].map((name) => childOf(home, name)))
    for (const source of content.filesIn(folder)) {
      const path = relativePath(folder, source);
      if (ROUTE_FILE.test(path) && /^(?:page|route)$/.test(stemOf(path))) add(folderOf(path), source);
      else if (/^(?:favicon|icon|apple-icon|opengraph-image|robots|sitemap)\./.test(path))
        table.generated(`/${path.replace(/^robots.*/, 'robots.txt').replace(/^sitemap.*/, 'sitemap.xml')}`);
    }
  for (const folder of ['pages', 'src/pages'].map((name) => childOf(home, name)))
    for (const source of content.filesIn(folder))
      if (/\.[jt]sx?$|\[.*\.mdx?$/.test(source) && !nameOf(source).startsWith('_'))
        add(withoutExtension(relativePath(folder, source)), source);
  table.isLenient = true;
  addHostRedirects(table, app.redirects);
  if (app.open) table.open('/', app.open);
}

/** A URL without a language is sent on to the reader's own. */
export function urlRules(language: string | undefined, endings?: Ending[]): UrlRule[] {
  const url = asUrl('either', { endings });
  return language ? [{ ...url, under: `/${language}` }, url] : [url];
}

/** Fumadocs has `[!toc]` and `[toc]` there too. */
const HEADING_TAGS = /(?:\s?\[(?:#[^[\]]{1,200}|!?toc|step)\]){1,3}\s?$/;

export function extend(page: Page, source: Outline): void {
  for (const heading of page.headings) {
    const tags = HEADING_TAGS.exec(heading.title)?.[0];
    if (!tags) continue;
    const id = /\[#([^\]]+)/.exec(tags)?.[1];
    if (id) heading.id = detach(id);
    heading.title = heading.title.slice(0, -tags.length).trimEnd();
    if (source.slice(heading.titleStart, heading.titleEnd).endsWith(tags)) heading.titleEnd -= tags.length;
  }
  noteComponents(page, source);
}
