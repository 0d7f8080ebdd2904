// Resource IDs, `version@component:module:family$path`, and the files that have them.
import { childOf, isWithin, joinPath, relativePath } from '../../base/paths.ts';
import type { Content, Site } from '../site.ts';
import type { Table } from '../table.ts';
import type { Settings } from './settings.ts';

export type Root = Site<Settings>;

export interface ResourceId {
  /** All that is written before the path. */
  prefix: string;
  version?: string;
  component?: string;
  module?: string;
  family?: string;
  path: string;
}

/** The table's scope for `page-aliases`, each as `component/module/path`. */
export const ALIASES = 'aliases';
/** The folders of a module that hold each family, the usual one first. */
export const FAMILIES = new Map([
  ['partial', ['partials', 'pages/_partials']],
  ['page', ['pages']],
  ['example', ['examples']],
  ['image', ['images', 'assets/images']],
  ['attachment', ['attachments', 'assets/attachments']],
]);
const COORDINATES = /^(?:([^@:$/]+)@)?(?:(?:([^@:$/]+):)?([^@:$/]*):)?(?:([a-z]+)\$)?/;

export function parseId(text: string): ResourceId {
  const [prefix = '', version, component, module, family] = COORDINATES.exec(text) ?? [];
  const path = text.slice(prefix.length);
  return {
    prefix,
    version: version === '_' ? '' : version,
    component,
    module: module || (component && 'ROOT'),
    family,
    path,
  };
}

export const modulesOf = (root: Root): string => root.folders[0] as string;

/** A file beside the families, such as a nav file, has just its module. */
export function idOf(root: Root, file: string): { module: string; family?: string; path: string } {
  if (!isWithin(modulesOf(root), file)) return { module: 'ROOT', path: '' };
  const [module = '', ...parts] = relativePath(modulesOf(root), file).split('/');
  const rest = parts.join('/');
  for (const [family, folders] of FAMILIES) {
    const folder = folders.find((one) => isWithin(one, rest));
    if (folder) return { module, family, path: relativePath(folder, rest) };
  }
  return { module, path: rest };
}

export const isHidden = (path: string): boolean => /(?:^|\/)[_.]/.test(path);

export const urlOf = (module: string, page: string): string =>
  `/${childOf(module === 'ROOT' ? '' : module, page.replace(/adoc$/, 'html'))}`;

/** What an entry of a page's `page-aliases` names. `isHere` unless that is in another component or version. */
export function aliasOf(
  root: Root,
  file: string,
  written: string,
): { component: string; module: string; path: string; isHere: boolean } | undefined {
  const [own, alias] = [idOf(root, file), parseId(written.trim())];
  const name = joinPath('', alias.path.startsWith('./') ? `${own.path}/../${alias.path}` : alias.path);
  if (!name) return undefined;
  const { component = root.settings.name, module = own.module, version = root.settings.version } = alias;
  const isHere = component === root.settings.name && version === root.settings.version;
  return { component, module, path: name.replace(/(?:\.adoc)?$/, '.adoc'), isHere };
}

/** URLs start at the component's version, since a playbook decides what is above that. */
export function publish(root: Root, table: Table, content: Content): void {
  for (const file of content.filesIn(modulesOf(root))) {
    const { module, family, path } = idOf(root, file);
    const start = module === 'ROOT' ? '' : module;
    if (isHidden(path)) continue;
    if (family === 'image' || family === 'attachment') table.add(`/${childOf(start, `_${family}s/${path}`)}`, file);
    if (family !== 'page' || !path.endsWith('.adoc')) continue;
    table.add(urlOf(module, path), file);
    for (const written of String(content.frontMatter(file)?.['page-aliases'] ?? '').split(',')) {
      const alias = aliasOf(root, file, written);
      if (alias) table.name(ALIASES, `${alias.component}/${alias.module}/${alias.path}`, file);
      if (alias?.isHere) table.redirect(urlOf(alias.module, alias.path), { source: file });
    }
  }
}

/** The roots of the component version that an ID means. A version may be spread over several. */
export function rootsFor(
  own: Root,
  all: Root[],
  { component, version }: Pick<ResourceId, 'component' | 'version'>,
): Root[] {
  const roots = all.filter(({ settings }) => settings.name === (component ?? own.settings.name));
  const [latest] = roots.map(({ settings }) => settings).sort(newestFirst);
  const meant = version ?? (component === undefined ? own.settings.version : latest?.version);
  return roots
    .filter(({ settings }) => settings.version === meant)
    .sort((a, b) => Number(b === own) - Number(a === own));
}

/** As Antora has it: releases before prereleases, and no version, then named ones, before numbered ones. */
function newestFirst(a: Settings, b: Settings): number {
  const rank = ({ version, isPrerelease }: Settings): number =>
    (isPrerelease ? 3 : 0) + (version ? (/^v?\d+(?:\.|$)/.test(version) ? 2 : 1) : 0);
  const bare = ({ version }: Settings): string => version?.replace(/^v(?=\d)/, '') ?? '';
  return rank(a) - rank(b) || bare(b).localeCompare(bare(a), 'en', { numeric: true });
}
