// Starlight, the documentation theme of Astro.

import { type Doubt, namedDoubt } from '../base/doubts.ts';
import { childOf, folderOf, isWithin, joinPath, nameOf, relativePath, withoutExtension } from '../base/paths.ts';
import type { Data } from '../formats/data/data.ts';
import { defineExtension } from '../formats/dialect.ts';
import { githubSlug, type IdRules } from '../pages/slugs.ts';
import { componentAnchor, noteComponents } from './components.ts';
import { isPage } from './conventions.ts';
import { replaceForIds } from './dashes.ts';
import { hasParameter, redirectOf, routePattern } from './file-routes.ts';
import { addHostRedirects, HOST_SCOPE, type HostRedirect } from './hosts.ts';
import type { MenuItem } from './menus.ts';
import { majorVersion } from './packages.ts';
import { asUrl, dottedFrom, rootedAt } from './rules.ts';
import { asBase, type Content, type Generator, hostOf, type Scout, type Site, type SiteFacts } from './site.ts';
import { SLUGS } from './slugs.ts';
import { redirects } from './starlight-redirects.ts';
import type { Table } from './table.ts';

interface Settings {
  /** The folder of Astro's own pages. */
  pages: string;
  /** The folders of the languages that have one. */
  locales: string[];
  /** The folder of the language that stands in for missing translations; '' for the root. */
  fallback: string;
  /** What follows the slug in a page's URL. */
  ending: string;
  redirects: HostRedirect[];
  open: [place: string, why: Doubt][];
  hasPlugins: boolean;
  /** Why a page may have more IDs than its text shows. */
  moreIds?: Doubt;
  /** Which runs of hyphens become dashes. Before Astro 7, only those of two do. */
  dashes: 'none' | 'pairs' | 'all';
  /** Whether an ID loses a hyphen at its end, as before Astro 6. Undefined if the version is not known. */
  trimsIds?: boolean;
}

const PACKAGE = '@astrojs/starlight';
const SLUG_SCOPE = 'slug';
const ADDS_NO_PAGE =
  /valid|theme|zoom|search|sidebar|utils|scroll|giscus|video|badge|kbd|showcase|alert|mermaid|icon|code|^@astrojs\/|tailwind|compress|catppuccin|d2|embed/i;
const PLAIN_COMPONENTS = /^@astrojs\/starlight\/components$|^astro-embed|^starlight-showcases/;

/** Where a plugin of Starlight or an integration of Astro may add pages. */
function placesOf(plugin: Data, locales: string[]): Settings['open'] {
  const [name, options] = [plugin.callee() ?? '', plugin.args()[0]];
  const at = (...folders: string[]): Settings['open'] =>
    folders.flatMap((folder) =>
      ['', ...locales].map((locale): [string, Doubt] => [
        asBase(`/${childOf(locale, folder)}`),
        namedDoubt('pages-maker', name || 'a plugin'),
      ]),
    );
  if (name.startsWith('starlight-blog')) return at(options?.get('prefix').text() ?? 'blog');
  if (name.startsWith('starlight-typedoc')) return at(options?.get('output').text() ?? 'api');
  const bases = name.startsWith('starlight-openapi') ? options?.select('*.base').flatMap((one) => one.texts()) : [];
  if (bases?.length) return at(...bases);
  if (name.includes('llms')) return at('llms.txt', 'llms-full.txt', 'llms-small.txt', '_llms-txt');
  return !plugin.isComputed || ADDS_NO_PAGE.test(name) ? [] : at('');
}

/** `pages` is the folder of the default language. */
function linkSidebar(sidebar: Data, pages: string, scout: Scout): MenuItem[] {
  return sidebar.items().map((item) => {
    const label = item.get('label');
    const bySlug = scout.item(item.text() === undefined ? item.get('slug') : item, { kind: 'name' }, label);
    const byLink = scout.item(item.get('link'), { kind: 'route' }, label);
    const folder = scout.path(item.get('autogenerate', 'directory'), pages);
    const items = item.node?.type === 'map' ? linkSidebar(item.get('items'), pages, scout) : [];
    return { ...(bySlug.link ? bySlug : byLink), items: folder === undefined ? items : [{ folder }] };
  });
}

