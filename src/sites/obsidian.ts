// An Obsidian vault. Nothing is published: a link names a file by the end of its path.
import { childOf, extensionOf, folderOf, relativePath } from '../base/paths.ts';
import type { Data } from '../formats/data/data.ts';
import { defineExtension } from '../formats/dialect.ts';
import type { Heading, Link } from '../formats/page.ts';
import { GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import { AS_WRITTEN, anywhereIn, builtFrom, relativeTo, rootedAt } from './rules.ts';
import type { Generator, Scout } from './site.ts';

/** A heading is named by its text, in any case and without punctuation. */
const keyOf = (title: string): string => title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');

/** In `#Tea#Green`, each heading comes after the one before it and is deeper. */
function fitsOutline(fragment: string, headings: readonly Heading[]): boolean {
  const keys = fragment.split('#').map(keyOf).filter(Boolean);
  if (keys.length < 2 || headings.some(({ title }) => keyOf(title) === keys.join(''))) return true;
  let [found, depth] = [0, 0];
  for (const { title, level } of headings)
    if (level > depth && keyOf(title) === keys[found]) [found, depth] = [found + 1, level];
  return found === keys.length;
}

const IDS: IdRules = {
  slug: (title) =>
    title
      .replace(/[[\]#|^:\\]|%%/g, ' ')
      .replace(/\s+/g, ' ')
      .trim(),
  repeat: (slug, n) => `${slug} ${n}`,
  caseSensitive: false,
  titleKey: (text) => keyOf(text.split('#').findLast(keyOf) ?? ''),
  fitsOutline,
  alternative: GITHUB_IDS,
};

const PROPERTY_LINK =
  /^\[\[\s?(?<wiki>[^[\]|]{1,300}?)\s?(?:\|[^[\]]{0,300})?\]\]$|^\[[^[\]]{0,300}\]\((?<url>[^\s()]{1,500})\)$/d;

/** A property is a link only if its whole text is one. */
function propertyLink(value: Data): Link | undefined {
  const [text, literal] = [value.text() ?? '', value.literal()];
  const { wiki, url } = PROPERTY_LINK.exec(text)?.indices?.groups ?? {};
  const span = wiki ?? url;
  if (!span || !literal) return undefined;
  const place = { target: text.slice(...span), start: literal.start + span[0], end: literal.start + span[1] };
  return wiki ? { kind: 'wiki', syntax: 'wiki', ...place } : { kind: 'link', syntax: 'url', ...place };
}

/** Comments, and the brackets of a wiki link that a `<code>` element shows. */
const HIDDEN = /%%[\s\S]*?%%|\[\[(?<=<code>[^<\n]{2,200})(?=[^<\n]{1,300}<\/code>)/g;

const extension = defineExtension('obsidian', () => ({
  hidden: HIDDEN,
  inert: /`[^`\n]{1,500}`|^([ \t]{0,40}```)[\s\S]*?(?:\n\1|$(?![\s\S]))/gm,
  frontMatterLinks: { hint: /\[\[|\]\(/, find: (properties) => properties.descendants().map(propertyLink) },
}));

/** The settings that hold a path from the vault's root, by their file. */
const PATH_SETTINGS = {
  'app.json': ['attachmentFolderPath', 'newFileFolderPath'],
  'bookmarks.json': ['**.path'],
  'daily-notes.json': ['folder', 'template'],
  'templates.json': ['folder'],
  'zk-prefixer.json': ['folder', 'template'],
};

function declarePaths(home: string, scout: Scout): void {
  for (const [name, patterns] of Object.entries(PATH_SETTINGS))
    for (const value of patterns.flatMap((pattern) => scout.data(childOf(home, `.obsidian/${name}`)).select(pattern)))
      if (!/^[./]/.test(value.text() ?? '')) scout.link(value, { kind: 'source', unused: true });
  for (const path of scout.filesIn(home).filter((one) => extensionOf(one) === '.canvas' && !isHidden(home, one)))
    for (const value of ['file', 'background'].flatMap((key) => scout.data(path).select(`nodes.*.${key}`)))
      scout.link(value, { kind: 'source' });
}

const isHidden = (home: string, path: string): boolean => /(?:^|\/)\./.test(relativePath(home, path));
const NOTES = { endings: [...builtFrom(['.md'], ''), AS_WRITTEN], skipsHidden: true };

export const obsidian: Generator = {
  configFolder: /(?:^|\/)\.obsidian$/,
  read(config, scout, home = folderOf(config)) {
    declarePaths(home, scout);
    return [{ home, folders: [home], settings: {} }];
  },
  dialect: () => ({ wikiLinks: true, math: true, extension: extension() }),
  ids: () => IDS,
  meaning({ site: { home }, file, link, path, isFile }) {
    const [fromRoot, own] = [rootedAt(home, '', NOTES), relativeTo(folderOf(file), NOTES)];
    if (link.kind === 'source') return { rules: [fromRoot] };
    const isWiki = link.kind === 'wiki';
    // Obsidian opens no folder, but the forge does.
    const mayBeFolder = !isWiki && (/(?:^|\/)\.{0,2}$/.test(path) || /(?:^|\/)readme\.\w+$/i.test(file));
    const unpublished = (found: string): string | undefined =>
      mayBeFolder || isFile(found) ? undefined : 'is a folder';
    if (/^\.{0,2}\//.test(path)) return { rules: [own, rootedAt(home, '/', NOTES)], unpublished };
    // Among namesakes, the whole path from the root wins; then the nearest below the note's folder; then the shortest.
    const isFromRoot = path.includes('/') || [path, `${path}.md`].some((name) => isFile(childOf(home, name)));
    const exact = isFromRoot && (isWiki || folderOf(file) !== home) ? [fromRoot] : [];
    const byName = [anywhereIn(folderOf(file), NOTES), anywhereIn(home, NOTES)];
    return { rules: [...exact, ...(isWiki ? [] : [own]), ...byName], unpublished };
  },
};
