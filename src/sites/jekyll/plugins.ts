// Which plugins and theme a site has, and where they may add pages.
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { childOf, foldersAbove, isWithin, relativePath } from '../../base/paths.ts';
import { quoteForPattern } from '../../base/text.ts';
import type { Data } from '../../formats/data/data.ts';
import type { Scout } from '../site.ts';

/** The source of a pattern for URLs, and why they may exist. */
export type OpenPlace = [pattern: string, why: Doubt];

export interface Plugins {
  names: Set<string>;
  theme?: string;
  hasGemfile: boolean;
  /** Built by GitHub Pages, which turns some plugins on by itself. */
  isOnPages: boolean;
  mayBePlain: boolean;
  isVersion4: boolean;
}

const ON_PAGES = ['relative-links', 'optional-front-matter', 'readme-index', 'default-layout', 'paginate'];
/** Those that add no URL, or whose URLs are worked out here. */
const UNDERSTOOD = new Set([
  ...ON_PAGES,
  ...`archives avatar autoprefixer coffeescript commonmark commonmark-ghpages compose data email-protect feed figure
    gist gfm-admonitions github-metadata include-cache katex last-modified-at liquify livereload mentions mermaid
    minifier octicons paginate-v2 polyglot postcss redirect-from regex-replace remote-theme sass-converter seo-tag
    sitemap spaceship tabs target-blank titles-from-headings toc twitter-plugin watch youtube jemoji github-pages`.split(
    /\s+/,
  ),
]);
const GEM = /^[ \t]*(?:gem|\w+\.add_(?:runtime_)?dependency)[ \t(]+["']([\w-]+)/gm;
const LOCKED = /^ {4}jekyll \((\d+)\./m;
const BEFORE_4 = /["']jekyll["'][^\n#]{0,80}(?:["'](?:~> ?|= ?)?[23]\b|< ?4|ENV)/;
/** Of a Gemfile's groups Jekyll loads only `jekyll_plugins`. */
const OTHER_GROUP = /^group\b(?![^\n]{0,200}jekyll_plugins)[^\n]{0,200}\bdo\b[\s\S]{0,5000}?^end\b/gm;
const IGNORED_NAME = /^(\/?)(\w[\w./-]{0,200}?)(?:\/\*{0,2})?[ \t]*$/gm;
const NEVER_SERVED = /(?:^|\/)(?:_|Gemfile|vendor$|vendor\/bundle)/;
const ADDS_URLS =
  /<\s*(?:::)?(?:Jekyll::)?(?:Page|PageWithoutAFile|StaticFile|Converter)\b|\b(?:Page|PageWithoutAFile|StaticFile|Document)\.new|\.(?:pages|docs|static_files)\s*(?:<<|\+=|\.push|\.concat)|permalink|\bdef url\b|:post_write|FileUtils|\bhref\b.*\bg?sub|\bg?sub.*(?:\bhref\b|\\\.md)/;
const ARCHIVES = {
  year: '/:year/',
  month: '/:year/:month/',
  day: '/:year/:month/:day/',
  tag: '/tag/:name/',
  category: '/category/:name/',
};
const AUTOPAGES = { tags: '/tag/:tag', categories: '/category/:cat', collections: '/collection/:coll' };

const gemsNamedIn = (text: string): string[] => [...text.matchAll(GEM)].map((match) => match[1] as string);

/** The texts of a Gemfile and of the gemspecs beside it. */
function gemListIn(folder: string, scout: Scout): string {
  if (!scout.isFile(childOf(folder, 'Gemfile'))) return '';
  const files = scout.namesIn(folder).filter((name) => name === 'Gemfile' || name.endsWith('.gemspec'));
  return files.map((name) => scout.text(childOf(folder, name))).join('\n');
}

export function pluginsOf(data: Data, scout: Scout, home: string, root: string): Plugins {
  const theme = data.get('remote_theme').text() ?? data.get('theme').text();
  const isOfJekyll = (gem: string): boolean => gem.includes('jekyll') || gem === 'github-pages' || gem === theme;
  const gemList =
    [home, ...foldersAbove(home), '']
      .map((folder) => gemListIn(folder, scout))
      .find((text) => gemsNamedIn(text).some(isOfJekyll)) ?? '';
  const gems = gemsNamedIn(gemList).filter(isOfJekyll);
  const loaded = gemsNamedIn(gemList.replace(OTHER_GROUP, '')).filter(isOfJekyll);
  const workflowsHave = (pattern: RegExp): boolean =>
    scout.filesIn('.github/workflows').some((path) => pattern.test(scout.text(path)));
  // GitHub's own builder pays no heed to a Gemfile, which may be there only for previews.
  const looksHosted = scout.isFile(childOf(root, 'CNAME')) || data.get('remote_theme').exists;
  const isShownOnPages =
    gems.includes('github-pages') ||
    workflowsHave(/jekyll-build-pages/) ||
    (looksHosted && !workflowsHave(/jekyll b|jekyll-(?:deploy-)?action/));
  const isOnPages = isShownOnPages || gems.length === 0;
  const locked = [home, '']
    .map((folder) => LOCKED.exec(scout.text(childOf(folder, 'Gemfile.lock')))?.[1])
    .find(Boolean);
  const names = [
    ...data.get('plugins').texts(),
    ...data.get('gems').texts(),
    ...loaded.filter((gem) => gem !== 'jekyll' && gem !== theme && !gem.includes('theme')),
    ...(isOnPages ? ON_PAGES.map((name) => `jekyll-${name}`) : []),
  ];
  return {
    names: new Set(names.map((name) => name.replace('/', '-'))),
    theme: theme ?? (isOnPages && !data.get('theme').exists ? 'primer' : gems.find((gem) => gem.includes('-theme-'))),
    hasGemfile: gems.length > 0,
    isOnPages,
    mayBePlain: isOnPages && !isShownOnPages && !data.get('plugins').texts().includes('jekyll-relative-links'),
    isVersion4: !isOnPages && (locked ? Number(locked) >= 4 : !BEFORE_4.test(gemList)),
  };
}

/** For the URLs that a template such as `/tag/:name/` gives. */
function patternOf(template: string): string {
  const parts = template.replace(/^\/|(?:\/index)?\.html$|\/$/g, '').split(/:([a-z_]+)/);
  const filled = parts.slice(0, 12).map((part, i) => {
    if (i % 2 === 0) return quoteForPattern(part);
    return /^(?:num|year|month|day)$/.test(part) ? '\\d{1,6}' : '[^/]{1,200}';
  });
  return `/${filled.join('')}(?:/|/index\\.html|\\.html)?$`;
}

function ofKnownPlugins(data: Data, { names, theme }: Plugins): OpenPlace[] {
  const places: OpenPlace[] = [];
  // A theme loads the plugins that it depends on.
  const add = (plugin: string, patterns: string[]): void => {
    if (theme || names.has(plugin))
      for (const pattern of patterns) places.push([pattern, namedDoubt('page-maker', plugin)]);
  };
  if (data.get('paginate').exists) add('jekyll-paginate', [patternOf(data.get('paginate_path').text() ?? '/page:num')]);
  if (data.get('pagination').exists || names.has('jekyll-paginate-v2'))
    add('jekyll-paginate-v2', [
      patternOf(data.get('pagination', 'permalink').text() ?? '/page:num'),
      patternOf('/page/:num'),
    ]);
  if (data.get('autopages', 'enabled').flag())
    for (const [key, usual] of Object.entries(AUTOPAGES))
      add('jekyll-paginate-v2', [`^${patternOf(data.get('autopages', key, 'permalink').text() ?? usual)}`]);
  for (const archives of [data.get('jekyll-archives'), ...data.select('jekyll-archives.*')])
    for (const [key, usual] of archives.get('enabled').exists ? Object.entries(ARCHIVES) : [])
      add('jekyll-archives', [`^${patternOf(archives.get('permalinks', key).text() ?? usual)}`]);
  const feeds = data.select('feed.**.path').flatMap((path) => path.text() ?? []);
  add('jekyll-feed', ['^/feed(?:/.+|\\.xslt)?\\.xml$', ...feeds.map((path) => `^${patternOf(path)}`)]);
  add('jekyll-sitemap', ['^/(?:sitemap\\.xml|robots\\.txt)$']);
  add('jekyll-redirect-from', ['^/redirects\\.json$']);
  return places;
}

/** What git ignores may be put among the sources before the build. */
function ofIgnored(scout: Scout, root: string): OpenPlace[] {
  const patterns = [...new Set([root, ...foldersAbove(root), ''])].flatMap((folder) =>
    [...scout.text(childOf(folder, '.gitignore')).matchAll(IGNORED_NAME)].flatMap(([, slash, name = '']) => {
      const [path, isAnchored] = [childOf(folder, name), slash || name.includes('/')];
      if (NEVER_SERVED.test(name) || (isAnchored && (path === root || !isWithin(root, path)))) return [];
      return `${isAnchored ? '^' : ''}/${quoteForPattern((isAnchored ? relativePath(root, path) : name).replace(/\.md$/, ''))}`;
    }),
  );
  const names = [...new Set(patterns)].join('|');
  return names ? [[`(?:${names})(?:/|\\.html$|$)`, 'ignored-place']] : [];
}

export function openPlacesOf(data: Data, plugins: Plugins, scout: Scout, root: string): OpenPlace[] {
  const own = scout
    .filesIn(childOf(root, data.get('plugins_dir').text() ?? '_plugins'))
    .filter((path) => path.endsWith('.rb') && ADDS_URLS.test(scout.text(path)));
  const unknown = [...plugins.names].filter((name) => !UNDERSTOOD.has(name.replace(/^jekyll-/, '')));
  const places = [...ofKnownPlugins(data, plugins), ...ofIgnored(scout, root)];
  for (const kept of data.get('keep_files').texts())
    places.push([`^/${quoteForPattern(kept.replace(/^\//, ''))}`, 'kept-files']);
  if (plugins.theme)
    places.push([
      '^/assets/.*\\.(?:css|js|json|woff2?|ttf|ico)$|^/assets/minima-',
      namedDoubt('theme-file', plugins.theme),
    ]);
  for (const name of [...unknown, ...own]) places.push(['^/', namedDoubt('plugin-pages', name)]);
  if (data.isComputed) places.push(['^/', 'unreadable-config']);
  return places;
}
