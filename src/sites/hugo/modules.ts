// Hugo joins the folders of a project, its themes and its modules into one tree, by mounts.
import { childOf, folderOf, foldersAbove, isWithin, joinPath, relativePath } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { keepPatterns } from '../patterns.ts';
import type { Scout } from '../site.ts';
import { type HugoConfig, readHugoConfig } from './config.ts';
import type { Dimension } from './variants.ts';

export interface Mount {
  /** A file or folder of the tree. Undefined where the build brings it from elsewhere. */
  source?: string;
  isFile?: boolean;
  /** As in `content/docs`. */
  target: string;
  /** Globs. Default: what each file's name says. */
  languages?: string[];
  /** Globs. Default: the default role and version. */
  variants?: Partial<Record<Dimension, string[]>>;
  /** Globs, from the source. */
  include?: string[];
  exclude?: string[];
}

export interface Modules {
  /** The first wins. */
  mounts: Mount[];
  /** The themes and modules that are not in the tree. */
  unseen: string[];
  /** Of the others. */
  configs: HugoConfig[];
}

const COMPONENTS = ['content', 'static', 'assets', 'layouts'];
const DIR_KEYS: Record<string, string> = {
  content: 'contentDir',
  static: 'staticDir',
  assets: 'assetDir',
  layouts: 'layoutDir',
};
const MOST_MODULES = 50;

export const componentOf = ({ target }: Mount): string => target.split('/')[0] as string;

function mountAt(scout: Scout, source: string | undefined, target: string): Mount {
  if (source !== undefined && scout.isFile(source)) return { source, target, isFile: true };
  return source === '' || (source !== undefined && scout.isFolder(source)) ? { source, target } : { target };
}

function declaredMounts(scout: Scout, mounts: Data, folder: string | undefined): Mount[] {
  return mounts.items().map((mount) => {
    const source = folder === undefined ? undefined : scout.path(mount.get('source'), folder);
    const patterns = ['files', 'includeFiles', 'excludeFiles'].flatMap((key) => mount.get(key).items());
    if (source !== undefined) keepPatterns(scout, patterns, source);
    const files = mount.get('files').texts();
    const globs = (all: string[]): string[] | undefined =>
      all.length > 0 ? all.map((glob) => glob.replace(/^(?:! )?\/?/, '').replace(/\*\*(?=[^/])/, '**/*')) : undefined;
    return {
      ...mountAt(scout, source, joinPath('', mount.get('target').text() ?? '') ?? ''),
      languages: globs([...mount.get('lang').texts(), ...mount.get('sites', 'matrix', 'languages').texts()]),
      variants: Object.fromEntries(
        mount
          .get('sites', 'matrix')
          .entries()
          .map(([key, value]) => [key.toLowerCase(), value.texts()]),
      ),
      include: globs([...mount.get('includeFiles').texts(), ...files.filter((glob) => !glob.startsWith('! '))]),
      exclude: globs([...mount.get('excludeFiles').texts(), ...files.filter((glob) => glob.startsWith('! '))]),
    };
  });
}

/** A component that has a mount loses its usual folder. */
function projectMounts(scout: Scout, config: HugoConfig, home: string): Mount[] {
  const declared = declaredMounts(scout, config.get('module', 'mounts'), home);
  const usual = COMPONENTS.filter((name) => !declared.some((mount) => componentOf(mount) === name)).flatMap((name) => {
    const named = (within: HugoConfig): Mount[] =>
      within
        .get(DIR_KEYS[name] as string)
        .items()
        .map((value) => mountAt(scout, scout.path(value, home), name));
    const languages = config.at('languages').keys();
    const own = languages.map((code) =>
      named(config.at('languages', code)).map((mount) => ({ ...mount, languages: [code] })),
    );
    const common = config.get(DIR_KEYS[name] as string).exists
      ? named(config)
      : [mountAt(scout, childOf(home, name), name)].filter(
          ({ source }) => source !== undefined || scout.namesIn(home).includes(name),
        );
    const isShared = (mount: Mount): boolean =>
      mount.source !== undefined && common.some(({ source }) => source === mount.source);
    const bare = languages.filter((_, i) => own[i]?.length === 0);
    if (name !== 'content' || bare.length === languages.length) return [...own.flat(), ...common];
    if (own.flat().every(isShared)) return common;
    return [
      ...own.flat(),
      ...(bare.length > 0 ? common.map((mount) => ({ ...mount, languages: bare.slice(0, 1) })) : []),
    ];
  });
  return [...declared, ...usual];
}

