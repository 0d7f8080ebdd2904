import { childOf, folderOf, joinPath } from '../base/paths.ts';
import { MARKDOWN_EXTENSIONS } from '../formats/table.ts';
import { builtFrom, EXACT, indexOf, relativeTo, rootedAt } from '../graph/addressing.ts';
import { GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import { asBaseUrl, folderNamedBy, GENERATED, isPageUrl, type SiteKind, setting } from './site.ts';

const PAGES = [...MARKDOWN_EXTENSIONS, '.html'];
const GFM: IdRules = { ...GITHUB_IDS, caseSensitive: true, builtIn: /^(?:fn(?:ref)?:|markdown-toc)/ };
/** Kramdown's own parser, which a site may choose over its GFM one. */
const CLASSIC: IdRules = {
  ...GFM,
  slug: (title) =>
    title
      .replace(/^[^a-zA-Z]+|[^a-zA-Z\d -]/g, '')
      .replaceAll(' ', '-')
      .toLowerCase() || 'section',
};

export const jekyll: SiteKind = {
  marker: /(?:^|\/)_config\.ya?ml$/,
  read(path, scout) {
    const config = scout.text(path);
    // Hexo and Jupyter Book use the same file name.
    if (/hexo|^source_dir:|^execute:|jupyterbook/im.test(config)) return [];
    return [
      {
        kind: 'jekyll',
        folder: folderNamedBy(path, setting(config, 'source') ?? ''),
        home: folderOf(path),
        baseUrl: asBaseUrl(setting(config, 'baseurl')),
        generatesPages:
          /^[ \t]*(?:permalink|collections|paginate):/m.test(config) || scout.has(childOf(folderOf(path), '_plugins')),
        idStyle: /^[ \t]+input: *["']?kramdown/im.test(config) ? 'classic' : undefined,
      },
    ];
  },
  dialect: { explicitIds: true, math: true, templates: 'liquid' },
  ids: ({ idStyle }) => (idStyle === 'classic' ? CLASSIC : GFM),
  address({ site, from, link, path, claimed }) {
    const { folder } = site;
    if (link.kind === 'include') return { bases: [relativeTo(folderOf(from))], forms: [EXACT] };
    if (link.kind === 'source') return { bases: [relativeTo(folder), rootedAt(folder)], forms: [EXACT] };
    if (link.kind === 'post')
      return {
        bases: [{ prefix: '', folder, byName: true }, rootedAt(childOf(folder, '_posts'))],
        forms: [builtFrom(PAGES, '')],
      };
    const bases = [relativeTo(folderOf(from)), rootedAt(folder, site.baseUrl), rootedAt(folder)];
    // Posts, collections and includes are not served from where their sources are.
    const isElsewhere = /(?:^|\/)_/.test(from.slice(folder.length)) && !path.startsWith('/');
    if (!isPageUrl(path)) {
      const isBuilt = /\.(?:css|xml|js|json)$/.test(path) || (isElsewhere && !/\.(?:md|markdown)$/.test(path));
      return { bases, forms: [EXACT], unknown: isBuilt ? GENERATED : undefined };
    }
    const forms = [claimed, builtFrom(PAGES, '.html'), builtFrom(PAGES, ''), indexOf(['index'], PAGES), EXACT];
    const isPlain =
      path.endsWith('.html') && !isElsewhere && !site.generatesPages && !/(?:^|\/)(?:\d{4}\/|index\.html)/.test(path);
    return { bases, forms, unknown: isPlain ? undefined : GENERATED };
  },
  claims(_, frontMatter) {
    const redirects = /^redirect_from:((?:.|\n[ -])*)/m.exec(frontMatter)?.[1]?.match(/[\w/][^\s"',\]]*/g) ?? [];
    return [setting(frontMatter, 'permalink') ?? [], redirects].flat().flatMap((url) => joinPath('', url) ?? []);
  },
};
