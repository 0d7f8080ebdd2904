// A URL, read from the page that it stands in, and written for it.
import type { Doubt } from '../base/doubts.ts';
import { folderOf, joinPath, nameOf, relativePath } from '../base/paths.ts';
import { isPageUrl } from '../formats/destination.ts';
import type { Published } from '../sites/published.ts';
import type { UrlRule } from '../sites/rules.ts';
import type { Site } from '../sites/site.ts';

/** Where a URL stands. */
export interface Viewpoint {
  site: Site;
  table: Published;
  page: string;
}

export interface UrlCandidate {
  /** Without the site's base. */
  url: string;
  /** What of the destination stands for the site's root; '' for a relative one. */
  prefix: string;
  /** Set if it cannot be told that this is the URL meant: the reason. */
  doubt?: Doubt;
}

function startOf({ site, table, page }: Viewpoint, rule: UrlRule): { folder: string; doubt?: Doubt } {
  const own = rule.from ?? table.routesOf(page)[0]?.url;
  const url = own ?? table.likelyUrl(page, site.folders[0] as string);
  return { folder: folderOf(url).slice(1), doubt: own === undefined ? 'page-without-url' : undefined };
}

/** `..` stops at the root, as in a browser. */
function absolute(folder: string, path: string): { url: string; isAbove: boolean } {
  const parts = folder.split('/').filter(Boolean);
  let isAbove = false;
  for (const part of path.split('/')) {
    if (part === '..') isAbove = parts.pop() === undefined || isAbove;
    else if (part !== '' && part !== '.') parts.push(part);
  }
  const slash = parts.length > 0 && /(?:^|\/)\.{0,2}$/.test(path) ? '/' : '';
  return { url: `/${parts.join('/')}${slash}`, isAbove };
}

/** The URLs of the site that a path may ask for. None if it leads to another part of the host. */
export function readUrl(viewpoint: Viewpoint, rule: UrlRule, written: string): UrlCandidate[] {
  const { under, scheme = '' } = rule;
  const path = written.slice(scheme.length) || (scheme && '/');
  if (under && path.startsWith('/')) {
    const readings = readUrl(viewpoint, { ...rule, under: undefined }, written);
    const whole = readings.filter(({ url }) => `${url}/`.startsWith(`${under}/`));
    return whole.length > 0 ? whole : readings.map(({ url }) => ({ url: under + url, prefix: under }));
  }
  const { base = '/' } = viewpoint.site;
  const inSite = (url: string): string[] => (`${url}/`.startsWith(base) ? [url.slice(base.length - 1) || '/'] : []);
  if (path.startsWith('/')) {
    const { url } = absolute('', path);
    const fromHost = rule.root === 'site' ? [] : inSite(url).map((one) => ({ url: one, prefix: base }));
    return rule.root === 'host' || (fromHost.length > 0 && base === '/')
      ? fromHost
      : [...fromHost, { url, prefix: '/' }];
  }
  if (rule.isRefused) return [];
  const start = startOf(viewpoint, rule);
  const { url, isAbove } = absolute(base + start.folder, path);
  if (isAbove && viewpoint.site.base === undefined)
    return rule.stopsAtRoot ? [{ url, prefix: '', doubt: 'beside-site' }] : [];
  return inSite(url).map((one) => ({ url: one, prefix: '', doubt: start.doubt }));
}

/** What the generator makes of the URL's end, then the URL as it is. */
export function endingsOf(rule: UrlRule, url: string): string[] {
  const changed = (rule.endings ?? []).flatMap(([written, meant]) =>
    url.endsWith(written) ? url.slice(0, url.length - written.length) + meant : [],
  );
  return rule.needsEnding && changed.length > 0 ? changed : [...changed, url];
}

const ENDING = /\/index(?:\.\w+)?$|\/$|\.(?:html|mdx?)$/;

/** Ways to write a URL, the one that ends like `old` first. Not all of them work. */
function variantsOf(url: string, rule: UrlRule, old: string): string[] {
  const stem = url.replace(/(?:\/index)?\.html$|\/$/, '');
  // The name of a source, such as `a.rst`, does not say how its author would end a URL.
  if (!isPageUrl(old) && !ENDING.test(old)) return [url];
  // Not every server adds the ending, so a new link has it unless the generator does.
  if (old === '' && url.endsWith('.html') && !rule.endings) return [url];
  const oldEnding = ENDING.exec(old)?.[0] ?? (/(?:^|\/)\.\.?$/.test(old) ? '/' : '');
  const extension = /\.\w+$/.exec(oldEnding)?.[0];
  const kept = extension ? [stem + oldEnding, stem + extension, `${stem}/index${extension}`] : [stem + oldEnding];
  const others = (rule.endings ?? []).map(([written]) => stem + written);
  return [...kept, ...(extension || oldEnding === '/' ? [] : [stem, `${stem}/`]), url, ...others].map(
    (one) => one || '/',
  );
}

function relativeUrl(folder: string, url: string, old: string): string {
  const path = joinPath('', url) ?? '';
  const isFolder = url.endsWith('/');
  const way = relativePath(folder, isFolder ? path : folderOf(path));
  const rest = `${way && `${way}/`}${isFolder ? '' : nameOf(path)}`;
  const isDotted = rest === '' || (!rest.startsWith('../') && (old.startsWith('./') || /^[^/]*:/.test(rest)));
  return isDotted ? `./${rest}` : rest;
}

/** Paths that may ask for a URL of the site, those most like `old` first. `prefix` is that of its reading. */
export function writeUrl(viewpoint: Viewpoint, rule: UrlRule, url: string, old: string, prefix: string): string[] {
  const { under: added, scheme } = rule;
  if (scheme)
    return writeUrl(viewpoint, { ...rule, scheme: undefined }, url, old.slice(scheme.length) || '/', prefix).map(
      (one) => scheme + one,
    );
  if (added === prefix && url.startsWith(`${added}/`))
    return writeUrl(viewpoint, rule, url.slice(added.length), old, '/');
  const { base = '/' } = viewpoint.site;
  const variants = variantsOf(url, rule, old);
  const under = (root: string): string[] => variants.map((one) => root + one.slice(1));
  const relative = variants.map((one) => relativeUrl(startOf(viewpoint, rule).folder, one, old));
  const rooted = under(rule.root === 'site' || (rule.root === 'either' && prefix === '/') ? '/' : base);
  return old.startsWith('/') ? [...rooted, ...relative] : [...relative, ...rooted];
}
