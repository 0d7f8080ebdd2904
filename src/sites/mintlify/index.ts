// Mintlify, with `docs.json` or the older `mint.json`.

import { perObject } from '../../base/collections.ts';
import { childOf, folderOf, pathMatcher, relativePath, withoutExtension } from '../../base/paths.ts';
import { quoteForPattern } from '../../base/text.ts';
import type { Data } from '../../formats/data/data.ts';
import { readFrontMatter } from '../../formats/front-matter.ts';
import type { Heading } from '../../formats/page.ts';
import { componentAnchor } from '../components.ts';
import { isPage } from '../conventions.ts';
import { redirectOf } from '../file-routes.ts';
import { addHostRedirects, type HostRedirect } from '../hosts.ts';
import type { MenuItem } from '../menus.ts';
import { headingsThat } from '../odd-headings.ts';
import { asUrl, builtFrom, dottedFrom, indexOf, rootedAt } from '../rules.ts';
import { asBase, type Content, type Generator, type Scout, type Site, type SiteFacts } from '../site.ts';
import type { Table } from '../table.ts';
import { redirects } from './redirects.ts';
import { extension, IDS, PLAIN_COMPONENTS, SNIPPETS } from './syntax.ts';

/** With one of these in its front matter, a page is filled from an API's description. */
const API_KEYS = ['openapi', 'asyncapi', 'api'].flatMap((key) => [key, `${key}-schema`]);

interface Settings {
  redirects: HostRedirect[];
  /** Where pages are made from descriptions of APIs. */
  apis: string[];
  ignored: string[];
}

const ALWAYS_IGNORED = ['.*', 'node_modules', 'README.md', 'LICENSE.md', 'CHANGELOG.md', 'CONTRIBUTING.md'];
const EXTENSIONS = ['.mdx', '.md'];
const PAGE_NAMES = { endings: [...builtFrom(EXTENSIONS, ''), ...indexOf(['index'], EXTENSIONS)] };
/** Such as `GET /users`. */
const ENDPOINT = /(?:^| )(?:[A-Z]{3,7}|webhook) /;
const KINDS = /^(?:group|tab|anchor|dropdown|version|language|product|item)$/;
const LISTS = /^(?:pages|groups|tabs|anchors|dropdowns|versions|languages|products|menu)$/;
const GENERATED = ['/llms.txt', '/llms-full.txt', '/sitemap.xml', '/robots.txt', '/skill.md', '/mcp'];

/** Every map of the settings, also in the files that `$ref` brings in. */
function mapsIn(path: string, scout: Scout, seen = new Set<string>()): Data[] {
  if (seen.has(path)) return [];
  seen.add(path);
  return scout
    .data(path)
    .select('**')
    .flatMap((map) => {
      const other = scout.path(map.get('$ref'), folderOf(path));
      return other === undefined ? [map] : [map, ...mapsIn(other, scout, seen)];
    });
}

/** Tabs, groups, versions and their like all hold lists, and each has its label under the name of its kind. */
function itemOf(entry: Data, file: string, scout: Scout, seen = new Set<unknown>()): MenuItem {
  if (seen.has(entry.node)) return {};
  seen.add(entry.node);
  const pageAt = (page: Data): MenuItem => (ENDPOINT.test(page.text() ?? '') ? {} : scout.item(page, { kind: 'name' }));
  const other = scout.path(entry.get('$ref'), folderOf(file));
  if (other !== undefined) return itemOf(scout.data(other), other, scout, seen);
  const isList = entry.node?.type === 'list';
  const below = isList ? entry.items() : entry.entries().flatMap(([key, value]) => (LISTS.test(key) ? value : []));
  if (entry.text() !== undefined) return pageAt(entry);
  const label = entry.entries().find(([key, value]) => KINDS.test(key) && value.text())?.[1];
  return { ...pageAt(entry.get('root')), label, items: below.map((one) => itemOf(one, file, scout, seen)) };
}

function isMintlify(config: string, scout: Scout): boolean {
  const text = scout.text(config);
  if (!text.includes('"navigation"')) return false;
  return /"\$schema":\s{0,9}"[^"]{0,40}mintlify/.test(text) || scout.data(config).get('colors', 'primary').exists;
}

