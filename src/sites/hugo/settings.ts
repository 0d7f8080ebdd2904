// What decides a Hugo site's URLs and IDs.

import { childOf, folderOf, stemOf } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { pathInTree } from '../../formats/data/read.ts';
import { type MenuItem, orderByFolders } from '../menus.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';
import { type HugoConfig, readHugoConfig } from './config.ts';
import { isChosen } from './globs.ts';
import { type Hook, type Layouts, readLayouts } from './layouts.ts';
import { componentOf, type Mount, readModules } from './modules.ts';
import { type Variant, variantsOf } from './variants.ts';

export interface Permalink {
  pattern: string;
  kinds: string[];
  /** The top folder that it is for, or a glob for logical paths. */
  section?: string;
  path?: string;
}

/** One of the project's sites: a language, in one role and version. */
export interface Language {
  /** That of the language, followed by the role and version unless those are the default ones. */
  code: string;
  variant: Variant['names'];
  /** Before each of its URLs: '', `/de` or `/v2/de`. */
  prefix: string;
  /** Set where each language has a host of its own: the path that it is served under there. */
  base?: string;
  permalinks: Permalink[];
  /** In the plural. */
  taxonomies: string[];
}

export interface Settings {
  /** The default one is first. */
  languages: Language[];
  disabledLanguages: string[];
  mounts: Mount[];
  /** A theme or module that is not in the tree. */
  unseen?: string;
  /** The config is missing, or cannot be parsed. */
  isUnknown: boolean;
  layouts: Layouts;
  /** For all sections, or for some. */
  uglyUrls: boolean | string[];
  keepsCase: boolean;
  dropsAccents: boolean;
  /** Hugo puts the base before each URL from the root. */
  addsBase: boolean;
  buildsDrafts: boolean;
  hasAliases: boolean;
  copiesResources: boolean;
  disabledKinds: string[];
  ignoredFiles: string[];
  /** Where a page's date comes from. */
  dates: string[];
  cascade: unknown[];
  pagerPath: string;
  /** The names of the files that other output formats write beside a page. */
  outputs: string[];
  feed: string;
  /** `github`, `github-ascii`, `blackfriday` or `none`. */
  idType: string;
  hasTermIds: boolean;
  hasSmartDashes: boolean;
  dropsHtml: boolean;
  mathDelimiters: string[][];
}

/** Hugo's own templates, and many themes, pick these from a page's bundle. */
const COVERS = { words: ['feature', 'cover', 'thumbnail'], pages: ['index.md', '_index.md'] };

const lowered = (data: Data): string[] => data.texts().map((text) => text.toLowerCase());
const KINDS = ['page', 'section', 'taxonomy', 'term'];
const DATES = ['date', 'publishdate', 'pubdate', 'published', 'lastmod', 'modified'];
const SUFFIXES: Record<string, string> = { plain: 'txt', markdown: 'md', calendar: 'ics', javascript: 'js' };
const BUILT_IN_OUTPUTS: Record<string, string> = {
  json: 'index.json',
  markdown: 'index.md',
  csv: 'index.csv',
  calendar: 'index.ics',
  webappmanifest: 'manifest.webmanifest',
};

function permalinksOf(config: HugoConfig, site: Record<string, string>): Permalink[] {
  const isForSite = (rule: Data): boolean =>
    Object.entries(site).every(([dimension, name]) => {
      const globs = rule.get('target', 'sites', 'matrix', dimension).texts();
      return globs.length === 0 || isChosen(globs, name);
    });
  const bySection = (map: HugoConfig, kinds: string[]): Permalink[] =>
    map.keys().flatMap((section) => {
      const pattern = map.get(section).text();
      return pattern === undefined ? [] : { pattern, kinds, section: section.replace(/^\/$/, '') };
    });
  const listed = config
    .get()
    .items()
    .filter(isForSite)
    .flatMap((rule): Permalink[] => {
      const [pattern, kind] = [rule.get('pattern').text(), rule.get('target', 'kind').text()];
      const kinds = KINDS.filter((one) => kind?.includes(one) ?? true);
      return pattern === undefined ? [] : [{ pattern, kinds, path: rule.get('target', 'path').text() }];
    });
  return [
    ...listed,
    ...KINDS.flatMap((kind) => bySection(config.at(kind), [kind])),
    ...bySection(config, ['page', 'term']),
  ];
}

