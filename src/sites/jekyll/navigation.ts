// The links in the config, in _data and in front matter. Only a template knows what such a value is for.

import { extensionOf, relativePath } from '../../base/paths.ts';
import { blank } from '../../base/text.ts';
import { Data, type LinkTraits } from '../../formats/data/data.ts';
import type { ExtensionRules } from '../../formats/dialect.ts';
import { type MenuItem, orderByFolders, type PageOrder } from '../menus.ts';
import type { Scout } from '../site.ts';
import { SCOPES } from './scopes.ts';

const NAVIGATION = /nav|menu|sidebar|(?:^|[\W_])toc|^aux_links$/i;
const LINK_KEY = /^(?:url|link|href|permalink|path|page|file)$/i;
const LABEL_KEY = /^(?:title|label|text|name|page|caption)$/i;
const JUST_THE_DOCS: PageOrder = { weight: ['nav_order'], label: [], parent: 'parent', hasFractions: true };
/** These say where something is published, and lead nowhere. */
const ADDRESS_KEY =
  /permalink|^(?:base_?url|redirect_from|paginate_path|include|exclude|keep_files|scope|feed|pagination|autopages|jekyll-archives|source|destination|sass|collections|\w+_dir|\w+_subpath|img_path)$/;
const ROOTED = /^\/(?!\/)[^\s:*{}\\]*$/;
const RELATIVE = /^[^\s:*{}\\#/][^\s:*{}\\]*$/;
const ASSET = /\/[^/]*\.(?:png|jpe?g|gif|svg|webp|ico|pdf)$/i;
const SOURCE = /\.(?:md|markdown)$/;
const MAY_HOLD_LINK = /(?::|^[ \t]*-)[ \t]+["']?(?:\/\w|[\w./-]{1,200}\.(?:md|png|jpe?g|gif|svg|webp|pdf)\b)/m;
const IN_PROSE =
  /(?:\b(?:href|src)=\\?["']|\]\()(\/(?!\/)(?:[^\s"'<>(){}\\]|\([\w%-]{0,80}\)){0,500})(?=\\?["']|\)| ["'])/dg;
const COMMENT_LINE = /^[ \t]*#.*/gm;
const LARGEST_DATA = 300_000;

function traitsOf(text: string, key: string, inNavigation: boolean): LinkTraits | undefined {
  const isEntry = inNavigation && LINK_KEY.test(key);
  if (SOURCE.test(text) && (RELATIVE.test(text) || ROOTED.test(text)))
    return { kind: 'source', unsure: key === 'header_pages' ? undefined : 'template-value' };
  if (ROOTED.test(text))
    return isEntry ? { kind: 'route' } : text === '/' ? undefined : { kind: 'route', unsure: 'template-value' };
  return RELATIVE.test(text) && (isEntry || ASSET.test(text)) ? { kind: 'route', unsure: 'template-value' } : undefined;
}

function linksIn(data: Data, key: string, inNavigation: boolean, seen = new Set<unknown>()): [Data, LinkTraits][] {
  if (seen.has(data.node) || (ADDRESS_KEY.test(key) && !(inNavigation && LINK_KEY.test(key)))) return [];
  seen.add(data.node);
  const text = data.text();
  if (text !== undefined) {
    const traits =
      key === 'redirect_to' && ROOTED.test(text) ? ({ kind: 'route' } as const) : traitsOf(text, key, inNavigation);
    return traits ? [[data, traits]] : [];
  }
  if (data.node?.type === 'list') return data.items().flatMap((item) => linksIn(item, key, inNavigation, seen));
  return data.entries().flatMap(([name, value]) => linksIn(value, name, inNavigation || NAVIGATION.test(name), seen));
}

/** A value may be HTML or Markdown. Which page shows it is not known, so only links from the host's root can be followed. */
function linksInProse(path: string, text: string): [Data, LinkTraits][] {
  return [...text.replace(COMMENT_LINE, blank).matchAll(IN_PROSE)].map((match) => {
    const [start, end] = match.indices?.[1] ?? [0, 0];
    const value = new Data({
      type: 'text',
      value: text.slice(start, end),
      literal: { path, start, end, isQuoted: true },
    });
    return [value, { kind: 'route', scope: SCOPES.host, unsure: 'template-value' }];
  });
}

/** Templates agree on no shape: any map with a title or a link is an item, and its lists are below it. */
function itemsIn(data: Data, linked: ReadonlyMap<unknown, MenuItem>, seen = new Set<unknown>()): MenuItem[] {
  if (seen.has(data.node)) return [];
  seen.add(data.node);
  if (data.node?.type === 'list')
    return data.items().flatMap((item) => linked.get(item.node) ?? itemsIn(item, linked, seen));
  const entries = data.entries();
  const own = entries.flatMap(([key, value]) => (LINK_KEY.test(key) && linked.get(value.node)) || [])[0];
  const label = entries.find(([key, value]) => LABEL_KEY.test(key) && value.text() && !linked.has(value.node))?.[1];
  const items = entries.flatMap(([, value]) => itemsIn(value, linked, seen));
  return own || label ? [{ ...own, label, items }] : items;
}

export function declareNavigation(config: Data, root: string, dataFolder: string, scout: Scout): void {
  const menus = config
    .entries()
    .flatMap(([key, value]) => (NAVIGATION.test(key) || key === 'header_pages' ? value : []));
  const links = scout.filesIn(dataFolder).flatMap((path) => {
    if (!['.yml', '.yaml', '.json'].includes(extensionOf(path))) return [];
    const [text, isNavigation] = [scout.text(path), NAVIGATION.test(relativePath(dataFolder, path))];
    const isWorthParsing = isNavigation || (text.length < LARGEST_DATA && MAY_HOLD_LINK.test(text));
    if (isNavigation) menus.push(scout.data(path));
    const values = isWorthParsing ? linksIn(scout.data(path), '', isNavigation) : [];
    return text.length < LARGEST_DATA ? [...values, ...linksInProse(path, text)] : values;
  });
  const all = [...linksIn(config, '', false), ...links];
  const linked = new Map(all.map(([value, traits]) => [value.node, scout.item(value, traits)]));
  const size = (items: MenuItem[] = []): number =>
    items.reduce((n, one) => n + (one.link ? 1 : 0) + size(one.items), 0);
  const trees = menus.map((menu) => itemsIn(menu, linked)).filter((items) => size(items) > 0);
  scout.menus.trees.push(...trees.sort((a, b) => size(b) - size(a)));
  if (trees.length === 0) orderByFolders(scout.menus, [root], JUST_THE_DOCS);
}

export const FRONT_MATTER_LINKS: ExtensionRules['frontMatterLinks'] = {
  hint: /^(?!permalink|redirect_from)[^\n:]{1,80}:[ \t]+["']?(?:\/|[\w./-]{1,200}\.(?:md|png|jpe?g|gif|svg|webp|pdf)\b)|^redirect_to/m,
  find: (data) => linksIn(data, '', false).map(([value, traits]) => value.link(traits)),
};
