// What conf.py says, as far as its literals tell.
import { childOf, folderOf, joinPath } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { keepPatterns } from '../patterns.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';
import { EXTERNAL_TOC, linkContents } from './external-toc.ts';
import { type MystSettings, readMyst } from './myst-settings.ts';
import { readRedirects } from './redirects.ts';

export interface Settings {
  /** The endings of documents, each with its parser's name. */
  suffixes: [suffix: string, parser: string][];
  excluded: string[];
  extensions: string[];
  /** Set if `extensions` may lack some, or conf.py has a `setup` of its own. */
  hasOwnCode?: boolean;
  /** Set if sections are labels. */
  sectionLabels?: { prefix: boolean; depth?: number };
  /** The names in `intersphinx_mapping`; `*` for those that are computed. */
  inventories: string[];
  /** Folders of documents that the build writes. */
  generated: string[];
  /** Folders whose files are copied, each with its URL. */
  copied: [folder: string, url: string][];
  /** Set if Read the Docs is told to build `a.rst` as `a/index.html`. */
  hasFolderUrls?: boolean;
  /** The names of documents that sphinx-reredirects or rediraffe leave a redirect for. */
  redirects?: string[];
  /** `rst_prolog` and `rst_epilog`. */
  around: string;
  isAroundPartial?: boolean;
  /** Set if MyST reads the Markdown. */
  myst?: MystSettings;
}

const KEYS = /^(?:project|extensions|(?:master|root)_doc|source_suffix|exclude_patterns|html_\w+|templates_path)$/;
const DOCUMENT_SETTINGS = ['root_doc', 'master_doc', 'latex_documents.*.0', 'man_pages.*.0', 'texinfo_documents.*.0'];
const MARKDOWN = ['myst_parser', 'myst_nb', 'recommonmark', 'm2r', 'm2r2', 'sphinx_mdinclude'];
const NOTEBOOKS = ['nbsphinx', 'myst_nb'];

function suffixesOf(conf: Data, extensions: string[]): Settings['suffixes'] {
  const given = conf.get('source_suffix');
  const usual = (suffix: string): string =>
    /\.(?:md|markdown)$/.test(suffix) ? 'markdown' : suffix === '.ipynb' ? 'notebook' : 'restructuredtext';
  const own: Settings['suffixes'] = [
    ...given.entries().map(([suffix, parser]): [string, string] => [suffix, parser.text() ?? usual(suffix)]),
    ...given.texts().map((suffix): [string, string] => [suffix, usual(suffix)]),
  ];
  const has = (names: string[]): boolean =>
    conf.get('extensions').isPartial || extensions.some((name) => names.includes(name.split('.')[0] as string));
  const added = [
    ...(own.length === 0 || given.isPartial ? ['.rst'] : []),
    ...(has(MARKDOWN) || !conf.exists ? ['.md'] : []),
    ...(has(NOTEBOOKS) ? ['.ipynb'] : []),
  ].filter((suffix) => !own.some(([known]) => known === suffix));
  const custom = ['nbsphinx_custom_formats', 'nb_custom_formats'].flatMap((key) =>
    conf
      .get(key)
      .entries()
      .map(([suffix]) => suffix),
  );
  const notebooks = [...custom, ...(extensions.includes('nbsphinx_link') ? ['.nblink'] : [])];
  return [
    ...own,
    ...added.map((suffix): [string, string] => [suffix, usual(suffix)]),
    ...notebooks.map((suffix): [string, string] => [suffix, 'notebook']),
  ];
}

