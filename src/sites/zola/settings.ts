// Zola's config file, and what its templates say about links and anchors.

import { childOf, folderOf, nameOf, stemOf } from '../../base/paths.ts';
import { Data } from '../../formats/data/data.ts';
import { orderByFolders } from '../menus.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';

export interface Settings {
  /** Without the default one. */
  languages: string[];
  pathSlugs: string;
  anchorSlugs: string;
  keepsDates: boolean;
  taxonomies: string[];
  feeds: string[];
  /** The home, then its theme. */
  roots: string[];
  lacksTheme: boolean;
  /** The IDs that templates spell out. */
  templateIds: string[];
  /** The shortcodes that make no anchor of their own. */
  plainShortcodes: string[];
}

const TEMPLATE_LINK = /\bget_url\(\s{0,9}path\s{0,9}=\s{0,9}["'](@\/[^"'\n]{1,300})["']\s{0,9}[,)]/dg;

function declareLinksIn(path: string, scout: Scout): void {
  const text = scout.text(path).replace(/\{#[\s\S]{0,5000}?#\}/g, (comment) => ' '.repeat(comment.length));
  for (const match of text.matchAll(TEMPLATE_LINK)) {
    const [start, end] = match.indices?.[1] ?? [0, 0];
    const literal = { path, start, end, isQuoted: true };
    scout.link(new Data({ type: 'text', value: match[1] as string, literal }), { kind: 'source' });
  }
}

export function readSite(path: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home = folderOf(path);
  const content = given ?? childOf(home, 'content');
  // Hugo's file has the same name, and no such key.
  if (given === undefined && !(scout.isFolder(content) && /^\s{0,40}base_url\s{0,40}=/m.test(scout.text(path))))
    return [];
  const config = scout.data(path);
  const [url, theme] = [config.get('base_url').text(), config.get('theme').text()];
  const roots = [home, ...(theme ? [childOf(home, `themes/${theme}`)] : [])];
  const templates = roots.flatMap((root) => scout.filesIn(childOf(root, 'templates')));
  const makesAnchors = (file: string): boolean =>
    file.endsWith('.md') || /\b(?:id|name)=|\bmarkdown\b|\{%-? {0,9}include\b/.test(scout.text(file));
  const shortcodes = templates.filter((file) => nameOf(folderOf(file)) === 'shortcodes');
  const ids = templates.flatMap((file) => scout.text(file).match(/(?<=\sid=["'])[\w-]{1,100}(?=["'])/g) ?? []);
  for (const file of scout.filesIn(childOf(home, 'templates'))) declareLinksIn(file, scout);
  for (const value of config.get('extra').descendants())
    if (value.text()?.startsWith('@/')) scout.link(value, { kind: 'source' });
  const inEachLanguage = (pattern: string): string[] =>
    [...config.select(pattern), ...config.select(`languages.*.${pattern}`)].flatMap((value) => value.texts());
  const own = config.get('default_language').text() ?? 'en';
  const settings: Settings = {
    languages: config
      .get('languages')
      .entries()
      .flatMap(([name]) => (name === own ? [] : name)),
    pathSlugs: config.get('slugify', 'paths').text() ?? 'on',
    anchorSlugs: config.get('slugify', 'anchors').text() ?? 'on',
    keepsDates: config.get('slugify', 'paths_keep_dates').flag() === true,
    taxonomies: [...inEachLanguage('taxonomies.*.name'), ...config.get('taxonomy_root').texts()],
    feeds: ['atom.xml', ...inEachLanguage('feed_filenames'), ...inEachLanguage('feed_filename')],
    roots,
    lacksTheme: roots.slice(1).some((root) => scout.filesIn(childOf(root, 'templates')).length === 0),
    templateIds: [...new Set(ids)],
    plainShortcodes: shortcodes.filter((file) => !makesAnchors(file)).map(stemOf),
  };
  const statics = roots.map((root) => childOf(root, 'static'));
  orderByFolders(scout.menus, [content], { weight: ['weight'], label: [], ties: 'name' });
  return [{ home, folders: [content], base: asBase(url ?? '/'), host: hostOf(url), static: statics, settings }];
}
