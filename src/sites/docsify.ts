// docsify, which renders Markdown in the browser, at routes that follow a `#`.

import type { Outline } from '../base/outline.ts';
import { childOf, folderOf, joinPath, nameOf, relativePath } from '../base/paths.ts';
import { detach } from '../base/text.ts';
import { readSettings } from '../formats/data/read.ts';
import { hasScheme } from '../formats/destination.ts';
import { defineExtension } from '../formats/dialect.ts';
import type { Page } from '../formats/page.ts';
import type { IdRules } from '../pages/slugs.ts';
import { fits } from './patterns.ts';
import { asUrl, relativeTo, rootedAt } from './rules.ts';
import { asBase, type Generator, type Scout, type SiteFacts } from './site.ts';
import { SLUGS } from './slugs.ts';

interface Settings {
  homepage: string;
  /** Set if a relative link starts at its page, and not at the root. */
  isRelative: boolean;
  /** Patterns of routes that stand for others, each as the texts between its wildcards. */
  aliases: string[][];
  /** Set if settings keep some links from the router, or have it add another ending. */
  hasUnrouted: boolean;
}

const ANCHOR_MARK = '?id=';
/** The scope of what the browser fetches by itself, from the folder of `index.html`. */
const UNROUTED = 'browser';
const SETTINGS = /(?:window\.)?\$docsify\s{0,9}=(?=\s{0,9}\{)/;

function read(marker: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home = given ?? folderOf(marker);
  const html = scout.text(childOf(home, 'index.html'));
  if (given === undefined && !/\$docsify|<script[^<>]{1,200}docsify/.test(html)) return [];
  const script = html.split(/<\/?script[^<>]{0,300}>/).find((part) => SETTINGS.test(part)) ?? '';
  const config = readSettings(
    { isFile: (path) => path === 'index.js', text: () => script.replace(SETTINGS, 'module.exports =') },
    'index.js',
  );
  const below = joinPath(home, config.get('basePath').text() ?? '');
  const settings = {
    homepage: config.get('homepage').text() ?? 'README.md',
    isRelative: config.get('relativePath').flag() === true,
    hasUnrouted: ['noCompileLinks', 'ext'].some((key) => config.get(key).exists),
    aliases: config
      .get('alias')
      .entries()
      .map(([pattern]) =>
        pattern.replace(/\\(?=\W)|^\^|\$$/g, '').split(/\([^()]*\)[*+?]?|(?:\.|\[[^\]]*\]|\\\w)[*+]\??/),
      ),
  };
  const root = below !== undefined && scout.isFolder(below) ? below : home;
  const name = config.get('loadSidebar').text() ?? '_sidebar.md';
  const sidebars = scout.filesIn(root).filter((path) => nameOf(path) === name);
  scout.menus.trees.push(...sidebars.sort((a, b) => a.length - b.length).map((contents) => [{ contents }]));
  return [{ home, folders: [root], settings }];
}

const PUNCTUATION = /[\u2000-\u206f\u2e00-\u2e7f\\'!"#$%&()*+,./:;<=>?@[\]^`{|}~]/g;
const slug = (title: string): string =>
  title
    .trim()
    .replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase())
    .replace(PUNCTUATION, '')
    .replace(/\s/g, '-')
    .replace(/^\d/, '_$&');
const ESCAPED: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": '39' };

