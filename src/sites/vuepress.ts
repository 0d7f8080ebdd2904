// VuePress 1 and 2, with the menus of their default themes.
import { childOf, folderOf, joinPath, relativePath } from '../base/paths.ts';
import type { Data } from '../formats/data/data.ts';
import { isPageUrl } from '../formats/destination.ts';
import { defineExtension } from '../formats/dialect.ts';
import { outsideCode } from '../formats/templates.ts';
import type { IdRules } from '../pages/slugs.ts';
import { urlByConventions } from './conventions.ts';
import type { MenuItem } from './menus.ts';
import {
  AS_WRITTEN,
  asUrl,
  builtFrom,
  dottedFrom,
  type Ending,
  indexOf,
  type Meaning,
  relativeTo,
  rootedAt,
} from './rules.ts';
import { asBase, type Generator, type LinkRequest, type Scout, type SiteFacts } from './site.ts';
import { SLUGS } from './slugs.ts';

interface Settings {
  /** A pattern, a theme or a plugin may make other URLs than the files' paths. */
  isOpen: boolean;
  hasOwnSlugs: boolean;
  isVersion2: boolean;
  /** The folders that its menus' links start from. A link's scope is an index here, since a move changes the folder. */
  starts: string[];
}

const INDEX_NAMES = ['README', 'readme', 'index'];
/** The router takes all of these for one page. */
const PAGES: Ending[] = [
  ...['.md', '', '.html'].flatMap((end) => builtFrom(['.md'], end)),
  ...indexOf(INDEX_NAMES, ['.md']),
  ...['/index.md', '/index.html', '/README.md'].flatMap((end) =>
    INDEX_NAMES.map((name): Ending => [end, `/${name}.md`]),
  ),
];
const EMOJI = /(?<!\S):[\w+-]{1,60}:(?!\S)/g;
const MAKES_PAGES = /blog|page|redirect|permalink|catalog|rout|url|feed/i;
const COMPONENT = /<(?!Badge|Code(?:Group|Tabs)|ClientOnly|RouteLink|RouterLink|OutboundLink)[A-Z][a-z]\w{0,80}[\s/>]/g;