function languagesOf(config: HugoConfig): Pick<Settings, 'languages' | 'disabledLanguages'> {
  const declared = config.at('languages').keys();
  const first =
    config.get('defaultContentLanguage').text()?.toLowerCase() ??
    (declared.includes('en') ? 'en' : (declared[0] ?? 'en'));
  const disabledLanguages = [
    ...lowered(config.get('disableLanguages')),
    ...declared.filter((code) => config.get('languages', code, 'disabled').flag()),
  ];
  const codes = [...new Set([first, ...declared])].filter(
    (code) => code === first || !disabledLanguages.includes(code),
  );
  const hasHosts = codes.length > 1 && codes.some((code) => config.get('languages', code, 'baseURL').exists);
  const languageOf = (code: string, { names, prefix }: Variant, isDefault: boolean): Language => {
    const own = config.at('languages', code).over(config);
    const taxonomies = own.get('taxonomies');
    return {
      code: isDefault ? code : [code, ...Object.values(names)].join(' '),
      variant: names,
      prefix:
        prefix + (code !== first || hasHosts || config.get('defaultContentLanguageInSubdir').flag() ? `/${code}` : ''),
      base: hasHosts ? asBase(own.get('baseURL').text() ?? '') : undefined,
      permalinks: permalinksOf(own.at('permalinks'), { ...names, languages: code }),
      taxonomies: taxonomies.exists
        ? taxonomies.entries().flatMap(([, plural]) => lowered(plural))
        : ['tags', 'categories'],
    };
  };
  const languages = variantsOf(config).flatMap((variant, i) => codes.map((code) => languageOf(code, variant, i === 0)));
  return { languages, disabledLanguages };
}

