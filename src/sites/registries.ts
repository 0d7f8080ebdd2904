// The READMEs that manifests publish, and how each registry reads their relative links.
import { childOf, folderOf, foldersAbove, isWithin, joinPath, nameOf } from '../base/paths.ts';
import type { Data } from '../formats/data/data.ts';
import type { Scout } from './site.ts';

export interface PublishedReadme {
  registry: 'PyPI' | 'crates.io' | 'npm';
  manifest: string;
  /** As the manifest names it, before symlinks are followed. */
  readme: string;
  /** The address that the manifest gives its repository, as `host/owner/name`. */
  repository?: string;
  /** The folder of that repository from which the registry reads relative links. Unset where it leaves them dead. */
  start?: string;
  /** The extensions that it serves as images, where it goes by these. */
  images?: string[];
  /** The manifest may be that of an application, which nobody publishes. */
  isUnsure?: boolean;
}

type Reader = (manifest: string, scout: Scout) => PublishedReadme[];

const ON_FORGE =
  /^(?:[\w+]+:\/\/)?(?:git@)?((?:github|gitlab)\.com|bitbucket\.org)[:/]([^#?\s]+?)(?:\.git)?(\/(?:-\/)?(?:tree|blob|src)\/.*)?\/?(?:#.*)?$/;

function repositoryAt(url: string | undefined): { repository?: string; isDeep: boolean } {
  const [, host, path, view] = ON_FORGE.exec(url ?? '') ?? [];
  return { repository: host && `${host}/${path}`, isDeep: view !== undefined };
}

/** PyPI rewrites no link. */
function onPypi(manifest: string, names: string[], rest?: Partial<PublishedReadme>): PublishedReadme[] {
  return names
    .flatMap((name) => joinPath(folderOf(manifest), name) ?? [])
    .map((readme) => ({ registry: 'PyPI', manifest, readme, ...rest }));
}

const isPrivate = (text: string): boolean => /Private :: /.test(text);

const pyproject: Reader = (manifest, scout) => {
  const data = scout.data(manifest);
  const isPackage = ['tool.poetry.package-mode', 'tool.uv.package'].every(
    (key) => data.select(key)[0]?.flag() !== false,
  );
  const keys = [
    'project.readme',
    'project.readme.file',
    'tool.poetry.readme',
    'tool.setuptools.dynamic.readme.file',
    'tool.flit.metadata.description-file',
  ];
  const names = keys.flatMap((key) => data.select(key)).flatMap((value) => value.texts());
  const urls = [...data.get('project', 'urls').entries(), ...data.get('tool', 'poetry').entries()];
  const source = urls.find(([key]) => /^(?:repository|source|source.?code|github)$/i.test(key))?.[1].text();
  const rest = { repository: repositoryAt(source).repository, isUnsure: !data.get('build-system').exists };
  return isPackage && !isPrivate(scout.text(manifest)) ? onPypi(manifest, names, rest) : [];
};

const setupCfg: Reader = (manifest, scout) => {
  const text = scout.text(manifest);
  const names = /^long[-_]description *= *file: *(.+)/m.exec(text)?.[1]?.split(',') ?? [];
  return isPrivate(text)
    ? []
    : onPypi(
        manifest,
        names.map((name) => name.trim()),
      );
};

/** A script that edits a text may well be mending its links. */
const setupPy: Reader = (manifest, scout) => {
  const text = scout.text(manifest);
  const name = /["'](README\.(?:md|rst))["']/i.exec(text)?.[1];
  const isAsWritten = /\blong_description *=/.test(text) && !/\.(?:replace|sub)\(/.test(text) && !isPrivate(text);
  return name && isAsWritten ? onPypi(manifest, [name]) : [];
};

const CRATE_IMAGES = ['.svg', '.png', '.jpg', '.jpeg', '.gif', '.webp', '.mp4', '.webm', '.ogg'];

const cargo: Reader = (manifest, scout) => {
  const home = folderOf(manifest);
  const own = scout.data(manifest).get('package');
  const field = (key: string): [value: Data, folder: string] => {
    if (!own.get(key, 'workspace').flag()) return [own.get(key), home];
    const workspaceIn = (folder: string): Data => scout.data(childOf(folder, 'Cargo.toml')).get('workspace');
    const root =
      [...foldersAbove(manifest), '']
        .sort((a, b) => b.length - a.length)
        .find((folder) => workspaceIn(folder).exists) ?? '';
    return [workspaceIn(root).get('package', key), root];
  };
  const [[publish], [named, from], [url]] = [field('publish'), field('readme'), field('repository')];
  const isPublished = !publish.exists || publish.flag() === true || publish.texts().includes('crates-io');
  const path = joinPath(from, named.text() ?? 'README.md');
  if (!own.exists || !isPublished || named.flag() === false || !path?.endsWith('.md')) return [];
  // Cargo copies a README from outside to the crate's root, unless one of that name is there.
  const packed = isWithin(home, path) ? path : childOf(home, nameOf(path));
  const { repository, isDeep } = repositoryAt(url.text());
  const start = repository && !isDeep ? folderOf(packed) : undefined;
  const readme = scout.isFile(packed) ? packed : path;
  return [
    {
      registry: 'crates.io',
      manifest,
      readme,
      repository,
      start,
      images: CRATE_IMAGES,
      isUnsure: !own.get('description').exists,
    },
  ];
};

const npm: Reader = (manifest, scout) => {
  const home = folderOf(manifest);
  const name = scout.namesIn(home).find((one) => /^readme\.(?:md|markdown)$/i.test(one));
  if (!name) return [];
  const data = scout.data(manifest);
  const isElsewhere =
    data.get('engines', 'vscode').exists || !/npmjs/.test(data.get('publishConfig', 'registry').text() ?? 'npmjs');
  if (!data.get('name').text() || data.get('private').flag() || isElsewhere) return [];
  const given = data.get('repository');
  const url = (given.text() ?? given.get('url').text())?.replace(/^(?:github:)?(?=[\w-]+\/[\w.-]+$)/, 'github.com/');
  const { repository, isDeep } = repositoryAt(url);
  // Nothing says what npm makes of another host, or of an address with a folder in it.
  if (url && (isDeep || !repository?.startsWith('github.com/'))) return [];
  const start = repository && joinPath('', given.get('directory').text() ?? '');
  const isUnsure = !['version', 'description'].every((key) => data.get(key).exists);
  return [{ registry: 'npm', manifest, readme: childOf(home, name), repository, start, isUnsure }];
};

export const MANIFESTS: Record<string, Reader> = {
  'pyproject.toml': pyproject,
  'setup.cfg': setupCfg,
  'setup.py': setupPy,
  'Cargo.toml': cargo,
  'package.json': npm,
};
