import type { Outline } from '../base/outline.ts';
import { childOf, folderOf, relativePath } from '../base/paths.ts';
import { isPageUrl } from '../formats/destination.ts';
import type { Dialect } from '../formats/dialect.ts';
import type { Page } from '../formats/page.ts';
import type { IdRules } from '../pages/slugs.ts';
import { urlByConventions } from './conventions.ts';
import { asUrl, relativeTo, rootedAt } from './rules.ts';
import { asBase, type Generator, hostOf } from './site.ts';
import { SLUGS } from './slugs.ts';

interface Settings {
  hasFolderUrls: boolean;
  generatesPages: boolean;
  slugify?: string;
}

const PAGE_PLUGINS =
  /^(?:gen-files|api-autonav|autoapi|mkapi|monorepo|multirepo|i18n|same-dir|simple|awesome-autolinks|autolinks|ezlinks|roamlinks)$/;
const THEME_FILE = /(?:^|\/)(?:img\/favicon\.ico|assets\/images\/favicon\.png|sitemap\.xml)$/;
const HEADING_OR_TAB = /^(?:#{1,6} (.{1,200})|[ \t]{0,40}===[!+]{0,2} "(.{1,200})")/gm;

/** Content tabs may be given IDs, from their own titles or from those and the heading above. */
function addTabIds(page: Page, source: Outline): void {
  if (!source.chars.includes('=== "')) return;
  const slug = (title: string): string =>
    title
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
  let above = '';
  for (const { index: start, 1: heading, 2: tab = '' } of source.whole().matchAll(HEADING_OR_TAB)) {
    if (heading) above = heading;
    else
      page.anchors.push(
        { id: slug(tab), start, implied: true },
        { id: `${slug(above)}-${slug(tab)}`, start, implied: true },
      );
  }
}

const DIALECT: Dialect = {
  explicitIds: true,
  admonitions: true,
  math: true,
  listIndent: 4,
  templates: {
    generator: /^[ \t]{0,40}(?:-+8<-+|:::\s*\w|\{[%!]|\{\{)|<!-- (?!litdoc)[a-z]{1,20}:\w/m,
    extend: addTabIds,
  },
};

export const mkdocs: Generator<Settings> = {
  configs: ['mkdocs.yml', 'mkdocs.yaml'],
  read(config, scout, given) {
    const [data, home] = [scout.data(config), folderOf(config)];
    const plugins = data
      .get('plugins')
      .items()
      .flatMap((item) => item.text() ?? item.entries().map(([name]) => name));
    for (const item of data.get('nav').descendants())
      if (/^[^/*][^*:]*\.(?:md|markdown)$/i.test(item.text() ?? '')) scout.link(item, { kind: 'source' });
    const url = data.get('site_url').text();
    const settings = {
      hasFolderUrls: data.get('use_directory_urls').flag() ?? true,
      generatesPages: data.get('INHERIT').exists || plugins.some((name) => PAGE_PLUGINS.test(name)),
      slugify: data.get('markdown_extensions').select('**.toc.slugify')[0]?.callee(),
    };
    const folders = [given ?? scout.path(data.get('docs_dir'), home) ?? childOf(home, 'docs')];
    const extendsReferences = plugins.some((name) => /^(?:mkdocstrings|autorefs)$/.test(name));
    return [
      { home, folders, base: url && asBase(url), host: hostOf(url), navigation: config, extendsReferences, settings },
    ];
  },
  dialect: () => DIALECT,
  ids({ settings }): IdRules {
    const rules = { ...SLUGS['python-markdown'], builtIn: /^(?:fn(?:ref\d*)?:|__)/ };
    return settings.slugify ? { ...rules, unknown: SLUGS.unknown.unknown } : rules;
  },
  publish({ folders: [folder = ''], settings }, table, content) {
    const conventions = {
      urls: settings.hasFolderUrls ? ('folder' as const) : ('html' as const),
      index: ['index', 'README'],
    };
    for (const source of content.filesIn(folder).filter((path) => path.endsWith('.md')))
      table.add(urlByConventions(relativePath(folder, source), conventions), source);
    table.serve(folder, '/', (path) => !path.endsWith('.md'));
  },
  meaning({
    site: {
      folders: [folder = ''],
      settings,
    },
    page,
    link,
    path,
  }) {
    const doubt = settings.generatesPages || THEME_FILE.test(path) ? 'a plugin or the theme may supply it' : undefined;
    if (link.kind === 'source') return { rules: [relativeTo(folder)], doubt };
    // MkDocs rewrites links to files. Anything else reaches the browser as it is.
    const isUrl = isPageUrl(path) || link.syntax === 'html';
    return { rules: isUrl ? [asUrl()] : [relativeTo(folderOf(page)), rootedAt(folder), asUrl()], doubt };
  },
};