const IDS: IdRules = {
  ...SLUGS.github,
  slug: (title) => slug(title.trim().replace(/\ufe0f|\p{Emoji_Presentation}|\p{Extended_Pictographic}/gu, '\u2000')),
  // Version 4 keeps emoji, makes its slug of escaped HTML, and joins runs of hyphens.
  alternative: {
    ...SLUGS.github,
    slug: (title) => slug(title.replace(/[&<>"']/g, (char) => ESCAPED[char] as string)).replace(/-+/g, '-'),
  },
};

function extend(page: Page, source: Outline): void {
  for (const heading of page.headings) {
    const id = /(?:^|\s):id=([\w%-]{1,200})/.exec(heading.title)?.[1];
    if (id) heading.id = detach(slug(id));
    else if (heading.title.includes('{docsify-ignore'))
      heading.idSource = heading.title.replace(/\{docsify-ignore(?:-all)?\}/, '');
  }
  for (const link of page.links) {
    if (hasScheme(link.target)) continue;
    const options = /^>?\s{1,9}["']([^"'\n]*)/.exec(source.slice(link.end, link.end + 200))?.[1] ?? '';
    if (link.syntax === 'html' && link.target.startsWith('#/')) {
      link.start++;
      link.target = link.target.slice(1);
    } else if (link.syntax === 'html' || options.includes(':ignore')) link.scope = UNROUTED;
    else if (options.includes(':include'))
      link.kind = /\.md$/.test(link.target) && !/:type=|:fragment=/.test(options) ? 'include' : 'image';
    else if (options.includes(':disabled')) link.unused = true;
    // A cover's background may be a colour.
    if (link.kind === 'image' && link.target.startsWith('#')) link.unused = true;
    if (link.scope !== UNROUTED && /^[^#?]+\?id=/.test(link.target)) link.anchorMark = ANCHOR_MARK;
  }
}

const extension = defineExtension('docsify', () => ({ extend }));

export const docsify: Generator<Settings> = {
  // Its settings are in `index.html`, but that name is too common to read every such file.
  configs: ['_sidebar.md', '_navbar.md', '_coverpage.md', '.nojekyll'],
  read,
  dialect: () => ({ extension: extension() }),
  ids: () => IDS,
  publish({ folders: [root = ''], settings: { homepage } }, table, content) {
    const start = joinPath(root, homepage);
    if (start !== undefined && content.isFile(start)) table.add('/', start);
    else if (hasScheme(homepage)) table.generated('/');
    for (const source of content.filesIn(root).filter((path) => path.endsWith('.md'))) {
      const path = relativePath(root, source);
      if (nameOf(path) === 'README.md') table.add(asBase(`/${folderOf(path)}`), source);
      table.add(`/${path.slice(0, -'.md'.length)}`, source);
    }
    table.serve(root, '/', (path) => !path.endsWith('.md'));
  },
  meaning({ site: { home, folders, settings }, file, page, link, path, isFile }) {
    if (link.scope === UNROUTED)
      return {
        rules: [relativeTo(home), rootedAt(home)],
        doubt: path.startsWith('/') ? 'from-host' : undefined,
      };
    const own = folderOf(link.kind === 'include' ? file : page);
    // A slash before the path of an image or an embedded file changes nothing.
    if (link.kind !== 'link') return { rules: [relativeTo(own), rootedAt(own)] };
    const from = settings.isRelative ? asBase(`/${relativePath(folders[0] as string, own)}`) : '/';
    const route = `/${joinPath(path.startsWith('/') ? '' : from.slice(1, -1), path) ?? ''}`;
    const isAlias = settings.aliases.some((parts) =>
      [route, `${route}/`, route.replace(/\.md$/, '')].some((one) => fits(parts, one)),
    );
    const doubt = isAlias ? 'route-alias' : undefined;
    const url = asUrl('site', { from, endings: [['.md', '']] });
    // Any other route gets `.md` before it is fetched, where a server would find a file or a folder.
    const [root = ''] = folders;
    const named = childOf(root, route.slice(1));
    const isOther = !/\.(?:md|html)$|(?:^|\/)\.{0,2}$/.test(path) && !isFile(`${named}.md`);
    if (!isOther || !(isFile(named) || isFile(childOf(named, 'README.md')))) return { rules: [url], doubt };
    const remedy = isFile(named) ? "give the link the title ':ignore'" : 'end the link with a slash';
    return {
      rules: [relativeTo(childOf(root, from.slice(1, -1)).replace(/\/$/, '')), rootedAt(root)],
      doubt: doubt ?? (settings.hasUnrouted ? 'route-alias' : undefined),
      unpublished: () => `is fetched as ${nameOf(route)}.md: ${remedy}`,
    };
  },
};
