// The files of a built site, with what a browser would find in its pages.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type DefaultTreeAdapterTypes as Html, parse } from 'parse5';
import { decode } from '../base/encoding.ts';

export interface Anchor {
  href: string;
  text: string;
}

export interface BuiltPage {
  /** Each with the first text after it that matches the pattern given to `readOutput`. */
  ids: Map<string, string | undefined>;
  /** `id` is the heading's own, or that of an anchor in it or of the section that it starts. */
  headings: { title: string; id?: string }[];
  links: Anchor[];
  /** The URLs of its scripts and style sheets. */
  assets: string[];
  canonical?: string;
  redirect?: string;
}

/** Paths are from the folder of the build. */
export interface Output {
  files: Set<string>;
  pages: Map<string, BuiltPage>;
}

/** In the order of the text. A loop, since a page may be nested deeper than the stack. */
function* nodesOf(root: Html.Node): Iterable<Html.Node> {
  for (const stack = [root]; stack.length > 0; ) {
    const node = stack.pop() as Html.Node;
    yield node;
    if ('childNodes' in node) for (const child of node.childNodes.toReversed()) stack.push(child);
  }
}

const textOf = (node: Html.Node): string =>
  Array.from(nodesOf(node), (one) => ('value' in one ? one.value : ''))
    .join('')
    .trim();

const attributeOf = (node: Html.Node | null, name: string): string | undefined =>
  node && 'attrs' in node ? node.attrs.find((one) => one.name === name)?.value : undefined;

function idOfHeading(heading: Html.Element): string | undefined {
  const section = heading.parentNode?.nodeName === 'section' ? [heading.parentNode] : [];
  return [...nodesOf(heading), ...section].map((node) => attributeOf(node, 'id')).find(Boolean);
}

function readPage(html: string, markPattern?: RegExp): BuiltPage {
  const page: BuiltPage = { ids: new Map(), headings: [], links: [], assets: [] };
  const unmarked: string[] = [];
  for (const node of nodesOf(parse(html))) {
    const mark = 'value' in node ? markPattern?.exec(node.value.trim())?.[0] : undefined;
    if (mark) for (const id of unmarked.splice(0)) page.ids.set(id, mark);
    if (!('attrs' in node)) continue;
    const { tagName } = node;
    const get = (name: string): string | undefined => attributeOf(node, name);
    for (const id of [get('id'), tagName === 'a' && get('name')]) {
      if (!id || page.ids.has(id)) continue;
      page.ids.set(id, undefined);
      unmarked.push(id);
    }
    const url = get('href') ?? get('src');
    if (/^h[1-6]$/.test(tagName)) page.headings.push({ title: textOf(node), id: idOfHeading(node) });
    else if (get('http-equiv')?.toLowerCase() === 'refresh')
      page.redirect = /url=['"]?([^'"]*)/i.exec(get('content') ?? '')?.[1];
    else if (url === undefined) continue;
    else if (tagName === 'a' || tagName === 'img') page.links.push({ href: url, text: get('alt') ?? textOf(node) });
    else if (get('rel') === 'canonical') page.canonical = url;
    else if (tagName === 'script' || get('rel') === 'stylesheet') page.assets.push(url);
  }
  return page;
}

/** A link to a folder is not followed, since it may lead in a circle. */
function filesBelow(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = folder + entry.name;
    if (entry.isDirectory()) return /^(?:\.git|node_modules)$/.test(entry.name) ? [] : filesBelow(root, `${path}/`);
    return entry.isFile() || statSync(join(root, path), { throwIfNoEntry: false })?.isFile() ? path : [];
  });
}

export function readOutput(folder: string, markPattern?: RegExp): Output {
  const files = filesBelow(folder, '').sort();
  const read = (path: string): BuiltPage => readPage(decode(readFileSync(join(folder, path))).text, markPattern);
  const pages = files.filter((path) => path.endsWith('.html')).map((path) => [path.normalize(), read(path)] as const);
  return { files: new Set(files.map((path) => path.normalize())), pages: new Map(pages) };
}

/** The part of a build that is in one of its folders. `prefix` ends in a slash. */
export function below({ files, pages }: Output, prefix: string): Output {
  const rest = (path: string): string[] => (path.startsWith(prefix) ? [path.slice(prefix.length)] : []);
  return {
    files: new Set([...files].flatMap(rest)),
    pages: new Map([...pages].flatMap(([path, page]) => rest(path).map((own) => [own, page] as const))),
  };
}

/** Without the base. */
export const urlOf = (file: string): string => `/${file.replace(/(^|\/)index\.html$/, '$1')}`;

/** What a static server answers for a decoded URL without the base. */
export function fileAt({ files }: Output, url: string): string | undefined {
  const path = url.slice(1).normalize();
  const names = /(?:^|\/)$/.test(path) ? [`${path}index.html`] : [path, `${path}.html`, `${path}/index.html`];
  return names.find((name) => files.has(name));
}
