// pkgdown publishes an R package's vignettes as articles, beside its README, its news and a page for each help topic.
import { childOf, folderOf, isWithin, nameOf, relativePath, stemOf, withoutExtension } from '../base/paths.ts';
import { isPageUrl } from '../formats/destination.ts';
import { defineExtension } from '../formats/dialect.ts';
import { GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import type { MenuItem } from './menus.ts';
import { GRAPHICS, isKnitted, knittedFormat, readAsPandoc } from './pandoc.ts';
import { asUrl, builtFrom, inRepository, relativeTo, rootedAt } from './rules.ts';
import { asBase, type Generator, hostOf, type Scout, type SiteFacts } from './site.ts';
import { SLUGS } from './slugs.ts';

interface Settings {
  redirects: string[];
}

/** Paths from the package's folder. */
const ARTICLE = /^vignettes\/(?!tutorials)(?:.*\/)?[^_/][^/]*\.[Rrq]md$/;
const OWN_PAGE = /^(?:vignettes\/.*\.[Rrq]md|(?:pkgdown\/)?index\.R?md|NEWS\.md|README\.[Rq]md)$/;
const FRONT_PAGES = ['pkgdown/index.md', 'index.md', 'README.md'];
const GENERATED = ['articles/', 'reference/', 'news/', 'authors.html', 'LICENSE-text.html', '404.html', 'sitemap.xml'];
const STATIC = {
  'man/figures': 'reference/figures',
  'vignettes/articles': 'articles',
  vignettes: 'articles',
  'pkgdown/assets': '',
};
const BY_NAME = { endings: builtFrom(['.Rmd', '.qmd', '.rmd'], '') };

/** pkgdown puts hyphens for the dots of Pandoc's IDs. The news are read on the forge too. */
const IDS: IdRules = {
  ...SLUGS.pandoc,
  slug: (title) => SLUGS.pandoc.slug(title).replaceAll('.', '-'),
  builtIn: /^(?:fn(?:ref)?\d+|main|refs|ref-.+|cb\d[\d-]*|(?:fig|tab|eq):.+)$/,
  alternative: GITHUB_IDS,
};

const extension = defineExtension('pkgdown', () => ({
  tags: [GRAPHICS],
  generator: /\bresults(?:: {0,9}| ?= ?)["']?asis|[|,] ?child ?[:=]/,
  extend: readAsPandoc,
}));

function read(path: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home =
    given ??
    folderOf(path).replace(/(?:^|\/)(?:pkgdown|inst)$/, (end) =>
      scout.isFile(childOf(folderOf(path), 'DESCRIPTION')) ? end : '',
    );
  if (given === undefined && !scout.isFile(childOf(home, 'DESCRIPTION'))) return [];
  const config = scout.data(path);
  const groups = config
    .get('articles')
    .items()
    .map((group): MenuItem => {
      // The others are calls, such as `starts_with("tea")`, or take an article out.
      const names = group
        .get('contents')
        .items()
        .filter((name) => /^\w[\w./-]*$/.test(name.text() ?? ''));
      return { label: group.get('title'), items: names.map((name) => scout.item(name, { kind: 'name' })) };
    });
  scout.menus.trees.push(groups.length > 0 ? groups : [{ folder: childOf(home, 'vignettes') }]);
  for (const value of config.select('navbar.**.href')) scout.link(value, { kind: 'route' });
  const pairs = config.get('redirects').items();
  for (const pair of pairs) scout.link(pair.get('1'), { kind: 'route', isRedirect: true });
  const url = config.get('url').text();
  const settings = { redirects: pairs.flatMap((pair) => pair.get('0').text() ?? []) };
  return [{ home, folders: [home], base: url && asBase(url), host: hostOf(url), settings }];
}

export const pkgdown: Generator<Settings> = {
  configs: ['_pkgdown.yml', '_pkgdown.yaml'],
  read,
  formatOf: (site, path) => (OWN_PAGE.test(relativePath(site.home, path)) ? knittedFormat(site, path) : undefined),
  leavesOut: ({ home }, path) => !OWN_PAGE.test(relativePath(home, path)),
  dialect: () => ({ explicitIds: true, spacedPaths: true, math: true, extension: extension() }),
  ids: () => IDS,
  publish({ home, settings }, table, content) {
    const front = FRONT_PAGES.map((path) => childOf(home, path)).find(content.isFile);
    if (front) table.add('/index.html', front);
    for (const source of content.filesIn(home)) {
      const path = relativePath(home, source);
      if (ARTICLE.test(path)) {
        const name = withoutExtension(path).slice('vignettes/'.length);
        table.add(`/articles/${name.replace(/^articles\//, '')}.html`, source);
        // It stood there in early versions, and a redirect is left.
        if (name.startsWith('articles/')) table.add(`/articles/${name}.html`, source);
      } else if (path === 'NEWS.md') table.add('/news/index.html', source);
      else if (/^man\/[^/]+\.Rd$/.test(path)) table.add(`/reference/${stemOf(path)}.html`, source);
      else if (/^(?:\.github\/)?(?!README|index\.)[^/]+\.md$/.test(path)) table.add(`/${stemOf(path)}.html`, source);
    }
    for (const url of GENERATED) table.generated(`/${url}`);
    for (const from of settings.redirects) table.redirect(from.replace(/^\/?/, '/'), { url: undefined });
    for (const [folder, url] of Object.entries(STATIC))
      table.serve(childOf(home, folder), url, (path) => !isKnitted(path));
    table.open(/^\/reference\/(?!figures\/)/, 'code-object');
    table.open(/^\/(?:dev|news|tutorials|deps)\/|^\/(?:logo|favicon)|_files\//, 'made-by-build');
  },
  meaning({ site: { home }, file, link, path, route }) {
    const vignettes = childOf(home, 'vignettes');
    if (link.kind === 'name') return { rules: [rootedAt(vignettes, '', BY_NAME)] };
    if (link.isSetting) return { rules: [asUrl('either', { from: '/' })] };
    const isArticle = isWithin(vignettes, file);
    const from = route() || isArticle ? undefined : '/';
    const url = asUrl('host', { from, endings: [['.md', '.html']] });
    const files = isArticle ? [relativeTo(folderOf(file))] : inRepository(file);
    // R's own help has a vignette at `library/PACKAGE/doc/`.
    const isForHelp = isArticle && /^\.\.\/(?:doc|help|html|\.\.\/[\w.]+\/(?:doc|help|html))\//.test(path);
    return {
      rules: isPageUrl(path) ? [url, ...files] : [...files, url],
      doubt: isForHelp ? 'beside-site' : undefined,
      unpublished: (found) =>
        isArticle && isKnitted(found)
          ? `is published as ${withoutExtension(nameOf(found))}.html, and a link must call it that`
          : undefined,
    };
  },
};
