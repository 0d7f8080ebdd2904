// The links that the default theme shows: those of its settings, and those of front matter.

import { Data, type LinkTraits } from '../../formats/data/data.ts';
import { hasScheme } from '../../formats/destination.ts';
import type { Link } from '../../formats/page.ts';
import type { MenuItem } from '../menus.ts';
import type { Scout } from '../site.ts';

/** The values of `Link.scope`. A sidebar's base is named by its number, since a move may change its text. */
export const SCOPES = { menu: 'menu', asset: 'asset', raw: 'raw', prefix: 'prefix', snippet: 'snippet', base: 'base ' };

const DEEPEST_MENU = 12;

/** The start of a text that a pattern matches, as a text of its own. */
export function startOf(value: Data, pattern: RegExp): Data {
  const [start, literal] = [pattern.exec(value.text() ?? '')?.[0], value.literal()];
  if (!start || !literal) return new Data();
  return new Data({ type: 'text', value: start, literal: { ...literal, end: literal.start + start.length } });
}

const imagesIn = (image: Data): Data[] =>
  [image, image.get('light'), image.get('dark')].flatMap((one) => [one, one.get('src')]);

/** Declares the links of these configs, and gives the bases of their sidebars. */
export function readMenus(configs: Data[], scout: Scout, hasOwnTheme: boolean): string[] {
  const bases: string[] = [];
  const unsure = hasOwnTheme ? 'own-theme' : undefined;
  const link = (value: Data, scope = SCOPES.menu): void => scout.link(value, { kind: 'route', scope, unsure });
  // What matches no page does no harm, so it is only kept up to date.
  const prefix = (value: Data): void => {
    if (value.text() !== '/') scout.link(value, { kind: 'name', scope: SCOPES.prefix, unused: true });
  };
  const seen = new Set<unknown>();
  const visit = (item: Data, outer: string | undefined, depth: number): MenuItem => {
    if (depth > DEEPEST_MENU || seen.has(item.node)) return {};
    seen.add(item.node);
    const base = item.get('base');
    const text = base.text();
    let scope = outer;
    if (text && !hasScheme(text)) {
      scope = SCOPES.base + (bases.push(text) - 1);
      prefix(startOf(base, /^.*\//));
      if (!text.endsWith('/') && text.lastIndexOf('/') <= 0) prefix(base);
    } else if (text || base.isComputed) scope = undefined;
    const label = item.get('text');
    const own = scope ? scout.item(item.get('link'), { kind: 'route', scope, unsure }, label) : { label };
    prefix(item.get('activeMatch'));
    const children = item.get('items').items();
    return { ...own, items: children.map((child) => visit(child, scope, depth + 1)) };
  };
  const locales = configs.flatMap((config) => config.get('locales').entries());
  for (const [, locale, key] of locales) {
    link(locale.get('link'));
    prefix(key);
  }
  for (const config of [...configs, ...locales.map(([, locale]) => locale)]) {
    for (const theme of config.get('themeConfig').options()) {
      const treeOf = (items: Data[]): MenuItem[] => items.map((item) => visit(item, SCOPES.menu, 0));
      const bar = treeOf(theme.get('nav').items());
      if (!theme.get('sidebar').exists) scout.menus.trees.push(bar);
      else scout.menus.sideLists.push({ kind: 'bar', items: bar });
      for (const sidebar of theme.get('sidebar').options()) {
        const parts = sidebar.node?.type === 'map' ? sidebar.entries() : [];
        for (const [, , key] of parts) prefix(key);
        const lists = sidebar.node?.type === 'list' ? [sidebar] : parts.map(([, part]) => part);
        for (const list of lists) scout.menus.trees.push(treeOf(list.items().filter((item) => !item.isComputed)));
      }
      for (const image of imagesIn(theme.get('logo'))) link(image, SCOPES.asset);
      for (const value of [theme.get('logoLink'), ...theme.select('socialLinks.*.link')]) link(value, SCOPES.raw);
    }
    for (const value of ['href', 'src'].flatMap((key) => config.select(`head.*.1.${key}`)))
      scout.link(value, { kind: 'route', scope: SCOPES.raw, unsure: 'made-by-build' });
  }
  return bases;
}

export function frontMatterLinks(data: Data, hasOwnTheme: boolean): (Link | undefined)[] {
  const traits: LinkTraits = { kind: 'link', scope: SCOPES.menu, unsure: hasOwnTheme ? 'own-theme' : undefined };
  const onHome: LinkTraits = data.get('layout').text() === 'home' ? traits : { ...traits, unsure: 'home-page-only' };
  const images = [data.get('hero', 'image'), ...data.select('features.*.icon').filter((icon) => !icon.text())];
  return [
    ...['prev', 'next'].map((key) => data.get(key, 'link').link(traits)),
    ...[...data.select('hero.actions.*.link'), ...data.select('features.*.link')].map((value) => value.link(onHome)),
    ...images.flatMap(imagesIn).map((value) => value.link({ ...onHome, scope: SCOPES.asset })),
  ];
}