function read(config: string, scout: Scout, folder?: string): SiteFacts<Settings>[] {
  const text = scout.text(config);
  if (folder === undefined && !text.includes(PACKAGE)) return [];
  const [home, astro] = [folderOf(config), scout.data(config)];
  const integrations = astro.get('integrations').items();
  const own = integrations.find((one) => one.callee() === PACKAGE) ?? astro.get('starlight');
  const inHome = (key: string, usual: string): string => joinPath(home, astro.get(key).text() ?? usual) ?? home;
  const names = own
    .get('locales')
    .entries()
    .map(([name]) => name);
  const locales = names.filter((name) => name && name !== 'root');
  const main = own.get('defaultLocale').text() ?? 'root';
  const docs = folder ?? childOf(inHome('srcDir', 'src'), 'content/docs');
  const plugins = [...integrations, ...own.get('plugins').items()];
  const open = plugins.flatMap((plugin) => placesOf(plugin, locales));
  if (own.get('locales').isPartial) open.push(['/', 'computed-languages']);
  if (astro.get('redirects').isPartial) open.push(['/', 'computed-astro-redirects']);
  const fallback = locales.includes(main) ? main : '';
  const originals = joinPath(docs, fallback) ?? docs;
  const sidebar = linkSidebar(own.get('sidebar'), originals, scout);
  scout.menus.trees.push(sidebar.length > 0 ? sidebar : [{ folder: originals }]);
  scout.menus.order = { weight: ['sidebar.order'], label: ['sidebar.label'], ties: 'name', hasFractions: true };
  for (const path of ['logo.src', 'logo.light', 'logo.dark', 'customCss.*', 'components.*'].flatMap((key) =>
    own.select(key),
  ))
    if (path.text()?.startsWith('.')) scout.path(path, home);
  const redirects = astro
    .get('redirects')
    .entries()
    .flatMap(([from, to]) => redirectOf(scout, from, to.text() ? to : to.get('destination'), HOST_SCOPE));
  const version = majorVersion(home, 'astro', scout);
  const isFile = astro.get('build', 'format').text() === 'file';
  const idPlugin = /["']([^"'\s]{0,80}(?:heading-id|custom-header|rehype-attr|remark-attr)[^"'\s]{0,80})["']/.exec(
    text,
  );
  return [
    {
      home,
      folders: [docs],
      base: astro.get('base').isComputed ? undefined : asBase(astro.get('base').text() ?? '/'),
      host: hostOf(astro.get('site').text()),
      static: [inHome('publicDir', 'public')],
      settings: {
        pages: childOf(inHome('srcDir', 'src'), 'pages'),
        locales,
        fallback,
        ending: isFile ? '.html' : astro.get('trailingSlash').text() === 'never' ? '' : '/',
        redirects,
        open,
        hasPlugins: plugins.some((plugin) => plugin.isComputed && !plugin.callee()?.startsWith('@astrojs/')),
        moreIds: idPlugin?.[1] ? namedDoubt('integration-ids', idPlugin[1]) : undefined,
        dashes: /\bsmart(?:ypants|Punctuation)\s{0,9}:\s{0,9}false/.test(text)
          ? 'none'
          : (version ?? 7) < 7
            ? 'pairs'
            : 'all',
        trimsIds:
          version === undefined ? undefined : version < 6 && !astro.get('experimental', 'headingIdCompat').flag(),
      },
    },
  ];
}

function slugsOf(docs: string, content: Content): Map<string, string> {
  const slugs = new Map<string, string>();
  for (const source of content.filesIn(docs)) {
    const { slug, draft } = content.frontMatter(source) ?? {};
    if (!(isPage(source) || source.endsWith('.mdoc')) || nameOf(source).startsWith('_') || draft === true) continue;
    const natural = withoutExtension(relativePath(docs, source)).split('/').map(githubSlug).join('/');
    slugs.set((typeof slug === 'string' ? slug : natural).replace(/^\/|(?:^|\/)index$|\/$/g, ''), source);
  }
  return slugs;
}

