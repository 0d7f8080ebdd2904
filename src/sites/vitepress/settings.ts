// What a VitePress config says, and what lies beside it.
import { childOf, folderOf, foldersAbove, isWithin, relativePath, stemOf } from '../../base/paths.ts';
import { Data } from '../../formats/data/data.ts';
import { applied } from '../../formats/data/script-operations.ts';
import { type Pattern, patternIn, type TextStep, textSteps } from '../../formats/data/script-texts.ts';
import { keepPatterns } from '../patterns.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';
import { readMenus, startOf } from './menus.ts';
import { type Rewrites, readRewrites } from './rewrites.ts';

export interface Settings {
  /** Undefined where it is computed. */
  cleanUrls?: boolean;
  excluded: string[];
  rewrites: Rewrites;
  /** By a dynamic route's path, the parameters of its pages; null where they are computed. */
  dynamic: Record<string, Record<string, string>[] | null>;
  /** How the paths start that git ignores, from the source folder. A tool may write pages there. */
  ignored: string[];
  bases: string[];
  /** Dead links that the build is told to accept; null for a test that cannot be followed. */
  accepted: ({ url: string } | { pattern: Pattern } | { steps: TextStep[] } | null)[];
  failsOnDeadLinks: boolean;
  /** The locales besides the root, if the theme links each page to its translations. */
  linkedLocales: string[];
  /** Null for a function that cannot be followed. */
  slugSteps?: TextStep[] | null;
  /** The paths of the Vue files, by `componentKey`. */
  components: Record<string, string[]>;
  /** What stands around `#id` in place of braces. Null if such attributes are turned off. */
  delimiters?: [left: string, right: string] | null;
  hasMath: boolean;
  hasOwnTheme: boolean;
  /** Whether a hook or a plugin may write more files. */
  writesFiles: boolean;
  hasSitemap: boolean;
  isRootUnknown: boolean;
  /** Version 2 reads an included file's links from that file's folder. */
  mayBeVersion2: boolean;
  /** It makes a slug of a link's fragment, and takes the text of an image into a heading's ID. */
  isVersion2: boolean;
  /** Version 1 shows `[^a]` as it is written, unless the config adds to its parser. */
  hasFootnotes: boolean;
}

