// The links among the settings: the navigation, redirects and the theme's files.

import { sole } from '../../base/collections.ts';
import { folderOf, nameOf } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { hasScheme, isPageUrl } from '../../formats/destination.ts';
import type { MenuItem } from '../menus.ts';
import { keepPatterns, patternLines } from '../patterns.ts';
import type { Scout } from '../site.ts';
import { type Addons, type MkdocsConfig, partOf } from './config.ts';
import { isUnderstood } from './plugins.ts';

/** The scopes of links in the settings. An entry is in a folder's own file of navigation. */
export const [NAV, ENTRY, PLAIN_ENTRY, ASSET] = ['nav', 'entry', 'plain entry', 'asset'];
/** That of the `links` in a post's front matter. */
export const RELATED = 'related';
export const MARKDOWN = /\.(?:md|markdown|mdown|mkdn|mkd)$/;

const INCLUDE = /^[!*]include +/;
const PATTERN = /^\.\.\.|[*|]|^!/;
const PATTERN_KEYS = ['exclude_docs', 'draft_docs', 'not_in_nav'];
const PATTERN_BLOCK = new RegExp(String.raw`^(?:${PATTERN_KEYS.join('|')}): *\|.*(?:\n(?: .*)?$)+`, 'gm');

/** A key gives the label of what is below it. */
function itemsOf(nav: Data, leaf: (value: Data, label?: Data) => MenuItem, label?: Data): MenuItem[] {
  if (nav.node?.type !== 'list' && nav.node?.type !== 'map') return nav.exists ? [leaf(nav, label)] : [];
  const items =
    nav.node.type === 'list'
      ? nav.items().flatMap((item) => itemsOf(item, leaf))
      : nav.entries().flatMap(([, value, key]) => itemsOf(value, leaf, key));
  return label ? [{ label, items }] : items;
}

export interface Navigation {
  items: MenuItem[];
  /** The pages that it lists. */
  pages: string[];
  /** The configs that the monorepo plugin includes. Undefined for a pattern. */
  parts: (string | undefined)[];
}

function declareNav(nav: Data, home: string, docs: string, scout: Scout, isOwn: (value: Data) => boolean): Navigation {
  const navigation: Navigation = { items: [], pages: [], parts: [] };
  navigation.items = itemsOf(nav, (leaf, label) => {
    const text = leaf.text() ?? '';
    const include = INCLUDE.exec(text)?.[0];
    const part = include ? partOf(leaf, include.length) : leaf.callee() === '!include' ? leaf.args()[0] : undefined;
    if (part) navigation.parts.push(text.startsWith('*') ? undefined : scout.path(part, home));
    if (part || !text || PATTERN.test(text) || hasScheme(text))
      return { label, folder: text.startsWith('...') ? docs : undefined };
    const isPage = MARKDOWN.test(text.split('#')[0] as string);
    if (isPage) navigation.pages.push(text);
    const unsure = isPage || !isPageUrl(text) ? undefined : 'foreign-navigation';
    return isOwn(leaf) ? scout.item(leaf, { kind: isPage ? 'source' : 'link', scope: NAV, unsure }, label) : { label };
  });
  return navigation;
}

function declareFolderFiles({ plugins }: MkdocsConfig, folder: string, scout: Scout): void {
  const readers = [
    ['awesome-pages', '.pages', PLAIN_ENTRY],
    ['awesome-nav', '.nav.yml', ENTRY],
  ] as const;
  for (const [plugin, usual, scope] of readers) {
    const options = plugins.get(plugin);
    const name = options?.get('filename').text() ?? usual;
    for (const path of options ? scout.filesIn(folder).filter((one) => nameOf(one) === name) : []) {
      const own = scout.data(path);
      const leaf = (value: Data, label?: Data): MenuItem => {
        const text = value.text() ?? '';
        if (PATTERN.test(text)) return { folder: folderOf(path) };
        // A bare word may be a folder, or the value of an option.
        const unsure = MARKDOWN.test(text) ? undefined : 'link-or-option';
        return hasScheme(text) || text.startsWith('/')
          ? { label }
          : scout.item(value, { kind: 'source', scope, unsure }, label);
      };
      const arranged = itemsOf(own.get('arrange'), leaf);
      const items = [
        ...itemsOf(own.get('nav'), leaf),
        ...arranged,
        ...(arranged[0] ? [{ folder: folderOf(path) }] : []),
      ];
      scout.menus.submenus.set(folderOf(path), { label: own.get('title').text(), items: items[0] && items });
    }
  }
}