/** A tree for each menu. An entry goes below the one that its `parent` names. */
function declareMenus(scout: Scout, config: HugoConfig, scope?: string): MenuItem[][] {
  const itemOf = (entry: Data): MenuItem => {
    const [page, url, name] = [entry.get('pageRef'), entry.get('url'), entry.get('name')];
    // Each stands in for the other.
    const byPage = scout.item(page, { kind: 'source', scope, unused: url.exists || undefined }, name);
    if (/^[#?]/.test(url.text() ?? '')) return byPage;
    const byUrl = scout.item(url, { kind: 'route', scope, unused: page.exists || undefined }, name);
    return byPage.link ? byPage : byUrl;
  };
  const weightOf = (entry: Data): number => Number(entry.get('weight').text()) || Number.MAX_VALUE;
  const treeOf = (entries: Data[]): MenuItem[] => {
    const all = entries.sort((a, b) => weightOf(a) - weightOf(b)).map((entry) => ({ entry, item: itemOf(entry) }));
    const byId = new Map(all.map(({ entry, item }) => [entry.get('identifier').text() ?? item.label?.text(), item]));
    return all.flatMap(({ entry, item }) => {
      const parent = byId.get(entry.get('parent').text() ?? '');
      if (parent) parent.items = [...(parent.items ?? []), item];
      return parent ? [] : item;
    });
  };
  return [config.at('menus'), config.at('menu')].flatMap((menus) =>
    menus.keys().map((name) => treeOf(menus.get(name).items())),
  );
}

/** Hugo's own hook stands in by default only where languages are declared, and share a host. */
function hookOf(
  config: HugoConfig,
  kind: string,
  own: Hook | undefined,
  isShared: boolean,
  isUnseen: boolean,
): Hook | undefined {
  const setting = config.at('markup', 'goldmark', 'renderHooks', kind);
  const older = setting.get('enableDefault').flag();
  const use = setting.get('useEmbedded').text() ?? (older === undefined ? 'auto' : older ? 'fallback' : 'never');
  const embedded: Hook = { looksUp: true, isEmbedded: true };
  if (use === 'always') return embedded;
  if (own) return own;
  if (isUnseen) return { looksUp: true, addsBase: true, rewrites: true };
  return use === 'fallback' || (use === 'auto' && isShared) ? embedded : undefined;
}

function outputsOf(config: HugoConfig): string[] {
  const used = config
    .at('outputs')
    .keys()
    .flatMap((kind) => lowered(config.get('outputs', kind)));
  const formats = config.at('outputFormats');
  return [...new Set([...used, ...formats.keys()])].flatMap((name) => {
    if (name === 'html' || name === 'rss') return [];
    const type = formats.get(name, 'mediaType').text();
    const [stem = 'index', usual = '*'] = BUILT_IN_OUTPUTS[name]?.split('.') ?? [];
    const subtype = type?.replace(/.*[/+]/, '');
    const suffix =
      type && subtype ? (config.get('mediaTypes', type, 'suffixes').texts()[0] ?? SUFFIXES[subtype] ?? subtype) : usual;
    const file = `${formats.get(name, 'baseName').text() ?? stem}.${suffix}`;
    return childOf(formats.get(name, 'path').text() ?? '', file);
  });
}

function markupOf(goldmark: HugoConfig): Pick<Settings, 'idType' | 'hasTermIds' | 'hasSmartDashes' | 'mathDelimiters'> {
  const [parser, extensions] = [goldmark.at('parser'), goldmark.at('extensions')];
  const type = parser.get('autoIDType').text() ?? parser.get('autoHeadingIDType').text() ?? 'github';
  const pairs = ['block', 'inline'].flatMap((kind) => extensions.get('passthrough', 'delimiters', kind).items());
  return {
    idType: parser.get('autoHeadingID').flag() === false ? 'none' : type,
    hasTermIds: parser.get('autoDefinitionTermID').flag() === true,
    hasSmartDashes: extensions.get('typographer').flag() !== false && !extensions.get('typographer', 'disable').flag(),
    mathDelimiters: extensions.get('passthrough', 'enable').flag()
      ? pairs.map((pair) => pair.texts()).filter(([open, close]) => open && close)
      : [],
  };
}

/** Blackfriday kept it, and `_merge` may take the setting from a theme. */
function mayKeepHtml(config: HugoConfig, hasUnseenTheme: boolean): boolean {
  const unsafe = config.get('markup', 'goldmark', 'renderer', 'unsafe');
  const merges = [[], ['markup'], ['markup', 'goldmark']].some((keys) => config.get(...keys, '_merge').exists);
  const isOld =
    config.get('blackfriday').exists ||
    (config.get('markup', 'defaultMarkdownHandler').text() ?? 'goldmark') !== 'goldmark';
  return unsafe.exists ? unsafe.flag() !== false : isOld || (hasUnseenTheme && merges);
}

/** Other programs have a `config.toml` too. */
function isHugos(scout: Scout, config: HugoConfig, path: string): boolean {
  if (config.get('base_url').exists) return false;
  const keys = ['baseURL', 'languageCode', 'defaultContentLanguage', 'contentDir', 'disableKinds', 'enableRobotsTXT'];
  return (
    keys.some((key) => config.get(key).exists) ||
    config.get('module', 'imports').exists ||
    scout.isFolder(childOf(folderOf(path), 'archetypes')) ||
    (config.isBroken() && new RegExp(`^\\W{0,9}(?:${keys.join('|')})\\b`, 'im').test(scout.text(path)))
  );
}

export function readSite(path: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home = folderOf(path).replace(/(?:^|\/)config\/(?:_default|production)$/, '');
  const isNamed = stemOf(path) === 'hugo' || given !== undefined || home !== folderOf(path);
  const hasFolders = ['content', 'layouts', 'themes', 'archetypes'].some((name) => scout.isFolder(childOf(home, name)));
  if (!isNamed && !hasFolders) return [];
  const config = readHugoConfig(scout, home);
  if (!isNamed && !isHugos(scout, config, path)) return [];
  const modules = readModules(scout, config, home);
  const isContent = (mount: Mount): boolean => componentOf(mount) === 'content' && !mount.isFile;
  const isFound = given === undefined || modules.mounts.some((mount) => isContent(mount) && mount.source === given);
  const mounts = isFound ? modules.mounts : [{ source: given, target: 'content' }, ...modules.mounts];
  const folders = [...new Set(mounts.flatMap((mount) => (isContent(mount) ? (mount.source ?? []) : [])))];
  if (folders.length === 0) {
    // A theme or a module has no pages. A site that names their folder, or may, has lost them.
    const named = scout.faults.size > 0 ? 'content' : config.get('contentDir').text();
    const lost = named && pathInTree(home, named);
    if (!lost) return [];
    folders.push(lost);
  }
  // A language that is not set up yet has its pages beside the others, and links as they do.
  const usual = childOf(home, 'content');
  if (!folders.includes(usual) && folders.some((folder) => folderOf(folder) === usual)) folders.push(usual);

  const { languages, disabledLanguages } = languagesOf(config);
  orderByFolders(scout.menus, folders, {
    weight: ['weight'],
    label: ['linkTitle'],
    menus: ['menu', 'menus'],
    ties: 'title',
  });
  scout.menus.trees.push(
    ...declareMenus(scout, config),
    ...languages.flatMap(({ code }) => declareMenus(scout, config.at('languages', code), code)),
  );
  const withThemes = modules.configs.reduce((all, one) => all.over(one), config);
  const goldmark = config.at('markup', 'goldmark');
  const isUnknown = !scout.isFile(path) || config.isBroken();
  const hasHosts = languages[0]?.base !== undefined;
  const copiesResources = hasHosts || goldmark.get('duplicateResourceFiles').flag() === true;
  const layouts = readLayouts(scout, mounts);
  for (const kind of ['link', 'image'] as const)
    layouts[kind] = hookOf(
      withThemes,
      kind,
      layouts[kind],
      config.at('languages').keys().length > 0 && !copiesResources,
      isUnknown || modules.unseen.length > 0,
    );
  const flag = (key: string): boolean => config.get(key).flag() === true || config.get(key).text() === 'true';
  const outputs = outputsOf(withThemes);
  const dates = lowered(config.get('frontmatter', 'date')).flatMap((key) => (key === ':default' ? DATES : key));
  const settings: Settings = {
    languages,
    disabledLanguages,
    mounts: mounts.filter((mount) => ['content', 'static', 'assets'].includes(componentOf(mount))),
    unseen: modules.unseen[0],
    isUnknown,
    layouts,
    uglyUrls:
      flag('uglyURLs') ||
      config
        .at('uglyURLs')
        .keys()
        .filter((key) => config.get('uglyURLs', key).flag()),
    keepsCase: flag('disablePathToLower'),
    dropsAccents: flag('removePathAccents'),
    addsBase: flag('canonifyURLs') || flag('relativeURLs'),
    buildsDrafts: flag('buildDrafts'),
    // Who turns the pages off has a template write the aliases as rules for the host.
    hasAliases: !flag('disableAliases') || outputs.length > 0 || modules.unseen.length > 0,
    copiesResources,
    disabledKinds: lowered(config.get('disableKinds')),
    ignoredFiles: config.get('ignoreFiles').texts(),
    dates: dates.length > 0 ? dates : DATES,
    cascade: config
      .get('cascade')
      .items()
      .map((rule) => rule.plain()),
    pagerPath: config.get('pagination', 'path').text() ?? config.get('paginatePath').text() ?? 'page',
    outputs,
    feed: `${config.get('outputFormats', 'rss', 'baseName').text() ?? 'index'}.xml`,
    dropsHtml: !isUnknown && !mayKeepHtml(withThemes, modules.unseen.length > 0),
    ...markupOf(goldmark),
  };
  const url = hasHosts
    ? undefined
    : config
        .at('languages', languages[0]?.code ?? '')
        .over(config)
        .get('baseURL')
        .text();
  const statics = mounts.flatMap(({ source, target, isFile }) =>
    target === 'static' && !isFile ? (source ?? []) : [],
  );
  return [{ home, folders, base: asBase(url ?? ''), host: hostOf(url), static: statics, covers: COVERS, settings }];
}
