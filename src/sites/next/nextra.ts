// Nextra, from version 2 on.

import {
  childOf,
  folderOf,
  foldersAbove,
  isWithin,
  nameOf,
  relativePath,
  stemOf,
  withoutExtension,
} from '../../base/paths.ts';
import { Data } from '../../formats/data/data.ts';
import { literalNode } from '../../formats/data/node.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { defineExtension } from '../../formats/dialect.ts';
import { githubSlug, type IdRules } from '../../pages/slugs.ts';
import { componentAnchor } from '../components.ts';
import { isGroup, isPage } from '../conventions.ts';
import { type MenuItem, orderByFolders } from '../menus.ts';
import { builtFrom, dottedFrom, type Ending, rootedAt } from '../rules.ts';
import { asBase, type Content, type Generator, type Scout, type Site, type SiteFacts } from '../site.ts';
import { SLUGS } from '../slugs.ts';
import type { Table } from '../table.ts';
import { type App, extend, NEXT_CONFIGS, nextConfig, publishApp, readApp, urlOf, urlRules } from './app.ts';

interface Settings extends App {
  /** The URL of the `content` folder. */
  root: string;
}

const FOLDERS = ['content', 'src/content', 'pages', 'src/pages', 'app', 'src/app'];
const META_FILE = /^_meta(?:\.[\w-]+)?\.(?:json|[jt]sx?)$/;
const IDENTIFIER = /^[a-zA-Z_]\w*$/;
/** Before a folder, the scope of those names in it that a key can be without quotes. */
const BARE = 'bare:';
const WITHOUT_EXTENSION: Ending[] = ['.md', '.mdx'].flatMap((extension) => builtFrom([''], extension));
const PLAIN_COMPONENTS = /^nextra(?:\/|-theme-)|^<(?:Callout|Tabs?|Cards?|Steps|FileTree|Bleed|Image|Link)>$/;
const IDS: IdRules = { ...SLUGS.github, hasId: ({ level }) => level > 1 };
const extension = defineExtension('nextra', () => ({ extend }));

const isAppFolder = (folder: string): boolean => nameOf(folder) === 'app';

/** A key without quotes has no place in the parsed settings. It is found in the text, if only one looks like it. */
function bareKey(name: string, path: string, text: string): Data {
  const matches = IDENTIFIER.test(name)
    ? [...text.matchAll(new RegExp(`(?<=[{,\\n][ \\t]{0,40})${name}(?= ?:)`, 'g'))]
    : [];
  const start = matches.length === 1 ? matches[0]?.index : undefined;
  return new Data(start === undefined ? undefined : literalNode(name, path, text, { start, end: start + name.length }));
}

/** A key names a page or folder in `folder`, unless its entry is a link, a menu or a separator. */
function linkMeta(meta: Data, folder: string, path: string, scout: Scout): void {
  const items = meta.entries().flatMap(([name, value, key]): MenuItem | [] => {
    const fields = value.node?.type === 'map' ? value : new Data();
    if (fields.get('href').text()?.startsWith('/')) scout.link(fields.get('href'), { kind: 'link' });
    const isPage = !/^(?:\*|--|$)/.test(name) && !/^(?:separator|menu)$/.test(fields.get('type').text() ?? '');
    if (fields.get('href').exists || !isPage) return [];
    const label = fields.exists ? fields.get('title') : value;
    const item = key.literal()
      ? scout.item(key, { kind: 'name', scope: folder }, label)
      : scout.item(bareKey(name, path, scout.text(path)), { kind: 'name', scope: BARE + folder }, label);
    linkMeta(fields.get('items'), childOf(folder, name), path, scout);
    return { ...item, isKey: true };
  });
  if (items.length > 0) scout.menus.submenus.set(folder, { items: [...items, { folder }] });
}