const SCRIPTS = ['js', 'ts', 'mjs', 'mts'];
export const CONFIGS = ['config', 'config/index'].flatMap((stem) => SCRIPTS.map((end) => `.vitepress/${stem}.${end}`));
const NO_PAGES = /(?:^|\/)(?:node_modules|dist|cache|coverage|logs?|te?mp|\.\w+)(?:\/|$)|\.(?:log|d\.ts)|debug/;
const FIXED_START = /^[^:(*?{[!]+(?=\/|$)/;

export const componentKey = (name: string): string => name.replaceAll('-', '').toLowerCase();

/** A value that a file of the tree gives. What a package's preset may add is taken for the default. */
function stated(configs: Data[], ...keys: string[]): Data {
  const inOne = (config: Data): Data =>
    keys.reduce((data, key) => (data.entries().some(([name]) => name === key) ? data.get(key) : new Data()), config);
  return configs.map(inOne).find((value) => value.exists) ?? new Data();
}

/** The config, then those that it extends or is merged with. */
function layersOf(config: Data, depth = 0): Data[] {
  const merged = /merge|defu/i.test(config.callee() ?? '') ? config.args().toReversed() : [config];
  return merged.flatMap((one) => [
    one,
    ...(depth < 4 && one.get('extends').exists ? layersOf(one.get('extends'), depth + 1) : []),
  ]);
}

function versionOf(scout: Scout, home: string): number | undefined {
  const versions = [home, ...foldersAbove(home), ''].flatMap((folder) => {
    const manifest = scout.data(childOf(folder, 'package.json'));
    return ['devDependencies', 'dependencies'].flatMap((key) => manifest.get(key, 'vitepress').texts());
  });
  const major = versions[0] === 'next' ? '2' : /^[~^]?(\d+)/.exec(versions[0] ?? '')?.[1];
  return major === undefined ? undefined : Number(major);
}

function readDynamic(scout: Scout, folder: string, files: string[]): Settings['dynamic'] {
  const routes = files.filter((path) => /\[\w+\].*\.md$/.test(relativePath(folder, path)));
  const parametersOf = (route: string): Settings['dynamic'][string] => {
    const file = SCRIPTS.map((end) => route.replace(/md$/, `paths.${end}`)).find(scout.isFile);
    if (!file) return [];
    const { node } = scout.data(file).get('paths');
    const pages = new Data(applied(node, []) ?? node);
    const all = pages.items().map((page) => page.get('params'));
    const texts = all.map((one) =>
      Object.fromEntries(one.entries().map(([name, value]) => [name, value.text() ?? ''])),
    );
    const names = [...relativePath(folder, route).matchAll(/\[(\w+)\]/g)].map((match) => match[1] as string);
    // An empty list is mostly one that is filled in a way which was not followed.
    const isKnown = !pages.isPartial && texts.length > 0 && texts.every((one) => names.every((name) => one[name]));
    return isKnown ? texts : null;
  };
  return Object.fromEntries(routes.map((route) => [relativePath(folder, route), parametersOf(route)]));
}

function ignoredIn(scout: Scout, folder: string): string[] {
  return [...new Set([childOf(folder, 'public'), folder, ...foldersAbove(folder), ''])].flatMap((holder) =>
    scout
      .text(childOf(holder, '.gitignore'))
      .split('\n')
      .flatMap((line) => {
        const start = /^(?:\/|\*\*\/)?(\w[\w@./-]*)/.exec(line)?.[1]?.replace(/\/$/, '');
        if (!start || NO_PAGES.test(start)) return [];
        const path = childOf(holder, start);
        if (path !== folder && isWithin(folder, path)) return relativePath(folder, path);
        // A bare name counts at any depth.
        return /^(?:api|reference|typedoc|generated)\/?\s*$/.test(line) ? start : [];
      }),
  );
}

function acceptedIn(value: Data): Settings['accepted'] {
  if (value.node?.type !== 'list') return [];
  return value.items().map((item) => {
    const [url, pattern, steps] = [item.text(), patternIn(item.node), textSteps(item)];
    return url !== undefined ? { url } : pattern ? { pattern } : steps ? { steps } : null;
  });
}

function delimitersIn(attrs: Data): Settings['delimiters'] {
  if (attrs.flag() === false || attrs.get('disable').flag()) return null;
  const [left = '{', right = '}'] = ['leftDelimiter', 'rightDelimiter'].map((key) => attrs.get(key).text());
  return left === '{' && right === '}' ? undefined : [left, right];
}

export function readSite(config: string, scout: Scout, given?: string): SiteFacts<Settings> {
  const data = scout.data(config);
  const layers = layersOf(data);
  const get = (...keys: string[]): Data => stated(layers, ...keys);
  const home = folderOf(config.slice(0, config.lastIndexOf('.vitepress/') + 1));
  const named = scout.path(get('srcDir'), home);
  const folder = given ?? named ?? home;
  const files = [...new Set([folder, childOf(home, '.vitepress')].flatMap(scout.filesIn))].filter(
    (path) => !path.includes('node_modules/'),
  );
  const version = versionOf(scout, home);
  const mayBeVersion2 = version === undefined || version >= 2;
  const ofFolders = files.filter(
    (path) =>
      mayBeVersion2 &&
      /(?:^|\/)config\.m?[jt]s$/.test(path) &&
      !path.includes('.vitepress/') &&
      scout.text(path).includes('themeConfig'),
  );
  const theme = SCRIPTS.map((end) => childOf(home, `.vitepress/theme/index.${end}`)).find(scout.isFile);
  const hasOwnTheme = theme !== undefined && !scout.text(theme).includes('vitepress/theme');
  keepPatterns(scout, get('srcExclude').items(), folder);
  for (const [, , key] of get('rewrites').entries()) scout.path(startOf(key, FIXED_START), folder);
  const components: Settings['components'] = {};
  for (const path of files.filter((one) => one.endsWith('.vue'))) {
    const key = componentKey(stemOf(stemOf(path) === 'index' ? folderOf(path) : path));
    components[key] = [...(Object.hasOwn(components, key) ? (components[key] ?? []) : []), path];
  }
  const [slugify, math, ignored] = [
    get('markdown', 'anchor', 'slugify'),
    get('markdown', 'math'),
    get('ignoreDeadLinks'),
  ];
  const settings: Settings = {
    cleanUrls: get('cleanUrls').exists || data.isPartial ? get('cleanUrls').flag() : false,
    excluded: get('srcExclude')
      .texts()
      .map((glob) => glob.replace(/^\.\//, '')),
    rewrites: readRewrites(get('rewrites')),
    dynamic: readDynamic(scout, folder, files),
    ignored: ignoredIn(scout, folder),
    bases: readMenus([...layers, ...ofFolders.map(scout.data)], scout, hasOwnTheme),
    accepted: acceptedIn(ignored),
    failsOnDeadLinks: scout.isFile(config) && ignored.flag() !== true && !ignored.isComputed,
    linkedLocales:
      hasOwnTheme || get('themeConfig', 'i18nRouting').flag() === false
        ? []
        : get('locales')
            .entries()
            .map(([name]) => name)
            .filter((name) => name !== 'root'),
    slugSteps: get('markdown', 'anchor', 'getTokensText').exists
      ? null
      : slugify.exists
        ? (textSteps(slugify) ?? null)
        : undefined,
    components,
    delimiters: delimitersIn(get('markdown', 'attrs')),
    hasMath: math.exists
      ? math.flag() !== false
      : get('markdown', 'config').exists && /katex|mathjax/i.test(scout.text(config)),
    hasOwnTheme,
    writesFiles:
      get('buildEnd').exists || get('vite', 'plugins').exists || !/^$|(?:^|\.)defineConfig/.test(data.callee() ?? ''),
    hasSitemap: get('sitemap').exists,
    isRootUnknown:
      given === undefined &&
      named === undefined &&
      (get('srcDir').exists || (data.isPartial && !scout.isFile(childOf(home, 'index.md')))),
    mayBeVersion2,
    isVersion2: mayBeVersion2 && version !== undefined,
    hasFootnotes: mayBeVersion2 || data.isPartial || get('markdown').isPartial || get('markdown', 'config').exists,
  };
  const base = get('base');
  return {
    home,
    folders: [folder],
    base: base.isComputed ? undefined : asBase((base.text() ?? '').replace(/^\.\/?$/, '')),
    host: hostOf(get('sitemap', 'hostname').text()),
    static: [scout.path(get('vite', 'publicDir'), folder) ?? childOf(folder, 'public')],
    settings,
  };
}