export function readProject(config: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const [conf, home] = [scout.data(config), folderOf(config)];
  const extensions = conf.get('extensions').texts();
  const suffixes = suffixesOf(conf, extensions);
  const root = conf.get('root_doc').text() ?? conf.get('master_doc').text();
  const rootIn = (folder: string): string | undefined =>
    (root ? [root] : ['index', 'contents'])
      .flatMap((name) => suffixes.map(([suffix]) => childOf(folder, name + suffix)))
      .find(scout.isFile);
  const hasDocuments = (folder: string): boolean =>
    scout.namesIn(folder).some((name) => suffixes.some(([suffix]) => name.endsWith(suffix)));
  const keys = conf.entries().filter(([name]) => KEYS.test(name)).length;
  // `sphinx-build -c` keeps conf.py apart from the sources.
  const others = keys > 1 ? [childOf(home, 'source'), childOf(home, 'src'), folderOf(home)] : [];
  const isSphinx = keys > 0 || conf.isPartial || conf.entries().length === 0;
  const folder =
    given ??
    (isSphinx ? [home, ...others].find((one) => rootIn(one)) : undefined) ??
    // Only Sphinx has that setting, so the project is there although its root document is missing.
    (root ? ([home, ...others].find(hasDocuments) ?? home) : keys > 2 ? home : undefined);
  if (folder === undefined) return [];

  for (const name of DOCUMENT_SETTINGS.flatMap((key) => conf.select(key)))
    scout.link(name, { kind: 'source', scope: 'doc', unused: true });
  keepPatterns(scout, [...conf.select('exclude_patterns.*'), ...conf.select('include_patterns.*')], folder);
  if (extensions.includes('sphinx_external_toc'))
    linkContents(joinPath(folder, conf.get('external_toc_path').text() ?? EXTERNAL_TOC) ?? '', scout);
  else scout.menus.trees.push([{ isToctrees: true }]);
  const paths = (key: string): string[] => conf.select(`${key}.*`).flatMap((item) => scout.path(item, home) ?? []);
  for (const key of ['templates_path', 'html_logo', 'html_favicon', 'latex_logo']) paths(key);
  const mapping = conf.get('intersphinx_mapping');
  const around = [conf.get('rst_prolog'), conf.get('rst_epilog')];
  const generated = [
    ...conf.select('sphinx_gallery_conf.gallery_dirs.*'),
    ...conf.select('apidoc_output_dir'),
    ...conf.select('apidoc_modules.*.destination'),
    ...conf.select('autoapi_root'),
    ...conf.select('exhale_args.containmentFolder'),
  ].flatMap((item) => item.text() ?? []);
  if (extensions.includes('autoapi.extension')) generated.push('autoapi');
  if (extensions.includes('autodoc2')) generated.push(conf.get('autodoc2_output_dir').text() ?? 'apidocs');
  const depth = Number(conf.get('autosectionlabel_maxdepth').text()) || undefined;
  const settings: Settings = {
    suffixes,
    excluded: conf.get('exclude_patterns').texts(),
    extensions,
    hasOwnCode: conf.get('extensions').isPartial || /^def setup\(/m.test(scout.text(config)),
    sectionLabels: extensions.includes('sphinx.ext.autosectionlabel')
      ? { prefix: conf.get('autosectionlabel_prefix_document').flag() === true, depth }
      : undefined,
    inventories: [...mapping.entries().map(([name]) => name), ...(mapping.isComputed ? ['*'] : [])],
    generated: generated.flatMap((name) => joinPath(folder, name) ?? []),
    copied: [
      ...paths('html_static_path').map((path): [string, string] => [path, '/_static/']),
      ...paths('html_extra_path').map((path): [string, string] => [path, '/']),
    ],
    myst:
      /\bmyst_\w/.test(scout.text(config)) || !scout.isFile(config)
        ? readMyst((name) => conf.get(`myst_${name}`))
        : undefined,
    hasFolderUrls: ['.readthedocs.yaml', '.readthedocs.yml'].some((path) =>
      /^\s{1,9}builder: {1,9}["']?(?:dirhtml|htmldir)/m.test(scout.text(path)),
    ),
    redirects: readRedirects(conf, folder, scout),
    around: around.flatMap((text) => text.texts()).join('\n\n'),
    isAroundPartial: around.some((text) => text.isComputed),
  };
  const url = conf.get('html_baseurl').text();
  return [
    {
      home,
      folders: [folder],
      rootPage: rootIn(folder),
      base: url ? asBase(url) : undefined,
      host: hostOf(url),
      settings,
    },
  ];
}
