// What _config.yml says, and what the files beside it add.
import { childOf, extensionOf, folderOf, joinPath } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { frontMatterEnd, frontMatterText } from '../../formats/front-matter.ts';
import { MARKDOWN_EXTENSIONS } from '../../formats/table.ts';
import { keepPatterns } from '../patterns.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';
import { declareNavigation } from './navigation.ts';
import { type OpenPlace, openPlacesOf, pluginsOf } from './plugins.ts';

export interface Defaults {
  path: string;
  type?: string;
  values: Record<string, unknown>;
}

/** Paths are from the site's source folder. */
export interface Settings {
  permalink: string;
  timezone?: string;
  collections: Record<string, { output: boolean; permalink?: string }>;
  folders: Record<'collections' | 'includes' | 'layouts', string>;
  defaults: Defaults[];
  include: string[];
  exclude: string[];
  markdownExtensions: string[];
  showsDrafts: boolean;
  showsUnpublished: boolean;
  /** Where a link may name a source by its path. */
  relativeLinks?: 'pages' | 'all';
  /** Set if `link` and `post_url` put a base before their URLs, as they do from version 4 on. */
  tagsAddBase: boolean;
  /** Set if there is a base, and the Gemfile asks for a version whose tags leave it out. */
  tagsLackBase: boolean;
  /** Set if only the lack of a Gemfile says that GitHub Pages builds it. */
  mayBePlain: boolean;
  optionalFrontMatter: boolean;
  readmeIndex?: 'plain' | 'all';
  /** The default one first. */
  languages: string[];
  /** Of feeds and their like, which are no documents and so are not scanned. */
  permalinks: Record<string, string>;
  open: OpenPlace[];
  theme?: string;
  hasImageHost: boolean;
  /** Nothing but a config makes it a site, so its readers are as likely to be on the forge. */
  isBare: boolean;
  /** Set if GitHub may serve it below its repository's name: with that name, if the settings give it. */
  project?: { name?: string };
  ids: { style: 'gfm' | 'kramdown' | 'commonmark' | 'unknown'; prefix: string; isOff: boolean };
  parsesHtmlBlocks: boolean;
  definesLabels: boolean;
  /** The settings that hold a full URL, as `repository` may. */
  webVariables: string[];
}

/** The front matter that decides where a page is published. */
export const FIELDS = 'permalink published redirect_from date slug category categories lang'.split(' ');

const HEXO_KEYS = ['source_dir', 'public_dir', 'new_post_name', 'skip_render', 'tag_dir'];
const JUPYTER_BOOK_KEYS = ['execute', 'launch_buttons', 'sphinx', 'only_build_toc_files', 'bibtex_bibfiles'];
const SITE_KEYS = ['permalink', 'collections', 'defaults', 'paginate'];
const ALWAYS_EXCLUDED = 'gemfiles Gemfile node_modules vendor/bundle/ vendor/cache/ vendor/gems/ vendor/ruby/';

/** Hexo, its themes and Jupyter Book use the same file name. */
export function isAnotherProgram(config: string, scout: Scout): boolean {
  const [data, home] = [scout.data(config), folderOf(config)];
  const has = (name: string): boolean => scout.isFile(childOf(home, name)) || scout.isFolder(childOf(home, name));
  if ([...HEXO_KEYS, ...JUPYTER_BOOK_KEYS].some((key) => data.get(key).exists) || has('_toc.yml')) return true;
  if (['_layouts', '_includes', '_posts', 'Gemfile'].some(has)) return false;
  const isHexo = has('scaffolds') || (has('layout') && has('source')) || /(?:^|\/)themes\/[^/]+$/.test(home);
  return isHexo || has('.nojekyll') || scout.data(childOf(home, 'package.json')).get('hexo').exists;
}

function collectionsOf(data: Data): Settings['collections'] {
  const listed = data.texts().map((label) => [label, { output: false }]);
  const described = data
    .entries()
    .map(([label, one]) => [
      label,
      { output: one.get('output').flag() === true, permalink: one.get('permalink').text() },
    ]);
  return Object.fromEntries([...listed, ...described]);
}