function read(config: string, scout: Scout, folder?: string): SiteFacts<Settings>[] {
  if (folder === undefined && !isMintlify(config, scout)) return [];
  const home = folder ?? folderOf(config);
  const settings: Settings = { redirects: [], apis: [], ignored: [] };
  for (const map of mapsIn(config, scout)) {
    for (const page of [...map.get('pages').items(), map.get('root')])
      if (!ENDPOINT.test(page.text() ?? '')) scout.link(page, { kind: 'name' });
    if (map.get('href').text()?.match(/^\/./)) scout.link(map.get('href'), { kind: 'link', unsure: 'shared-host' });
    const from = map.get('source').text();
    if (map.get('destination').exists)
      settings.redirects.push(...redirectOf(scout, from?.replace(/^\/?/, '/'), map.get('destination')));
    for (const api of [map.get('openapi'), map.get('asyncapi')])
      if (api.exists) settings.apis.push(asBase(api.get('directory').text() ?? 'api-reference'));
  }
  for (const image of ['favicon', 'favicon.*', 'logo', 'logo.light', 'logo.dark'].flatMap((key) =>
    scout.data(config).select(key),
  ))
    scout.link(image, { kind: 'image' });
  scout.menus.trees.push([itemOf(scout.data(config).get('navigation'), config, scout)]);
  const lines = scout.text(childOf(home, '.mintignore')).split('\n');
  settings.ignored = lines.map((line) => line.trim()).filter((line) => /^[^#]/.test(line));
  return [{ home, folders: [home], base: '/', settings }];
}

/** Their source is more than their words. */
const markedUpIn = headingsThat(
  ({ title, titleStart, titleEnd }) => title.length !== titleEnd - titleStart || title.includes('<'),
);
const ignoredBy = perObject(({ ignored }: Settings) => pathMatcher([...ALWAYS_IGNORED, ...ignored]));

function leavesOut({ home, settings }: Site<Settings>, path: string): boolean {
  return ignoredBy(settings)(relativePath(home, path));
}

function publish(site: Site<Settings>, table: Table, content: Content): void {
  const { home, settings } = site;
  const folders = new Set<string>();
  for (const source of content.filesIn(home).filter(isPage)) {
    const path = withoutExtension(relativePath(home, source));
    if (leavesOut(site, source) || /^_?snippets\//.test(path)) continue;
    const short = path.replace(/(?:^|\/)index$/, '');
    for (const url of new Set([short, path, `${path}.md`, `${short}.md`])) table.add(`/${url}`, source);
    folders.add(folderOf(path));
  }
  table.isLenient = true;
  table.serve(home, '/', (path) => !isPage(path));
  for (const url of GENERATED) table.generated(url);
  addHostRedirects(table, settings.redirects);
  // The root, and a folder without an index, lead to their first page.
  table.redirect('/', { url: undefined });
  for (const folder of folders)
    if (folder) table.open(new RegExp(`^/${quoteForPattern(folder)}/?$`), 'folder-to-first-page');
  table.open('/.well-known/', 'mintlify-files');
  for (const place of settings.apis) table.open(place, 'api-pages');
}

export const mintlify: Generator<Settings> = {
  configs: ['docs.json', 'mint.json'],
  read,
  leavesOut,
  dialect: () => ({ mdx: true, comments: 'mdx', explicitIds: true, math: true, extension: extension() }),
  ids: () => IDS,
  redirects,
  publish,
  meaning({ site: { home }, file, page, link, path, table }) {
    if (link.kind === 'name') return { rules: ['', '/'].map((prefix) => rootedAt(home, prefix, PAGE_NAMES)) };
    if (link.scope === SNIPPETS)
      return {
        rules: [SNIPPETS, `_${SNIPPETS}`].flatMap((name) =>
          ['', '/'].map((prefix) => rootedAt(childOf(home, name), prefix)),
        ),
      };
    if (link.kind === 'include' || link.kind === 'source') return { rules: [rootedAt(home)] };
    const isUnderDocs = path.startsWith('/docs/') && table().at(path.slice('/docs'.length)) !== undefined;
    const endings = /^\.\.?\//.test(path) ? EXTENSIONS.map((written) => [written, ''] as const) : undefined;
    const url = asUrl('site', { from: asBase(`/${relativePath(home, folderOf(page))}`), endings });
    return {
      rules: link.kind === 'image' ? [dottedFrom(folderOf(file)), url] : [url],
      doubt: isUnderDocs ? 'maybe-under-docs' : undefined,
    };
  },
  otherAnchor(request) {
    if (readFrontMatter(request.pages[0]?.frontMatter, API_KEYS).entries().length > 0) return 'api-parameters';
    const text = request.text(request.path) ?? '';
    const hasComponent = ({ title, titleStart, titleEnd }: Heading): boolean =>
      IDS.slug(title).startsWith(`${request.fragment}-`) && /<[A-Z]/.test(text.slice(titleStart, titleEnd));
    if (markedUpIn(request.pages.slice(0, 1)).some(hasComponent)) return 'component-in-heading';
    return componentAnchor(request, PLAIN_COMPONENTS);
  },
};
