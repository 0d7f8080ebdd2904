import { folderOf, stemOf, withoutExtension } from '../base/paths.ts';
import { MARKDOWN_EXTENSIONS } from '../formats/table.ts';
import { builtFrom, EXACT, indexOf, relativeTo, rootedAt } from '../graph/addressing.ts';
import type { IdRules } from '../pages/slugs.ts';
import { asBaseUrl, folderNamedBy, GENERATED, isPageUrl, type SiteKind, setting } from './site.ts';

const INDEX = ['index', 'README'];
const URL_FORMS = [
  indexOf(INDEX, MARKDOWN_EXTENSIONS),
  builtFrom(MARKDOWN_EXTENSIONS, ''),
  builtFrom(MARKDOWN_EXTENSIONS, '.html'),
  indexOf(INDEX, MARKDOWN_EXTENSIONS, 'index.html'),
  EXACT,
];
const PAGE_PLUGINS =
  /^[ \t]*(?:-[ \t]*)?(?:gen-files|api-autonav|autoapi|mkapi|monorepo|multirepo|i18n|same-dir|simple|awesome-autolinks|autolinks|ezlinks|roamlinks)\b|^INHERIT/m;

const THEME_FILE = /(?:^|\/)(?:img\/favicon\.ico|assets\/images\/favicon\.png|sitemap\.xml)$/;

const SLUGS: Record<string, (title: string) => string> = {
  ascii: (title) =>
    title
      .normalize('NFKD')
      .replace(/[^\w\s-]|[^\0-\x7f]/g, '')
      .trim()
      .toLowerCase()
      .replace(/[-\s]+/g, '-'),
  unicode: (title) =>
    title
      .replace(/[^\p{L}\p{N}_\s-]/gu, '')
      .trim()
      .toLowerCase()
      .replace(/[-\s]+/g, '-'),
  pymdownx: (title) =>
    title
      .normalize()
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
};

function idRules(slug: IdRules['slug']): IdRules {
  const rules: IdRules = {
    slug,
    repeat: (id, n) => `${id}_${n}`,
    caseSensitive: true,
    builtIn: /^(?:fn(?:ref\d*)?:|__)/,
  };
  // With the emoji extension, `:name:` is an image by the time that the ID is made.
  return { ...rules, alternative: { ...rules, slug: (title) => slug(title.replace(/:[\w+-]+:/g, '')) } };
}

const IDS = Object.fromEntries(Object.entries(SLUGS).map(([style, slug]) => [style, idRules(slug)]));

const TOC_SETTINGS = /^[ \t]*toc:.*(?:\n\s+[\w#].*)*/gm;
const SLUGIFY = /^[ \t]+slugify:(.*(?:\n\s+(?:kwds|case).*)*)/m;

function idStyleOf(config: string): string {
  const slugify = SLUGIFY.exec(config.replace(/- toc/, '  toc').match(TOC_SETTINGS)?.join('\n') ?? '')?.[1];
  if (/^[ \t]+separator: *["']?[_.]/m.test(config)) return 'custom';
  if (slugify === undefined) return 'ascii';
  if (/slugify_unicode/.test(slugify)) return 'unicode';
  return /pymdownx.*uslugify\b|pymdownx[\s\S]*case: *["']?lower\b(?!-)/.test(slugify) ? 'pymdownx' : 'custom';
}

export const mkdocs: SiteKind = {
  marker: /(?:^|\/)mkdocs\.ya?ml$/,
  read(path, scout) {
    const config = scout.text(path);
    return [
      {
        kind: 'mkdocs',
        folder: folderNamedBy(path, setting(config, 'docs_dir') ?? 'docs'),
        home: folderOf(path),
        baseUrl: asBaseUrl(setting(config, 'site_url')),
        generatesPages: PAGE_PLUGINS.test(config),
        idStyle: idStyleOf(config),
        extendsReferences: /\b(?:mkdocstrings|autorefs|auto_append)\b/.test(config),
        navigation: path,
      },
    ];
  },
  dialect: { explicitIds: true, admonitions: true, math: true, templates: 'mkdocs' },
  ids: ({ idStyle = 'ascii' }) => IDS[idStyle] ?? (IDS.ascii as IdRules),
  address({ site, from, link, path }) {
    const unknown = site.generatesPages ? GENERATED : undefined;
    if (link.kind === 'source') return { bases: [relativeTo(site.folder)], forms: [EXACT], unknown };
    // MkDocs rewrites links to files. Anything else reaches the browser as it is, from the page's own URL.
    const pageUrl = INDEX.includes(stemOf(from)) ? folderOf(from) : withoutExtension(from);
    const rooted = [rootedAt(site.folder, site.baseUrl), rootedAt(site.folder)];
    const isUrl = isPageUrl(path);
    const [source, url] = [relativeTo(folderOf(from)), relativeTo(pageUrl)];
    const relative = isUrl || link.syntax === 'html' ? [url, source] : [source];
    const isOutOfReach = isUrl || THEME_FILE.test(path) || (path.startsWith('/') && !path.endsWith('.md'));
    return {
      bases: [...relative, ...rooted],
      forms: isUrl ? URL_FORMS : [EXACT],
      unknown: isOutOfReach ? GENERATED : unknown,
    };
  },
};
