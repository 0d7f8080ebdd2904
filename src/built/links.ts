// The links of a built site, followed as a browser and a static server would.
import { decodePercents } from '../formats/destination.ts';
import { type Anchor, fileAt, type Output, urlOf } from './output.ts';

export interface BuiltLink extends Anchor {
  /** The URL of the page that it is on, with the base. */
  page: string;
  /** The output file that it reaches, after redirects. */
  file?: string;
  fault?: 'page' | 'anchor';
  /** The mark after the anchor that it reaches. */
  section?: string;
}

const HOST = 'http://site.invalid';
const MOST_REDIRECTS = 10;

const parsed = (href: string, page: string): URL | undefined =>
  URL.canParse(href, HOST) ? new URL(href, HOST + page.replace(/[%#?]/g, encodeURIComponent)) : undefined;

/** Every link that stays on the site's host. `bookmarks` are links from outside it, whose `page` is ''. */
export function linksIn(output: Output, base = '/', bookmarks: Anchor[] = []): BuiltLink[] {
  const { pages } = output;
  const addressOf = (file: string): string => base + urlOf(file).slice(1);
  const reached = (url: URL, hops = 0): string | undefined => {
    const path = decodePercents(url.pathname);
    const file = `${path}/`.startsWith(base) ? fileAt(output, path.slice(base.length - 1) || '/') : undefined;
    const next = file && pages.get(file)?.redirect;
    const target = next ? parsed(next, addressOf(file)) : undefined;
    if (!target) return file;
    // A generator may write its own host's name into a redirect.
    return hops < MOST_REDIRECTS
      ? (reached(target, hops + 1) ?? (target.origin === HOST ? undefined : file))
      : undefined;
  };
  const follow = (page: string, { href, text }: Anchor): BuiltLink[] => {
    const url = parsed(href, page || base);
    if (url?.origin !== HOST) return [];
    const file = reached(url);
    const [ids, fragment] = [file === undefined ? undefined : pages.get(file)?.ids, url.hash.slice(1)];
    const id = [fragment, decodePercents(fragment)].find((one) => ids?.has(one));
    const lacksAnchor = ids && id === undefined && !/^(?:top|:~:.*)?$/i.test(fragment);
    const fault = file === undefined ? 'page' : lacksAnchor ? 'anchor' : undefined;
    return [{ page, href, text, file, fault, section: id === undefined ? undefined : ids?.get(id) }];
  };
  return [
    ...[...pages].flatMap(([file, { links, redirect }]) =>
      redirect ? [] : links.flatMap((link) => follow(addressOf(file), link)),
    ),
    ...bookmarks.flatMap((link) => follow('', link)),
  ];
}

/** The URL path that the build was made for, if it shows that. Its own links count only with `trustsAuthors`. */
export function baseOf(output: Output, trustsAuthors: boolean): string | undefined {
  const pages = [...output.pages].filter(([file, { redirect }]) => !redirect && file !== '404.html');
  const canonical = pages.flatMap(([file, page]) => {
    const path = page.canonical && /^(?:https?:|\/)/.test(page.canonical) ? parsed(page.canonical, '/')?.pathname : '';
    const own = urlOf(file);
    return path && decodePercents(path).endsWith(own) ? `${decodePercents(path).slice(0, -own.length)}/` : [];
  });
  const basesOf = (urls: string[]): string[] =>
    [...new Set(urls.filter((url) => /^\/[^/]/.test(url)))].flatMap((url) => {
      const names = decodePercents(url.replace(/[#?].*/s, '')).split('/');
      const depth = names.findIndex((_, i) => names[i + 1] && fileAt(output, `/${names.slice(i + 1).join('/')}`));
      return depth < 0 ? [] : `${names.slice(0, depth + 1).join('/')}/`;
    });
  const votes = [
    canonical,
    basesOf(pages.flatMap(([, { assets }]) => assets)),
    trustsAuthors ? basesOf(pages.flatMap(([, { links }]) => links.map(({ href }) => href))) : [],
  ].find((some) => some.length > 0);
  return votes && [...new Set(votes)].find((base) => votes.filter((one) => one === base).length * 2 > votes.length);
}
