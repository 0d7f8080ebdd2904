import { childOf, folderOf, joinPath, stemOf } from '../base/paths.ts';
import { builtFrom, EXACT, indexOf, relativeTo, rootedAt } from '../graph/addressing.ts';
import { GITHUB_IDS } from '../pages/slugs.ts';
import { asBaseUrl, folderNamedBy, GENERATED, isPageUrl, type Site, type SiteKind, setting } from './site.ts';

const PAGES = ['.md', '.mdx'];
const IDS = { ...GITHUB_IDS, caseSensitive: true, builtIn: /^(?:user-content-)?fn(?:ref)?-/ };

export const docusaurus: SiteKind = {
  marker: /(?:^|\/)docusaurus\.config\.[cm]?[jt]s$/,
  read(path, scout) {
    const config = scout.text(path);
    const home = folderOf(path);
    const named = [...config.matchAll(/\bpath: *["'`]([^"'`\n]+)["'`]/g)].map((match) =>
      folderNamedBy(path, match[1] as string),
    );
    const site = (folder: string, baseUrl?: string): Site[] =>
      scout.has(folder) ? [{ kind: 'docusaurus', folder, home, baseUrl }] : [];
    const docsUrl = asBaseUrl(setting(config, 'routeBasePath', false) ?? 'docs');
    const versions = new Set([...scout.paths()].flatMap((one) => /^.*versioned_docs\/[^/]+/.exec(one)?.[0] ?? []));
    return [
      ...[childOf(home, 'docs'), ...named.filter((folder) => folder !== home)].flatMap((folder) =>
        site(folder, docsUrl),
      ),
      ...site(childOf(home, 'src/pages'), '/'),
      ...[childOf(home, 'blog'), ...[...versions].filter((folder) => folder.startsWith(home))].flatMap((folder) =>
        site(folder),
      ),
      ...site(childOf(home, 'i18n')).map((translated) => ({ ...translated, generatesPages: true })),
    ];
  },
  dialect: { mdx: true, explicitIds: true, math: true },
  ids: () => IDS,
  address({ site, from, path, claimed }) {
    const own = relativeTo(folderOf(from));
    const statics = rootedAt(childOf(site.home, 'static'));
    if (isPageUrl(path)) {
      const forms = [claimed, builtFrom(PAGES, ''), indexOf(['index', 'README'], PAGES), EXACT];
      return {
        bases: [own, ...(site.baseUrl ? [rootedAt(site.folder, site.baseUrl)] : []), statics],
        forms,
        unknown: GENERATED,
      };
    }
    const isPage = /\.mdx?$/.test(path);
    const roots = isPage
      ? [rootedAt(site.folder), rootedAt(site.home), ...(path.startsWith('.') ? [] : [relativeTo(site.folder)])]
      : [statics];
    return {
      bases: [rootedAt(site.home, '@site/'), own, ...roots],
      forms: [EXACT],
      unknown: site.generatesPages ? GENERATED : undefined,
    };
  },
  claims(path, frontMatter) {
    const unnumbered = (name: string): string => name.replace(/(^|\/)\d+\s*[-_.]+\s*(?=[^-_.\s\d])/g, '$1');
    const [folder, stem] = [unnumbered(folderOf(path)), unnumbered(stemOf(path))];
    const slug = setting(frontMatter, 'slug');
    if (slug !== undefined) return [joinPath(slug.startsWith('/') ? '' : folder, slug) ?? ''];
    const isIndex = /^(?:index|readme)$/i.test(stem) || folder.endsWith(`/${stem}`) || folder === stem;
    return [isIndex ? folder : childOf(folder, setting(frontMatter, 'id') ?? stem)];
  },
};