function publish({ folders: [docs = ''], settings, base }: Site<Settings>, table: Table, content: Content): void {
  const { locales, fallback, ending, pages } = settings;
  const urlOf = (slug: string): string => (slug ? `/${slug}${ending}` : '/');
  table.isLenient = ending !== '/';
  const slugs = slugsOf(docs, content);
  const localeOf = (slug: string): string => locales.find((locale) => isWithin(locale, slug)) ?? '';
  for (const [slug, source] of slugs) table.add(urlOf(slug), source, { language: localeOf(slug) || undefined });
  for (const [slug, source] of slugs) {
    if (localeOf(slug) !== fallback) continue;
    const name = relativePath(fallback, slug);
    table.name(SLUG_SCOPE, name || 'index', source);
    for (const language of locales) {
      const translated = joinPath(language, name) ?? '';
      if (!slugs.has(translated)) table.add(urlOf(translated), source, { language });
    }
  }
  for (const source of content.filesIn(pages)) {
    const route = withoutExtension(relativePath(pages, source)).replace(/(?:^|\/)index$/, '');
    if (/(?:^|\/)_/.test(route)) continue;
    if (hasParameter(route)) table.open(routePattern(`/${route}`), namedDoubt('dynamic-route', source));
    else table.add(/\.[jt]s$/.test(source) ? `/${route}` : urlOf(route), source);
  }
  for (const url of ['/404.html', '/404/', '/sitemap-index.xml', '/sitemap-0.xml']) table.generated(url);
  for (const [from, to] of settings.redirects) {
    if (hasParameter(from)) table.open(routePattern(from), namedDoubt('astro-redirect', from));
    else addHostRedirects(table, [[(base ?? '/') + from.slice(1), to]], base);
  }
  for (const [place, why] of settings.open) table.open(place, why);
}

const HYPHENS = { pairs: /(?<!-)--(?!-)/g, all: /-{2,}/g };

const extension = defineExtension('starlight', ({ dashes }: Pick<Settings, 'dashes'>) => ({
  extend(page, text) {
    if (dashes !== 'none') replaceForIds(page, text, HYPHENS[dashes], () => '–');
    noteComponents(page, text);
  },
  frontMatterLinks: {
    hint: /^(?:hero|prev|next):/m,
    find: (fields) => [
      ...['hero.actions.*.link', 'prev.link', 'next.link'].flatMap((key) =>
        fields.select(key).map((value) => value.link({ kind: 'link' })),
      ),
      ...['file', 'dark', 'light'].map((key) => fields.get('hero', 'image', key).link({ kind: 'image' })),
    ],
  },
}));

const IDS: IdRules = {
  ...SLUGS.github,
  builtIn: /^(?:_top$|(?:user-content-)?fn(?:ref)?-|footnote-label$|tab-(?:panel-)?\d|starlight__)/,
};
const TRIMMED_IDS: IdRules = { ...IDS, slug: (title) => githubSlug(title).replace(/-$/, '') };

export const starlight: Generator<Settings> = {
  configs: ['mjs', 'ts', 'js', 'mts', 'cjs'].map((extension) => `astro.config.${extension}`),
  read,
  companions({ folders: [docs = ''], settings: { locales, fallback } }, file) {
    const path = relativePath(docs, file);
    if (!isWithin(docs, file) || (locales.find((locale) => isWithin(locale, path)) ?? '') !== fallback) return [];
    const name = relativePath(fallback, path);
    return name ? locales.filter((one) => one !== fallback).map((one) => childOf(docs, childOf(one, name))) : [];
  },
  dialect: ({ settings: { dashes } }) => ({ looseFrontMatter: true, extension: extension({ dashes }) }),
  ids: ({ settings: { trimsIds } }) =>
    trimsIds === undefined ? { ...IDS, alternative: TRIMMED_IDS } : trimsIds ? TRIMMED_IDS : IDS,
  unknownCode: ({ settings }) => (settings.hasPlugins ? 'a plugin or an integration' : undefined),
  frontMatterKeys: () => ['slug', 'draft'],
  redirects,
  publish,
  meaning({ site, file, link, path }) {
    const { fallback } = site.settings;
    if (link.kind === 'name')
      return {
        rules: ['', '/'].map((prefix) =>
          rootedAt('', prefix, {
            scope: SLUG_SCOPE,
            endings: [
              ['', ''],
              ['/index', ''],
            ],
          }),
        ),
      };
    if (link.kind === 'route')
      return {
        rules: [{ ...asUrl('site', { from: '/' }), under: fallback && `/${fallback}` }, asUrl('site', { from: '/' })],
      };
    const url = asUrl(site.base === undefined ? 'either' : 'host');
    const beside = dottedFrom(folderOf(file));
    if (link.kind === 'image' && link.syntax !== 'html' && !path.startsWith('/'))
      return {
        rules: [
          beside,
          rootedAt(site.home, ''),
          ...['~/', '@/'].map((alias) => rootedAt(folderOf(site.settings.pages), alias)),
        ],
        doubt: /^[~@$]/.test(path) ? 'maybe-alias' : undefined,
      };
    const isUnderBase = site.base === undefined && path.startsWith('/');
    return {
      rules: [url],
      doubt: isUnderBase ? 'computed-base' : undefined,
    };
  },
  otherAnchor: (request) => componentAnchor(request, PLAIN_COMPONENTS) ?? request.site.settings.moreIds,
};
