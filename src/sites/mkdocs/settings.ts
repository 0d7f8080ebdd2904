// What a config says about pages, URLs and IDs.
import { childOf, folderOf, joinPath, nameOf } from '../../base/paths.ts';
import { Data } from '../../formats/data/data.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';
import { type Blog, readBlog } from './blog.ts';
import { type MkdocsConfig, orDefault, readMkdocsConfig } from './config.ts';
import { type Languages, readLanguages } from './languages.ts';
import { declareLinks, type Navigation, navFileOf } from './navigation.ts';
import { type Additions, FINDERS, readAdditions } from './plugins.ts';
import { type IdSettings, type SlugStyle, slugStyleOf } from './slugs.ts';

/** Each is a `Link.scope`. `rebased` is an include whose links are rewritten to work from their own file. */
export type Includer = 'snippet' | 'include' | 'rebased' | 'macro' | 'bang';

export interface Settings extends Additions {
  hasFolderUrls: boolean;
  /** `/a.md` is a path from the site's folder. */
  hasRootedSources: boolean;
  findsByName: boolean;
  hasNotebooks: boolean;
  hasSocialCards: boolean;
  /** Patterns as in .gitignore. */
  excluded: string[];
  /** Those of the exclude plugin, where `*` matches slashes too. */
  excludedGlobs: string[];
  themeFolder?: string;
  hasUnknownTheme: boolean;
  /** Published below a version, by mike. */
  isVersioned: boolean;
  redirects: [from: string, to: string][];
  /** The sites that the monorepo plugin publishes within this one. */
  parts: { home: string; url: string }[];
  /** Pages of the navigation that have a namesake in the site's home, which a script is likely to copy. */
  copied: string[];
  languages?: Languages;
  blogs: Blog[];
  tagsFile?: string;
  /** The name of literate-nav's files. */
  navFile?: string;
  /** The folders where each kind of include is looked for. Null is the folder of the page. */
  includers: Partial<Record<Includer, (string | null)[]>>;
  snippetsMayClimb: boolean;
  hasMath: boolean;
  hasTemplates: boolean;
  /** `::: a.b` then makes only IDs that start with `a`. */
  documentsPythonOnly: boolean;
  ids: IdSettings;
  tabs?: { slug: SlugStyle; underHeading: boolean };
}

const THEMES = ['mkdocs', 'readthedocs', 'material'];
const NONE = new Data();

function snippetFolders(options: Data, home: string, docs: string, scout: Scout): (string | null)[] {
  const folders = options
    .get('base_path')
    .items()
    .flatMap((item) => {
      if (item.callee() !== '!relative') {
        const path = scout.path(orDefault(item), home);
        return path === undefined ? [] : scout.isFile(path) ? folderOf(path) : path;
      }
      const [, start, rest = ''] = /^\$(config|docs)_dir(.*)/.exec(item.args()[0]?.text() ?? '') ?? [];
      return start ? (joinPath(start === 'docs' ? docs : home, rest) ?? []) : [null];
    });
  // They start where MkDocs is run, which may be the root as well.
  const fromRoot = options
    .get('base_path')
    .texts()
    .flatMap((path) => joinPath('', path) ?? []);
  const all = [...new Set(options.get('base_path').exists ? [...folders, ...fromRoot] : [home, ''])];
  for (const file of options.get('auto_append').items()) scout.path(file, all[0] ?? home);
  return all;
}

function includersOf(
  { plugins, extensions }: MkdocsConfig,
  home: string,
  docs: string,
  scout: Scout,
): Settings['includers'] {
  const [snippets, macros] = [extensions.get('pymdownx.snippets'), plugins.get('macros')];
  const bang = extensions.get('mdx_include') ?? extensions.get('markdown_include.include');
  return {
    ...(snippets && { snippet: snippetFolders(snippets, home, docs, scout) }),
    ...(plugins.has('include-markdown')
      ? { include: [docs], rebased: [docs] }
      : macros && { macro: [scout.path(macros.get('include_dir'), home) ?? docs] }),
    ...(bang && { bang: [scout.path(bang.get('base_path'), home) ?? home, home, ''] }),
  };
}

function idSettingsOf({ extensions, plugins, data, isPartial }: MkdocsConfig): Pick<Settings, 'ids' | 'tabs'> {
  const styleIn = (options: Data): SlugStyle => slugStyleOf(options.get('slugify'), options.get('separator').text());
  const slug = styleIn(extensions.get('toc') ?? NONE);
  const tabs = extensions.get('pymdownx.tabbed') ?? extensions.get('pymdownx.blocks.tab');
  return {
    ids: {
      slug: isPartial && data.get('markdown_extensions').node?.type !== 'list' ? { ...slug, kind: 'unknown' } : slug,
      hasEmoji: extensions.has('pymdownx.emoji') || plugins.has('techdocs-core'),
      hasSmartDashes: extensions.has('smarty'),
      hasSmartSymbols: extensions.has('pymdownx.smartsymbols'),
    },
    tabs: tabs?.get('slugify').exists
      ? { slug: styleIn(tabs), underHeading: tabs.get('combine_header_slug').flag() === true }
      : undefined,
  };
}

