// Zola publishes each page of `content` as a folder. `@/a.md` names a source, and any other link is a URL.

import { namedDoubt } from '../../base/doubts.ts';
import { childOf, folderOf, foldersAbove, nameOf, relativePath, stemOf } from '../../base/paths.ts';
import { quoteForPattern } from '../../base/text.ts';
import { defineExtension } from '../../formats/dialect.ts';
import { dashedRepeat } from '../../pages/slugs.ts';
import { headingsThat } from '../odd-headings.ts';
import { asUrl, rootedAt } from '../rules.ts';
import { asBase, type Content, type Generator, type Site } from '../site.ts';
import type { Table } from '../table.ts';
import { redirects } from './redirects.ts';
import { readSite, type Settings } from './settings.ts';
import { asciiSlug, isSpellable, pathSlug } from './slugs.ts';

/** The table's scope for the pages that are drafts, or lie in a section that is one. */
const DRAFTS = 'drafts';
const DATE = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))?\s?[_-](?=.)/;
const unspellableIn = headingsThat(({ id, title }) => !id && !isSpellable(title));

const extension = defineExtension('zola', () => ({
  inert: /`[^`\n]{1,500}`/g,
  calls: /\{[{%]-?\s{0,9}(\w{1,80})\(/g,
}));

/** Gives the page's URL. */
function addPage(
  { folders: [root = ''], settings }: Site<Settings>,
  table: Table,
  content: Content,
  source: string,
): string {
  const path = relativePath(root, source);
  const language = settings.languages.find((name) => path.endsWith(`.${name}.md`));
  const stem = stemOf(language ? stemOf(path) : path);
  const fields = content.frontMatter(source) ?? {};
  const [folder, name] = stem === 'index' ? [folderOf(folderOf(path)), nameOf(folderOf(path))] : [folderOf(path), stem];
  const above = asBase(childOf(language ?? '', folder));
  const word = typeof fields.slug === 'string' ? fields.slug : settings.keepsDates ? name : name.replace(DATE, '');
  let url = above;
  if (stem === '_index') {
    const paged = typeof fields.paginate_path === 'string' ? fields.paginate_path : 'page';
    if (fields.paginate_by) table.open(asBase(above + paged), 'section-pages');
    for (const feed of settings.feeds) if (fields.generate_feeds || fields.generate_feed) table.generated(above + feed);
  } else if (typeof fields.path === 'string') url = asBase(fields.path.trim());
  else {
    url = asBase(above + pathSlug(word, settings.pathSlugs));
    if (settings.pathSlugs === 'on' && !isSpellable(word))
      table.open(new RegExp(`^${quoteForPattern(above)}[a-z\\d-]+(?:/|$)`), 'non-latin-name');
  }
  table.add(url, source, { language });
  for (const alias of [fields.aliases].flat())
    if (typeof alias === 'string')
      table.redirect(alias.endsWith('.html') ? asBase(alias).slice(0, -1) : asBase(alias), { source });
  return url;
}

function addGenerated({ settings }: Site<Settings>, table: Table, content: Content): void {
  for (const start of ['/', ...settings.languages.map((language) => `/${language}/`)]) {
    for (const name of ['', ...settings.feeds]) table.generated(start + name);
    for (const name of settings.taxonomies)
      for (const slug of new Set([name, asciiSlug(name)])) table.open(`${start}${slug}/`, 'term-pages');
  }
  for (const name of ['404.html', 'sitemap.xml', 'robots.txt', 'elasticlunr.min.js']) table.generated(`/${name}`);
  table.open(/^\/(?:processed_images\/|search_index\.)/, 'built-file');
  for (const sass of settings.roots.map((root) => childOf(root, 'sass')))
    for (const file of content.filesIn(sass))
      table.generated(`/${relativePath(sass, file).replace(/\.s[ac]ss$/, '.css')}`);
  if (settings.lacksTheme) table.open(/\.(?!md$|html$)\w+$/, 'absent-theme-file');
}

export const zola: Generator<Settings> = {
  configs: ['zola.toml', 'config.toml'],
  read: readSite,
  dialect: () => ({ explicitIds: true, looseFrontMatter: true, extension: extension() }),
  ids: ({ settings }) => ({
    slug: settings.anchorSlugs === 'on' ? asciiSlug : (title) => title.replace(/[ \t]/g, '_'),
    repeat: dashedRepeat,
    caseSensitive: true,
    builtIn: /^(?:continue-reading$|f[nr]-|\d+$)/,
  }),
  frontMatterKeys: () => [
    'draft',
    'slug',
    'path',
    'aliases',
    'paginate_by',
    'paginate_path',
    'generate_feed',
    'generate_feeds',
  ],
  redirects,
  publish(site, table, content) {
    const files = content.filesIn(site.folders[0] as string);
    const owners = new Map<string, string[]>();
    const isMarked = (path: string): boolean => content.isFile(path) && content.frontMatter(path)?.draft === true;
    for (const source of files.filter((path) => path.endsWith('.md'))) {
      if ([source, ...foldersAbove(source).map((folder) => childOf(folder, '_index.md'))].some(isMarked)) {
        table.name(DRAFTS, source, source);
        continue;
      }
      const url = addPage(site, table, content, source);
      if (/^_?index\./.test(nameOf(source)))
        owners.set(folderOf(source), [...(owners.get(folderOf(source)) ?? []), url]);
    }
    // A file beside an index page is published below that page's URL.
    for (const asset of files.filter((path) => !path.endsWith('.md'))) {
      const [folder] = foldersAbove(asset)
        .filter((one) => owners.has(one))
        .sort((a, b) => b.length - a.length);
      for (const url of owners.get(folder ?? '') ?? []) table.add(url + relativePath(folder ?? '', asset), asset);
    }
    addGenerated(site, table, content);
  },
  meaning({ site, page, path, table }) {
    const isDraft = (source: string): boolean => table().named(DRAFTS, source) !== undefined;
    if (!path.startsWith('@/')) return { rules: [asUrl()], doubt: isDraft(page) ? 'unpublished-page' : undefined };
    return {
      rules: [rootedAt(site.folders[0] as string, '@/')],
      unpublished: (found) => (isDraft(found) && !isDraft(page) ? 'is a draft' : undefined),
    };
  },
  otherAnchor({ site: { settings }, pages, fragment }) {
    if (settings.templateIds.includes(fragment)) return true;
    const shortcode = pages
      .flatMap(({ calls }) => calls ?? [])
      .find((name) => !settings.plainShortcodes.includes(name));
    if (shortcode) return namedDoubt('shortcode-anchor', shortcode);
    const mayBeMeant = ({ title }: { title: string }): boolean =>
      asciiSlug(title)
        .split('-')
        .every((word) => fragment.includes(word));
    return settings.anchorSlugs === 'on' && asciiSlug(fragment) === fragment && unspellableIn(pages).some(mayBeMeant)
      ? 'non-latin-name'
      : undefined;
  },
};