const extension = defineExtension('vuepress', () => ({
  tags: [
    /^@\[code[^\]\n]{0,200}\]\((?<target>[^\s)]{1,300})\)/dgm,
    /^<<< {1,9}(?<target>[^\s#{]{1,300}).{0,200}/dgm,
  ].map((pattern) => ({ kind: 'include', pattern, verbatim: true, only: 'outside-fences' })),
  hidden: /^@\[code.{0,500}/gm,
  extend(page, { chars }) {
    if (outsideCode(chars, COMPONENT).length > 0 || /<!-- ?@include/.test(chars)) page.generatesAnchors = true;
  },
  frontMatterLinks: {
    hint: /^(?:prev|next|action|hero)\w*:/m,
    find: (data) => [
      ...['prev', 'next', 'prev.link', 'next.link', 'actionLink', 'actions.*.link']
        .flatMap((key) => data.select(key))
        .map((value) => value.link({ kind: 'link' })),
      data.get('heroImage').link({ kind: 'route' }),
    ],
  },
}));

class MenuReader {
  private readonly seen = new Set<unknown>();
  readonly starts: string[];

  constructor(
    private readonly scout: Scout,
    private readonly root: string,
  ) {
    this.starts = [root];
  }

  /** The folder that a prefix names. It is kept up to date, and does no harm where it names none. */
  private below(prefix: Data, start: number): number {
    const [text, from] = [prefix.text(), this.starts[start] as string];
    if (!text) return start;
    if (text !== '/') this.scout.link(prefix, { kind: 'name', scope: String(start), unused: true });
    return this.starts.push(joinPath(text.startsWith('/') ? this.root : from, text) ?? from) - 1;
  }

  items(list: Data, start = 0, isSure = true): MenuItem[] {
    const from = this.starts[start] as string;
    if (this.seen.has(list.node) || /^(?:auto|heading|structure)$/.test(list.text() ?? ''))
      return list.text() === 'structure' ? [{ folder: from }] : [];
    this.seen.add(list.node);
    const first = (entry: Data, ...keys: string[]): Data =>
      keys.map((key) => entry.get(key)).find((one) => one.exists) ?? entry.get('');
    return list.items().flatMap((entry) => {
      if (entry.isComputed) return [];
      if (entry.text() === '') return { page: childOf(from, 'README.md') };
      const link = entry.text() ? entry : first(entry, 'link', 'path', '0');
      const prefix = entry.get('prefix');
      // A prefix is put before a link as text, so it may end within a name.
      const isFolder = !prefix.exists || prefix.text()?.endsWith('/') === true || prefix.text() === '';
      return {
        ...this.scout.item(
          link,
          { kind: 'route', scope: String(start), unsure: isSure ? undefined : 'computed-sidebar' },
          first(entry, 'text', 'title', '1'),
        ),
        items: this.items(first(entry, 'children', 'items'), this.below(prefix, start), isSure && isFolder),
      };
    });
  }

  sidebars(sidebar: Data): MenuItem[][] {
    const parts = sidebar.entries();
    return parts.length > 0
      ? parts.map(([, list, key]) => this.items(list, this.below(key, 0)))
      : [this.items(sidebar)];
  }
}

function read(path: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const root = given ?? folderOf(folderOf(path));
  const config = scout.data(path);
  const [theme, plugins] = [config.get('theme'), config.get('plugins')];
  const menus = new MenuReader(scout, root);
  const themes = [theme, config.get('themeConfig')].flatMap((one) => [one, ...one.select('locales.*')]);
  const sidebars = themes.flatMap((one) => menus.sidebars(one.get('sidebar')));
  const bars = themes.flatMap((one) => ['nav', 'navbar'].map((key) => menus.items(one.get(key))));
  scout.menus.trees.push(...[...sidebars, ...bars].filter((tree) => tree.length > 0));
  for (const one of themes) scout.link(one.get('logo'), { kind: 'route', scope: '0', unsure: 'own-theme' });
  const isDefault = !theme.exists || /theme-default|defaultTheme/.test(theme.callee() ?? theme.text() ?? '');
  const names = plugins.descendants().map((one) => one.callee() ?? one.text() ?? '');
  const settings = {
    isOpen:
      !isDefault ||
      config.isComputed ||
      scout.isFolder(childOf(root, '.vuepress/theme')) ||
      ['permalink', 'permalinkPattern', 'additionalPages', 'onInitialized'].some((key) => config.get(key).exists) ||
      [...names, ...plugins.entries().map(([name]) => name)].some(
        (name) => MAKES_PAGES.test(name) || name.startsWith('.'),
      ),
    starts: menus.starts,
    isVersion2: config.get('bundler').callee() !== undefined || theme.callee() !== undefined,
    hasOwnSlugs: ['markdown.slugify', 'markdown.anchor.slugify'].some((key) =>
      config.select(key).some((one) => !config.isComputed && one.exists),
    ),
  };
  const base = config.get('base');
  const statics = [childOf(root, '.vuepress/public')];
  return [
    {
      home: root,
      folders: [root],
      base: base.isComputed ? undefined : asBase(base.text() ?? '/'),
      static: statics,
      settings,
    },
  ];
}

function meaning(request: LinkRequest<Settings>): Meaning {
  const { site, link, page, path } = request;
  const { home } = site;
  const from = site.settings.starts[Number(link.scope)] ?? folderOf(page);
  if (link.kind === 'name') return { rules: [relativeTo(from), rootedAt(home)] };
  if (link.kind === 'include' || link.kind === 'image') {
    const aliased = [rootedAt(home, '@source/'), ...[home, folderOf(home), ''].map((folder) => rootedAt(folder, '@/'))];
    const served = link.kind === 'image' && path.startsWith('/') ? [asUrl('either')] : [];
    const isAlias = /^(?:~|@(?!\/|source\/))/.test(path);
    return { rules: [...served, dottedFrom(from), ...aliased], doubt: isAlias ? 'maybe-alias' : undefined };
  }
  if (link.syntax === 'html') return { rules: [asUrl('host')] };
  const isPage = isPageUrl(path) || path.endsWith('.md');
  const bySource = { endings: isPage ? PAGES : [AS_WRITTEN] };
  const isSource = path.endsWith('.md');
  // Version 2 puts the base only before the path of a source.
  const root = isSource ? 'site' : link.isSetting || (isPage && !site.settings.isVersion2) ? 'either' : 'host';
  const url = asUrl(root, {
    from: link.scope === undefined ? undefined : asBase(`/${relativePath(home, from)}`),
    endings: [['.md', '.html']],
  });
  const isRooted = root !== 'host' || site.base === '/';
  const sources = [relativeTo(from, bySource), ...(isRooted ? [rootedAt(home, '/', bySource)] : [])];
  return {
    rules: isSource || link.isSetting ? [...sources, url] : [url, ...sources],
    isCertain: isSource,
    unpublished: (found) =>
      request.table().routesOf(found).length > 0
        ? undefined
        : 'is not published, since it is no page and is not in the public folder',
  };
}

export const vuepress: Generator<Settings> = {
  configs: ['js', 'ts', 'mjs', 'cjs', 'mts', 'yml', 'toml'].map((extension) => `.vuepress/config.${extension}`),
  read,
  dialect: () => ({ extension: extension() }),
  ids: ({ settings }): IdRules => ({
    ...SLUGS.vuepress,
    slug: (title) => SLUGS.vuepress.slug(title.replace(EMOJI, '')),
    // Version 1 numbers the first repeat 2.
    alternative: { ...SLUGS.vuepress, repeat: (slug, n) => `${slug}-${n + 1}` },
    unknown: settings.hasOwnSlugs ? 'config-ids' : undefined,
  }),
  frontMatterKeys: () => ['permalink'],
  publish({ home, settings }, table, content) {
    for (const source of content.filesIn(home)) {
      const path = relativePath(home, source);
      if (!path.endsWith('.md') || /(?:^|\/)(?:\.|node_modules\/)/.test(path)) continue;
      const { permalink } = content.frontMatter(source) ?? {};
      const own = typeof permalink === 'string' ? permalink.replace(/^\/?/, '/') : undefined;
      table.add(
        own ?? urlByConventions(settings.isVersion2 ? path.replace(/(?<=^|\/)_/g, '') : path, { index: INDEX_NAMES }),
        source,
      );
    }
    table.generated('/404.html');
    table.isLenient = true;
    if (settings.isOpen) table.open('/', 'theme-or-plugin');
  },
  meaning,
};