function partsOf({ parts }: Navigation, scout: Scout): Settings['parts'] {
  return parts.map((path) => {
    const name = path && scout.data(path).get('site_name').text();
    const alias =
      name &&
      (/^[\w./-]+$/.test(name)
        ? name
        : name
            .toLowerCase()
            .match(/[a-z\d]+/g)
            ?.join('-'));
    return { home: folderOf(path ?? ''), url: asBase(alias ?? '') };
  });
}

function copiedPages({ pages }: Navigation, home: string, docs: string, scout: Scout): string[] {
  const key = (path: string): string =>
    nameOf(path)
      .toLowerCase()
      .replace(/^index\./, 'readme.');
  const missing = pages.filter((page) => !page.includes('/') && !scout.isFile(childOf(docs, page)));
  const namesakes = missing.length > 0 ? [...new Set([home, ''])].flatMap(scout.namesIn).map(key) : [];
  return missing.filter((page) => namesakes.includes(key(page)));
}

export function readSite(path: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const [config, home] = [readMkdocsConfig(path, scout), folderOf(path)];
  const { data, plugins, extensions } = config;
  const has = (...names: string[]): boolean => names.some((name) => plugins.has(name));
  const docs =
    given ?? scout.path(orDefault(data.get('docs_dir')), home) ?? (has('same-dir') ? home : childOf(home, 'docs'));
  const navigation = declareLinks(config, home, docs, scout);
  const additions = readAdditions(config, home, scout);
  if (docs && !scout.isFolder(docs)) additions.suppliers.push({ name: 'the script that makes docs_dir' });
  const validation = data.get('validation');
  const absolute = validation.get('links', 'absolute_links').text() ?? validation.get('absolute_links').text();
  const theme = data.get('theme');
  const offline = plugins.get('offline')?.get('enabled');
  const docstrings = plugins.get('mkdocstrings');
  const handlers = [
    docstrings?.get('default_handler').text() ?? 'python',
    ...(docstrings
      ?.get('handlers')
      .entries()
      .map(([name]) => name) ?? []),
  ];
  const settings: Settings = {
    ...additions,
    ...idSettingsOf(config),
    hasFolderUrls:
      offline && (!offline.exists || orDefault(offline).flag())
        ? false
        : (orDefault(data.get('use_directory_urls')).flag() ?? true),
    hasRootedSources: absolute === 'relative_to_docs' || additions.rewriter !== undefined || has(...FINDERS),
    findsByName: has(...FINDERS),
    hasSocialCards: has('social'),
    hasNotebooks: has('mkdocs-jupyter', 'mknotebooks'),
    excluded: ['exclude_docs', 'draft_docs']
      .flatMap((key) => data.get(key).text()?.split('\n') ?? [])
      .map((line) => line.replace(/\s#.*/, '').trim())
      .filter(Boolean),
    excludedGlobs: plugins.get('exclude')?.get('glob').texts() ?? [],
    themeFolder: scout.path(theme.get('custom_dir'), home),
    hasUnknownTheme: !THEMES.includes(theme.text() ?? theme.get('name').text() ?? 'mkdocs'),
    isVersioned: has('mike') || data.get('extra', 'version', 'provider').text() === 'mike',
    redirects: (plugins.get('redirects') ?? NONE)
      .get('redirect_maps')
      .entries()
      .map(([from, to]) => [from, to.text() ?? '']),
    parts: partsOf(navigation, scout),
    copied: copiedPages(navigation, home, docs, scout),
    languages: readLanguages(plugins.get('i18n') ?? NONE),
    blogs: [...plugins].flatMap(([name, options]) => (/^blog(?: |$)/.test(name) ? readBlog(options, docs, scout) : [])),
    tagsFile: plugins.get('tags')?.get('tags_file').text(),
    navFile: navFileOf(plugins),
    includers: includersOf(config, home, docs, scout),
    snippetsMayClimb: extensions.get('pymdownx.snippets')?.get('restrict_base_path').flag() === false,
    hasMath: [...extensions.keys()].some((name) => /arithmatex|math|katex/.test(name)),
    hasTemplates: has('macros', 'markdownextradata', 'table-reader') || additions.rewriter !== undefined,
    documentsPythonOnly: docstrings !== undefined && handlers.every((name) => name === 'python'),
  };
  const url = data.get('site_url').text();
  const extendsReferences =
    has('mkdocstrings', 'autorefs') || extensions.get('pymdownx.snippets')?.get('auto_append').exists;
  return [
    {
      home,
      folders: [docs],
      base: url ? asBase(url) : undefined,
      host: hostOf(url),
      extendsReferences,
      settings,
    },
  ];
}