function read(config: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const [home, text] = [folderOf(config), scout.text(config)];
  if (given === undefined && !/(?:from|require\(|import\()\s{0,9}["']nextra["']/.test(text)) return [];
  const folders = given === undefined ? FOLDERS.map((name) => childOf(home, name)).filter(scout.isFolder) : [given];
  // With a `content` folder, the keys of `_meta.global` are those of two trees in one.
  const isRead = (name: string): boolean =>
    META_FILE.test(name) && (!name.includes('.global.') || folders.length === 1);
  for (const path of folders.flatMap(scout.filesIn))
    if (isRead(nameOf(path))) linkMeta(scout.data(path), folderOf(path), path, scout);
  orderByFolders(scout.menus, folders, { weight: [], label: ['sidebarTitle'], ties: 'name' });
  const next = nextConfig(home, scout);
  const root = asBase(/contentDirBasePath:\s{0,9}["'`]([^"'`]{1,200})/.exec(text)?.[1] ?? '/');
  const base = asBase(next.get('basePath').text() ?? '/');
  return [{ home, folders, base, static: [childOf(home, 'public')], settings: { ...readApp(next, scout), root } }];
}

/** A language is a folder, or in version 2 the end of a name. */
function editionOf(path: string, locales: string[]): { language?: string; name: string } {
  for (const language of locales) {
    if (path.startsWith(`${language}/`)) return { language, name: path.slice(language.length + 1) };
    if (path.endsWith(`.${language}`)) return { language, name: path.slice(0, -language.length - 1) };
  }
  return { name: path };
}

function nameForMeta(folder: string, source: string, locales: string[], table: Table): void {
  const nameIn = (parent: string, name: string, path: string): void => {
    table.name(parent, name, path);
    if (IDENTIFIER.test(name)) table.name(BARE + parent, name, path);
    if (isGroup(nameOf(parent))) nameIn(folderOf(parent), name, path);
  };
  const isFolderPage = isAppFolder(folder) && stemOf(source) === 'page';
  nameIn(folderOf(source), isFolderPage ? 'index' : editionOf(stemOf(source), locales).name, source);
  for (const above of foldersAbove(source)) if (isWithin(folder, above)) nameIn(folderOf(above), nameOf(above), above);
}

function publish(site: Site<Settings>, table: Table, content: Content): void {
  const { settings, folders } = site;
  const { locales } = settings;
  for (const folder of folders) {
    const root = nameOf(folder) === 'content' ? settings.root : '/';
    const sources = content.filesIn(folder).filter((path) => /\.(?:mdx?|[jt]sx?)$/.test(path));
    for (const source of sources) nameForMeta(folder, source, locales, table);
    for (const source of isAppFolder(folder) ? [] : sources.filter(isPage)) {
      const { language, name } = editionOf(withoutExtension(relativePath(folder, source)), locales);
      if (language) table.add(urlOf(settings, `/${language}${root}`, name), source, { language });
      if (!language || language === locales[0]) table.add(urlOf(settings, root, name), source, { language });
    }
  }
  const hasContent = folders.some((folder) => nameOf(folder) === 'content');
  publishApp(site, settings, hasContent ? [settings.root] : [], table, content);
}

export const nextra: Generator<Settings> = {
  configs: NEXT_CONFIGS,
  read,
  dialect: () => ({ math: true, extension: extension() }),
  ids: () => IDS,
  publish,
  meaning({ file, link, path, route, table }) {
    if (link.kind === 'name') {
      const { scope = '' } = link;
      const names = table().namesIn(scope.replace(BARE, ''));
      const isOpen = [...names.keys()].some((name) => name.startsWith('['));
      // The keys of an app's `_meta` may name what is in `content`, and the reverse.
      const isElsewhere =
        !names.has(path) && /(?:^|\/)(?:app|content)$/.test(scope.replace(BARE, '')) && table().at(`/${path}`);
      return {
        rules: [rootedAt('', '', { scope })],
        doubt: isOpen || isElsewhere ? 'app-route' : undefined,
      };
    }
    const urls = urlRules(route()?.language, WITHOUT_EXTENSION);
    return { rules: link.kind === 'image' && !isPageUrl(path) ? [dottedFrom(folderOf(file)), ...urls] : urls };
  },
  otherAnchor(request) {
    // Nextra makes a slug of a heading's own ID too.
    const { pages, fragment } = request;
    const isOwn = pages.some(({ headings }) => headings.some(({ id }) => id && githubSlug(id) === fragment));
    return isOwn || componentAnchor(request, PLAIN_COMPONENTS);
  },
};