function defaultsOf(data: Data, pathOf: (value: Data) => string | undefined): Defaults[] {
  return data.items().flatMap((set) => {
    const path = pathOf(set.get('scope', 'path'))?.replace(/^\//, '') ?? '';
    const values = set
      .get('values')
      .entries()
      .filter(([key]) => key === 'layout' || FIELDS.includes(key));
    const type = set
      .get('scope', 'type')
      .text()
      ?.replace(/^(?:page|post|draft)$/, '$&s');
    return values.length > 0
      ? { path, type, values: Object.fromEntries(values.map(([key, one]) => [key, one.plain()])) }
      : [];
  });
}

function permalinksIn(root: string, scout: Scout): Record<string, string> {
  const names = scout.namesIn(root).filter((name) => ['.xml', '.txt', '.json', '.ics'].includes(extensionOf(name)));
  return Object.fromEntries(
    names.flatMap((name) => {
      const text = name.startsWith('package') ? '' : scout.text(childOf(root, name));
      const permalink = frontMatterText(text.slice(0, frontMatterEnd(text)), 'permalink');
      return permalink ? [[name, permalink]] : [];
    }),
  );
}

function idsOf(data: Data): Settings['ids'] {
  const [engine = 'kramdown', input = 'gfm'] = [data.get('markdown'), data.get('kramdown', 'input')].map((one) =>
    one.text()?.toLowerCase(),
  );
  const ofKramdown = input === 'gfm' ? 'gfm' : input === 'kramdown' ? 'kramdown' : 'unknown';
  return {
    style: engine === 'kramdown' ? ofKramdown : /^(?:gfm|commonmark)/.test(engine) ? 'commonmark' : 'unknown',
    prefix: data.get('kramdown', 'auto_id_prefix').text() ?? '',
    isOff: data.get('kramdown', 'auto_ids').flag() === false,
  };
}

export function readSite(config: string, scout: Scout, given?: string): SiteFacts<Settings> {
  const [data, home] = [scout.data(config).asYaml11(), folderOf(config)];
  const root = given ?? scout.path(data.get('source'), home) ?? home;
  const pathOf = (value: Data, isPattern = false): string | undefined => {
    if (isPattern || /[*?]/.test(value.text() ?? '')) keepPatterns(scout, [value], root);
    else if (!/^\.?\/?$/.test(value.text() ?? '')) scout.path(value, root);
    return value.text()?.replace(/^\.\/|^\.$/, '');
  };
  const pathsAt = (key: string): string[] =>
    data
      .get(key)
      .items()
      .flatMap((item) => pathOf(item, key === 'exclude') || []);
  const folderAt = (key: string, usual: string): string => joinPath('', pathOf(data.get(key)) ?? usual) ?? usual;
  const plugins = pluginsOf(data, scout, home, root);
  const uses = (plugin: string, key: string): boolean =>
    plugins.names.has(`jekyll-${plugin}`) && data.get(key, 'enabled').flag() !== false;
  const isOn = (...keys: string[]): boolean => data.get(...keys).flag() === true;
  const [url, baseurl] = [data.get('url').text(), asBase(data.get('baseurl').text() ?? '')];
  const hasDomain = scout.isFile(childOf(root, 'CNAME'));
  const folders = {
    collections: folderAt('collections_dir', ''),
    includes: folderAt('includes_dir', '_includes'),
    layouts: folderAt('layouts_dir', '_layouts'),
  };
  pathOf(data.get('sass', 'sass_dir'));
  declareNavigation(data, root, childOf(root, folderAt('data_dir', '_data')), scout);
  const languages = plugins.names.has('jekyll-polyglot') ? data.get('languages').texts() : [];
  const projectName =
    asBase(hostOf(url) ? (url as string) : '').slice(1, -1) || data.get('repository').text()?.split('/').at(-1);
  const settings: Settings = {
    permalink: data.get('permalink').text() ?? 'date',
    timezone: data.get('timezone').text(),
    collections: collectionsOf(data.get('collections')),
    folders,
    defaults: defaultsOf(data.get('defaults'), pathOf),
    include: data.get('include').exists ? pathsAt('include') : ['.htaccess'],
    exclude: [...pathsAt('exclude'), ...ALWAYS_EXCLUDED.split(' ')],
    markdownExtensions:
      data
        .get('markdown_ext')
        .text()
        ?.split(',')
        .map((one) => `.${one.trim().toLowerCase()}`) ?? MARKDOWN_EXTENSIONS,
    tagsAddBase: plugins.isVersion4 && baseurl !== '/',
    tagsLackBase: !plugins.isVersion4 && plugins.hasGemfile && baseurl !== '/',
    mayBePlain: plugins.mayBePlain,
    showsDrafts: isOn('show_drafts'),
    showsUnpublished: isOn('unpublished'),
    optionalFrontMatter: uses('optional-front-matter', 'optional_front_matter') && !isOn('require_front_matter'),
    languages: languages.length > 0 ? [...new Set([data.get('default_lang').text() ?? 'en', ...languages])] : [],
    permalinks: permalinksIn(root, scout),
    open: openPlacesOf(data, plugins, scout, root),
    theme: plugins.theme,
    hasImageHost: ['cdn', 'img_cdn'].some((key) => data.get(key).text()),
    isBare:
      !plugins.hasGemfile &&
      !SITE_KEYS.some((key) => data.get(key).exists) &&
      !scout.isFolder(childOf(root, '_posts')) &&
      scout.namesIn(childOf(root, folders.layouts)).length <= 1,
    project: baseurl === '/' && !hasDomain ? { name: projectName } : undefined,
    ids: idsOf(data),
    parsesHtmlBlocks: isOn('kramdown', 'parse_block_html'),
    webVariables: data
      .entries()
      .flatMap(([key, value]) =>
        key !== 'url' && key !== 'baseurl' && /^[\w-]+$/.test(key) && hostOf(value.text()) ? key : [],
      ),
    definesLabels: data.get('kramdown', 'link_defs').exists,
  };
  if (uses('relative-links', 'relative_links'))
    settings.relativeLinks = isOn('relative_links', 'collections') ? 'all' : 'pages';
  if (uses('readme-index', 'readme_index'))
    settings.readmeIndex = isOn('readme_index', 'with_frontmatter') ? 'all' : 'plain';
  const isBaseKnown = data.get('baseurl').text() !== undefined || hasDomain || !plugins.isOnPages;
  return { home, folders: [root], base: isBaseKnown ? baseurl : undefined, host: hostOf(url), settings };
}
