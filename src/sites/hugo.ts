import { childOf, folderOf, joinPath, stemOf, withoutExtension } from '../base/paths.ts';
import { builtFrom, EXACT, type Form, indexOf, relativeTo, rootedAt } from '../graph/addressing.ts';
import { GITHUB_IDS, githubSlug, type IdRules } from '../pages/slugs.ts';
import { GENERATED, isPageUrl, type SiteKind, setting } from './site.ts';

const PAGES = ['.md', '.markdown', '.adoc', '.html'];
const INDEX = ['_index', 'index'];
const IDS: IdRules = {
  ...GITHUB_IDS,
  slug: (title) => githubSlug(title.trim()),
  caseSensitive: true,
  builtIn: /^fn(?:ref)?:/,
};
/** `ref "a.md"` also finds the bundle `a/index.md`. */
const BUNDLE: Form = {
  sources: (path) => INDEX.map((stem) => childOf(withoutExtension(path), `${stem}.md`)),
  url: () => undefined,
};
const PAGE_FORMS = [builtFrom(PAGES, ''), indexOf(INDEX, PAGES), EXACT, BUNDLE];

export const hugo: SiteKind = {
  marker: /(?:^|\/)(?:hugo|config)\.(?:toml|ya?ml|json)$/,
  read(path, scout) {
    const home = folderOf(path).replace(/(?:^|\/)config\/_default$/, '');
    if (stemOf(path) !== 'hugo' && !scout.has(childOf(home, 'content'))) return [];
    const config = [path, ...['languages', 'module'].map((name) => path.replace(/\w+(?=\.\w+$)/, name))]
      .map(scout.text)
      .join('\n');
    if (stemOf(path) !== 'hugo' && !/^\W{0,4}baseURL\W/im.test(config)) return [];
    const named = [...config.matchAll(/contentDir\W{1,6}?([\w./-]+)/gi)].map((match) => match[1] as string);
    const idStyle = /auto(?:Heading)?IDType\W+(?:github-ascii|blackfriday)|autoDefinitionTermID\W+true/i.test(config)
      ? 'custom'
      : undefined;
    const generatesPages = /^[^\w\n]*(?:(?:module|imports)\.){0,2}mounts\W/m.test(config);
    return [...new Set([...named, 'content'])].map((name) => ({
      kind: 'hugo',
      folder: joinPath(home, name) ?? home,
      home,
      idStyle,
      generatesPages,
    }));
  },
  dialect: { explicitIds: true, math: true, templates: 'hugo' },
  ids: () => IDS,
  address({ site, from, link, path, claimed }) {
    const [own, rooted] = [relativeTo(folderOf(from)), rootedAt(site.folder)];
    const mounted = site.generatesPages ? GENERATED : undefined;
    if (link.kind === 'source') {
      const bases = [own, rooted, relativeTo(site.folder), { prefix: '', folder: site.folder, byName: true }];
      return { bases, forms: PAGE_FORMS, unknown: mounted };
    }
    const pageUrl = relativeTo(INDEX.includes(stemOf(from)) ? folderOf(from) : withoutExtension(from));
    const statics = ['static', 'assets'].map((name) => rootedAt(childOf(site.home, name)));
    if (isPageUrl(path))
      return { bases: [pageUrl, own, rooted, ...statics], forms: [claimed, ...PAGE_FORMS], unknown: GENERATED };
    const isPage = path.endsWith('.md');
    const unknown = isPage ? mounted : 'a theme, a module or a render hook may supply it';
    return { bases: [own, pageUrl, rooted, ...statics], forms: isPage ? [EXACT, BUNDLE] : [EXACT], unknown };
  },
  claims(path, frontMatter) {
    const natural = INDEX.includes(stemOf(path)) ? folderOf(path) : withoutExtension(path);
    const slug = setting(frontMatter, 'slug');
    const url = setting(frontMatter, 'url') ?? (slug ? childOf(folderOf(natural), slug) : natural.toLowerCase());
    const aliases = /^aliases\s*[:=]((?:.|\n[ -])*)/m.exec(frontMatter)?.[1]?.match(/\/[^\s"',\]]*/g) ?? [];
    return [url, ...aliases].flatMap((one) => joinPath('', one) ?? []);
  },
};