/** Where a theme or module is in the tree, if it is. */
function folderOfModule(scout: Scout, config: HugoConfig, home: string, name: string): string | undefined {
  const themes = joinPath(home, config.get('themesDir').text() ?? 'themes');
  const inThemes = (path: string): string | undefined => (themes === undefined ? undefined : joinPath(themes, path));
  const replacedIn = (lines: string[]): string | undefined =>
    lines
      .map((line) =>
        line
          .replace(/^\s*replace\s/, '')
          .trim()
          .split(/\s+/),
      )
      .find(([old]) => old === name)
      ?.at(-1);
  const byGo = replacedIn(
    scout
      .text(childOf(home, 'go.mod'))
      .split('\n')
      .filter((line) => line.includes('=>')),
  );
  const byHugo = replacedIn(
    config
      .get('module', 'replacements')
      .texts()
      .flatMap((text) => text.split(',')),
  );
  // A theme's repository holds a site that shows it off.
  const around = (home ? [...foldersAbove(home), ''] : []).find(
    (folder) => scout.text(childOf(folder, 'go.mod')).split(/\s+/, 2)[1] === name,
  );
  // It is then built with `--themesDir ../..`, and the first part of the name is that of the clone.
  const [clone = '', ...inClone] = name.split('/');
  const beside = childOf(folderOf(home), inClone.join('/'));
  const isBeside = home !== '' && !clone.includes('.') && scout.isFile(childOf(beside, 'theme.toml'));
  return [
    byHugo && inThemes(byHugo),
    byGo && joinPath(home, byGo),
    childOf(home, `_vendor/${name}`),
    inThemes(name),
    around,
    isBeside ? beside : undefined,
  ].find((folder) => folder === '' || (folder !== undefined && scout.isFolder(folder)));
}

/** What a git submodule within a mount holds is as unknown as a mount from elsewhere. */
function submodulesIn(scout: Scout, mounts: Mount[]): Mount[] {
  const paths = [...scout.text('.gitmodules').matchAll(/^[ \t]{0,40}path[ \t]{0,40}=(.+)/gm)].map(([, path = '']) =>
    path.trim(),
  );
  return mounts.flatMap(({ source, target }) =>
    paths.flatMap((path) =>
      source !== undefined && isWithin(source, path) && !scout.isFolder(path)
        ? { target: childOf(target, relativePath(source, path)) }
        : [],
    ),
  );
}

export function readModules(scout: Scout, config: HugoConfig, home: string): Modules {
  const modules: Modules = { mounts: projectMounts(scout, config, home), unseen: [], configs: [] };
  const seen = new Set<string>();
  const visit = (importer: HugoConfig): void => {
    const imports = importer
      .get('module', 'imports')
      .items()
      .filter((one) => !one.get('disable').flag());
    for (const one of [...imports, ...importer.get('theme').items()]) {
      const name = one.text() ?? one.get('path').text();
      const chosen = one.get('mounts');
      if ((!name && !chosen.exists) || (seen.has(name ?? '') && !chosen.exists) || seen.size > MOST_MODULES) continue;
      const isNew = !seen.has(name ?? '');
      seen.add(name ?? '');
      const folder = name ? folderOfModule(scout, config, home, name) : undefined;
      const own = folder === undefined ? undefined : readHugoConfig(scout, folder);
      const mounts = declaredMounts(scout, chosen.exists || !own ? chosen : own.get('module', 'mounts'), folder);
      modules.mounts.push(...mounts);
      if (folder === undefined || !own) {
        if (name && (!chosen.exists || mounts.some((mount) => componentOf(mount) === 'layouts')))
          modules.unseen.push(name);
        continue;
      }
      if (mounts.length === 0)
        for (const target of COMPONENTS)
          if (scout.isFolder(childOf(folder, target))) modules.mounts.push({ source: childOf(folder, target), target });
      modules.configs.push(own);
      if (isNew) visit(own);
    }
  };
  visit(config);
  modules.mounts.push(...submodulesIn(scout, modules.mounts));
  return modules;
}