/** The literate-nav plugin has a page of lists in any folder. */
function noteListPages({ plugins }: MkdocsConfig, folder: string, scout: Scout): void {
  const name = navFileOf(plugins);
  for (const contents of name ? scout.filesIn(folder).filter((path) => nameOf(path) === name) : [])
    scout.menus.submenus.set(folderOf(contents), { items: [{ contents }] });
}

export const navFileOf = (plugins: Addons): string | undefined =>
  plugins.has('literate-nav') ? (plugins.get('literate-nav')?.get('nav_file').text() ?? 'SUMMARY.md') : undefined;

/** Such a setting is a text with a pattern on each line, and mostly a block. */
function declarePatterns({ data, plugins, files: [path = ''] }: MkdocsConfig, folder: string, scout: Scout): void {
  const text = scout.text(path);
  const inBlocks = [...text.matchAll(PATTERN_BLOCK)].flatMap(({ index, 0: all }) =>
    patternLines(path, text, index + all.indexOf('\n'), index + all.length),
  );
  const others = [...PATTERN_KEYS.map((key) => data.get(key)), ...(plugins.get('exclude')?.get('glob').items() ?? [])];
  keepPatterns(scout, [...inBlocks, ...others], folder);
}

/** Whatever a plugin does with the pages that its options name, they should follow a move. */
function declarePluginPages({ plugins }: MkdocsConfig, folder: string, scout: Scout): void {
  for (const [name, options] of plugins) {
    const values = isUnderstood(name) ? [] : options.descendants();
    const declared = new Map<unknown, MenuItem>();
    for (const value of values.flatMap((one) => [one, ...one.entries().map(([, , key]) => key)])) {
      const text = value.text() ?? '';
      if (!/^[^\s:]+\.md$/.test(text)) continue;
      if (text.includes('*')) keepPatterns(scout, [value], folder);
      else declared.set(value.node, scout.item(value, { kind: 'source', scope: NAV, unsure: 'link-or-option' }));
    }
    // An item of a list is a page, or a page with its description.
    const items = values
      .flatMap((one) => (one.node?.type === 'list' ? one.items() : []))
      .flatMap((item): MenuItem | [] => {
        const [, label, key = item] = sole(item.entries()) ?? [];
        const page = declared.get(key.node);
        return page ? { ...page, label } : [];
      });
    if (items.length > 0) scout.menus.sideLists.push({ kind: 'options', items });
  }
}

export function declareLinks(config: MkdocsConfig, home: string, folder: string, scout: Scout): Navigation {
  const { data, plugins, files } = config;
  // A parent that is a site's config itself has its links judged for that site.
  const isOwn = (value: Data): boolean => {
    const path = value.literal()?.path ?? '';
    return path === files[0] || !/^(?:mkdocs|zensical|properdocs)\.ya?ml$/.test(nameOf(path));
  };
  const assets = ['extra_css.*', 'extra_javascript.*', 'extra_javascript.*.path', 'theme.logo', 'theme.favicon'];
  for (const asset of assets.flatMap((keys) => data.select(keys)))
    if (isOwn(asset) && asset.text()?.includes('.')) scout.link(asset, { kind: 'link', scope: ASSET });
  const targets =
    plugins
      .get('redirects')
      ?.get('redirect_maps')
      .entries()
      .map(([, to]) => to) ?? [];
  for (const page of [...targets, ...(plugins.get('tags')?.select('tags_file') ?? [])])
    if (isOwn(page) && !hasScheme(page.text() ?? ''))
      scout.link(page, { kind: 'source', scope: NAV, isRedirect: true });
  for (const path of data.get('watch').items()) scout.path(path, home);
  const navs = plugins.get('i18n')?.select('languages.*.nav') ?? [];
  const translated = navs.map((nav) => declareNav(nav, home, folder, scout, isOwn).items);
  noteListPages(config, folder, scout);
  declareFolderFiles(config, folder, scout);
  declarePatterns(config, folder, scout);
  declarePluginPages(config, folder, scout);
  const main = declareNav(data.get(data.get('nav').exists ? 'nav' : 'pages'), home, folder, scout, isOwn);
  scout.menus.order = { weight: [], label: [] };
  scout.menus.trees.push(main.items.length > 0 ? main.items : [{ folder }], ...translated);
  return main;
}
