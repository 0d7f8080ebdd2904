// The links of a built site, followed as a browser and a static server would.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type DefaultTreeAdapterTypes as Html, parse } from 'parse5';

export interface BuiltLink {
  /** The URL of the page that it is on. */
  page: string;
  href: string;
  text: string;
  /** The output file that it reaches, after redirects. */
  file?: string;
  fault?: 'page' | 'anchor';
  /** The first mark of a section, `S` and a number, after the anchor that it reaches. */
  section?: string;
}

interface BuiltPage {
  /** Each with the first mark of a section that follows it. */
  ids: Map<string, string | undefined>;
  links: { href: string; text: string }[];
  redirect?: string;
}

const HOST = 'http://site.invalid';
const MOST_REDIRECTS = 10;

function textOf(node: Html.Node): string {
  return 'value' in node ? node.value : 'childNodes' in node ? node.childNodes.map(textOf).join('') : '';
}

function readPage(html: string): BuiltPage {
  const page: BuiltPage = { ids: new Map(), links: [] };
  const unmarked: string[] = [];
  const addId = (id: string): void => {
    if (page.ids.has(id)) return;
    page.ids.set(id, undefined);
    unmarked.push(id);
  };
  const visit = (node: Html.Node): void => {
    const mark = 'value' in node ? /^S\d+$/.exec(node.value.trim())?.[0] : undefined;
    if (mark) for (const id of unmarked.splice(0)) page.ids.set(id, mark);
    if ('attrs' in node) {
      const { id, name, href, src, alt, content, ...rest } = Object.fromEntries(
        node.attrs.map((one) => [one.name, one.value]),
      );
      if (id) addId(id);
      if (name && node.tagName === 'a') addId(name);
      if (href !== undefined && node.tagName === 'a') page.links.push({ href, text: textOf(node).trim() });
      if (src !== undefined && node.tagName === 'img') page.links.push({ href: src, text: alt ?? '' });
      if (rest['http-equiv']?.toLowerCase() === 'refresh')
        page.redirect = /url=['"]?([^'"]*)/i.exec(content ?? '')?.[1];
    }
    if ('childNodes' in node) node.childNodes.forEach(visit);
  };
  visit(parse(html));
  return page;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * Every link that stays within the site. `base` is the URL path that `out` is served under. `bookmarks` are links from
 * outside it, whose `page` is ''.
 */
export function builtLinks(out: string, base = '/', bookmarks: BuiltPage['links'] = []): BuiltLink[] {
  const files = readdirSync(out, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(out, path)).isFile(),
  );
  const all = new Set(files.map((path) => path.replaceAll('\\', '/')));
  const pages = new Map(
    [...all]
      .filter((path) => path.endsWith('.html'))
      .map((path) => [path, readPage(readFileSync(join(out, path), 'utf8'))]),
  );
  const urlOf = (file: string): string => base + file.replace(/(^|\/)index\.html$/, '$1');
  const fileAt = (url: URL, hops = 0): string | undefined => {
    const path = `${decoded(url.pathname)}/`.startsWith(base) ? decoded(url.pathname).slice(base.length) : undefined;
    const names =
      path === undefined
        ? []
        : /(?:^|\/)$/.test(path)
          ? [`${path}index.html`]
          : [path, `${path}.html`, `${path}/index.html`];
    const file = names.find((name) => all.has(name));
    const next = file && pages.get(file)?.redirect;
    if (!next || !URL.canParse(next, HOST)) return file;
    const target = new URL(next, HOST + urlOf(file));
    // A generator may write its own host's name into a redirect.
    return hops < MOST_REDIRECTS
      ? (fileAt(target, hops + 1) ?? (target.origin === HOST ? undefined : file))
      : undefined;
  };
  const outside: BuiltPage = { ids: new Map(), links: bookmarks };
  return [...pages, ['', outside] as const].flatMap(([path, { links, redirect }]) =>
    (redirect ? [] : links).flatMap(({ href, text }): BuiltLink[] => {
      const url = URL.canParse(href, HOST) ? new URL(href, HOST + encodeURI(urlOf(path))) : undefined;
      if (url?.origin !== HOST) return [];
      const file = fileAt(url);
      const [ids, fragment] = [file && pages.get(file)?.ids, url.hash.slice(1)];
      const lacksAnchor = ids && !/^(?:top)?$/i.test(fragment) && !ids.has(fragment) && !ids.has(decoded(fragment));
      return [
        {
          page: path && urlOf(path),
          href,
          text,
          file,
          fault: file === undefined ? 'page' : lacksAnchor ? 'anchor' : undefined,
          section: ids ? (ids.get(fragment) ?? ids.get(decoded(fragment))) : undefined,
        },
      ];
    }),
  );
}
