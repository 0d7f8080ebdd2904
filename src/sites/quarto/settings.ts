// `_quarto.yml`: which files are rendered, and the navigation.
import { childOf, folderOf, joinPath } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { type MenuItem, orderByFolders } from '../menus.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';

export interface Settings {
  /** Of a book, which renders nothing else. */
  chapters?: string[];
  /** Globs, of which those with a `!` take files back. */
  render: string[];
  /** A website or a book. Any other project leaves its `.md` files to the forge. */
  isSite: boolean;
  hasScripts: boolean;
}

const PROFILE = /^_quarto-[\w.-]+\.ya?ml$/;
/** A part or a section may have a title where its page would stand. */
const NAMES_FILE = /\.(?:[qR]?md|ipynb|html)(?:#|$)/i;
const FILE_KEYS = ['bibliography', 'csl', 'metadata-files', '*.cover-image', '*.favicon', '*.image', '*.*.logo'];
const ORDER = { weight: ['order'], label: [] };

function menuOf(scout: Scout, home: string, list: Data, depth = 0): MenuItem[] {
  return (depth > 12 ? [] : list.items()).flatMap((entry): MenuItem | MenuItem[] => {
    const listed = entry.text() ?? entry.get('auto').text() ?? (entry.get('auto').flag() ? 'auto' : '');
    const folder = joinPath(home, listed === 'auto' ? '' : listed.replace(/\/?[^/]*\*.*/, ''));
    if (listed && folder !== undefined && scout.isFolder(folder)) return { folder };
    const heads = [entry, entry.get('part'), entry.get('section')];
    const isFile = (one: Data): boolean => NAMES_FILE.test(one.text() ?? '') && !one.text()?.includes('*');
    const link = [entry.get('href'), entry.get('file'), ...heads.filter(isFile)].find((one) => one.text());
    const label = [entry.get('text'), ...heads.slice(1)].find((one) => one.text() && one !== link);
    const items = ['chapters', 'contents', 'menu'].flatMap((key) => menuOf(scout, home, entry.get(key), depth + 1));
    return { ...(link ? scout.item(link, { kind: 'link' }, label) : { label }), items };
  });
}

const linksIn = (items: readonly MenuItem[]): string[] =>
  items.flatMap(({ link, items = [] }) => [...(link ? [link.target] : []), ...linksIn(items)]);

export function readProject(path: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home = given ?? folderOf(path);
  const main = scout.data(path);
  const others = [...scout.namesIn(home).filter((name) => PROFILE.test(name)), ...main.get('metadata-files').texts()];
  const configs = [main, ...others.map((name) => scout.data(childOf(home, name)))];
  const all = (pattern: string): Data[] => configs.flatMap((config) => config.select(pattern));
  const menus = (pattern: string): MenuItem[][] => all(pattern).map((list) => menuOf(scout, home, list));

  const books = all('book').map((book) =>
    ['chapters', 'references', 'appendices'].flatMap((key) => menuOf(scout, home, book.get(key))),
  );
  const sidebars = all('website.sidebar').flatMap((bars) =>
    bars.items().map((bar) => menuOf(scout, home, bar.get('contents'))),
  );
  const bars = ['left', 'right'].flatMap((side) => menus(`*.navbar.${side}`)).flat();
  for (const side of ['left', 'center', 'right'])
    for (const value of all(`*.page-footer.${side}.*.href`)) scout.link(value, { kind: 'link' });
  for (const value of FILE_KEYS.flatMap(all).flatMap((one) => one.items())) scout.path(value, home);
  scout.menus.trees.push(...[...books, ...sidebars, bars].filter((tree) => tree.length > 0));
  orderByFolders(scout.menus, scout.menus.trees.length > 0 ? [] : [home], ORDER);

  const url = all('*.site-url')[0]?.text();
  const chapters = linksIn(books.flat()).flatMap((target) => joinPath(home, target) ?? []);
  const settings: Settings = {
    chapters: chapters.length > 0 ? chapters.sort() : undefined,
    render: all('project.render').flatMap((globs) => globs.texts()),
    isSite:
      chapters.length > 0 || all('website').length > 0 || /website|book/.test(main.get('project', 'type').text() ?? ''),
    hasScripts: ['pre-render', 'post-render'].some((key) => all(`project.${key}`).length > 0),
  };
  const base = all('*.site-path')[0]?.text() ?? url;
  return [{ home, folders: [home], base: base && asBase(base), host: hostOf(url), settings }];
}
